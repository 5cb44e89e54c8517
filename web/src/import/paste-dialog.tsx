import { signal } from "@preact/signals";
import { Dialog } from "../ui/dialog.tsx";
import { bringInText } from "./bring-in.tsx";

const SAMPLE = `          Leeds  York  Bath  Supply
Hull          4     6     9      50
Derby         5     4     7      60
Demand       30    40    35`;

/** It outlives the dialog, so that text which could not be read can be mended. */
const typed = signal("");

export function PasteDialog() {
  const text = typed.value;
  return (
    <Dialog
      title="Paste a table"
      actions={
        <>
          <button type="button" onClick={() => (typed.value = SAMPLE)}>
            Try the sample
          </button>
          <button
            type="button"
            class="primary"
            disabled={text.trim() === ""}
            onClick={() => bringInText(text)}
          >
            Read it
          </button>
        </>
      }
    >
      <p>
        Copy cells from a spreadsheet, a textbook or a web page, or type them. Pasting anywhere on the page
        works too.
      </p>
      <textarea
        data-focus
        aria-label="Tables"
        rows={10}
        spellcheck={false}
        placeholder={SAMPLE}
        value={text}
        onInput={(event) => (typed.value = event.currentTarget.value)}
        onPaste={(event) => {
          // A whole table goes straight to the preview, so that a long one is never laid out here.
          const pasted = event.clipboardData?.getData("text/plain") ?? "";
          if (text !== "" || !pasted.trim().includes("\n")) return;
          event.preventDefault();
          void bringInText(pasted);
        }}
      />
    </Dialog>
  );
}
