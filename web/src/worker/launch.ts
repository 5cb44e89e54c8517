import type { Offered } from "./calls.ts";

const addresses = new Map<string, string>();

const codeOf = (part: string): string => document.getElementById(`${part}-code`)?.textContent ?? "";

/** The build leaves each worker's code, and the core that they share, as text in the page (inline-workers.ts). */
export function launchWorker(kind: keyof Offered): Worker {
  const address =
    addresses.get(kind) ??
    URL.createObjectURL(new Blob([codeOf("core"), codeOf(kind)], { type: "text/javascript" }));
  addresses.set(kind, address);
  return new Worker(address);
}
