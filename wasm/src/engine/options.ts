import { expectKnownKeys, isRecord, refuse } from "../instance/expect.ts";
import { shown, suggestion } from "../instance/spelling.ts";
import { START_RULES } from "../solution/tableau.ts";
import type { Method, SolveOptions } from "../solution/types.ts";

export const METHODS: readonly Method[] = ["fast", "dantzig-wolfe", "tableau"];

const TYPES = {
  method: "string",
  start: "string",
  timeLimit: "number",
  gap: "number",
  trace: "boolean",
  sensitivity: "boolean",
  onProgress: "function",
  signal: "object",
  dropLimits: "boolean",
  transportation: "boolean",
  smoothing: "boolean",
  reuseColumns: "boolean",
} satisfies Record<keyof SolveOptions, string>;

const KEYS = Object.keys(TYPES) as (keyof SolveOptions)[];

export function checkOptions(options: SolveOptions): void {
  if (!isRecord(options as unknown)) refuse("options", `expected an object, found ${shown(options)}.`);
  expectKnownKeys(options, KEYS, "options");
  for (const key of KEYS) {
    if (options[key] === undefined || typeof options[key] === TYPES[key]) continue;
    refuse(`options.${key}`, `expected the type ${TYPES[key]}, found ${shown(options[key])}.`);
  }
  const { method, start, gap, timeLimit } = options;
  if (method !== undefined && !METHODS.includes(method)) {
    refuse("options.method", `there is no method ${shown(method)}.${suggestion(method, METHODS)}`);
  }
  if (start !== undefined && !START_RULES.includes(start)) {
    refuse("options.start", `there is no start ${shown(start)}.${suggestion(start, START_RULES)}`);
  }
  if (gap !== undefined && !(gap >= 0 && gap < Infinity)) {
    refuse("options.gap", `expected a share of zero or more, such as 0.01, found ${gap}.`);
  }
  if (timeLimit !== undefined && !(timeLimit >= 0)) {
    refuse("options.timeLimit", `expected zero or more seconds, found ${timeLimit}.`);
  }
}
