import { whileBusy } from "../state/messages.ts";
import { openNew } from "../storage/opening.ts";
import { closeDialog, showDialog } from "../ui/dialog.tsx";
import { clerk } from "../worker/client.ts";
import type { Input } from "../worker/file-calls.ts";
import { PreviewDialog } from "./preview-dialog.tsx";

let readings = 0;

/** A sound JSON instance leaves nothing in doubt, so it opens at once. Anything else is previewed first. */
export async function bringIn(inputs: Input[]): Promise<void> {
  if (inputs.length === 0) return;
  closeDialog();
  await whileBusy("Reading", async () => {
    const outcome = await clerk.call("read", [inputs, []]);
    if (outcome.instance && outcome.account.sheets.length === 0) openNew(outcome.instance);
    else showDialog(<PreviewDialog key={++readings} inputs={inputs} first={outcome} />);
  });
}

export const bringInText = (text: string): Promise<void> => bringIn([{ name: "Pasted text", text }]);
