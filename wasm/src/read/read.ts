import { InputError } from "../input-error.ts";
import { denseInstance } from "../instance/dense.ts";
import type { Instance } from "../instance/types.ts";
import { refuseAt } from "./a1.ts";
import { looksLikeJson, parseJson } from "./json.ts";
import { ReadError } from "./read-error.ts";
import type { Account, InputFile, Reading, ReadOptions } from "./types.ts";

function textOf(file: InputFile): string {
  if ("text" in file) return file.text;
  const bytes = new Uint8Array(file.bytes);
  return new TextDecoder(bytes[0] === 0xff ? "utf-16le" : bytes[0] === 0xfe ? "utf-16be" : "utf-8").decode(
    bytes,
  );
}

/** Makes one instance of the files. Bad input throws a ReadError. */
export async function read(files: readonly InputFile[], _options: ReadOptions = {}): Promise<Reading> {
  const account: Account = { notes: [], doubts: [], sheets: [] };
  try {
    const text = textOf(files[0]);
    if (!looksLikeJson(text)) refuseAt({ file: files[0].name }, "no table was found.");
    const instance = parseJson(files[0].name, text) as Instance;
    denseInstance(instance);
    return { instance, ...account };
  } catch (error) {
    throw error instanceof InputError ? new ReadError(error, account) : error;
  }
}
