import { createReadStream } from "node:fs";
import { stat } from "node:fs/promises";
import { InputError } from "../input-error.ts";
import type { Instance } from "../instance/types.ts";
import { expectWithinFileLimit, read } from "../read/read.ts";
import { ReadError } from "../read/read-error.ts";
import type { Account, InputFile, Reading } from "../read/types.ts";
import { type Arguments, type Flag, refuseUsage } from "./arguments.ts";
import { CORRECTION_FLAGS, correctionsOf, flagOf } from "./correction-flags.ts";
import { refuseFile, say } from "./output.ts";

export const INPUT_FLAGS: Record<string, Flag> = {
  ...CORRECTION_FLAGS,
  strict: { help: "refuse input that leaves any doubt" },
  quiet: { short: "q", help: "print no notes or progress; doubts are still printed" },
};

const MOST_CHOICES = 8;

const nameOf = (path: string): string => (path === "-" ? "stdin" : path);

/** A file's size is checked before it is read, and a pipe's as it is read. */
async function load(path: string): Promise<InputFile> {
  const name = nameOf(path);
  const chunks: Buffer[] = [];
  let size = 0;
  try {
    if (path !== "-") expectWithinFileLimit(name, (await stat(path)).size);
    for await (const chunk of path === "-"
      ? process.stdin
      : createReadStream(path, { highWaterMark: 1 << 22 })) {
      size += chunk.length;
      expectWithinFileLimit(name, size);
      chunks.push(chunk);
    }
  } catch (error) {
    refuseFile(path, error);
  }
  return { name, bytes: Buffer.concat(chunks) };
}

function tell({ notes, doubts }: Account, names: string[], isQuiet: boolean): void {
  if (!isQuiet) for (const note of notes.slice(0, notes.length - doubts.length)) say(`note: ${note}`);
  for (const { message, choices } of doubts) {
    say(`doubt: ${message}`);
    for (const { label, corrections } of choices.slice(0, MOST_CHOICES)) {
      if (corrections.length <= 3)
        say(`  ${label}: ${corrections.map((each) => flagOf(each, names)).join(" ")}`);
    }
  }
}

/** Reads the command's files, and says on standard error what was taken from where. */
export async function readingOf(given: Arguments): Promise<Reading & { files: InputFile[] }> {
  if (given.files.length === 0) refuseUsage("name at least one file, or - for standard input.");
  const names = given.files.map(nameOf);
  const corrections = correctionsOf(given, names);
  const files: InputFile[] = [];
  for (const path of given.files) files.push(await load(path));
  const reading = await read(files, { corrections }).catch((error: unknown) => {
    if (!(error instanceof ReadError)) throw error;
    tell(error.account, names, given.has("quiet"));
    const ways = error.choices.map(
      ({ label, corrections }) => ` ${label}: ${corrections.map((each) => flagOf(each, names)).join(" ")}`,
    );
    throw new InputError(error.message + ways.join(""), error.place);
  });
  tell(reading, names, given.has("quiet"));
  if (given.has("strict") && reading.doubts.length > 0)
    refuseUsage("the input leaves doubts, and --strict is given.");
  return { ...reading, files };
}

export const instanceOf = async (given: Arguments): Promise<Instance> => (await readingOf(given)).instance;
