// Ranges as spreadsheets put them on the clipboard: tabs between cells, quotes where needed.
import Papa from "papaparse";

/** Text that a spreadsheet would take for a formula. */
const FORMULA = /^(?!-?[\d.]+(e[+-]?\d+)?$)[=+\-@\t\r]/;

export const rangeText = (texts: string[][]): string =>
  Papa.unparse(texts, { delimiter: "\t", newline: "\n", escapeFormulae: FORMULA });

/** Always a rectangle of at least one cell. It undoes the apostrophe that `rangeText` puts before a formula. */
export function rangeOf(text: string): string[][] {
  const { data } = Papa.parse<string[]>(text.replace(/\r?\n$/, ""), { delimiter: "\t" });
  const rows = data.length > 0 ? data : [[""]];
  const width = rows.reduce((widest, row) => Math.max(widest, row.length), 1);
  return rows.map((row) =>
    Array.from({ length: width }, (_, at) => (row[at] ?? "").replace(/^'(?=[=+\-@])/, "")),
  );
}
