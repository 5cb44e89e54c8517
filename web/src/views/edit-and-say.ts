import type { PageInstance } from "../model/instance.ts";
import { say } from "../state/messages.ts";
import { edit, instance, undo } from "../state/work.ts";

/** The Data panel may be hidden, so a view's edit announces itself and brings its own Undo. */
export function editAndSay(label: string, next: PageInstance, message: string): void {
  edit(label, next);
  say(message, { label: "Undo", run: () => instance.peek() === next && undo() });
}
