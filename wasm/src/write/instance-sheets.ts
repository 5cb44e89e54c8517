import { namesAt } from "../instance/cells.ts";
import { type DenseInstance, denseInstance } from "../instance/dense.ts";
import { AXES, SETS, TABLE_NAMES, TABLES, type TableName } from "../instance/schema.ts";
import { capitalised } from "../instance/spelling.ts";
import type { DenseTable } from "../instance/tables.ts";
import type { Axis, Instance, Member } from "../instance/types.ts";
import { ABOUT_KEYS, WORKBOOK_MARK, WORKBOOK_VERSION } from "../workbook-format.ts";
import { expectWorkbookSize, type SheetRows, type Value } from "./workbook.ts";

export function aboutSheet(about: Pick<Instance, (typeof ABOUT_KEYS)[number]>): SheetRows {
  const rows = ABOUT_KEYS.map((key) => [key, ...(about[key]?.match(/.{1,4000}/gsu) ?? [])]);
  return { name: "About", rows: [[WORKBOOK_MARK, WORKBOOK_VERSION], ...rows] };
}

function memberSheet(axis: Axis, members: readonly Member[]): SheetRows {
  const details = members.map((member) => (typeof member === "string" ? { name: member } : member));
  const keys = (["unit", "lat", "lon", "x", "y"] as const).filter((key) =>
    details.some((member) => member[key] !== undefined),
  );
  const rows = details.map((member) => [member.name, ...keys.map((key) => member[key])]);
  return { name: capitalised(SETS[axis]), rows: [[axis, ...keys], ...rows] };
}

/** One list for the tables that go by the same sets. A row of nulls is left out. */
function tableSheet(columns: [TableName, DenseTable][], { names }: DenseInstance): SheetRows {
  const { by, values: first } = columns[0][1];
  const cellOf = ([name, { values }]: (typeof columns)[number], cell: number): Value => {
    if (values[cell] === Infinity) return undefined;
    return values[cell] === TABLES[name].blank && name === "productivity" ? undefined : values[cell];
  };
  const isKept = (cell: number): boolean =>
    cell === 0 || columns.some((column) => cellOf(column, cell) !== undefined);
  expectWorkbookSize(
    first.reduce((count, _, cell) => count + Number(isKept(cell)), 1) * (by.length + columns.length),
  );
  const rows: Value[][] = [[...by, ...columns.map(([name]) => name)]];
  for (let cell = 0; cell < first.length; cell++) {
    if (!isKept(cell)) continue;
    // A column with nothing in it would read as a table left out, so the first row spells its nulls.
    const row: Value[] = columns.map((column) => cellOf(column, cell) ?? (cell === 0 ? "none" : undefined));
    rows.push([...namesAt(by, names, cell), ...row]);
  }
  return { name: capitalised(TABLES[columns[0][0]].title), rows };
}

export function instanceSheets(instance: Instance): SheetRows[] {
  const dense = denseInstance(instance);
  const lists = new Map<string, [TableName, DenseTable][]>();
  for (const name of TABLE_NAMES) {
    const table = dense.tables[name];
    if (table) lists.set(table.by.join(), [...(lists.get(table.by.join()) ?? []), [name, table]]);
  }
  const members = AXES.flatMap((axis) => {
    const set = instance[SETS[axis]];
    return set ? [memberSheet(axis, set)] : [];
  });
  return [
    aboutSheet(instance),
    ...members,
    ...[...lists.values()].map((columns) => tableSheet(columns, dense)),
  ];
}
