import { expectKnownKeys, expectOptionalText, isRecord, refuse } from "./expect.ts";
import { checkedNames, type Names, positionsOf } from "./members.ts";
import {
  type CheckedRule,
  type Coordinates,
  checkedCoordinates,
  checkedDepots,
  checkedRules,
  type Depots,
} from "./network.ts";
import {
  AXES,
  isFromCoordinates,
  LATEST_FORMAT,
  SETS,
  TABLE_NAMES,
  TABLES,
  type TableName,
} from "./schema.ts";
import { shown } from "./spelling.ts";
import {
  checkedTable,
  type DenseTable,
  expectWithinCellLimit,
  fullTable,
  type RowPositions,
} from "./tables.ts";
import type { Axis } from "./types.ts";

/** An instance whose form has been checked, with every given table as one flat array. */
export interface DenseInstance {
  names: Names;
  tables: Partial<Record<TableName, DenseTable>>;
  depots: Depots;
  siteRules: CheckedRule[];
  /** In place of a `distance` table. */
  coordinates?: Coordinates;
}

const TEXT_KEYS = ["name", "description", "currency"];
const FORMAT_2_KEYS = ["depots", "siteRules", ...TABLE_NAMES.filter((name) => TABLES[name].format > 1)];
const INSTANCE_KEYS = ["format", ...TEXT_KEYS, ...Object.values(SETS), ...TABLE_NAMES, "depots", "siteRules"];

function expectFormat(format: unknown): void {
  if (Number.isInteger(format) && 1 <= Number(format) && Number(format) <= LATEST_FORMAT) return;
  if (typeof format === "number" && format > LATEST_FORMAT) {
    refuse("format", `${format} is from a later flowplan; this one reads up to format ${LATEST_FORMAT}.`);
  }
  refuse("format", `expected 1 or ${LATEST_FORMAT}, found ${shown(format)}.`);
}

function expectKeys(instance: Record<string, unknown>): void {
  // A later format may have keys that are unknown here, so its number is the fault to report.
  if (instance.format !== undefined) expectFormat(instance.format);
  expectKnownKeys(instance, INSTANCE_KEYS, "instance");
  expectFormat(instance.format);
  for (const key of TEXT_KEYS) expectOptionalText(instance[key], key);
  if (instance.format !== 1) return;
  const newer = isFromCoordinates(instance.distance)
    ? "distance"
    : FORMAT_2_KEYS.find((key) => instance[key] !== undefined);
  if (newer) refuse(newer, 'this needs "format": 2.');
}

function expectRequiredTables(instance: Record<string, unknown>): void {
  if (instance.demand === undefined) refuse("demand", "this table is required.");
  if (instance.distance !== undefined) return;
  if (instance.freightRate !== undefined) refuse("freightRate", 'it needs a "distance" table to multiply.');
  if (instance.maxDistance !== undefined)
    refuse("maxDistance", 'it needs a "distance" table to compare with.');
  if (instance.deliveryCost === undefined && instance.revenue === undefined)
    refuse("deliveryCost", 'this table is required unless there is "distance" or "revenue".');
}

/**
 * Throws an InputError for a fault of form: keys, names, lengths and sizes. Rows that list few of the routes stay a
 * list, and the core then counts only the routes that it stores.
 */
export function checkedInstance(instance: unknown): DenseInstance {
  if (!isRecord(instance)) refuse("instance", `expected an object, found ${shown(instance)}.`);
  expectKeys(instance);
  const names = {} as Names;
  for (const axis of AXES) names[axis] = checkedNames(instance[SETS[axis]], axis);
  const hasRows = (table: unknown) => isRecord(table) && table.rows !== undefined;
  const { deliveryCost, distance, freightRate, productivity } = instance;
  if (![deliveryCost, distance, freightRate, productivity].some(hasRows)) expectRoutesWithinLimit(names);
  expectWithinCellLimit(TABLES.resourceUse.axes, names, "resourceUse", "cells");
  expectRequiredTables(instance);

  const isMeasured = isFromCoordinates(distance);
  const tables: DenseInstance["tables"] = {};
  const earlier: RowPositions = {};
  for (const name of TABLE_NAMES) {
    if (instance[name] === undefined || (name === "distance" && isMeasured)) continue;
    tables[name] = checkedTable(instance[name], name, names, earlier);
  }
  const depots = checkedDepots(instance.depots, names);
  const siteRules = checkedRules(instance.siteRules, names, tables.fixedCost);
  const checked: DenseInstance = { names, tables, depots, siteRules };
  if (isMeasured) checked.coordinates = checkedCoordinates(instance, depots);
  return checked;
}

const expectRoutesWithinLimit = (names: Names) =>
  expectWithinCellLimit(TABLES.deliveryCost.axes, names, "instance", "routes");

/** The same with every cell written out, so that the limit on routes counts closed ones too. */
export function denseInstance(instance: unknown): DenseInstance {
  const checked = checkedInstance(instance);
  const { names, tables } = checked;
  expectRoutesWithinLimit(names);
  for (const name of TABLE_NAMES) {
    const table = tables[name];
    if (table) tables[name] = fullTable(table, name, names);
  }
  return checked;
}

/** Reads a table by names. */
export function lookUp({ names, tables }: Pick<DenseInstance, "names" | "tables">, name: TableName) {
  const table = tables[name];
  const listed = table?.cells && new Map(Array.from(table.cells, (cell, at) => [cell, table.values[at]]));
  return (key: Partial<Record<Axis, string>>): number => {
    if (table === undefined) return TABLES[name].absent;
    let cell = 0;
    for (const axis of table.by)
      cell = cell * names[axis].length + (positionsOf(names[axis]).get(key[axis] ?? "") ?? 0);
    return listed ? (listed.get(cell) ?? TABLES[name].blank) : table.values[cell];
  };
}
