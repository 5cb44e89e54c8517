// One passing message at the foot of the window: `say("Link copied.")`.
import { signal } from "@preact/signals";
import { Cancelled } from "../worker/client.ts";

export interface Message {
  text: string;
  /** An error stays until it is dismissed. */
  isError?: boolean;
}

export const message = signal<Message | null>(null);

export function say(text: string): void {
  message.value = { text };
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
