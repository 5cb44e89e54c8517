import { randomUUID } from "node:crypto";
import { realpath, rename, rm, stat, writeFile } from "node:fs/promises";
import { extname } from "node:path";
import { shown } from "../instance/spelling.ts";
import { printable } from "../write/text.ts";
import { type Arguments, type Flag, refuseUsage } from "./arguments.ts";

/** A line on standard error. */
export function say(line: string): void {
  process.stderr.write(`${printable(line)}\n`);
}

/** A reader that stops early, as `head` does, is no fault. */
export function print(content: string | Uint8Array): Promise<void> {
  return new Promise((resolve, reject) => {
    process.stdout.write(content, (error?: NodeJS.ErrnoException | null) =>
      error && error.code !== "EPIPE" ? reject(error) : resolve(),
    );
  });
}

const FILE_FAULTS: Record<string, string> = {
  ENOENT: "there is no such file or folder",
  ENOTDIR: "there is no such file or folder",
  EISDIR: "this is a folder",
  EACCES: "permission is denied",
  ENOSPC: "the disk is full",
};

export function refuseFile(path: string, error: unknown): never {
  const { code, message } = error as NodeJS.ErrnoException;
  if (code === undefined) throw error;
  refuseUsage(`${path}: ${FILE_FAULTS[code] ?? message}.`);
}

export const outputFlags = (formats: readonly string[], what: string): Record<string, Flag> => ({
  output: {
    value: "FILE",
    short: "o",
    help: `write ${what} to a file: ${formats.map((each) => `.${each}`).join(", ")}; - is standard output`,
  },
  format: { value: formats.join("|"), help: "the format, where the file's name does not tell it" },
});

/** The format that --format or the output's name asks for. */
export function outputFormat<Format extends string>(
  given: Arguments,
  formats: readonly Format[],
  usual: Format,
): Format {
  const path = given.text("output") ?? "-";
  const format =
    given.oneOf("format", formats) ??
    (path === "-" ? usual : (extname(path).slice(1).toLowerCase() as Format));
  if (!formats.includes(format))
    refuseUsage(
      `the name ${shown(path)} must end in ${formats.map((each) => `.${each}`).join(", ")}, or give --format.`,
    );
  if (path === "-" && format === "xlsx" && process.stdout.isTTY)
    refuseUsage("a workbook cannot be shown on a terminal. Give -o FILE.xlsx.");
  return format;
}

export async function expectNotAnInput(path: string | undefined, inputs: string[]): Promise<void> {
  const identity = (file: string) =>
    stat(file).then(
      ({ dev, ino }) => `${dev}:${ino}`,
      () => undefined,
    );
  const output = path === undefined || path === "-" ? undefined : await identity(path);
  if (output && (await Promise.all(inputs.map(identity))).includes(output))
    refuseUsage(`${path} is also an input, and would be lost. Choose another name.`);
}

/** A file is replaced whole or not at all. */
export async function save(path: string, bytes: Uint8Array): Promise<void> {
  if (path === "-") return print(bytes);
  const existing = await stat(path).catch(() => undefined);
  const target = existing?.isFile() ? await realpath(path) : path;
  const draft = `${target}.${randomUUID().slice(0, 8)}.part`;
  try {
    if (existing && !existing.isFile()) return await writeFile(path, bytes);
    await writeFile(draft, bytes, { flag: "wx", mode: existing?.mode });
    await rename(draft, target);
  } catch (error) {
    await rm(draft, { force: true }).catch(() => {});
    refuseFile(path, error);
  }
  say(`Wrote ${path}`);
}
