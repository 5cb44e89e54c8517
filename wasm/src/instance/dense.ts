import { expectKnownKeys, expectOptionalText, isRecord, refuse } from "./expect.ts";
import { checkedNames, type Names } from "./members.ts";
import { AXES, LATEST_FORMAT, SETS, TABLE_NAMES, TABLES, type TableName } from "./schema.ts";
import { shown } from "./spelling.ts";
import { type DenseTable, denseTable, expectWithinCellLimit } from "./tables.ts";
import type { Axis } from "./types.ts";

/** An instance whose form has been checked, with every given table as one flat array. */
export interface DenseInstance {
  names: Names;
  tables: Partial<Record<TableName, DenseTable>>;
}

const TEXT_KEYS = ["name", "description", "currency"];
const INSTANCE_KEYS = ["format", ...TEXT_KEYS, ...Object.values(SETS), ...TABLE_NAMES];

function expectFormat(format: unknown): void {
  if (format === 1 || format === LATEST_FORMAT) return;
  if (typeof format === "number" && format > LATEST_FORMAT) {
    refuse("format", `${format} is from a later flowplan; this one reads up to format ${LATEST_FORMAT}.`);
  }
  refuse("format", `expected 1 or ${LATEST_FORMAT}, found ${shown(format)}.`);
}

/** Throws an InputError for a fault of form: keys, names, lengths and sizes. */
export function denseInstance(instance: unknown): DenseInstance {
  if (!isRecord(instance)) refuse("instance", `expected an object, found ${shown(instance)}.`);
  // A later format may have keys that are unknown here, so its number is the fault to report.
  if (instance.format !== undefined) expectFormat(instance.format);
  expectKnownKeys(instance, INSTANCE_KEYS, "instance");
  expectFormat(instance.format);
  for (const key of TEXT_KEYS) expectOptionalText(instance[key], key);

  const names = {} as Names;
  for (const axis of AXES) names[axis] = checkedNames(instance[SETS[axis]], axis);
  expectWithinCellLimit(TABLES.deliveryCost.axes, names, "instance", "routes");
  expectWithinCellLimit(TABLES.resourceUse.axes, names, "resourceUse", "cells");

  if (instance.demand === undefined) refuse("demand", "this table is required.");
  if (instance.distance === undefined) {
    if (instance.freightRate !== undefined) refuse("freightRate", 'it needs a "distance" table to multiply.');
    if (instance.deliveryCost === undefined)
      refuse("deliveryCost", 'this table is required unless there is "distance".');
  }

  const tables: DenseInstance["tables"] = {};
  for (const name of TABLE_NAMES) {
    if (instance[name] !== undefined) tables[name] = denseTable(instance[name], name, names);
  }
  return { names, tables };
}

/** Reads a table by names. */
export function lookUp({ names, tables }: DenseInstance, name: TableName) {
  const table = tables[name];
  const axes = (table?.by ?? []).map((axis) => ({
    axis,
    positions: new Map(names[axis].map((member, at) => [member, at])),
  }));
  return (key: Partial<Record<Axis, string>>): number => {
    let cell = 0;
    for (const { axis, positions } of axes)
      cell = cell * positions.size + (positions.get(key[axis] ?? "") ?? 0);
    return table?.values[cell] ?? TABLES[name].absent;
  };
}
