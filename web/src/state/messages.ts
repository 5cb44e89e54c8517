// One passing message at the foot of the window: `say("Link copied.")`.
import { signal } from "@preact/signals";
import { Cancelled } from "../worker/client.ts";

export interface Message {
  text: string;
  /** An error stays until it is dismissed. */
  isError?: boolean;
  action?: { label: string; run: () => unknown };
}

export const message = signal<Message | null>(null);

/** What the user is waiting for, other than a solve. */
export const chores = signal<readonly { label: string }[]>([]);

export function say(text: string, action?: Message["action"]): void {
  message.value = { text, action };
}

export function complain(text: string): void {
  message.value = { text, isError: true };
}

/** Runs what the user asked for, and tells them if it fails. */
export async function reportErrors(action: () => unknown): Promise<void> {
  try {
    await action();
  } catch (error) {
    if (!(error instanceof Cancelled)) complain(error instanceof Error ? error.message : String(error));
  }
}

/** Likewise, and shows the label with a Stop button if it takes a while. */
export async function whileBusy(label: string, action: () => unknown): Promise<void> {
  const chore = { label };
  chores.value = [...chores.peek(), chore];
  await reportErrors(action);
  chores.value = chores.peek().filter((other) => other !== chore);
}
