import { AXES, TABLE_NAMES, type TableName } from "../../instance/schema.ts";
import type { Axis } from "../../instance/types.ts";
import { BLANK, type Sheet } from "../cells/sheet.ts";
import { DETAILS } from "../corrections.ts";
import { type Frame, headerOf, headerRowOf } from "../frames/frame.ts";
import { isMargin } from "../frames/headers.ts";
import type { Detail, Role } from "../types.ts";
import { measureOf, type Word } from "../vocabulary.ts";
import type { Known } from "./known.ts";

/** A row or column of numbers that does not stand for a member: a list's column, a margin, a total. */
export interface Line {
  index: number;
  /** Where its label is, or would be. */
  cell: [row: number, column: number];
  label: string;
  /** Undefined when nothing says what it is. */
  word: Word | undefined;
  isCorrected: boolean;
}

export interface Context {
  known: Known;
  /** Whether any block has the word for a demand. */
  demandIsNamed: boolean;
  /** The role that the user gave to the part at this cell. */
  roleAt(row: number, column: number): Role | undefined;
}

/** A frame's rows and columns, parted into members and the rest. */
export interface Lines {
  memberRows: number[];
  /** Empty for a list. */
  memberColumns: number[];
  otherRows: Line[];
  otherColumns: Line[];
  /** Rows with a name and no values, which no other block knows. */
  bareRows: number[];
  rowsByTotals?: "plant" | "market";
  /** A column that numbers the rows. */
  serial: Line | undefined;
}

export type PartedLines = Omit<Lines, "bareRows" | "serial">;

export const isTable = (role: Role | undefined): role is TableName => TABLE_NAMES.includes(role as TableName);
export const isAxis = (role: Role | undefined): role is Axis => AXES.includes(role as Axis);

/** Neither a word nor the user says what it is. */
export const isOpen = (line: Line): boolean => !line.word && !line.isCorrected;

function corrected(line: Omit<Line, "isCorrected">, { roleAt }: Context): Line {
  const role = roleAt(...line.cell);
  if (isTable(role))
    return { ...line, word: { kind: "measure", measure: role, isTotal: false, rest: "" }, isCorrected: true };
  if (DETAILS.includes(role as Detail))
    return { ...line, word: { kind: "detail", detail: role as Detail, rest: "" }, isCorrected: true };
  return role === "ignore"
    ? { ...line, word: undefined, isCorrected: true }
    : { ...line, isCorrected: false };
}

export function columnLine(frame: Frame, column: number, context: Context): Line {
  const row = headerRowOf(frame, column);
  const cell: Line["cell"] = [row ?? frame.rows[0], column];
  const typed = row === undefined ? undefined : frame.canvas.word(row, column);
  const word = frame.isOfKind && typed?.kind !== "detail" ? undefined : typed;
  return corrected({ index: column, cell, label: headerOf(frame, column), word }, context);
}

/** The columns that may label a row. A margin's label may stand next to its numbers, under other margins. */
export function labelColumns({ canvas, labels, values }: Frame, row: number): number[] {
  if (labels.some((column) => canvas.sheet.id(row, column) !== 0)) return labels;
  const first = values.find((column) => canvas.sheet.id(row, column) !== 0);
  return first !== undefined && isMargin(canvas.word(row, first)) ? [...labels, first] : labels;
}

export function rowLine(frame: Frame, row: number, context: Context): Line {
  const { canvas, values } = frame;
  const labels = labelColumns(frame, row);
  const worded = labels.filter((each) => isMargin(canvas.word(row, each)));
  // A description after the number may say which cost it is. Otherwise the name before it counts.
  const column =
    worded.findLast(
      (each) => each < values[0] || /Cost|Rate/.test(measureOf(canvas.word(row, each)) ?? ""),
    ) ??
    worded.at(-1) ??
    labels.findLast((each) => each < values[values.length - 1] && canvas.kind(row, each) !== BLANK) ??
    labels.find((each) => canvas.kind(row, each) !== BLANK) ??
    labels.at(-1);
  const label = column === undefined ? "" : canvas.sheet.text(row, column);
  const word = column === undefined ? undefined : canvas.word(row, column);
  const line = {
    index: row,
    cell: [row, column ?? values[0]] as Line["cell"],
    label,
    word: isMargin(word) ? word : undefined,
  };
  return column === undefined ? { ...line, isCorrected: false } : corrected(line, context);
}

/** Whether a line beside the body of a grid holds the body's sums. */
export function holdsSums(
  sheet: Sheet,
  line: number,
  isColumn: boolean,
  rows: readonly number[],
  columns: readonly number[],
): boolean {
  const [along, over] = isColumn ? [rows, columns] : [columns, rows];
  const value = (one: number, other: number): number =>
    (isColumn ? sheet.value(one, other) : sheet.value(other, one)) || 0;
  return along.every((member) => {
    const sum = over.reduce((total, other) => total + value(member, other), 0);
    return Math.abs(sum - value(member, line)) <= 1e-6 * Math.abs(sum);
  });
}
