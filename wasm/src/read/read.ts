import { InputError } from "../input-error.ts";
import { checkedInstance } from "../instance/dense.ts";
import { expectKnownKeys, isRecord, refuse } from "../instance/expect.ts";
import { LIMITS } from "../instance/schema.ts";
import { shown } from "../instance/spelling.ts";
import type { Instance } from "../instance/types.ts";
import { refuseAt } from "./a1.ts";
import { MarkWatch, settleDecimalMark } from "./cells/decimal-mark.ts";
import { decode } from "./cells/decode.ts";
import { Sheet } from "./cells/sheet.ts";
import { addText } from "./cells/text.ts";
import { currencyOf } from "./cells/units.ts";
import { isWorkbook, workbookSheets } from "./cells/workbook.ts";
import { Corrections } from "./corrections.ts";
import { jsonIn, parseJson } from "./json.ts";
import { Log } from "./log.ts";
import { instanceOf } from "./model/model.ts";
import { accountOf } from "./preview.ts";
import { readProblem, type SoFar } from "./problems.ts";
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
  if (typeof name !== "string" || content === undefined)
    refuse(`files[${at}]`, "expected { name, bytes } or { name, text }.");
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
    checkedInstance(instance);
  } catch (error) {
    if (error instanceof InputError) refuseAt({ ...error.place, file }, error.message);
    throw error;
  }
  return instance as Instance;
}

type Progress = SoFar & { sheets: Sheet[]; log: Log };

/** A workbook's sheets, or the text of any other file. */
async function opened(
  file: string,
  content: Uint8Array | string,
  corrections: Corrections,
  log: Log,
): Promise<Sheet[] | string> {
  if (typeof content !== "string" && isWorkbook(content)) return workbookSheets(file, content, corrections);
  const decoded =
    typeof content === "string"
      ? content
      : decode(file, content, corrections.forFile("encoding", file)?.encoding, log);
  const text = decoded.replace(/^\ufeff+/, "");
  if (!/\S/.test(text)) refuseAt({ file }, "the file is empty.");
  return text;
}

async function instanceFrom(
  files: readonly InputFile[],
  options: ReadOptions,
  soFar: Progress,
): Promise<Pick<Reading, "instance" | "solverModel">> {
  const { sheets, log } = soFar;
  if (!Array.isArray(files) || files.length === 0) refuse("files", "expected a list of at least one file.");
  if (!isRecord(options)) refuse("options", `expected an object, found ${shown(options)}.`);
  expectKnownKeys(options, ["corrections"], "options");
  const corrections = new Corrections((options as ReadOptions).corrections ?? []);
  log.waived = corrections.ofKind("without").map(({ part }) => part);
  const contents = files.map(contentOf);
  const names = distinctNames(files);
  const marks = new MarkWatch(log);
  for (const [at, file] of names.entries()) {
    const start = sheets.length;
    const content = await opened(file, contents[at], corrections, log);
    const json = typeof content === "string" ? jsonIn(content) : undefined;
    if (typeof content !== "string") sheets.push(...content);
    else if (json !== undefined) {
      if (files.length > 1)
        refuseAt({ file }, "JSON holds a whole instance, so it cannot be read with other files.");
      return { instance: jsonInstance(file, json) };
    } else {
      sheets.push(new Sheet(file, undefined, corrections));
      addText(sheets[start], content, log);
      sheets[start].finish();
    }
    marks.add(file, settleDecimalMark(sheets.slice(start), corrections.forFile("decimalMark", file)?.mark));
  }
  corrections.expectPlacesAmong(sheets);
  const { model, about, solverModel } = readProblem(sheets, { files: names, corrections, marks, log }, soFar);
  const { format, ...rest } = instanceOf(model);
  const currency = currencyOf(about?.currency === undefined ? sheets : [], log);
  log.settle(
    corrections.ofKind("confirm").map(({ at }) => at),
    sheets[0].at(0, 0),
  );
  return {
    instance: { format, ...about, ...(currency && { currency }), ...rest },
    ...(solverModel && { solverModel }),
  };
}

/**
 * Makes one instance of the files: a JSON instance, or any number of tables as text or in workbooks.
 * Bad input throws a ReadError, which is an InputError.
 */
export async function read(files: readonly InputFile[], options: ReadOptions = {}): Promise<Reading> {
  const soFar: Progress = { sheets: [], shapes: [], log: new Log() };
  const account = (fault?: InputError): Account => {
    const { sheets, shapes, log, problems } = soFar;
    const places = [...(fault ? [fault] : []), ...log.doubts].map(({ place }) => place);
    return {
      notes: log.sentences(),
      doubts: log.doubts,
      sheets: sheets.map((sheet) => accountOf(sheet, shapes, places)),
      ...(problems && { problems }),
    };
  };
  try {
    return { ...(await instanceFrom(files, options, soFar)), ...account() };
  } catch (error) {
    throw error instanceof InputError ? new ReadError(error, account(error)) : error;
  }
}
