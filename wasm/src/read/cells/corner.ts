/** R leaves out a grid's empty corner, and so does a copy that loses its leading tab. */
import type { Log } from "../log.ts";
import { isSide, strictWord, wordOf } from "../vocabulary.ts";
import { isMark, typedNumber } from "./numbers.ts";
import { type Sheet, tidy } from "./sheet.ts";

const SEARCHED_ROWS = 1_000;
const SAMPLE_ROWS = 50;

const isValue = (cell: string): boolean => typedNumber(tidy(cell)) !== undefined || isMark(tidy(cell));
const isNamedRow = ([name = "", ...cells]: string[]): boolean => tidy(name) !== "" && cells.some(isValue);

/** Whether this row names the columns of the rows below, and has no cell over their names. */
function lacksCorner(rows: string[][], at: number): boolean {
  const { length } = rows[at];
  // Markdown's rule under the header is a row with no cells.
  const first = rows[at + 1]?.length === 0 ? at + 2 : at + 1;
  if (length < 2 || rows[first]?.length !== length + 1) return false;
  const header = rows[at].map(tidy);
  if (header.includes("") || strictWord(header[0]) || /[\\/→]/.test(header[0])) return false;

  const below = rows.slice(first, first + SAMPLE_ROWS);
  const end = below.findIndex((row) => !isNamedRow(row));
  const body = end < 0 ? below : below.slice(0, end);
  const isFull = (row: string[]): boolean =>
    row.length === length + 1 && row.slice(1).every((cell) => isValue(cell) || cell === "");
  if (body.length < 2) return false;
  // Under `Supply`, the row of demands may stop short. With no such word, a short row means a margin with no header.
  if (isSide(wordOf(header[length - 1])))
    return length > 2 && body.slice(0, -1).every((row) => isFull(row) && row[length] !== "");
  return (
    !header.some(isValue) &&
    !header.some(strictWord) &&
    body.every(isFull) &&
    body[body.length - 1][length] !== ""
  );
}

/** Gives each such header among the first rows of a sheet its corner. */
export function addCorners(sheet: Sheet, rows: string[][], log: Log): void {
  for (let at = 0; at < Math.min(rows.length, SEARCHED_ROWS); at++) {
    if (!lacksCorner(rows, at)) continue;
    rows[at].unshift("");
    log.note(sheet.at(at, 0), "this header is one cell short, so its corner was taken to be empty.");
  }
}
