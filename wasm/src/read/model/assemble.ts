import { namesAt } from "../../instance/cells.ts";
import type { Names } from "../../instance/members.ts";
import { AXES, formatOf, SETS, TABLE_NAMES, TABLES } from "../../instance/schema.ts";
import { expectWithinCellLimit } from "../../instance/tables.ts";
import type { Axis, Instance, NestedValues, Table } from "../../instance/types.ts";
import { refuseAt } from "../a1.ts";
import type { MarkWatch } from "../cells/decimal-mark.ts";
import type { Corrections } from "../corrections.ts";
import type { Network } from "../layout/own-network.ts";
import { axesOf, type Piece, type Shape } from "../layout/shape.ts";
import type { Log } from "../log.ts";
import { chooseGroups } from "./choose.ts";
import { crossCheck } from "./cross-check.ts";
import { expectEssentials } from "./essentials.ts";
import { type Filled, fill, SPARSE } from "./fill.ts";
import { MemberSet, type MemberSets } from "./members.ts";
import { withProductResources } from "./product-limits.ts";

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

function gatherMembers(shapes: Shape[], pieces: Piece[], sets: MemberSets, marks: MarkWatch, log: Log): void {
  const rolls = shapes.flatMap((shape) => shape.rolls);
  for (const { sheet, level, rows } of rolls) {
    if (level.axis)
      for (const position of sets[level.axis].positions(sheet, level, rows.length, log))
        sets[level.axis].listed.add(position);
  }
  // Lines with no names go by the order of those with names.
  for (const areNamed of [true, false]) {
    for (const { sheet, down, across } of pieces) {
      for (const { levels, lines } of [down, across]) {
        for (const level of levels)
          if (Boolean(level.ids) === areNamed)
            sets[level.axis as Axis].positions(sheet, level, lines.length, log);
      }
    }
  }
  for (const roll of rolls.filter(({ details }) => details.length > 0)) {
    for (const axis of roll.level.axis ? [roll.level.axis] : (["plant", "market"] as const)) {
      sets[axis].addDetails(roll, (row, column) => marks.check(roll.sheet, row, column));
    }
  }
}

function sayTaken(piece: Piece, log: Log): void {
  piece.part.role = piece.table;
  const axes = axesOf(piece)
    .join(", ")
    .replace(/, (\w+)$/, " and $1");
  log.note(piece.sheet.over(piece.part.area), `${TABLES[piece.table].title}${axes && ` by ${axes}`}.`);
  log.append(piece.log);
}

function instanceOf(sets: MemberSets, names: Names, tables: Filled[], network: Network): Instance {
  const instance: Record<string, unknown> = {};
  for (const axis of AXES) {
    const isLeftOut =
      axis !== "plant" && axis !== "market" && names[axis].join() === axis && sets[axis].listed.size === 0;
    if (!isLeftOut) instance[SETS[axis]] = sets[axis].members();
  }
  for (const name of TABLE_NAMES) {
    const table = tables.find((each) => each.table === name);
    if (table) instance[name] = tableFrom(table, names);
  }
  Object.assign(instance, network);
  return { format: formatOf(instance), ...instance } as Instance;
}

/** One instance from what the blocks hold. */
export function assemble(
  shapes: Shape[],
  network: Network,
  files: string[],
  corrections: Corrections,
  marks: MarkWatch,
  log: Log,
): Instance {
  for (const shape of shapes) log.append(shape.log);
  const groups = chooseGroups(shapes, Boolean(network.distance), log);
  const distances = network.distance && groups.find(([{ table }]) => table === "distance");
  if (distances)
    refuseAt(distances[0].part.at, "distances are given both here and from coordinates. Keep one.");
  const used = new Set(groups.flat());
  const pieces = shapes.flatMap((shape) => shape.pieces).filter((piece) => used.has(piece));
  for (const piece of pieces) sayTaken(piece, log);
  expectEssentials(groups, shapes, network, files, log);

  const sets = Object.fromEntries(AXES.map((axis) => [axis, new MemberSet(axis, corrections)])) as MemberSets;
  gatherMembers(shapes, pieces, sets, marks, log);
  for (const axis of ["plant", "market"] as const) {
    if (sets[axis].names.length > 0) continue;
    sets[axis].add(axis, () => pieces[0].part.at);
    log.doubt({}, `No ${axis} is named, so there is taken to be one.`);
  }
  const names = Object.fromEntries(
    AXES.map((axis) => [axis, sets[axis].names.length > 0 ? sets[axis].names : [axis]]),
  ) as Names;
  const filled = groups.map((group) => fill(group, { sets, names, marks, log }));
  if (!filled.some(({ cells, isList }) => cells && isList))
    expectWithinCellLimit(TABLES.deliveryCost.axes, names, "instance", "routes");
  crossCheck(groups, sets, log);

  const [tables, added] = withProductResources(filled, names, sets.resource.names.length > 0);
  for (const name of added) sets.resource.add(name, () => pieces[0].part.at, true);
  if (added.length > 0) {
    names.resource = sets.resource.names;
    log.note(
      {},
      "A capacity by product limits that product alone, so each product has a resource of its own.",
    );
  }
  return instanceOf(sets, names, tables, network);
}
