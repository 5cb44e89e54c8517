/** A candidate's numbers and names, for checking it against others before anything is built. */
import type { Axis } from "../../instance/types.ts";
import { distinctIds, nameKey } from "./known.ts";
import { axesOf, levelsOf, type Piece } from "./shape.ts";

export const sizeOf = ({ down, across }: Piece): number => down.lines.length * across.lines.length;

export const isOnRoutes = (piece: Piece): boolean =>
  axesOf(piece).includes("plant") && axesOf(piece).includes("market");

/** What is paid, travelled or earned. */
export const isRoutePrice = ({ table }: Piece): boolean =>
  table === "deliveryCost" || table === "distance" || table === "revenue";

/** The keys of the names of one set. */
export function namesIn(piece: Piece, axis?: Axis): Set<string> {
  const levels = levelsOf(piece).filter((level) => axis === undefined || level.axis === axis);
  return new Set(
    levels.flatMap(({ ids }) => distinctIds(ids ?? []).map((id) => nameKey(piece.sheet.verbatimOf(id)))),
  );
}

/** Calls `visit` with each cell's number, NaN if it has none, and the keys of its names in these sets. */
export function eachCell(
  piece: Piece,
  axes: Axis[],
  visit: (value: number, ...keys: string[]) => void,
): void {
  const { sheet, down, across } = piece;
  const known = new Map<number, string>();
  const keyOf = (id: number): string =>
    known.get(id) ?? (known.set(id, nameKey(sheet.verbatimOf(id))).get(id) as string);
  const finders = axes.map((axis) => {
    const [ofRows, ofColumns] = [down, across].map(({ levels }) =>
      levels.find((level) => level.axis === axis),
    );
    return (row: number, column: number): string => {
      const [level, at] = ofRows ? [ofRows, row] : [ofColumns, column];
      return !level ? "" : level.ids ? keyOf(level.ids[at]) : `#${at}`;
    };
  });
  for (const [r, row] of down.lines.entries())
    for (const [c, column] of across.lines.entries()) {
      const value = sheet.value(row, column);
      visit(piece.negated ? 0 - value : value, ...finders.map((find) => find(r, c)));
    }
}

/** Its numbers, or the first of them. */
export function numbersIn({ sheet, down, across }: Piece, most = 20_000): number[] {
  const rows = down.lines.slice(0, Math.ceil(most / across.lines.length));
  return rows
    .flatMap((row) => across.lines.map((column) => sheet.value(row, column)))
    .filter((value) => !Number.isNaN(value));
}

/** The sum of the numbers for each name of a set, or for each pair of names. */
export function sumsBy(pieces: Piece[], ...axes: Axis[]): Map<string, number> {
  const sums = new Map<string, number>();
  for (const piece of pieces)
    eachCell(piece, axes, (value, ...keys) => {
      if (!Number.isNaN(value)) sums.set(keys.join("\n"), (sums.get(keys.join("\n")) ?? 0) + value);
    });
  return sums;
}

export const overlap = (one: Set<string>, other: Set<string>): boolean =>
  [...one].some((key) => other.has(key));
