import { namesAt } from "./cells.ts";
import { expectKnownKeys, isRecord, refuse } from "./expect.ts";
import { type Names, positionsOf, refuseUnknownName } from "./members.ts";
import { LIMITS, TABLES, type TableName } from "./schema.ts";
import { counted, shown, suggestion } from "./spelling.ts";
import type { Axis } from "./types.ts";

/** A table in row-major order over `by`, with each null replaced by its schema's `blank`. */
export interface DenseTable {
  by: readonly Axis[];
  /** May be the caller's own array, so never write to it. */
  values: Float64Array;
  /** Only from `checkedInstance`, for a table kept as a list: each value's offset. The other cells are blank. */
  cells?: Float64Array;
}

/** Rows of routes that fill no more than this share of their table are kept as a list. */
const LARGEST_LISTED_SHARE = 0.2;

/** The members that a cell belongs to, such as `plant "Hull", market "York"`. */
export function cellName(by: readonly Axis[], names: Names, cell: number): string {
  return namesAt(by, names, cell)
    .map((name, at) => `${by[at]} ${shown(name)}`)
    .join(", ");
}

function checkedAxes(by: unknown, name: TableName): Axis[] {
  const allowed: readonly string[] = TABLES[name].axes;
  if (!Array.isArray(by)) refuse(`${name}.by`, `expected a list of axes, found ${shown(by)}.`);
  for (let at = 0; at < by.length; at++) {
    const axis = by[at];
    if (!allowed.includes(axis))
      refuse(`${name}.by[${at}]`, `${name} has no axis ${shown(axis)}.${suggestion(axis, allowed)}`);
    if (by.indexOf(axis) < at) refuse(`${name}.by[${at}]`, `${shown(axis)} is listed twice.`);
  }
  return by.slice();
}

function fromValues(given: unknown, name: TableName, by: Axis[], names: Names, cells: number): Float64Array {
  const refuseLength = (path: string, expected: number, axes: Axis[], found: unknown): never =>
    refuse(
      path,
      `expected a list of ${expected}${axes.length > 0 ? `, one for each ${axes.join(" and ")}` : ""}, found ${
        Array.isArray(found) || found instanceof Float64Array ? found.length : shown(found)
      }.`,
    );
  if (given instanceof Float64Array) {
    return given.length === cells ? given : refuseLength(`${name}.values`, cells, by, given);
  }

  const nested = Array.isArray(given) && by.length > 1 && given.some(Array.isArray);
  const levels = nested ? by.map((axis) => [axis]) : [by];
  const values = new Float64Array(cells);
  const { blank } = TABLES[name];
  const trail: number[] = [];
  const pathTo = (...last: number[]): string =>
    `${name}.values${[...trail, ...last].map((at) => `[${at}]`).join("")}`;
  let next = 0;
  const copy = (list: unknown): void => {
    const axes = levels[trail.length];
    const length = nested ? names[axes[0]].length : cells;
    if (!Array.isArray(list) || list.length !== length) {
      refuseLength(pathTo(), length, axes, list);
      return;
    }
    const innermost = trail.length === levels.length - 1;
    for (let at = 0; at < length; at++) {
      const item = list[at];
      if (!innermost) {
        trail.push(at);
        copy(item);
        trail.pop();
      } else if (typeof item === "number" || item === null) {
        values[next++] = item ?? blank;
      } else {
        refuse(
          pathTo(at),
          `expected a number or null for ${cellName(by, names, next)}, found ${shown(item)}.`,
        );
      }
    }
  };
  copy(given);
  return values;
}

/** The position of the first that has come before, or -1. */
function firstRepeat(cells: Float64Array, count: number): number {
  const MOST_BITS = 2 ** 30;
  if (count > MOST_BITS) {
    const seen = new Set<number>();
    return cells.findIndex((cell, at) => seen.add(cell).size === at);
  }
  const bits = new Int32Array((count >> 5) + 1);
  for (let at = 0; at < cells.length; at++) {
    const bit = 1 << (cells[at] & 31);
    if (bits[cells[at] >> 5] & bit) return at;
    bits[cells[at] >> 5] |= bit;
  }
  return -1;
}

/** The positions that a table's rows named along each axis. A later table often has the same rows. */
export type RowPositions = Partial<Record<Axis, Int32Array>>;

