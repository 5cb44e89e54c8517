import type { CellObject, WorkBook } from "@e965/xlsx";
import { unzipSync, zipSync } from "fflate";
import { InputError } from "../../input-error.ts";
import { LIMITS } from "../../instance/schema.ts";
import { loadSheetJs } from "../../sheetjs.ts";
import { fromA1, MOST_COLUMNS, MOST_ROWS, refuseAt } from "../a1.ts";
import type { Corrections } from "../corrections.ts";
import { startsWith } from "./decode.ts";
import { type Content, Sheet } from "./sheet.ts";

/** An .ods cell may say that it repeats, so a few bytes can stand for any number of cells. */
const MOST_REPEATS = 2_000_000;

const ERRORS: Record<number, string> = {
  0: "#NULL!",
  7: "#DIV/0!",
  15: "#VALUE!",
  23: "#REF!",
  29: "#NAME?",
  36: "#NUM!",
  42: "#N/A",
};

const isOldWorkbook = (bytes: Uint8Array): boolean => startsWith(bytes, 0xd0, 0xcf, 0x11, 0xe0);

/** By its first bytes: a zip archive, or the container of .xls and of workbooks with a password. */
export const isWorkbook = (bytes: Uint8Array): boolean =>
  startsWith(bytes, 0x50, 0x4b, 3, 4) || startsWith(bytes, 0x50, 0x4b, 5, 6) || isOldWorkbook(bytes);

const holdsCells = (name: string): boolean => /\.(?:xml|rels)$|^mimetype$/i.test(name);

