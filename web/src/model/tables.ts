// Reading and changing tables. Each change returns a new instance, to hand to `edit`:
//   edit("Change a limit", withValue(instance.value, "resourceLimit", { plant, resource }, 120))
//   edit("Allow shortages", withTable(instance.value, "shortageCost", uniform(1000)))

import type { Axis, DenseTable, Instance, NestedValues } from "#flowplan/page";
import { membersOf, TABLES, type TableName } from "#flowplan/page";
import {
  cellCount,
  givenTable,
  isShown,
  type PageInstance,
  positionOf,
  sizeOf,
  tablesOf,
  withFields,
} from "./instance.ts";

/** A member's name for each axis of a table. A Route or a Flow will do. */
export type Key = Partial<Record<Axis, string>>;

export const uniform = (value: number): DenseTable => ({ by: [], values: Float64Array.of(value) });

/** The table, or what stands for it when it is left out. */
export const tableOf = (instance: PageInstance, name: TableName): DenseTable =>
  givenTable(instance, name) ?? uniform(TABLES[name].absent);

/** How far apart two neighbours along an axis lie in `values`; 0 where the table does not vary. */
export const strideOf = (instance: PageInstance, by: readonly Axis[], axis: Axis): number =>
  by.includes(axis) ? cellCount(instance, by.slice(by.indexOf(axis) + 1)) : 0;

const cellOf = (instance: PageInstance, by: readonly Axis[], key: Key): number =>
  by.reduce((cell, axis) => {
    const name = key[axis];
    return cell * sizeOf(instance, axis) + (name === undefined ? 0 : positionOf(instance, axis, name));
  }, 0);

/** Infinity is no limit, a closed route, or a demand that must be met. */
export function valueAt(instance: PageInstance, name: TableName, key: Key): number {
  const { by, values } = tableOf(instance, name);
  return values[cellOf(instance, by, key)];
}

export const withTable = (
  instance: PageInstance,
  name: TableName,
  table: DenseTable | undefined,
): PageInstance => withFields(instance, { [name]: table });

/** Such a table bounds the total over the transports and products, unless it varies by them. */
export const boundsLanes = (name: TableName): boolean => name === "routeLimit" || name === "routeMinimum";

/** The axes that name one of a table's numbers. */
export const keyAxes = (instance: PageInstance, name: TableName): Axis[] =>
  TABLES[name].axes.filter(
    (axis) =>
      !boundsLanes(name) ||
      axis === "plant" ||
      axis === "market" ||
      tableOf(instance, name).by.includes(axis),
  );

/** A copy over other axes. Values repeat along a new axis, and a dropped axis keeps its first member's. */
export function reshaped(instance: PageInstance, table: DenseTable, by: readonly Axis[]): DenseTable {
  if (String(by) === String(table.by)) return { by, values: table.values.slice() };
  const values = new Float64Array(cellCount(instance, by));
  const sizes = by.map((axis) => sizeOf(instance, axis));
  const strides = by.map((axis) => strideOf(instance, table.by, axis));
  let next = 0;
  const fill = (level: number, from: number): void => {
    if (level === by.length) values[next++] = table.values[from];
    else for (let at = 0; at < sizes[level]; at++) fill(level + 1, from + at * strides[level]);
  };
  fill(0, 0);
  return { by, values };
}

/** Changes one cell alone, so the table first gains any axis along which it did not vary. */
export function withValue(
  instance: PageInstance,
  name: TableName,
  key: Key,
  value: number | null,
): PageInstance {
  const table = tableOf(instance, name);
  const axes = keyAxes(instance, name).filter((axis) => table.by.includes(axis) || isShown(instance, axis));
  const { by, values } = reshaped(instance, table, axes.length > table.by.length ? axes : table.by);
  values[cellOf(instance, by, key)] = value ?? TABLES[name].blank;
  return withTable(instance, name, { by, values });
}

/** Lets a table vary along one more axis. Its values stay as they are. */
export function withAxis(instance: PageInstance, name: TableName, axis: Axis): PageInstance {
  const table = tableOf(instance, name);
  return table.by.includes(axis)
    ? instance
    : withTable(instance, name, reshaped(instance, table, [axis, ...table.by]));
}

/** The same instance as a person would write it: a list for each row, and a bare number for a uniform table. */
export function withNestedValues(instance: PageInstance): Instance {
  const nested = ([axis, ...inner]: readonly Axis[], values: Float64Array): NestedValues => {
    if (inner.length === 0) return Array.from(values);
    const length = cellCount(instance, inner);
    return membersOf(instance, axis).map((_, at) =>
      nested(inner, values.subarray(at * length, (at + 1) * length)),
    );
  };
  const result: Instance = { ...instance };
  for (const [name, { by, values }] of tablesOf(instance))
    result[name] = by.length === 0 ? values[0] : { by, values: nested(by, values) };
  return result;
}
