import type { Axis } from "#flowplan/page";
import {
  headingOf,
  InputError,
  isInfinityMark,
  membersOf,
  nameOf,
  TABLES,
  type TableName,
  takesInfinityMark,
} from "#flowplan/page";
import { capitalised, decimal } from "../format.ts";
import { detailsOf, isDepot, isShown, type PageInstance, sizeOf } from "../model/instance.ts";
import { strideOf, tableOf, withTable } from "../model/tables.ts";
import { type Cell, editableUnder, inPlace, type Sheet, withNames } from "./sheet.ts";
import { numberReader } from "./typed-numbers.ts";

/** Which two axes of a table are laid out, and which member of each other axis is on show. */
export interface Slice {
  rowAxis?: Axis;
  columnAxis?: Axis;
  fixed: Partial<Record<Axis, number>>;
}

const SHOWN_DIGITS = 6;

function indexer(instance: PageInstance, name: TableName, { rowAxis, columnAxis, fixed }: Slice) {
  const { by } = tableOf(instance, name);
  const stride = (axis?: Axis) => (axis ? strideOf(instance, by, axis) : 0);
  const origin = by.reduce((sum, axis) => sum + (fixed[axis] ?? 0) * stride(axis), 0);
  const [down, across] = [stride(rowAxis), stride(columnAxis)];
  return (rowMember: number, columnMember: number): number =>
    origin + rowMember * down + columnMember * across;
}

const memberName = (instance: PageInstance, axis: Axis, at: number): string =>
  nameOf(membersOf(instance, axis)[at]);

/** The member of a set that a cell belongs to, if the table varies by that set. */
function memberAt(instance: PageInstance, slice: Slice, axis: Axis, row: number, column: number) {
  const at = axis === slice.rowAxis ? row : axis === slice.columnAxis ? column : slice.fixed[axis];
  return at === undefined ? undefined : memberName(instance, axis, at);
}

function written(instance: PageInstance, name: TableName, slice: Slice, corner: Cell, texts: string[][]) {
  const { rowAxis, columnAxis } = slice;
  const [headRows, headColumns] = [corner.row, corner.column].map((at) => (at === 0 ? 1 : 0));
  const body = texts.slice(headRows).map((row) => row.slice(headColumns));
  const [top, left] = [corner.row, corner.column].map((at) => Math.max(0, at - 1));
  const room = (axis?: Axis) => (axis ? sizeOf(instance, axis) : 1);
  const rows =
    rowAxis && headColumns
      ? withNames(
          instance,
          rowAxis,
          top,
          texts.slice(headRows).map(([first]) => first),
        )
      : inPlace(instance, top, body.length, room(rowAxis), "row");
  const { instance: named, positions: columns } =
    columnAxis && headRows
      ? withNames(rows.instance, columnAxis, left, texts[0].slice(headColumns))
      : inPlace(rows.instance, left, texts[0].length - headColumns, room(columnAxis), "column");
  if (body.length === 0 || columns.length === 0) return named;

  const { by, values: old } = tableOf(named, name);
  const values = old.slice();
  const indexOf = indexer(named, name, slice);
  const numberIn = numberReader(body.flat());
  const title = headingOf(name);
  const { blankMeans: empty } = TABLES[name];
  const heading = (axis: Axis | undefined, at: number) => (axis ? [memberName(named, axis, at)] : []);
  for (const [down, row] of rows.positions.entries()) {
    for (const [across, column] of columns.entries()) {
      const text = body[down][across].trim();
      const place = () => [title, ...heading(rowAxis, row), ...heading(columnAxis, column)].join(", ");
      const value = text.toLowerCase() === empty ? null : numberIn(text, place);
      if (isInfinityMark(text) && !takesInfinityMark(name))
        throw new InputError(
          `${place()}: “${text}” is not a number, and this table has no use for infinity.`,
        );
      if (value !== null && value < 0 && !TABLES[name].mayBeNegative) {
        throw new InputError(`${place()}: “${text}” may not be negative.`);
      }
      if (name === "stock" && value && !isDepot(named, memberAt(named, slice, "plant", row, column)))
        throw new InputError(`${place()}: only a depot holds stock. A plant’s supply is its resource limit.`);
      values[indexOf(row, column)] = value ?? TABLES[name].blank;
    }
  }
  return values.every((value, at) => value === old[at]) ? named : withTable(named, name, { by, values });
}

export function tableSheet(instance: PageInstance, name: TableName, slice: Slice): Sheet {
  const { rowAxis, columnAxis } = slice;
  const title = headingOf(name);
  const { blankMeans: empty, unitOf } = TABLES[name];
  const { values } = tableOf(instance, name);
  const indexOf = indexer(instance, name, slice);
  const heading = ({ row, column }: Cell): string => {
    if (row > 0) return rowAxis ? memberName(instance, rowAxis, row - 1) : "Everywhere";
    if (column > 0) return columnAxis ? memberName(instance, columnAxis, column - 1) : title;
    return capitalised(rowAxis ?? "where");
  };
  const content = (cell: Cell, blank: string, digits: (value: number) => string): string => {
    if (cell.row === 0 || cell.column === 0) return heading(cell);
    const value = values[indexOf(cell.row - 1, cell.column - 1)];
    return empty && value === TABLES[name].blank ? blank : digits(value);
  };
  const unitAt = ({ row, column }: Cell): string | undefined => {
    const [axis, at] = row === 0 ? [columnAxis, column] : [rowAxis, row];
    if (!unitOf || (row > 0 && column > 0) || at === 0) return undefined;
    if (axis === unitOf) return detailsOf(membersOf(instance, unitOf)[at - 1]).unit;
    const isOnlyHeading = row === 0 && !axis && !isShown(instance, unitOf) && rowAxis !== unitOf;
    return isOnlyHeading ? detailsOf(membersOf(instance, unitOf)[0]).unit : undefined;
  };
  const isToItself = ({ row, column }: Cell): boolean => {
    if (row === 0 || column === 0) return false;
    const plant = memberAt(instance, slice, "plant", row - 1, column - 1);
    return isDepot(instance, plant) && plant === memberAt(instance, slice, "market", row - 1, column - 1);
  };
  return {
    label: title,
    isEditable: editableUnder(rowAxis, columnAxis),
    rows: 1 + (rowAxis ? sizeOf(instance, rowAxis) : 1),
    columns: 1 + (columnAxis ? sizeOf(instance, columnAxis) : 1),
    rowAxis,
    columnAxis,
    text: (cell) => content(cell, "", String),
    shown: (cell) => {
      if (isToItself(cell)) return "–";
      const [text, unit] = [
        content(cell, empty ?? "", (value) => decimal(value, SHOWN_DIGITS)),
        unitAt(cell),
      ];
      return unit ? `${text} (${unit})` : text;
    },
    written: (corner, texts) => written(instance, name, slice, corner, texts),
  };
}
