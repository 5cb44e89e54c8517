import type { PageInstance } from "../model/instance.ts";
import { message, say } from "./messages.ts";
import { edit, instance, undo } from "./work.ts";

/** For an edit whose effect may be out of sight. Its offer to undo lapses with the next change. */
export function editAndSay(label: string, next: PageInstance, text: string): void {
  edit(label, next);
  say(text, { label: "Undo", run: undo });
  const notice = message.peek();
  const stop = instance.subscribe((now) => {
    if (now === next) return;
    if (message.peek() === notice) message.value = null;
    stop();
  });
}
