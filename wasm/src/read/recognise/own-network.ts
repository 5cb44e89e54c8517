/** The sheets of flowplan's own workbook that hold no table: depots, site rules and distances from coordinates. */
import { shown } from "../../instance/spelling.ts";
import type { FromCoordinates, SiteRule } from "../../instance/types.ts";
import { AMONG, NETWORK_SHEETS } from "../../workbook-format.ts";
import { refuseAt } from "../a1.ts";
import { BLANK, NUMBER, type Sheet } from "../cells/sheet.ts";
import { span } from "../frames/canvas.ts";
import type { Network } from "../model/model.ts";

function refuseCell(sheet: Sheet, row: number, column: number, expected: string): never {
  refuseAt(sheet.at(row, column), `expected ${expected}, found ${shown(sheet.text(row, column))}.`);
}

/** The number in this column, under its header, or nothing if the cell is empty. */
function numberField(sheet: Sheet, row: number, column: number): Record<string, number> {
  const kind = sheet.kind(row, column);
  if (kind !== BLANK && kind !== NUMBER) refuseCell(sheet, row, column, "a number");
  return kind === BLANK ? {} : { [sheet.text(0, column)]: sheet.value(row, column) };
}

const namesFrom = (sheet: Sheet, row: number, first: number): string[] =>
  span(first, sheet.width(row) - 1).flatMap((column) => sheet.verbatimOf(sheet.id(row, column)) || []);

function siteRule(sheet: Sheet, row: number): SiteRule {
  const sites = namesFrom(sheet, row, 3);
  const isListed = sites.length > 0 || sheet.text(row, 2) === AMONG.listed;
  if (sheet.text(row, 2) !== "" && sheet.text(row, 2) !== (isListed ? AMONG.listed : AMONG.all))
    refuseCell(sheet, row, 2, `"${AMONG.all}", or "${AMONG.listed}" with the sites to its right`);
  return { ...(isListed && { sites }), ...numberField(sheet, row, 0), ...numberField(sheet, row, 1) };
}

function fromCoordinates(sheet: Sheet, [row, second]: number[]): FromCoordinates {
  if (second !== undefined) refuseCell(sheet, second, 0, "only one row");
  if (sheet.text(row, 0) !== "coordinates") refuseCell(sheet, row, 0, '"coordinates"');
  const unit = sheet.text(row, 1);
  if (unit !== "" && unit !== "km" && unit !== "mile") refuseCell(sheet, row, 1, '"km" or "mile"');
  return { from: "coordinates", ...(unit && { unit }), ...numberField(sheet, row, 2) };
}

const READERS: Record<keyof Network, (sheet: Sheet, rows: number[]) => Network> = {
  depots: (sheet, rows) => ({ depots: rows.flatMap((row) => namesFrom(sheet, row, 0)) }),
  distance: (sheet, rows) => ({ distance: fromCoordinates(sheet, rows) }),
  siteRules: (sheet, rows) => ({ siteRules: rows.map((row) => siteRule(sheet, row)) }),
};

/** Undefined if this is none of those sheets. No other rule could read one, so a changed first row is refused. */
export function networkOf(sheet: Sheet): Network | undefined {
  const found = namesFrom(sheet, 0, 0).join(", ");
  for (const key of Object.keys(READERS) as (keyof Network)[]) {
    const { name, header } = NETWORK_SHEETS[key];
    if (found === header.join(", ") && sheet.width(0) === header.length) {
      const rows = span(1, sheet.rowCount - 1).filter((row) => sheet.width(row) > 0);
      return rows.length > 0 ? READERS[key](sheet, rows) : {};
    }
    if (sheet.name === name)
      refuseAt(sheet.at(0, 0), `expected the headers "${header.join(", ")}", found ${shown(found)}.`);
  }
  return undefined;
}