function expectFewRepeats(file: string, content: Uint8Array): void {
  const xml = new TextDecoder().decode(content);
  let [rowRepeats, rows, columns, cells] = [1, 0, 0, 0];
  for (const [tag, element] of xml.matchAll(
    /<(?:\w+:)?(table|table-row|(?:covered-)?table-cell)(?=[\s/>])[^<>]*>/g,
  )) {
    const repeats = Math.max(
      1,
      Number.parseInt(/-repeated\s*=\s*["']([^"']*)/.exec(tag)?.[1] ?? "", 10) || 1,
    );
    if (element === "table") rows = 0;
    else if (element === "table-row") [rowRepeats, rows, columns] = [repeats, rows + repeats, 0];
    else {
      columns += repeats;
      if (!tag.endsWith("/>") || /value|formula/.test(tag)) cells += rowRepeats * repeats - 1;
    }
    if (cells > MOST_REPEATS || rows > MOST_ROWS || columns > MOST_COLUMNS) {
      refuseAt({ file }, `the workbook repeats its cells more than ${MOST_REPEATS / 1e6} million times.`);
    }
  }
}

const ENTITIES: Record<string, string> = { amp: "&", lt: "<", gt: ">", quot: '"', apos: "'" };

/** The value of an attribute in an XML tag, whatever its prefix. */
export const attributeOf = (tag: string, name: string): string | undefined =>
  new RegExp(`[\\s:]${name}\\s*=\\s*(["'])(.*?)\\1`, "s")
    .exec(tag)?.[2]
    .replace(/&(?:#(x?[\da-f]{1,5})|(\w+));/gi, (all, code, word) =>
      code ? String.fromCodePoint(Number(`0${code}`) || 0xfffd) : (ENTITIES[word] ?? all),
    );

/** The names of the hidden sheets, which SheetJS does not tell: their style says that they are not displayed. */
function hiddenInOds(content: Uint8Array): Set<string> {
  const [styles, hidden] = [new Set<string | undefined>(), new Set<string>()];
  let style: string | undefined;
  const tags = /<(?:\w+:)?(style|table-properties|table)\s[^<>]*>/g;
  for (const [tag, element] of new TextDecoder().decode(content).matchAll(tags)) {
    if (element === "style") style = attributeOf(tag, "name");
    else if (element !== "table") {
      if (attributeOf(tag, "display") === "false") styles.add(style);
    } else if (styles.has(attributeOf(tag, "style-name"))) hidden.add(attributeOf(tag, "name") ?? "");
  }
  return hidden;
}

/** The CRC-32 of each part, from the archive's central directory (sections 4.3.12 and 4.3.16 of PKWARE's APPNOTE). */
function checksumsOf(archive: Uint8Array): Map<string, number> {
  const view = new DataView(archive.buffer, archive.byteOffset, archive.byteLength);
  const [short, long] = [(at: number) => view.getUint16(at, true), (at: number) => view.getUint32(at, true)];
  let end = archive.length - 22;
  while (long(end) !== 0x06054b50) end--;
  const checksums = new Map<string, number>();
  for (
    let at = long(end + 16);
    at < end && long(at) === 0x02014b50;
    at += 46 + short(at + 28) + short(at + 30) + short(at + 32)
  ) {
    checksums.set(
      new TextDecoder().decode(archive.subarray(at + 46, at + 46 + short(at + 28))),
      long(at + 16),
    );
  }
  return checksums;
}

/**
 * The same workbook without compression or pictures. The stated sizes are checked before anything is unpacked,
 * and fflate unpacks no part beyond its stated size, whereas SheetJS would.
 */
function unpacked(file: string, bytes: Uint8Array): { stored: Uint8Array; hidden: Set<string> } {
  let size = 0;
  unzipSync(bytes, {
    filter(part) {
      size += Math.max(part.originalSize, part.size);
      if (size <= LIMITS.fileBytes) return false;
      refuseAt(
        { file },
        `the workbook unpacks to more than ${LIMITS.fileBytes / 1e6} MB, which is the limit.`,
      );
    },
  });
  const parts = unzipSync(bytes, { filter: (part) => holdsCells(part.name) });
  const isOds = "content.xml" in parts;
  if (!isOds && !Object.keys(parts).some((name) => /workbook\.xml$/i.test(name))) {
    refuseAt({ file }, "this archive is not an .xlsx or .ods workbook.");
  }
  if (isOds) expectFewRepeats(file, parts["content.xml"]);
  for (const [name, part] of Object.entries(parts)) {
    // A part that was cut short still parses, without its last rows.
    const isSheet = /^content\.xml$|worksheets\/[^/]*\.xml$/.test(name);
    const ending = new TextDecoder().decode(part.subarray(-400));
    if (isSheet && !/(?:worksheet|document-content)\s*>|<(?:\w+:)?worksheet[^<]*\/>/.test(ending))
      throw new Error(name);
  }
  const stored = zipSync(parts, { level: 0 });
  // Neither library checks what it unpacks, but packing it again has computed the checksums.
  const stated = checksumsOf(bytes);
  for (const [name, checksum] of checksumsOf(stored))
    if ((stated.get(name) ?? checksum) !== checksum) throw new Error(name);
  return { stored, hidden: isOds ? hiddenInOds(parts["content.xml"]) : new Set() };
}

/** Dates, errors and formulas with no saved value become text, so that none passes for a number. */
function contentOf(cell: CellObject | undefined, isDateFormat: (format: string) => boolean): Content {
  if (!cell) return undefined;
  if (cell.t === "e") return ERRORS[Number(cell.v)] ?? "#ERROR!";
  if (cell.v === undefined || cell.t === "z") return cell.f ? `=${cell.f}` : undefined;
  if (cell.v instanceof Date) return "(a date)";
  if (typeof cell.v !== "number") return String(cell.v);
  if (!Number.isFinite(cell.v)) return cell.f ? `=${cell.f}` : "#NUM!";
  return typeof cell.z === "string" && isDateFormat(cell.z) ? `(a date, day ${cell.v})` : cell.v;
}

function addFormulas(sheet: Sheet, rows: (CellObject[] | undefined)[]): void {
  rows.forEach((cells, row) => {
    cells?.forEach((cell, column) => {
      const corner = cell?.F ? fromA1(cell.F.split(":")[0]) : undefined;
      const text = corner ? rows[corner.row]?.[corner.column]?.f : cell?.f;
      if (text)
        sheet.setFormula(row, column, { text, offset: corner && [row - corner.row, column - corner.column] });
    });
  });
}

function addNames(sheets: Sheet[], workbook: WorkBook): void {
  const shared = new Map<string, string>();
  for (const sheet of sheets) sheet.workbookNames = shared;
  for (const { Name, Ref, Sheet: scope } of workbook.Workbook?.Names ?? []) {
    const names = typeof scope === "number" ? sheets[scope]?.ownNames : shared;
    if (typeof Name === "string") names?.set(Name.toLowerCase(), String(Ref ?? ""));
  }
}

export async function workbookSheets(
  file: string,
  bytes: Uint8Array,
  corrections: Corrections,
): Promise<Sheet[]> {
  const sheetJs = await loadSheetJs();
  let workbook: WorkBook;
  let hidden = new Set<string>();
  try {
    let stored = bytes;
    if (!isOldWorkbook(bytes)) ({ stored, hidden } = unpacked(file, bytes));
    const options = { dense: true, cellNF: true, cellHTML: false, cellText: false, sheetStubs: true };
    workbook = sheetJs.read(stored, { type: "array", ...options });
    if (workbook.SheetNames.length === 0 || workbook.SheetNames.some((name) => !workbook.Sheets[name]))
      throw new Error("A sheet does not parse.");
  } catch (error) {
    if (error instanceof InputError) throw error;
    if (/password|encrypt/i.test(String(error)))
      refuseAt({ file }, "the workbook has a password. Save it with none.");
    refuseAt({ file }, "the workbook is damaged or cut short. Save or download it again.");
  }
  const dateFormats = new Map<string, boolean>();
  const isDateFormat = (format: string): boolean => {
    if (!dateFormats.has(format)) dateFormats.set(format, sheetJs.SSF.is_date(format));
    return dateFormats.get(format) === true;
  };
  const sheets = workbook.SheetNames.map((name, at) => {
    const sheet = new Sheet(file, name, corrections);
    sheet.hidden = hidden.has(name) || Boolean(workbook.Workbook?.Sheets?.[at]?.Hidden);
    const rows: (CellObject[] | undefined)[] = workbook.Sheets[name]["!data"] ?? [];
    if (rows.length > MOST_ROWS)
      refuseAt({ file, sheet: name }, "the sheet has more rows than a workbook can hold.");
    for (const row of rows) sheet.addRow(row?.map((cell) => contentOf(cell, isDateFormat)) ?? []);
    addFormulas(sheet, rows);
    return sheet.finish();
  });
  addNames(sheets, workbook);
  return sheets;
}
