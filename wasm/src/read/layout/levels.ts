import type { Axis } from "../../instance/types.ts";
import { BLANK, TEXT } from "../cells/sheet.ts";
import { type Frame, headerOf, headerRowOf } from "../frames/frame.ts";
import type { Area, Part } from "../types.ts";
import { axisOf, cornerAxes, strictWord, wordOf } from "../vocabulary.ts";
import { distinctIds } from "./known.ts";
import { type Context, isAxis, type Lines } from "./line.ts";
import type { Level } from "./shape.ts";

/** A level whose set may be open still. */
export interface OpenLevel extends Level {
  /** What a banner, a corner or the names themselves suggest. */
  hint: Axis | undefined;
  isCorrected: boolean;
}

export const areaOf = (rows: readonly number[], columns: readonly number[]): Area => ({
  top: rows[0],
  left: columns[0],
  bottom: rows[rows.length - 1],
  right: columns[columns.length - 1],
});

export function partAt(frame: Frame, cell: [number, number], label: string, area: Area): Part {
  return { at: frame.canvas.sheet.at(...cell), label, role: "ignore", area };
}

/** The set that names such as `Plant 1`, `Plant 2` speak of. */
function hintOfNames(frame: Frame, ids: Int32Array): Axis | undefined {
  const axes = [...ids.subarray(0, 5)].map((id) => {
    const word = wordOf(frame.canvas.sheet.textOf(id));
    if (word?.kind === "measure")
      return { demand: "market", resourceLimit: "plant" }[word.measure as string] as Axis | undefined;
    return word?.kind === "axis" ? word.axis : undefined;
  });
  return axes.every((axis) => axis === axes[0]) ? axes[0] : undefined;
}

function idsDown({ canvas: { sheet } }: Frame, rows: readonly number[], column: number): Int32Array {
  const ids = new Int32Array(rows.length);
  for (let at = 0; at < ids.length; at++) ids[at] = sheet.id(rows[at], column);
  return ids;
}

/** Merged cells and pivot tables give an outer name once, for the lines that follow. */
function carryOn(ids: Int32Array): Int32Array {
  for (let at = 1; at < ids.length; at++) ids[at] ||= ids[at - 1];
  return ids;
}

function columnLevel(frame: Frame, rows: readonly number[], column: number, context: Context): OpenLevel {
  const label = headerOf(frame, column);
  const cell: [number, number] = [label === "" ? rows[0] : (headerRowOf(frame, column) as number), column];
  const role = context.roleAt(...cell);
  const ids = idsDown(frame, rows, column);
  return {
    ids,
    axis: isAxis(role) ? role : role === undefined ? axisOf(label) : undefined,
    hint: cornerAxes(label)?.[0] ?? hintOfNames(frame, ids),
    isCorrected: role !== undefined,
    cellOf: (position) => [rows[position], column],
    part: partAt(frame, cell, label, areaOf(rows, [column])),
  };
}

function repeatsIn(levels: Level[], count: number): number {
  const sample = Math.min(count, 2_000);
  const keys = new Set<string>();
  const ids = levels.map((level) => carryOn((level.ids as Int32Array).slice(0, sample)));
  for (let at = 0; at < sample; at++) keys.add(ids.map((each) => each[at]).join());
  return sample - keys.size;
}

/** Of two columns for one set, such as `plant_id` and `plant_name`, the one that the other blocks use. */
function onePerAxis(frame: Frame, levels: OpenLevel[], { known }: Context): OpenLevel[] {
  const share = (level: OpenLevel): number =>
    level.isCorrected ? 2 : known.share(level.axis as Axis, frame.canvas.sheet, level.ids as Int32Array);
  return levels.filter((level) => {
    const rivals = levels.filter((other) => other.axis === level.axis);
    return (
      rivals.length === 1 ||
      rivals.reduce((best, other) => (share(other) > share(best) ? other : best)) === level
    );
  });
}

