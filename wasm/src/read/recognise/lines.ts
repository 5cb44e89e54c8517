import { BLANK, RELATION } from "../cells/sheet.ts";
import { areUnderBanner, type Frame, headerOf } from "../frames/frame.ts";
import { cornerSides, isAside, isSide, strictWord, wordOf } from "../vocabulary.ts";
import { gridLines } from "./grid-lines.ts";
import type { Known } from "./known.ts";
import { type Context, columnLine, type Line, type Lines, labelColumns, rowLine } from "./line.ts";
import { listLines } from "./list-lines.ts";

const endRows = ({ rows }: Frame): number[] => [...rows.slice(0, 2), ...rows.slice(-4)];

export const endLabels = (frame: Frame): string[] =>
  (frame.names ? [] : endRows(frame)).flatMap((row) =>
    labelColumns(frame, row).map((column) => frame.canvas.sheet.text(row, column)),
  );

/** Whether a first or last row is labelled as a supply or a demand. */
export const hasSideRow = (frame: Frame, known: Known): boolean =>
  endLabels(frame).some((text) => isSide(wordOf(text)) && !known.has(text) && !/(?<!\d)\d{1,3}$/.test(text));

/** The columns whose headers could be members' names. Even `Store` could, and so could X and Y beside a Z. */
function possibleMembers(columns: Line[], isTableau: boolean, known: Known): Line[] {
  const letters = columns.map(({ label }) => label.toLowerCase()).filter((label) => /^[w-z]$/.test(label));
  const areCoordinates = !isTableau && letters.toSorted().join() === "x,y";
  return columns.filter(({ word, label, isCorrected }) => {
    if (isCorrected) return false;
    if (word?.kind === "detail") return known.has(label) || (/^[xy]$/i.test(label) && !areCoordinates);
    return !word || word.kind === "axis";
  });
}

const followsSigns = ({ canvas, rows }: Frame, columns: Line[]): boolean =>
  columns.some(({ index }) => canvas.kind(rows[0], index - 1) === RELATION);

/** Whether columns with no word in their header stand for members, or are a list's columns of no interest. */
function isGrid(frame: Frame, columns: Line[], open: Line[], hasTitle: boolean, known: Known): boolean {
  const { canvas, labels, header = -1 } = frame;
  const names = open.map(({ label }) => label).filter(Boolean);
  if (
    names.length > 0 &&
    names.every((name) => isAside(name) && !/\d|\b\p{Lu}$/u.test(name) && !known.has(name))
  )
    return false;
  if (names.length > 0 && 2 * names.filter((name) => known.has(name)).length >= names.length) return true;
  const isUnderGroups = new Set(names).size < names.length && !canvas.isBlank(header - 1, 0, Infinity);
  if (isUnderGroups && !names.some((name) => wordOf(name)?.kind === "measure")) return true;

  const measures = columns.filter(
    ({ word, label }) =>
      (word ?? (/ (?:\d\d?|\p{L})$/u.test(label) ? undefined : wordOf(label)))?.kind === "measure",
  );
  const corner = labels.length === 0 ? "" : headerOf(frame, labels[labels.length - 1]);
  if (measures.length === 0 && followsSigns(frame, columns) && columns.length < 4) return false;
  if (measures.length === 0) return open.length > 1 || (hasTitle && names.length === 1 && corner === "");

  // `Plant, Leeds, York, Capacity, Fixed cost` has names that the other blocks have too.
  if (open.length > 1 && names.every((name) => known.isShared(name)) && labels.length === 1) return true;

  // What is left is `Plant, Leeds, York, Supply` or `plant, zip, staff, capacity`.
  if (
    measures.length > 1 ||
    !isSide(measures[0].word ?? wordOf(measures[0].label)) ||
    open.length < 2 ||
    labels.filter((column) => headerOf(frame, column) !== "").length > 1
  )
    return false;
  const hasUnnamedRow = endRows(frame).some((row) =>
    labels.every((column) => canvas.kind(row, column) === BLANK),
  );
  const isOnlyHope =
    known.names.market.size * known.names.plant.size === 0 &&
    measures[0] === columns.at(-1) &&
    names.every((name) => /^\p{Lu}/u.test(name));
  return strictWord(corner)?.kind !== "axis" || hasTitle || hasUnnamedRow || isOnlyHope;
}

