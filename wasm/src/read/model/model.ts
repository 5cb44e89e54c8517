/** An instance while it is being made: its members, and its tables as flat arrays. */

import { namesAt, offsetAt, type Positions, positionsAt } from "../../instance/cells.ts";
import { type Names, nameOf } from "../../instance/members.ts";
import { AXES, formatOf, SETS, TABLE_NAMES, type TableName } from "../../instance/schema.ts";
import { expectWithinCellLimit } from "../../instance/tables.ts";
import type { Axis, FromCoordinates, Instance, Member, NestedValues, Table } from "../../instance/types.ts";
import type { Corrections } from "../corrections.ts";
import type { Log } from "../log.ts";
import type { Remark } from "../recognise/remarks.ts";
import type { Piece } from "../recognise/shape.ts";

/** A table in row-major order over `by`. NaN is a null. */
export interface Filled {
  table: TableName;
  by: Axis[];
  values: Float64Array;
  /** Of a sparse table of routes: the cell of each value. The other cells are null. */
  cells?: number[];
  isList?: boolean;
}

/** What an instance has beside its sets and tables. */
export type Network = Pick<Instance, "depots" | "siteRules"> & { distance?: FromCoordinates };

export interface Model {
  /** A set that is left out is empty. */
  members: Record<Axis, readonly Member[]>;
  tables: Filled[];
  network: Network;
}

/** What a model was read from, for the steps that go on to shape it. */
export interface Evidence {
  pieces: Piece[];
  remarks: Remark[];
  corrections: Corrections;
  log: Log;
}

/** A large table with less than this share of its cells filled is given as rows. */
export const SPARSE = { cells: 10_000, share: 0.05 };

export const namesOf = ({ members }: Pick<Model, "members">): Names =>
  Object.fromEntries(
    AXES.map((axis) => [axis, members[axis].length > 0 ? members[axis].map(nameOf) : [axis]]),
  ) as Names;

export const tableIn = ({ tables }: Model, name: TableName): Filled | undefined =>
  tables.find(({ table }) => table === name);

/** The model with these tables in place of those of the same names. */
export const withTables = (model: Model, ...tables: Filled[]): Model => ({
  ...model,
  tables: [...model.tables.filter(({ table }) => tables.every((each) => each.table !== table)), ...tables],
});

export const constant = (table: TableName, value: number): Filled => ({
  table,
  by: [],
  values: Float64Array.of(value),
});

export function tabulate(
  table: TableName,
  axes: readonly Axis[],
  names: Names,
  valueAt: (cell: Positions) => number,
): Filled {
  const by = AXES.filter((axis) => axes.includes(axis));
  const values = new Float64Array(expectWithinCellLimit(by, names, table, "cells"));
  for (let offset = 0; offset < values.length; offset++)
    values[offset] = valueAt(positionsAt(by, names, offset));
  return { table, by, values };
}

/** A table's value at any cell. A table that is not there is null everywhere. */
export function valuesOf(filled: Filled | undefined, names: Names): (cell: Positions) => number {
  if (!filled) return () => Number.NaN;
  const { by, values, cells } = filled;
  const slots = cells && new Map(cells.map((cell, slot) => [cell, slot]));
  return (cell) => {
    const offset = offsetAt(by, names, cell);
    return slots ? (values[slots.get(offset) ?? -1] ?? Number.NaN) : values[offset];
  };
}

function tableFrom({ by, values, cells, isList }: Filled, names: Names): Table {
  const orNull = (value: number): number | null => (Number.isNaN(value) ? null : value);
  if (by.length === 0) return orNull(values[0]);
  const sizes = by.map((axis) => names[axis].length);
  let given = 0;
  for (let cell = 0; cell < values.length; cell++) if (!Number.isNaN(values[cell])) given++;
  if (cells || isList || (values.length > SPARSE.cells && given < SPARSE.share * values.length)) {
    const rows: (string | number)[][] = [];
    values.forEach((value, at) => {
      if (!Number.isNaN(value)) rows.push([...namesAt(by, names, cells?.[at] ?? at), value]);
    });
    return { by, rows };
  }
  let next = 0;
  const nest = (depth: number): NestedValues => {
    const list = new Array(sizes[depth]);
    for (let at = 0; at < list.length; at++)
      list[at] = depth === by.length - 1 ? orNull(values[next++]) : nest(depth + 1);
    return list;
  };
  return { by, values: nest(0) };
}

export function instanceOf(model: Model): Instance {
  const names = namesOf(model);
  const instance: Record<string, unknown> = {};
  for (const axis of AXES) if (model.members[axis].length > 0) instance[SETS[axis]] = model.members[axis];
  for (const name of TABLE_NAMES) {
    const table = tableIn(model, name);
    if (table) instance[name] = tableFrom(table, names);
  }
  Object.assign(instance, model.network);
  return { format: formatOf(instance), ...instance } as Instance;
}
