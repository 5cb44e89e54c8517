import { InputError } from "../input-error.ts";
import { shown, suggestion } from "./spelling.ts";

export function refuse(path: string, problem: string): never {
  throw new InputError(`${path}: ${problem}`, { path });
}

export const isRecord = (value: unknown): value is Record<string, unknown> =>
  typeof value === "object" && value !== null && !Array.isArray(value) && !ArrayBuffer.isView(value);

export function expectKnownKeys(record: object, known: readonly string[], path: string): void {
  for (const key of Object.keys(record)) {
    if (!known.includes(key)) refuse(path, `unknown key ${shown(key)}.${suggestion(key, known)}`);
  }
}

export function expectOptionalText(value: unknown, path: string): void {
  if (value !== undefined && typeof value !== "string") refuse(path, `expected text, found ${shown(value)}.`);
}
