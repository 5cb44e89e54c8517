import { InputError } from "../input-error.ts";
import type { Instance } from "../instance/types.ts";
import type { Solution } from "../solution/types.ts";
import { instanceJson } from "./json.ts";

export type InstanceFormat = "json" | "xlsx" | "lp" | "mps";
export type ResultFormat = "json" | "xlsx" | "csv" | "txt";

/** The bytes of a file that holds the instance or, when a solution is given, its results. */
export function write(instance: Instance, format: InstanceFormat): Promise<Uint8Array<ArrayBuffer>>;
export function write(
  instance: Instance,
  format: ResultFormat,
  solution: Solution,
): Promise<Uint8Array<ArrayBuffer>>;
export async function write(instance: Instance, format: string, solution?: Solution) {
  if (format !== "json") throw new InputError(`There is no writer for "${format}".`);
  return new TextEncoder().encode(solution ? JSON.stringify(solution) : instanceJson(instance));
}
