import createCore, { type Core, type Failure, type Outcome } from "#core";
import { InputError } from "../input-error.ts";

let loading: Promise<Core> | undefined;

/** One module serves every solve. */
export function loadCore(): Promise<Core> {
  loading ??= createCore().catch((error: unknown) => {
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
