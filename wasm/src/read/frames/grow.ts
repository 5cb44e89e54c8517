import { BLANK, MARK, NUMBER, RELATION, TEXT } from "../cells/sheet.ts";
import { wordOf } from "../vocabulary.ts";
import { isValue, span } from "./canvas.ts";
import { type Frame, headerOf, headerRowOf } from "./frame.ts";
import { isHeader, isKeyHeader, isMargin, isMeasure } from "./headers.ts";

const MOST_EMPTY_ROWS = 20;
const MOST_EMPTY_COLUMNS = 2;
const SAMPLE_ROWS = 40;

/** How many of a row's cells are of each kind. */
type Tally = [blank: number, number: number, mark: number, relation: number, text: number];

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
  if (values[NUMBER] > 0)
    return afterBreak && values[TEXT] > 0 && isHeader(canvas, row, area.left, area.right + 1);
  if (columns.some((column) => isKeyHeader(canvas.word(row, column)))) {
    if (
      afterBreak ||
      columns.filter((column) => canvas.word(row, column)).length > Math.min(1, columns.length - 1)
    )
      return true;
  }
  if (values[TEXT] === 0) return false;
  const isUnlabelled = frame.labels.every((column) => canvas.kind(row, column) === BLANK);
  return (
    afterBreak ||
    isUnlabelled ||
    (values[TEXT] > 1 && values[TEXT] >= frame.values.length - 1) ||
    frame.values.some((column) => isMeasure(canvas.word(row, column)))
  );
}

/** Takes the rows from `first` down, across empty rows, until something else begins. */
export function growDown(frame: Frame, first: number): void {
  const { canvas, labels, values, rows, header } = frame;
  const keys =
    header === undefined ? [] : labels.filter((column) => isKeyHeader(canvas.word(header, column)));
  const mayBeGrid = header === undefined || values.some((column) => !canvas.word(header, column));
  const [inLabels, inValues]: Tally[] = [
    [0, 0, 0, 0, 0],
    [0, 0, 0, 0, 0],
  ];
  let gap = 0;
  let bareRows = 0;
  let [hasMembers, pastMargin] = [false, false];

  for (let row = first; row < canvas.sheet.rowCount && gap <= MOST_EMPTY_ROWS; row++) {
    tally(frame, row, labels, inLabels);
    tally(frame, row, values, inValues);
    const named = labels.length - inLabels[BLANK];
    const filled = inValues[NUMBER] + inValues[MARK];
    if (named + filled + inValues[TEXT] === 0) {
      if (inValues[RELATION] === 0) gap++;
      continue;
    }
    const isPlain = gap === 0 && bareRows === 0 && filled > 0 && inValues[TEXT] === 0;
    if (row > first && !isPlain && opensBlock(frame, row, inValues, gap > 0 || bareRows > 0)) {
      // A name alone above the next header is that block's title.
      if (gap === 0 && values.length > 0 && bareRows > 0 && rows.length > 1) rows.pop();
      break;
    }
    // Most rows of a long list end here.
    if (isPlain && keys.length > 1 && named === labels.length) {
      rows.push(row);
      continue;
    }
    const label = named === 0 ? undefined : labels.find((column) => isMargin(canvas.word(row, column)));
    const word = label === undefined ? undefined : canvas.word(row, label);
    const isSide =
      word?.kind === "measure" && (word.measure === "demand" || word.measure === "resourceLimit");
    if (row > first) {
      const isBare = filled + inValues[TEXT] === 0 && values.length > 0;
      const hasEveryKey = keys.length > 1 && keys.every((column) => canvas.kind(row, column) !== BLANK);
      if (isBare && !hasEveryKey && (gap > 0 || pastMargin || word)) break;
      if (
        word?.kind === "measure" &&
        !hasEveryKey &&
        (isSide ? !mayBeGrid && gap > 0 : filled === 1 && (gap > 0 || values.length > 1))
      )
        break;
      if (!word && pastMargin && named > 0) break;
      if (!word && gap > 0 && keys.length < 2 && filled === 1 && values.length > 2 && mayBeGrid) break;
      if (gap > 0 && (header === undefined || values.length === 0) && !word) break;
      if (
        gap > 0 &&
        named === 0 &&
        (gap > 1 || filled < values.length - 1 || !canvas.isBlank(row + 1, frame.area.left, frame.area.right))
      )
        break;
      if (
        gap > 0 &&
        !word &&
        isHeader(canvas, row, frame.area.left, frame.area.right) &&
        inValues[NUMBER] > 1 &&
        canvas.word(row, labels[0])
      )
        break;
      bareRows = isBare && !hasEveryKey ? bareRows + 1 : 0;
    }
    pastMargin ||= isSide && hasMembers && mayBeGrid && keys.length < 2 && filled > 1;
    hasMembers ||= !word && named > 0;
    rows.push(row);
    gap = 0;
  }
  frame.area.bottom = rows.at(-1) ?? first;
}

function sampleTally(frame: Frame, column: number): Tally {
  const counts: Tally = [0, 0, 0, 0, 0];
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
    const isKey = isKeyHeader(word) && word?.rest === "";
    if (counts[RELATION] > counts[NUMBER]) gap = 0;
    else if (isKey || counts[TEXT] > counts[NUMBER]) {
      const isRestOfKey = title !== "" && frame.values.length === 0 && (gap === 0 || repeats(frame));
      if (!isRestOfKey && (title === "" || gap > 0 || isKey)) return;
      frame.labels.push(column);
      [area.right, gap] = [column, 0];
    } else if (!hasNumbers && counts[MARK] === 0) gap++;
    else {
      const isFull = 2 * (counts[NUMBER] + counts[MARK]) >= Math.min(rows.length, SAMPLE_ROWS);
      if (gap > 0 && (title === "" || !(isMargin(word) || isFull))) return;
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
