import { parseArgs } from "node:util";
import { InputError } from "../input-error.ts";
import { shown, suggestion } from "../instance/spelling.ts";

export interface Flag {
  /** The placeholder of its value in the help. A flag without one is a switch. */
  value?: string;
  short?: string;
  help: string;
}

export interface Command {
  /** What follows the command's name in the help. */
  usage: string;
  summary: string;
  flags: Record<string, Flag>;
  /** Gives the exit code. */
  run(given: Arguments): Promise<number>;
}

export const EXIT = { optimal: 0, infeasible: 1, badInput: 2, stopped: 3, failure: 4 } as const;

export function refuseUsage(problem: string): never {
  throw new InputError(problem);
}

/** A command's words, checked against its flags. */
export class Arguments {
  readonly files: string[] = [];
  private readonly values = new Map<string, string[]>();

  constructor(words: string[], flags: Record<string, Flag>) {
    const options = Object.fromEntries(
      Object.entries(flags).map(([name, { value, short }]) => [
        name,
        { type: value ? ("string" as const) : ("boolean" as const), ...(short && { short }) },
      ]),
    );
    for (const token of parseArgs({ args: words, options, strict: false, tokens: true }).tokens) {
      if (token.kind === "positional") this.files.push(token.value);
      if (token.kind !== "option") continue;
      const { name, rawName, value, inlineValue } = token;
      if (!Object.hasOwn(flags, name)) {
        refuseUsage(
          `there is no option ${rawName}.${suggestion(
            rawName,
            Object.keys(flags).map((each) => `--${each}`),
          )}`,
        );
      }
      const wanted = flags[name].value;
      if (wanted && (value === undefined || (!inlineValue && value.startsWith("--"))))
        refuseUsage(`${rawName} needs a value: ${rawName} ${wanted}.`);
      if (!wanted && value !== undefined) refuseUsage(`${rawName} takes no value.`);
      this.values.set(name, [...this.all(name), value ?? ""]);
    }
  }

  has(name: string): boolean {
    return this.values.has(name);
  }

  all(name: string): string[] {
    return this.values.get(name) ?? [];
  }

  /** The last that was given. */
  text(name: string): string | undefined {
    return this.all(name).at(-1);
  }

  number(name: string): number | undefined {
    const text = this.text(name);
    return text === undefined ? undefined : amount(text, `--${name}`);
  }

  oneOf<Choice extends string>(name: string, choices: readonly Choice[]): Choice | undefined {
    const text = this.text(name);
    if (text === undefined || choices.includes(text as Choice)) return text as Choice | undefined;
    refuseUsage(`--${name} cannot be ${shown(text)}.${suggestion(text, choices)}`);
  }

  expectNoFiles(): void {
    if (this.files.length > 0) refuseUsage(`this command takes no file; found ${shown(this.files[0])}.`);
  }
}

export function amount(text: string, flag: string): number {
  const value = text.trim() === "" ? Number.NaN : Number(text);
  if (!(value >= 0 && value < Infinity))
    refuseUsage(`${flag} needs a number that is zero or more; found ${shown(text)}.`);
  return value;
}
