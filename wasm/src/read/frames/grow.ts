import { BLANK, MARK, NUMBER, RELATION, TEXT } from "../cells/sheet.ts";
import { isSide, type Word, wordOf } from "../vocabulary.ts";
import { isValue, span } from "./canvas.ts";
import { type Frame, headerOf, headerRowOf } from "./frame.ts";
import { isHeader, isKeyHeader, isMargin, isMeasure } from "./headers.ts";

const MOST_EMPTY_ROWS = 20;
const MOST_EMPTY_COLUMNS = 2;
const SAMPLE_ROWS = 40;

/** How many of a row's cells are of each kind. */
type Tally = [blank: number, number: number, mark: number, relation: number, text: number];

const emptyTally = (): Tally => [0, 0, 0, 0, 0];

function tally({ canvas }: Frame, row: number, columns: number[], counts: Tally): void {
  counts[0] = counts[1] = counts[2] = counts[3] = counts[4] = 0;
  for (let at = 0; at < columns.length; at++) counts[canvas.kind(row, columns[at])]++;
}

/** Whether a row that is not plain data opens another block. If not, its odd cells are faults of this one. */
function opensBlock(frame: Frame, row: number, values: Tally, afterBreak: boolean): boolean {
  const { canvas, header, area } = frame;
  const columns = span(area.left, area.right);
  const repeatsHeader =
    header !== undefined &&
    frame.values.every((column) => canvas.sheet.id(row, column) === canvas.sheet.id(header, column));
  if (
    repeatsHeader &&
    frame.values.length > 1 &&
    values[NUMBER] + values[TEXT] > 0 &&
    (afterBreak || values[TEXT] > 0)
  )
    return true;
  // Constraints are no rows of the table above them.
  if (afterBreak && values[NUMBER] > 0 && values[RELATION] > 0) return true;
  if (values[NUMBER] > 0)
    return afterBreak && values[TEXT] > 0 && isHeader(canvas, row, area.left, area.right + 1);
  if (afterBreak && frame.labels.slice(1).some((column) => isMeasure(canvas.word(row, column)))) return true;
  if (columns.some((column) => isKeyHeader(canvas.word(row, column)))) {
    if (
      afterBreak ||
      columns.filter((column) => canvas.word(row, column)).length > Math.min(1, columns.length - 1)
    )
      return true;
  }
  if (values[TEXT] === 0) return false;
  // `Demand, ~100, ~130` is no header.
  const isFaultyMargin =
    frame.labels.some((column) => isMeasure(canvas.word(row, column))) &&
    frame.values.every((column) => /^$|^[^\p{L}]*\d/u.test(canvas.sheet.text(row, column)));
  if (isFaultyMargin && !afterBreak) return false;
  const isUnlabelled = frame.labels.every((column) => canvas.kind(row, column) === BLANK);
  return (
    afterBreak ||
    isUnlabelled ||
    (values[TEXT] > 1 && values[TEXT] >= frame.values.length - 1) ||
    (values[TEXT] > 1 &&
      frame.values.every(
        (column) => canvas.kind(row, column) !== TEXT || isValue(canvas.kind(row + 1, column)),
      )) ||
    frame.values.some((column) => isMeasure(canvas.word(row, column)))
  );
}

/** What growDown() knows of the block so far. */
interface Descent {
  /** The columns whose headers name a set. */
  keys: number[];
  mayBeGrid: boolean;
  /** The empty rows since the last row that was taken. */
  gap: number;
  /** Whether a grid's demand or supply row has been taken, below its members. */
  isPastMargin: boolean;
}

interface Row {
  index: number;
  /** How many of its cells hold names, and how many hold values. */
  named: number;
  filled: number;
  numbers: number;
  /** Its label's word, if it is a margin or a total. */
  word: Word | undefined;
  hasEveryKey: boolean;
  /** It has a name and nothing else. */
  isBare: boolean;
}

