import Papa from "papaparse";
import { AXES } from "../instance/schema.ts";
import type { Instance } from "../instance/types.ts";
import type { Solution } from "../solution/types.ts";
import { RESULTS_MARK, RESULTS_VERSION } from "../workbook-format.ts";
import { resultTables, summaryOf } from "./result-tables.ts";
import type { SheetRows } from "./workbook.ts";

export function resultSheets({ name, currency }: Instance, solution: Solution): SheetRows[] {
  const summary = Object.entries({ name, currency, ...summaryOf(solution) }).filter(
    ([, value]) => value !== undefined,
  );
  const tables = resultTables(solution).map(({ title, records }) => {
    const header = Object.keys(records[0]);
    return { name: title, rows: [header, ...records.map((record) => header.map((key) => record[key]))] };
  });
  return [{ name: "Summary", rows: [[RESULTS_MARK, RESULTS_VERSION], ...summary] }, ...tables];
}

/** One rectangular list, so that a filter on its first column gives any table. */
export function resultCsv(solution: Solution): string {
  const tables = [{ title: "Summary", records: [summaryOf(solution)] }, ...resultTables(solution)];
  const keys = [...tables.slice(1), tables[0]].flatMap(({ records }) => Object.keys(records[0]));
  const fields = [...new Set(["table", ...AXES, ...keys])];
  const data = tables.flatMap(({ title, records }) =>
    records.map((record) => ({ table: title.toLowerCase(), ...record })),
  );
  // The byte-order mark tells Excel that this is UTF-8, and an apostrophe that a name such as =1+1 is text.
  return `\ufeff${Papa.unparse({ fields, data }, { escapeFormulae: /^\s*[=+\-@]|^[\t\r]/ })}\r\n`;
}