function expectRows(rows: unknown[], name: TableName, by: Axis[]): Float64Array {
  const { blank } = TABLES[name];
  const values = new Float64Array(rows.length);
  for (let at = 0; at < rows.length; at++) {
    const row = rows[at];
    if (!Array.isArray(row) || row.length !== by.length + 1) {
      const found = Array.isArray(row) ? `${row.length} items` : shown(row);
      refuse(`${name}.rows[${at}]`, `expected [${[...by, "value"].join(", ")}], found ${found}.`);
    }
    const value = row[by.length];
    if (typeof value !== "number" && value !== null) {
      refuse(`${name}.rows[${at}]`, `expected a number or null, found ${shown(value)}.`);
    }
    values[at] = value ?? blank;
  }
  return values;
}

/** -1 for an unknown name. Comparing a name with a good guess is several times as quick as looking it up. */
function positionsIn(rows: unknown[][], column: number, members: string[], earlier?: Int32Array): Int32Array {
  const known = positionsOf(members);
  const positions = new Int32Array(rows.length);
  const guesses = earlier?.length === rows.length ? earlier : undefined;
  for (let at = 0, last = 0; at < rows.length; at++) {
    const name = rows[at][column] as string;
    const guess = guesses ? guesses[at] : last;
    last = positions[at] = members[guess] === name ? guess : (known.get(name) ?? -1);
    if (last < 0) break;
  }
  return positions;
}

function fromRows(
  rows: unknown,
  name: TableName,
  by: Axis[],
  names: Names,
  earlier: RowPositions,
): Required<DenseTable> {
  if (!Array.isArray(rows)) refuse(`${name}.rows`, `expected a list of rows, found ${shown(rows)}.`);
  const values = expectRows(rows, name, by);
  const cells = new Float64Array(rows.length);
  for (const [column, axis] of by.entries()) {
    const positions = positionsIn(rows, column, names[axis], earlier[axis]);
    const unknown = positions.indexOf(-1);
    if (unknown >= 0) refuseUnknownName(rows[unknown][column], axis, names, `${name}.rows[${unknown}]`);
    const size = names[axis].length;
    for (let at = 0; at < cells.length; at++) cells[at] = cells[at] * size + positions[at];
    if (rows.length >= (earlier[axis]?.length ?? 0)) earlier[axis] = positions;
  }
  const repeat = firstRepeat(cells, cellCount(by, names));
  if (repeat >= 0)
    refuse(`${name}.rows[${repeat}]`, `a second row for ${cellName(by, names, cells[repeat])}.`);
  return { by, values, cells };
}

const cellCount = (axes: readonly Axis[], names: Record<string, { length: number }>): number =>
  axes.reduce((product, axis) => product * names[axis].length, 1);

/** With every cell written out. */
export function fullTable(table: DenseTable, name: TableName, names: Names): DenseTable {
  const { by, values, cells } = table;
  if (cells === undefined) return table;
  const all = new Float64Array(expectWithinCellLimit(by, names, name, "cells")).fill(TABLES[name].blank);
  for (let at = 0; at < cells.length; at++) all[cells[at]] = values[at];
  return { by, values: all };
}

export function expectWithinCellLimit(
  axes: readonly Axis[],
  names: Record<string, { length: number }>,
  path: string,
  what: string,
): number {
  const cells = cellCount(axes, names);
  if (cells > LIMITS.cells) {
    const factors = axes.map((axis) => `${names[axis].length} ${axis}s`).join(" × ");
    refuse(path, `${factors} make ${counted(cells)} ${what}; the most is ${counted(LIMITS.cells)}.`);
  }
  return cells;
}

/** Checks a table's form. The core checks its numbers. */
export function checkedTable(
  table: unknown,
  name: TableName,
  names: Names,
  earlier: RowPositions = {},
): DenseTable {
  if (table === null || typeof table === "number") {
    return { by: [], values: Float64Array.of(table ?? TABLES[name].blank) };
  }
  if (!isRecord(table))
    refuse(name, `expected a number, { by, values } or { by, rows }, found ${shown(table)}.`);
  expectKnownKeys(table, ["by", "values", "rows"], name);
  const by = checkedAxes(table.by, name);
  if ((table.values === undefined) === (table.rows === undefined)) {
    refuse(name, 'expected either "values" or "rows".');
  }
  if (table.rows === undefined) {
    const cells = expectWithinCellLimit(by, names, name, "cells");
    return { by, values: fromValues(table.values, name, by, names, cells) };
  }
  const list = fromRows(table.rows, name, by, names, earlier);
  const cells = cellCount(by, names);
  const isSparse = list.values.length <= LARGEST_LISTED_SHARE * cells || cells > LIMITS.cells;
  const staysList = isSparse && by.includes("plant") && by.includes("market") && Number.isSafeInteger(cells);
  return staysList ? list : fullTable(list, name, names);
}