/** The columns that name each row: those with a set in their header, and any other that is needed to tell rows apart. */
export function levelsDown(
  frame: Frame,
  lines: Lines,
  context: Context,
): { keys: OpenLevel[]; spare: OpenLevel[] } {
  const rows = lines.memberRows;
  if (rows.length === 0) return { keys: [], spare: [] };
  const promoted = lines.otherColumns.filter(
    (line) =>
      isAxis(context.roleAt(...line.cell)) ||
      (lines.memberColumns.length === 0 && strictWord(line.label)?.kind === "axis"),
  );
  lines.otherColumns = lines.otherColumns.filter((line) => !promoted.includes(line));
  const columns = [...frame.labels, ...promoted.map((line) => line.index)].sort((one, other) => one - other);
  const all = columns.map((column) => columnLevel(frame, rows, column, context));
  const keys = onePerAxis(
    frame,
    all.filter((level) => level.axis && (level.ids as Int32Array).some(Boolean)),
    context,
  );

  const { sheet } = frame.canvas;
  const isFull = (level: Level): boolean => !(level.ids as Int32Array).includes(0);
  const open = all.filter(
    (level) =>
      !level.axis &&
      !level.isCorrected &&
      (level.ids as Int32Array)[0] !== 0 &&
      strictWord(level.part.label)?.kind !== "detail",
  );
  const isKnown = (level: Level): boolean =>
    (["plant", "market", "transport", "product", "resource"] as const).some(
      (axis) =>
        keys.every((key) => key.axis !== axis) &&
        context.known.share(axis, sheet, level.ids as Int32Array) >= 0.5,
    );
  const weight = (level: Level): number =>
    4 * Number(isFull(level)) +
    2 * Number(isKnown(level)) +
    Number(wordOf(level.part.label)?.kind === "axis");
  // A grid's names stand next to its numbers.
  const nearestFirst =
    lines.memberColumns.length > 0
      ? open.toSorted(
          (one, other) =>
            Math.abs(one.part.area.left - lines.memberColumns[0]) -
            Math.abs(other.part.area.left - lines.memberColumns[0]),
        )
      : open;
  const isRouteList =
    keys.length === 1 &&
    lines.otherColumns.some(
      ({ word }) => word?.kind === "measure" && /^(?:cost|deliveryCost|distance)$/.test(word.measure),
    );
  for (const level of nearestFirst.toSorted((one, other) => weight(other) - weight(one))) {
    const repeats = keys.length === 0 ? Infinity : repeatsIn(keys, rows.length);
    const isNeeded =
      repeats > 0 &&
      (keys.length === 0 ||
        2 * repeatsIn([...keys, level], rows.length) <= repeats + (open.length > 2 ? repeats - 1 : 0));
    const isOtherEnd =
      isRouteList && keys.length === 1 && isKnown(level) && /warehouse|depot|dc|cent/i.test(level.part.label);
    if ((isNeeded && keys.length < 4) || isOtherEnd) keys.push(level);
  }
  keys.sort((one, other) => one.part.area.left - other.part.area.left);
  for (const level of keys.slice(0, -1))
    if (!isFull(level) && keys.length > 1 && startsGroups(level.ids as Int32Array))
      carryOn(level.ids as Int32Array);
  return { keys, spare: all.filter((level) => !keys.includes(level)) };
}

/** Whether each name is given once only. A list that repeats its names and misses one has a fault instead. */
function startsGroups(ids: Int32Array): boolean {
  return ids.every((id, at) => id === 0 || at === 0 || id !== ids[at - 1]);
}

export function unnamedLevel(
  frame: Frame,
  rows: readonly number[],
  columns: readonly number[],
  isDown: boolean,
): OpenLevel {
  const cellOf = (position: number): [number, number] =>
    isDown ? [rows[position], columns[0]] : [rows[0], columns[position]];
  const part = partAt(frame, cellOf(0), "", areaOf(rows, columns));
  return { ids: undefined, axis: undefined, hint: undefined, isCorrected: false, cellOf, part };
}

function rowLevel(
  frame: Frame,
  row: number,
  columns: readonly number[],
  ids: Int32Array,
  context: Context,
): OpenLevel {
  const role = context.roleAt(row, columns[0]);
  return {
    ids,
    axis: isAxis(role) ? role : undefined,
    hint: hintOfNames(frame, ids),
    isCorrected: isAxis(role),
    cellOf: (position) => [row, columns[position]],
    part: partAt(frame, [row, columns[0]], "", areaOf([row], columns)),
  };
}

/** The header's names and, where they repeat, the names of the groups in the row above. */
export function levelsAcross(frame: Frame, columns: readonly number[], context: Context): OpenLevel[] {
  const { canvas, header } = frame;
  const idsIn = (row: number): Int32Array =>
    Int32Array.from(columns, (column) => canvas.sheet.id(row, column));
  if (header === undefined || !idsIn(header).some(Boolean)) return [];
  const names = rowLevel(frame, header, columns, idsIn(header), context);
  const groups = groupsAbove(frame, columns);
  return groups && distinctIds(idsIn(header)).length < columns.length
    ? [rowLevel(frame, header - 1, columns, groups, context), names]
    : [names];
}

/** The name over each column in the row above the header, if that row has several. */
export function groupsAbove({ canvas, header }: Frame, columns: readonly number[]): Int32Array | undefined {
  if (header === undefined || columns.length === 0 || canvas.sheet.kind(header - 1, columns[0]) === BLANK)
    return undefined;
  const ids = carryOn(Int32Array.from(columns, (column) => canvas.sheet.id(header - 1, column)));
  return distinctIds(ids).length > 1 && ids.every((id) => canvas.sheet.kinds[id] === TEXT) ? ids : undefined;
}