/** Whether a row that opens no block is still no part of this one: a remark, a single value or a stray. */
function liesOutside(frame: Frame, row: Row, { keys, mayBeGrid, gap, isPastMargin }: Descent): boolean {
  const { canvas, header, labels, values, area } = frame;
  const { index, named, filled, word } = row;
  if (row.isBare && (gap > 0 || isPastMargin || word)) return true;
  if (isMeasure(word) && !row.hasEveryKey) {
    if (isSide(word) ? !mayBeGrid && gap > 0 : filled === 1 && (gap > 0 || values.length > 1)) return true;
  }
  if (!word && isPastMargin && named > 0) {
    const isWhole = gap === 0 && filled > 1 && filled >= values.length - 1;
    return !(isWhole && labels.some((column) => isMeasure(wordOf(canvas.sheet.text(index, column)))));
  }
  if (gap === 0) return false;
  if (
    named === 0 &&
    (gap > 1 || filled < values.length - 1 || !canvas.isBlank(index + 1, area.left, area.right))
  )
    return true;
  if (word) return false;
  const isSingleValue = keys.length < 2 && filled === 1 && values.length > 2 && mayBeGrid;
  const isNumberedHeader =
    row.numbers > 1 &&
    canvas.word(index, labels[0]) !== undefined &&
    isHeader(canvas, index, area.left, area.right);
  const endsInColon = (at: number): boolean =>
    labels.some((column) => canvas.sheet.text(at, column).endsWith(":"));
  const isRemark = endsInColon(index) && !endsInColon(frame.rows[0]);
  return header === undefined || values.length === 0 || isRemark || isSingleValue || isNumberedHeader;
}

/** Dashes that underline the columns. */
const isRule = ({ canvas, labels, values }: Frame, row: number): boolean =>
  labels.length > 0 && values.every((column) => /^-*$/.test(canvas.sheet.text(row, column)));

function rowAt(frame: Frame, index: number, named: number, inValues: Tally, keys: number[]): Row {
  const { canvas, labels, values } = frame;
  const filled = inValues[NUMBER] + inValues[MARK];
  const word = named === 0 ? undefined : labels.map((column) => canvas.word(index, column)).find(isMargin);
  const hasEveryKey = keys.length > 1 && keys.every((column) => canvas.kind(index, column) !== BLANK);
  const isBare = filled + inValues[TEXT] === 0 && values.length > 0 && !hasEveryKey;
  return { index, named, filled, numbers: inValues[NUMBER], word, hasEveryKey, isBare };
}

/** Takes the rows that have every name, a value and no text among their values, and returns the first that does not. */
function takePlainRows({ canvas, labels, values, rows }: Frame, first: number): number {
  for (let row = first; ; row++) {
    let hasValue = false;
    for (let at = 0; at < labels.length; at++) if (canvas.kind(row, labels[at]) === BLANK) return row;
    for (let at = 0; at < values.length; at++) {
      const kind = canvas.kind(row, values[at]);
      if (kind === TEXT) return row;
      hasValue ||= isValue(kind);
    }
    if (!hasValue) return row;
    rows.push(row);
  }
}

/** Takes the rows from `first` down, across empty rows, until something else begins. */
export function growDown(frame: Frame, first: number): void {
  const { canvas, labels, values, rows, header } = frame;
  const keys =
    header === undefined ? [] : labels.filter((column) => isKeyHeader(canvas.word(header, column)));
  const mayBeGrid = header === undefined || values.some((column) => !canvas.word(header, column));
  const descent: Descent = { keys, mayBeGrid, gap: 0, isPastMargin: false };
  const [inLabels, inValues] = [emptyTally(), emptyTally()];
  let [hasMembers, isAfterBareRow] = [false, false];

  for (let index = first; index < canvas.sheet.rowCount && descent.gap <= MOST_EMPTY_ROWS; index++) {
    // Most rows of a long list need no closer look.
    if (keys.length > 1 && descent.gap === 0 && !isAfterBareRow) index = takePlainRows(frame, index);
    tally(frame, index, labels, inLabels);
    tally(frame, index, values, inValues);
    const named = labels.length - inLabels[BLANK];
    const filled = inValues[NUMBER] + inValues[MARK];
    if (named === 0 && filled > 0 && inValues[NUMBER] === 0 && isRule(frame, index)) continue;
    if (filled + inValues[TEXT] === 0 && (named === 0 || inValues[RELATION] > 0)) {
      if (inValues[RELATION] === 0) descent.gap++;
      continue;
    }
    const isAfterBreak = descent.gap > 0 || isAfterBareRow;
    const isPlain = !isAfterBreak && filled > 0 && inValues[TEXT] === 0;
    if (index > first && !isPlain && opensBlock(frame, index, inValues, isAfterBreak)) {
      // A name alone above the next header is that block's title.
      if (descent.gap === 0 && isAfterBareRow && rows.length > 1) rows.pop();
      break;
    }
    const row = rowAt(frame, index, named, inValues, keys);
    if (index > first && liesOutside(frame, row, descent)) break;
    isAfterBareRow = index > first && row.isBare;
    descent.isPastMargin ||= isSide(row.word) && hasMembers && mayBeGrid && keys.length < 2 && filled > 1;
    hasMembers ||= !row.word && named > 0;
    descent.gap = 0;
    rows.push(index);
  }
  frame.area.bottom = rows.at(-1) ?? first;
}