/** Rows with one name, which no other block has, and no values: subheadings and remarks. */
function bareRowsOf({ canvas: { sheet }, labels, values, rows }: Frame, known: Known): number[] {
  if (values.length === 0) return [];
  return rows.filter((row) => {
    for (const column of values) if (sheet.id(row, column) !== 0) return false;
    const names = labels.map((column) => sheet.text(row, column)).filter(Boolean);
    return names.length < 2 && !names.some((name) => known.has(name));
  });
}

/** A first column that only counts the rows, from 0 or 1, before the column of their names. */
function isSerial(frame: Frame, { index, label, word, isCorrected }: Line, rows: number[]): boolean {
  const { canvas, labels } = frame;
  if (word || isCorrected || index !== labels[0] - 1 || rows.length < 2) return false;
  if (label === "" && headerOf(frame, labels[0]) === "") return false;
  const start = canvas.sheet.value(rows[0], index);
  return (
    (start === 0 || start === 1) &&
    rows.every(
      (row, at) =>
        canvas.sheet.value(row, index) === start + at || (at > 1 && canvas.kind(row, index) === BLANK),
    )
  );
}

/** The columns of a grid that has a banner where their names would be. A stray number beside a list makes none. */
function underBanner(frame: Frame, columns: Line[], rows: number[]): Line[] | undefined {
  const body = columns.filter(({ word }) => !isSide(word));
  const indices = body.map(({ index }) => index);
  const isFull = (column: number): boolean => rows.every((row) => frame.canvas.kind(row, column) !== BLANK);
  return frame.labels.length === 1 &&
    indices.length > 2 &&
    areUnderBanner(frame, indices) &&
    indices.every(isFull)
    ? body
    : undefined;
}

/** `hasTitle` says that a title names a table other than the supply or the demand. */
export function linesOf(frame: Frame, hasTitle: boolean, context: Context): Lines {
  const { known } = context;
  const bareRows = bareRowsOf(frame, known);
  const bare = new Set(bareRows);
  const rows = bare.size === 0 ? frame.rows : frame.rows.filter((row) => !bare.has(row));
  const all = frame.values.map((column) => columnLine(frame, column, context));
  const serial = all.length > 1 && isSerial(frame, all[0], rows) ? all[0] : undefined;
  const columns = all.slice(serial ? 1 : 0);
  // With no header, a correction at the first cell is for the whole body and not for its first column.
  if (frame.header === undefined && columns.length > 1)
    columns[0] = { ...columns[0], word: undefined, isCorrected: false };

  const corner = frame.header === undefined ? frame.canvas.sheet.text(rows[0], frame.values[0]) : "";
  const [columnSide, rowSide] = cornerSides(corner) ?? [];
  const isTableau = hasSideRow(frame, known);
  const unnamed = underBanner(frame, columns, rows);
  const open = unnamed ?? possibleMembers(columns, isTableau, known);
  if (
    open.length === 0 ||
    frame.names ||
    !(isTableau || unnamed || isGrid(frame, columns, open, hasTitle, known))
  ) {
    return { ...listLines(frame, rows, columns, context), bareRows, serial };
  }
  const rowLines = rows.map((row) => rowLine(frame, row, context));
  for (const line of open) line.word = undefined;
  for (const line of unnamed ?? []) line.label = "";
  if (rowSide) [columns[0].word, rowLines[0].word] = [columnSide, rowSide];
  return { ...gridLines(frame, rowLines, columns, context), bareRows, serial };
}
