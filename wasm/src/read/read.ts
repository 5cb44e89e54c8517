import { InputError } from "../input-error.ts";
import { denseInstance } from "../instance/dense.ts";
import { isRecord } from "../instance/expect.ts";
import { LIMITS } from "../instance/schema.ts";
import type { Instance } from "../instance/types.ts";
import { refuseAt } from "./a1.ts";
import { MarkWatch, settleDecimalMark } from "./cells/decimal-mark.ts";
import { decode, startsWith } from "./cells/decode.ts";
import { Sheet } from "./cells/sheet.ts";
import { addText } from "./cells/text.ts";
import { currencyOf } from "./cells/units.ts";
import { workbookSheets } from "./cells/workbook.ts";
import { Corrections } from "./corrections.ts";
import { looksLikeJson, parseJson } from "./json.ts";
import type { Shape } from "./layout/shape.ts";
import { survey } from "./layout/survey.ts";
import { Log } from "./log.ts";
import { assemble } from "./model/assemble.ts";
import { accountOf } from "./preview.ts";
import { ReadError } from "./read-error.ts";
import type { Account, InputFile, Reading, ReadOptions } from "./types.ts";

export function expectWithinFileLimit(file: string, bytes: number): void {
  if (bytes > LIMITS.fileBytes)
    refuseAt({ file }, `the file is larger than ${LIMITS.fileBytes / 1e6} MB, which is the limit.`);
}

function contentOf(file: InputFile, at: number): Uint8Array | string {
  const { name, text, bytes }: Record<string, unknown> = isRecord(file) ? file : {};
  const view = ArrayBuffer.isView(bytes)
    ? new Uint8Array(bytes.buffer, bytes.byteOffset, bytes.byteLength)
    : undefined;
  const content =
    typeof text === "string"
      ? text
      : (view ?? (bytes instanceof ArrayBuffer ? new Uint8Array(bytes) : undefined));
  if (typeof name !== "string" || content === undefined) {
    throw new InputError(`files[${at}]: expected { name, bytes } or { name, text }.`, {
      path: `files[${at}]`,
    });
  }
  expectWithinFileLimit(name, content.length);
  return content;
}

/** Two files of one name get different ones, so that a place means one cell. */
function distinctNames(files: readonly InputFile[]): string[] {
  const names: string[] = [];
  for (const { name } of files) {
    let unique = name;
    for (let copy = 2; names.includes(unique); copy++) unique = `${name} (${copy})`;
    names.push(unique);
  }
  return names;
}

function jsonInstance(file: string, text: string): Instance {
  const instance = parseJson(file, text);
  try {
    denseInstance(instance);
  } catch (error) {
    if (error instanceof InputError) refuseAt({ ...error.place, file }, error.message);
    throw error;
  }
  return instance as Instance;
}

/** What has been read so far. It outlives a fault, so that the fault can be shown in its sheet. */
interface Progress {
  sheets: Sheet[];
  shapes: Shape[];
  log: Log;
}

async function instanceFrom(
  files: readonly InputFile[],
  options: ReadOptions,
  progress: Progress,
): Promise<Instance> {
  const { sheets, log } = progress;
  if (!Array.isArray(files) || files.length === 0)
    throw new InputError("files: expected a list of at least one file.", { path: "files" });
  const corrections = new Corrections(options.corrections ?? []);
  const contents = files.map(contentOf);
  const names = distinctNames(files);
  const marks = new MarkWatch(log);
  for (const [at, file] of names.entries()) {
    const content = contents[at];
    const start = sheets.length;
    if (typeof content !== "string" && startsWith(content, 0xd0, 0xcf, 0x11, 0xe0)) {
      refuseAt({ file }, "this is an .xls workbook, or one with a password. Save it as .xlsx, with none.");
    }
    if (
      typeof content !== "string" &&
      (startsWith(content, 0x50, 0x4b, 3, 4) || startsWith(content, 0x50, 0x4b, 5, 6))
    ) {
      sheets.push(...(await workbookSheets(file, content, corrections)));
    } else {
      const decoded =
        typeof content === "string"
          ? content
          : decode(file, content, corrections.forFile("encoding", file)?.encoding, log);
      const text = decoded.replace(/^\ufeff+/, "");
      if (!/\S/.test(text)) refuseAt({ file }, "the file is empty.");
      if (looksLikeJson(text)) {
        if (files.length > 1)
          refuseAt({ file }, "JSON holds a whole instance, so it cannot be read with other files.");
        return jsonInstance(file, text);
      }
      sheets.push(new Sheet(file, undefined, corrections));
      addText(sheets[start], text);
      sheets[start].finish();
    }
    marks.add(file, settleDecimalMark(sheets.slice(start), corrections.forFile("decimalMark", file)?.mark));
  }
  corrections.expectPlacesAmong(sheets);
  const { shapes, about } = survey(sheets, corrections, log);
  progress.shapes = shapes;
  const { format, ...rest } = assemble(shapes, names, corrections, marks, log);
  const currency = currencyOf(about.currency === undefined ? sheets : [], log);
  return { format, ...about, ...(currency && { currency }), ...rest };
}

/**
 * Makes one instance of the files: a JSON instance, or any number of tables as text or in workbooks.
 * Bad input throws a ReadError, which is an InputError.
 */
export async function read(files: readonly InputFile[], options: ReadOptions = {}): Promise<Reading> {
  const progress: Progress = { sheets: [], shapes: [], log: new Log() };
  const account = (fault?: InputError): Account => {
    const { sheets, shapes, log } = progress;
    const places = [...(fault ? [fault] : []), ...log.doubts].map(({ place }) => place);
    return {
      notes: log.sentences(),
      doubts: log.doubts,
      sheets: sheets.map((sheet) => accountOf(sheet, shapes, places)),
    };
  };
  try {
    return { instance: await instanceFrom(files, options, progress), ...account() };
  } catch (error) {
    throw error instanceof InputError ? new ReadError(error, account(error)) : error;
  }
}
