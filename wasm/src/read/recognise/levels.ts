import type { Axis } from "../../instance/types.ts";
import { BLANK, TEXT } from "../cells/sheet.ts";
import { areUnderBanner, type Frame, headerOf, headerRowOf } from "../frames/frame.ts";
import type { Area, Part } from "../types.ts";
import { axisOf, cornerAxes, wordOf } from "../vocabulary.ts";
import { SIZE_HEADER } from "../words.ts";
import { distinctIds } from "./known.ts";
import { type Context, isAxis } from "./line.ts";
import type { Level } from "./shape.ts";

/** A level whose set may be open still. */
export interface OpenLevel extends Level {
  /** What a banner, a corner or the names themselves suggest. */
  hint: Axis | undefined;
  isCorrected: boolean;
}

export type NamedLevel = OpenLevel & { ids: Int32Array };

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

/** `From Hull` and `From Stoke` are the Hull and Stoke of the other tables. */
function withoutDirection({ canvas: { sheet } }: Frame, ids: Int32Array): Int32Array {
  const direction = /^(?:from|to) (?=\S)/i;
  const haveOne = ids.length > 1 && ids.every((id) => direction.test(sheet.textOf(id)));
  return haveOne ? ids.map((id) => sheet.intern(sheet.textOf(id).replace(direction, ""))) : ids;
}

function idsDown({ canvas: { sheet } }: Frame, rows: readonly number[], column: number): Int32Array {
  const ids = new Int32Array(rows.length);
  for (let at = 0; at < ids.length; at++) ids[at] = sheet.id(rows[at], column);
  return ids;
}

/** Merged cells and pivot tables give an outer name once, for the lines that follow. */
export function carryOn(ids: Int32Array): Int32Array {
  for (let at = 1; at < ids.length; at++) ids[at] ||= ids[at - 1];
  return ids;
}

export function columnLevel(
  frame: Frame,
  rows: readonly number[],
  column: number,
  context: Context,
): NamedLevel {
  const label = headerOf(frame, column);
  const cell: [number, number] = [label === "" ? rows[0] : (headerRowOf(frame, column) as number), column];
  const role = context.roleAt(...cell);
  const ids = frame.names
    ? Int32Array.from(rows, (row) => frame.names?.get(row) ?? 0)
    : idsDown(frame, rows, column);
  const headed = context.known.axisUnder(label);
  // Under `Site`, a row whose kind is `Customer` names a market.
  const named = headed === "plant" && frame.isOfKind ? (axisOf(frame.captions[0].text) ?? headed) : headed;
  return {
    ids: withoutDirection(frame, ids),
    axis: isAxis(role) ? role : role === undefined ? named : undefined,
    hint:
      (SIZE_HEADER.test(label) ? "resource" : cornerAxes(label)?.[0]) ??
      hintOfNames(frame, ids) ??
      context.known.hintUnder(label),
    isCorrected: role !== undefined,
    cellOf: (position) => [rows[position], column],
    part: partAt(frame, cell, label, areaOf(rows, [column])),
  };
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
    ids: withoutDirection(frame, ids),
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
  if (header === undefined || !idsIn(header).some(Boolean) || areUnderBanner(frame, columns)) return [];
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
