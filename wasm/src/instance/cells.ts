/** Between a cell's offset in a row-major table over `by`, and its members. */
import type { Names } from "./members.ts";
import type { Axis } from "./types.ts";

/** A member's position in each set. */
export type Positions = Partial<Record<Axis, number>>;

export const offsetAt = (by: readonly Axis[], names: Names, positions: Positions): number =>
  by.reduce((offset, axis) => offset * names[axis].length + (positions[axis] ?? 0), 0);

export function positionsAt(by: readonly Axis[], names: Names, offset: number): Positions {
  const positions: Positions = {};
  for (let depth = by.length - 1, rest = offset; depth >= 0; depth--) {
    const { length } = names[by[depth]];
    positions[by[depth]] = rest % length;
    rest = Math.floor(rest / length);
  }
  return positions;
}

/** In the order of `by`. */
export function namesAt(by: readonly Axis[], names: Names, offset: number): string[] {
  const positions = positionsAt(by, names, offset);
  return by.map((axis) => names[axis][positions[axis] ?? 0]);
}
