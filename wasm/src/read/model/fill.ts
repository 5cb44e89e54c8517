import type { Names } from "../../instance/members.ts";
import { AXES, TABLES, type TableName, takesInfinityMark } from "../../instance/schema.ts";
import { shown } from "../../instance/spelling.ts";
import { cellName, expectWithinCellLimit } from "../../instance/tables.ts";
import type { Axis } from "../../instance/types.ts";
import { refuseAt } from "../a1.ts";
import type { MarkWatch } from "../cells/decimal-mark.ts";
import { isInfinityMark } from "../cells/numbers.ts";
import { BLANK, MARK, NUMBER } from "../cells/sheet.ts";
import { span } from "../frames/canvas.ts";
import type { Log } from "../log.ts";
import { sizeOf } from "../recognise/cells-of.ts";
import { axesOf, type Edge, type Piece } from "../recognise/shape.ts";
import { doubtRivals, type Group } from "../resolve/resolve.ts";
import type { MemberSets } from "./members.ts";
import { type Filled, SPARSE } from "./model.ts";

/** Where a table keeps a cell's value, and for each such slot 1 + the index of the piece that gave it. */
interface Slots {
  slotOf(cell: number): number;
  owners: Uint16Array;
}

export interface Filling {
  sets: MemberSets;
  names: Names;
  marks: MarkWatch;
  log: Log;
}

/** What a null means where it may come as a surprise. */
const NULL_MEANS: Partial<Record<TableName, string>> = {
  resourceLimit: "no limit",
  fleet: "no limit",
  demand: "no demand",
  productivity: "a closed route",
  freightRate: "a closed route",
  productionCost: "that nothing is made there",
};

const strideOf = (axis: Axis, by: Axis[], names: Names): number =>
  by.slice(by.indexOf(axis) + 1).reduce((product, later) => product * names[later].length, 1);

/** The offsets at which a piece's values repeat, along the sets of its table that it does not go by. */
const shiftsOf = (piece: Piece, by: Axis[], names: Names): number[] =>
  by
    .filter((axis) => !axesOf(piece).includes(axis))
    .reduce(
      (shifts, axis) =>
        shifts.flatMap((shift) =>
          span(0, names[axis].length - 1).map((at) => shift + at * strideOf(axis, by, names)),
        ),
      [0],
    );

function addMultiple(sums: Float64Array, factor: number, terms: Int32Array): void {
  for (let at = 0; at < sums.length; at++) sums[at] += factor * terms[at];
}

/** Each line's share of the offset of its cells in the table. */
function offsetsOf(piece: Piece, edge: Edge, by: Axis[], { sets, names, log }: Filling): Float64Array {
  const offsets = new Float64Array(edge.lines.length);
  for (const level of edge.levels) {
    const axis = level.axis as Axis;
    const stride = strideOf(axis, by, names);
    const positions = sets[axis].positions(piece.sheet, level, offsets.length, log);
    addMultiple(offsets, stride, positions);
  }
  return offsets;
}

function refuseValue({ sheet, table }: Piece, row: number, column: number): never {
  const text = sheet.text(row, column);
  const problem =
    sheet.kind(row, column) === NUMBER
      ? `a ${TABLES[table].title} cannot be negative; found ${text}.`
      : `expected a number for the ${TABLES[table].title}, found ${shown(text)}.`;
  const advice = /^=\S/.test(text)
    ? " The formula has no saved value: open the workbook and save it again."
    : "";
  refuseAt(sheet.at(row, column), problem + advice);
}

function doubtNull(piece: Piece, row: number, column: number, log: Log): void {
  const { sheet, table } = piece;
  const text = sheet.text(row, column);
  const meaning = NULL_MEANS[table];
  if (!meaning || piece.isOwn || piece.isExtra) return;
  const problem = `${text === "" ? `an empty ${TABLES[table].title}` : shown(text)} was read as ${meaning}.`;
  // In a grid, blanks are the usual way to say so.
  const isUsual =
    piece.down.lines.length > 1 && piece.across.lines.length > 1 && TABLES[table].blank !== Infinity;
  if (isUsual || (table === "productionCost" && axesOf(piece).includes("product")))
    log.note(sheet.at(row, column), problem);
  else log.doubt(sheet.at(row, column), problem);
}

