import Papa from "papaparse";
import { AXES } from "../instance/schema.ts";
import type { Instance } from "../instance/types.ts";
import type { Solution } from "../solution/types.ts";
import { RESULTS_MARK, RESULTS_VERSION } from "../workbook-format.ts";
import { type Remarks, remarkRows } from "./provenance.ts";
import { resultTables, summaryOf } from "./result-tables.ts";
import type { SheetRows } from "./workbook.ts";

export function resultSheets(instance: Instance, solution: Solution, remarks: Remarks = {}): SheetRows[] {
  const { name, currency } = instance;
  const summary = Object.entries({ name, currency, ...summaryOf(instance, solution) }).filter(
    ([, value]) => value !== undefined,
  );
  const tables = resultTables(instance, solution);
  const notes = tables.flatMap(({ title, note }) => (note ? [[title, note]] : []));
  const sheets = tables.map(({ title, records }) => {
    const header = Object.keys(records[0]);
    return { name: title, rows: [header, ...records.map((record) => header.map((key) => record[key]))] };
  });
  return [
    {
      name: "Summary",
      rows: [[RESULTS_MARK, RESULTS_VERSION], ...summary, ...remarkRows(remarks), [], ...notes],
    },
    ...sheets,
  ];
}

/** One rectangular list, so that a filter on its first column gives any table. */
export function resultCsv(instance: Instance, solution: Solution, remarks: Remarks = {}): string {
  const tables = [
    { title: "Summary", records: [summaryOf(instance, solution)] },
    ...resultTables(instance, solution),
    ...remarkRows(remarks).map(([title, text]) => ({ title, records: [{ text }] })),
  ];
  const keys = [...tables.slice(1), tables[0]].flatMap(({ records }) => Object.keys(records[0]));
  const fields = [...new Set(["table", ...AXES, ...keys])];
  const data = tables.flatMap(({ title, records }) =>
    records.map((record) => ({ table: title.toLowerCase(), ...record })),
  );
  // The byte-order mark tells Excel that this is UTF-8, and an apostrophe that a name such as =1+1 is text.
  return `\ufeff${Papa.unparse({ fields, data }, { escapeFormulae: /^\s*[=+\-@]|^[\t\r]/ })}\r\n`;
}