function sampleTally(frame: Frame, column: number): Tally {
  const counts = emptyTally();
  for (const row of frame.rows.slice(0, SAMPLE_ROWS)) counts[frame.canvas.kind(row, column)]++;
  return counts;
}

function repeats({ canvas, rows, labels }: Frame): boolean {
  const sample = rows.slice(0, 5_000);
  return (
    new Set(sample.map((row) => labels.map((column) => canvas.sheet.id(row, column)).join())).size <
    sample.length
  );
}

/** Whether this column and the signs after it are a block of their own, which only shares some rows with the frame. */
function startsChecks({ canvas, rows, header = -1 }: Frame, column: number): boolean {
  const hasSign = (row: number): boolean => canvas.kind(row, column + 1) === RELATION;
  return hasSign(header) || (rows.some(hasSign) && (rows.length === 1 || hasSign(rows[rows.length - 1] + 1)));
}

function growRight(frame: Frame): void {
  const { canvas, area, rows } = frame;
  let gap = 0;
  for (
    let column = area.right + 1;
    column < canvas.sheet.columnCount && gap <= MOST_EMPTY_COLUMNS;
    column++
  ) {
    const counts = sampleTally(frame, column);
    const headerRow = headerRowOf(frame, column);
    const title =
      headerRow !== undefined && canvas.kind(headerRow, column) !== BLANK ? headerOf(frame, column) : "";
    const word = wordOf(title);
    // A stray number may lie on any row, so the column next to the block is searched to its end.
    const hasNumbers =
      counts[NUMBER] > 0 || (gap === 0 && rows.some((row) => canvas.kind(row, column) === NUMBER));
    const isKey =
      word?.kind === "axis" &&
      word.rest === "" &&
      (isKeyHeader(word) || (frame.values.length > 2 && isMeasure(canvas.word(headerRow ?? -1, column + 1))));
    if (counts[RELATION] > counts[NUMBER]) gap = 0;
    else if (isKey || counts[TEXT] > counts[NUMBER]) {
      const isRestOfKey = title !== "" && frame.values.length === 0 && (gap === 0 || repeats(frame));
      if (!isRestOfKey && (title === "" || gap > 0 || isKey)) return;
      frame.labels.push(column);
      [area.right, gap] = [column, 0];
    } else if (!hasNumbers && counts[MARK] === 0) gap++;
    else {
      const isFull = 2 * (counts[NUMBER] + counts[MARK]) >= Math.min(rows.length, SAMPLE_ROWS);
      const isNextStrip = rows.length === 1 && !isMargin(word);
      if (
        gap > 0 &&
        (title === "" || isNextStrip || !(isMargin(word) || isFull) || startsChecks(frame, column))
      )
        return;
      if (
        gap > 0 &&
        canvas.kind(frame.header ?? -1, column - 1) === BLANK &&
        sampleTally(frame, column - 1)[TEXT] > 0
      )
        return;
      frame.values.push(column);
      [area.right, gap] = [column, 0];
    }
  }
}

function growLeft(frame: Frame): void {
  const { canvas, area, header } = frame;
  for (let column = area.left - 1; column >= 0; column--) {
    const counts = sampleTally(frame, column);
    if (
      counts[BLANK] === Math.min(frame.rows.length, SAMPLE_ROWS) &&
      canvas.kind(header ?? -1, column) === BLANK
    )
      return;
    if (counts[RELATION] <= counts[NUMBER])
      (counts[NUMBER] > counts[TEXT] ? frame.values : frame.labels).unshift(column);
    area.left = column;
  }
}

/** Takes the columns on either side that belong to the block: margins, often beyond a gap or a column of `<=`. */
export function growSideways(frame: Frame): void {
  const wereNamesOnly = frame.values.length === 0;
  growRight(frame);
  growLeft(frame);
  if (wereNamesOnly && frame.values.length > 0) growDown(frame, frame.rows.splice(0)[0]);
}

/** Takes a row of numbers just above the header: a margin that comes first. */
export function growUp(frame: Frame): void {
  const { canvas, header, values, area } = frame;
  if (header === undefined) return;
  const named = values.filter(
    (column) => canvas.kind(header, column) === TEXT && !canvas.word(header, column),
  );
  const row = canvas.isBlank(header - 1, area.left, area.right) ? header - 2 : header - 1;
  if (named.length < 2 || !named.every((column) => isValue(canvas.kind(row, column)))) return;
  frame.rows.unshift(row);
  area.top = row;
}
