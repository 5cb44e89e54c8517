import { readable } from "../numerals.ts";
import { printable } from "./text.ts";
import type { Value } from "./workbook.ts";

export { readable };

/** The cells of a terminal that the text takes. */
function widthOf(text: string): number {
  if (/^[ -~]*$/.test(text)) return text.length;
  const wide =
    text.match(/[\p{sc=Han}\p{sc=Hangul}\p{Emoji_Presentation}\u3000-\u30ff\uff01-\uff60]/gu)?.length ?? 0;
  return [...text.replace(/[\p{Mn}\p{Cf}]/gu, "")].length + wide;
}

const WIDEST = 60;

/** Numbers line up at their decimal points. */
function numberCells(values: Value[]): string[] {
  const texts = values.map((value) => (typeof value === "number" ? readable(value) : "-"));
  const tail = (text: string): number => (text.includes(".") ? text.length - text.indexOf(".") : 0);
  const longest = texts.reduce((most, text) => Math.max(most, tail(text)), 0);
  return texts.map((text) => text + " ".repeat(longest - tail(text)));
}

/** Records as aligned lines under a header. */
export function columnLines(records: Record<string, Value>[], indent = "  "): string[] {
  const columns = Object.keys(records[0] ?? {}).map((key) => {
    const values = records.map((record) => record[key]);
    const isText = values.some((value) => typeof value === "string");
    const cells = [
      printable(key),
      ...(isText ? values.map((value) => printable(String(value ?? "-"))) : numberCells(values)),
    ];
    const width = cells.reduce((most, cell) => Math.max(most, Math.min(WIDEST, widthOf(cell))), 0);
    const padding = (cell: string): string => " ".repeat(Math.max(0, width - widthOf(cell)));
    return cells.map((cell) => (isText ? cell + padding(cell) : padding(cell) + cell));
  });
  return (columns[0] ?? []).map((_, row) =>
    (indent + columns.map((cells) => cells[row]).join("  ")).trimEnd(),
  );
}
