import { MARK, type Sheet } from "../cells/sheet.ts";
import { total } from "../collections.ts";
import { remarksOn } from "./remarks.ts";

/**
 * Whether a corner with no number is a pairing that an assignment forbids, and not where a tableau's margins meet.
 * The grid is then square and named, and the corner's row and column neither balance nor stand out from the rest.
 */
export function isForbiddenPairing(
  sheet: Sheet,
  [row, column]: number[],
  rows: readonly number[],
  columns: readonly number[],
): boolean {
  if (rows.length !== columns.length) return false;
  const isSaid = (): boolean => remarksOn(sheet).some(({ kind }) => kind === "assignment");
  const sums = [
    total(rows, (each) => sheet.value(each, column) || 0),
    total(columns, (each) => sheet.value(row, each) || 0),
  ];
  const body = total(rows, (down) => total(columns, (across) => sheet.value(down, across) || 0));
  const areOfBody = Math.max(...sums) <= (2 * body) / rows.length;
  return sums[0] !== sums[1] && areOfBody && (sheet.kind(row, column) === MARK || isSaid());
}
