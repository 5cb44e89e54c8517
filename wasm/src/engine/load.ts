import createCore, { type Core, type Failure, type Outcome } from "#core";
import { InputError } from "../input-error.ts";
import { coreBytes } from "./core-bytes.ts";

let loading: Promise<Core> | undefined;

/** Emscripten's own ways of finding the bytes differ between its versions; this hook does not. */
async function instantiate(): Promise<Core> {
  const module = await WebAssembly.compile(await coreBytes());
  return new Promise((resolve, reject) => {
    createCore({
      instantiateWasm(imports, receive) {
        WebAssembly.instantiate(module, imports)
          .then((instance) => receive(instance, module))
          .catch(reject);
        return {};
      },
    }).then(resolve, reject);
  });
}

/** One module serves every solve. */
export function loadCore(): Promise<Core> {
  loading ??= instantiate().catch((error: unknown) => {
    loading = undefined;
    throw error;
  });
  return loading;
}

export function errorOf({ kind, problem }: Failure): Error {
  if (kind === "input") return new InputError(`instance: ${problem}.`, { path: "instance" });
  if (kind === "memory") return new RangeError("The solver ran out of memory.");
  return new Error(`The solver failed: ${problem}.`);
}

export const hasFailed = (outcome: unknown): outcome is { failure: Failure } =>
  (outcome as { failure?: Failure } | null | undefined)?.failure !== undefined;

export function unwrap<Value>(outcome: Outcome<Value>): Value {
  if (hasFailed(outcome)) throw errorOf(outcome.failure);
  return outcome;
}
