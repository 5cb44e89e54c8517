import { namesAt } from "../instance/cells.ts";
import { checkedInstance } from "../instance/dense.ts";
import type { Names } from "../instance/members.ts";
import {
  AXES,
  type Format,
  formatOf,
  isFromCoordinates,
  SETS,
  TABLE_NAMES,
  TABLES,
  type TableName,
} from "../instance/schema.ts";
import { capitalised } from "../instance/spelling.ts";
import type { DenseTable } from "../instance/tables.ts";
import type { Axis, Instance, ListTable, Member } from "../instance/types.ts";
import { ABOUT_KEYS, AMONG, LISTS_KEY, NETWORK_SHEETS, WORKBOOK_MARK } from "../workbook-format.ts";
import { expectWorkbookSize, type SheetRows, type Value } from "./workbook.ts";

export function aboutSheet(about: Pick<Instance, (typeof ABOUT_KEYS)[number]>, version: Format): SheetRows {
  const rows = ABOUT_KEYS.map((key) => [key, ...(about[key]?.match(/.{1,4000}/gsu) ?? [])]);
  return { name: "About", rows: [[WORKBOOK_MARK, version], ...rows] };
}

function memberSheet(axis: Axis, members: readonly Member[]): SheetRows {
  const details = members.map((member) => (typeof member === "string" ? { name: member } : member));
  const keys = (["unit", "lat", "lon", "x", "y"] as const).filter((key) =>
    details.some((member) => member[key] !== undefined),
  );
  const rows = details.map((member) => [member.name, ...keys.map((key) => member[key])]);
  return { name: capitalised(SETS[axis]), rows: [[axis, ...keys], ...rows] };
}

function networkSheets({ depots = [], distance, siteRules = [] }: Instance): SheetRows[] {
  const sheet = (key: keyof typeof NETWORK_SHEETS, rows: Value[][]): SheetRows[] => {
    const { name, header } = NETWORK_SHEETS[key];
    return rows.length > 0 ? [{ name, rows: [[...header], ...rows] }] : [];
  };
  const rules = siteRules.map(({ atLeast, atMost, sites }) =>
    sites ? [atLeast, atMost, AMONG.listed, ...sites] : [atLeast, atMost, AMONG.all],
  );
  return [
    ...sheet(
      "depots",
      depots.map((depot) => [depot]),
    ),
    ...sheet(
      "distance",
      isFromCoordinates(distance) ? [[distance.from, distance.unit, distance.detour]] : [],
    ),
    ...sheet("siteRules", rules),
  ];
}

/** A null is an empty cell. */
function cellOf(name: TableName, value: number | null): Value {
  const isNull = value === null || value === Infinity || (name === "productivity" && value === 0);
  return isNull ? undefined : value;
}

/** The rows of some tables that go by the same sets: names, then a value of each. A row of nulls is left out. */
function gridRows(tables: [TableName, DenseTable][], names: Names): Value[][] {
  const { by, values: first } = tables[0][1];
  const isKept = (cell: number): boolean =>
    tables.some(([name, { values }]) => cellOf(name, values[cell]) !== undefined);
  expectWorkbookSize(
    first.reduce((count, _, cell) => count + Number(isKept(cell)), 1) * (by.length + tables.length),
  );
  const rows: Value[][] = [];
  for (let cell = 0; cell < first.length; cell++) {
    if (isKept(cell))
      rows.push([
        ...namesAt(by, names, cell),
        ...tables.map(([name, { values }]) => cellOf(name, values[cell])),
      ]);
  }
  return rows;
}

/** Likewise, in the order in which they were given. */
function listRows(tables: [TableName, ListTable][]): Value[][] {
  const width = tables[0][1].by.length;
  const merged = new Map<string, Value[]>();
  for (const [column, [name, { rows }]] of tables.entries()) {
    expectWorkbookSize((rows.length + 1) * (width + tables.length));
    for (const given of rows) {
      const members = given.slice(0, width);
      const key = JSON.stringify(members);
      const row = merged.get(key) ?? [...members, ...tables.map(() => undefined)];
      row[width + column] = cellOf(name, given[width] as number | null);
      merged.set(key, row);
    }
  }
  return [...merged.values()];
}

/** One sheet for each group of tables that go by the same sets. */
function tableSheets<Form extends { by: readonly Axis[] }>(
  tables: [TableName, Form][],
  names: Names,
  rowsOf: (group: [TableName, Form][], names: Names) => Value[][],
): SheetRows[] {
  return [...new Set(tables.map(([, { by }]) => by.join()))].map((axes) => {
    const group = tables.filter(([, { by }]) => by.join() === axes);
    const [[first, { by }]] = group;
    const rows = rowsOf(group, names);
    rows[0] ??= namesAt(by, names, 0);
    // A column with nothing in it would read as a table left out, so the first row spells its nulls.
    for (const column of group.keys()) rows[0][by.length + column] ??= "none";
    return {
      name: capitalised(TABLES[first].title),
      rows: [[...by, ...group.map(([name]) => name)], ...rows],
    };
  });
}

const isList = (table: unknown): table is ListTable => (table as ListTable | null)?.rows !== undefined;

export function instanceSheets(instance: Instance): SheetRows[] {
  const { names, tables } = checkedInstance(instance);
  const lists: [TableName, ListTable][] = [];
  const grids: [TableName, DenseTable][] = [];
  for (const name of TABLE_NAMES) {
    const [given, dense] = [instance[name], tables[name]];
    if (isList(given)) lists.push([name, given]);
    else if (dense && !isFromCoordinates(given)) grids.push([name, dense]);
  }
  const about = aboutSheet(instance, formatOf(instance));
  if (lists.length > 0) about.rows.push([LISTS_KEY, lists.map(([name]) => name).join(", ")]);
  const members = AXES.flatMap((axis) => {
    const set = instance[SETS[axis]];
    return set ? [memberSheet(axis, set)] : [];
  });
  const place = ({ rows: [header] }: SheetRows): number =>
    TABLE_NAMES.findIndex((name) => header.includes(name));
  const sheets = [...tableSheets(grids, names, gridRows), ...tableSheets(lists, names, listRows)];
  return [
    about,
    ...members,
    ...sheets.sort((one, other) => place(one) - place(other)),
    ...networkSheets(instance),
  ];
}
