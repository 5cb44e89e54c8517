// A worker's code is put together from text in the page (web/build/one-file.ts).
import { packOf, unpackedCode } from "../loading/packs.ts";
import type { Offered } from "./calls.ts";

type Kind = keyof Offered;

const addresses: Partial<Record<Kind, string>> = {};

function addressOf(kind: Kind, ownCode = ""): string {
  const shared = [...document.querySelectorAll("[data-for-workers]")].map((part) => part.textContent);
  const core = `const packedCore = "${packOf("core")}";`;
  const code = [core, ...shared, ownCode, `chunks.require("./${kind}");`];
  return URL.createObjectURL(new Blob(code, { type: "text/javascript" }));
}

/** Nothing, if this kind can be launched at once. */
export function preparing(kind: Kind): Promise<void> | undefined {
  if (kind === "solver") addresses.solver ??= addressOf(kind);
  if (addresses[kind]) return undefined;
  return unpackedCode(kind).then((code) => {
    addresses[kind] ??= addressOf(kind, code);
  });
}

let earlySolver: Worker | undefined;

export function launchWorker(kind: Kind): Worker {
  if (kind !== "solver" || !earlySolver) return new Worker(addresses[kind] ?? "");
  const worker = earlySolver;
  earlySolver = undefined;
  return worker;
}

/** If it fails, the first call launches another, and reports that one's failure. */
export function launchEarly(): void {
  preparing("solver");
  earlySolver = launchWorker("solver");
  earlySolver.onerror = () => {
    earlySolver = undefined;
  };
}