/** A place that is both a plant and a market need not have both a supply and a demand. */
function isAtBothEnds(
  { sheet, table, down, across }: Piece,
  row: number,
  column: number,
  { sets }: Filling,
): boolean {
  if (table !== "demand" && table !== "resourceLimit" && table !== "productionCost") return false;
  const names = [down, across].flatMap(({ levels }, at) =>
    levels.map(({ ids }) => sheet.verbatimOf(ids?.[at === 0 ? row : column] ?? 0)),
  );
  return names.some(
    (name) =>
      !/^\d*$/.test(name) && sets.plant.find(name) !== undefined && sets.market.find(name) !== undefined,
  );
}

function copy(
  group: Group,
  index: number,
  shift: number,
  filled: Filled,
  { slotOf, owners }: Slots,
  filling: Filling,
): void {
  const piece = group[index];
  const { sheet, down, across, table } = piece;
  const { values, by } = filled;
  const [rowOffsets, columnOffsets] = [down, across].map((edge) => offsetsOf(piece, edge, by, filling));
  const least = TABLES[table].mayBeNegative ? -Infinity : 0;
  const isWatched = filling.marks.isWatching(sheet);
  let [hasDoubtedNull, hasDoubtedRival] = [false, false];

  for (let r = 0; r < rowOffsets.length; r++) {
    for (let c = 0; c < columnOffsets.length; c++) {
      const row = down.lines[r];
      const column = across.lines[c];
      const cell = shift + rowOffsets[r] + columnOffsets[c];
      const id = sheet.id(row, column);
      const kind = sheet.kinds[id];
      const value = piece.negated ? 0 - sheet.valueOf(id) : sheet.valueOf(id);
      if (kind === NUMBER) {
        if (value < least) refuseValue(piece, row, column);
        if (isWatched) filling.marks.check(sheet, row, column);
      } else {
        const isInfinite = kind === MARK && isInfinityMark(sheet.textOf(id));
        if ((kind !== BLANK && kind !== MARK) || (isInfinite && !takesInfinityMark(table)))
          refuseValue(piece, row, column);
        if (piece.mayRepeat) continue;
        if (!hasDoubtedNull && !isInfinite && !isAtBothEnds(piece, r, c, filling)) {
          doubtNull(piece, row, column, filling.log);
          hasDoubtedNull = true;
        }
      }
      const slot = slotOf(cell);
      if (owners[slot] === 0) {
        owners[slot] = index + 1;
        values[slot] = value;
      } else if (owners[slot] === index + 1 && !(piece.mayRepeat && values[slot] === value)) {
        const first = [rowOffsets.indexOf(rowOffsets[r]), columnOffsets.indexOf(columnOffsets[c])];
        const earlier = sheet.at(down.lines[first[0]], across.lines[first[1]]).cell;
        const members = by.length > 0 ? ` for ${cellName(by, filling.names, cell)}` : "";
        refuseAt(
          sheet.at(row, column),
          `a second ${TABLES[table].title}${members}; the first is in ${earlier}.`,
        );
      } else if (!Object.is(values[slot], value) && values[slot] !== value && !hasDoubtedRival) {
        hasDoubtedRival = true;
        doubtRivals(
          group[owners[slot] - 1],
          piece,
          filling.log,
          `, and they differ at ${sheet.at(row, column).cell}`,
        );
      }
    }
  }
}

export function fill(group: Group, filling: Filling): Filled {
  const [first] = group;
  const axes = axesOf(first);
  const by = first.isOwn ? axes : AXES.filter((axis) => axes.includes(axis));
  if (group.length >= 2 ** 16)
    refuseAt(first.part.at, `the ${TABLES[first.table].title} is in too many pieces.`);
  const given = group.reduce(
    (count, piece) => count + sizeOf(piece) * shiftsOf(piece, by, filling.names).length,
    0,
  );
  const all = by.reduce((count, axis) => count * filling.names[axis].length, 1);
  const isSparse =
    by.includes("plant") && by.includes("market") && all > SPARSE.cells && given < SPARSE.share * all;
  const size = isSparse ? given : expectWithinCellLimit(by, filling.names, first.table, "cells");
  const values = new Float64Array(size).fill(Number.NaN);
  const filled: Filled = { table: first.table, by, values, isList: first.isList };
  const seen = new Map<number, number>();
  const sparseSlot = (cell: number): number => seen.get(cell) ?? seen.set(cell, seen.size).size - 1;
  const slots: Slots = { slotOf: isSparse ? sparseSlot : (cell) => cell, owners: new Uint16Array(size) };
  for (const [index, piece] of group.entries())
    for (const shift of shiftsOf(piece, by, filling.names)) copy(group, index, shift, filled, slots, filling);
  return isSparse ? { ...filled, cells: [...seen.keys()] } : filled;
}
