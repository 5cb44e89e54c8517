import type { CellObject } from "@e965/xlsx";
import { unzipSync, zipSync } from "fflate";
import { InputError } from "../input-error.ts";
import { LIMITS } from "../instance/schema.ts";
import { counted } from "../instance/spelling.ts";
import { loadSheetJs } from "../sheetjs.ts";

export type Value = string | number | null | undefined;

export interface SheetRows {
  name: string;
  /** The first row is the header. */
  rows: Value[][];
}

/** Excel's own limits. */
const MOST_ROWS = 1_048_576;
export const MOST_CHARACTERS = 32_767;

/** So many cells unpack to about 220 MB, within what read() takes. */
const MOST_CELLS = 5_000_000;

export function expectWorkbookSize(cells: number): void {
  if (cells <= MOST_CELLS) return;
  throw new InputError(
    `The workbook would have ${counted(cells)} cells; the most is ${counted(MOST_CELLS)}. Write JSON instead.`,
  );
}

/** Every string is stored as text, so a name that starts with `=` is never a formula. */
function cellOf(value: Value): CellObject | undefined {
  if (typeof value === "number") return { t: "n", v: value };
  if (!value) return undefined;
  // A workbook writes a character as _x0041_, so text of that very form has to be escaped in turn.
  const text = value.replace(/_(?=x[\da-f]{4}_)/gi, "_x005F_");
  if (text.length > MOST_CHARACTERS)
    throw new InputError(
      `A workbook cannot hold the name that starts "${value.slice(0, 30)}": it is too long.`,
    );
  // The text format keeps it text when somebody edits the cell.
  return /^[=+\-@]/.test(value) ? { t: "s", v: text, z: "@" } : { t: "s", v: text };
}

/** A table too long for one sheet goes on in others, each with the header. */
function paged({ name, rows }: SheetRows): SheetRows[] {
  const pages = Math.max(1, Math.ceil((rows.length - 1) / (MOST_ROWS - 1)));
  return Array.from({ length: pages }, (_, page) => ({
    name: page === 0 ? name : `${name} ${page + 1}`,
    rows: [rows[0], ...rows.slice(1 + page * (MOST_ROWS - 1), 1 + (page + 1) * (MOST_ROWS - 1))],
  }));
}

export async function workbookFile(sheets: SheetRows[]): Promise<Uint8Array<ArrayBuffer>> {
  expectWorkbookSize(sheets.reduce((cells, { rows }) => cells + rows.length * rows[0].length, 0));
  const { utils, writeXLSX } = await loadSheetJs();
  const workbook = utils.book_new();
  for (const { name, rows } of sheets.flatMap(paged)) {
    const sample = rows.slice(0, 200);
    const columns = rows.reduce((most, row) => Math.max(most, row.length), 0);
    const widthOf = (column: number): number =>
      Math.max(...sample.map((row) => (typeof row[column] === "string" ? row[column].length : 0)));
    const sheet = {
      "!data": rows.map((row) => row.map(cellOf)) as CellObject[][],
      "!ref": utils.encode_range({ s: { r: 0, c: 0 }, e: { r: rows.length - 1, c: columns - 1 } }),
      "!cols": Array.from({ length: columns }, (_, column) => ({
        wch: Math.min(70, Math.max(12, widthOf(column) + 2)),
      })),
    };
    utils.book_append_sheet(workbook, sheet, name);
  }
  // fflate packs far tighter than SheetJS. The fixed date makes the same input give the same bytes.
  const stored = new Uint8Array(writeXLSX(workbook, { type: "array", bookSST: true }));
  if (stored.length > LIMITS.fileBytes)
    throw new InputError(
      `The workbook would unpack to more than ${LIMITS.fileBytes / 1e6} MB. Write JSON instead.`,
    );
  return zipSync(unzipSync(stored), { level: 4, mtime: new Date(2000, 0) }) as Uint8Array<ArrayBuffer>;
}
