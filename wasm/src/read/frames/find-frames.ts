import { BLANK, MARK, NUMBER, RELATION, TEXT } from "../cells/sheet.ts";
import { cornerSides, isAside, isRouteCost, isSide, wordOf } from "../vocabulary.ts";
import { type Canvas, isValue, span } from "./canvas.ts";
import type { Caption, Frame } from "./frame.ts";
import { growDown, growSideways, growUp } from "./grow.ts";
import { isHeader, isKeyHeader, isMeasure } from "./headers.ts";
import { splitByKind } from "./kinds.ts";

/** How many empty rows may part a header from its first row, or a title from its block. */
const NEAR = 3;
const SAMPLE_ROWS = 12;
const KEY_ROWS = 5_000;
/** Beyond this, a sheet is not tables but noise. */
export const MOST_FRAMES = 5_000;

/** The lower half of a split corner: `From`, alone between a header that starts with `To` and the numbers. */
function isCornerRow(canvas: Canvas, row: number, left: number, right: number): boolean {
  const first = canvas.nextFilled(row, left);
  return (
    first <= left + 1 &&
    canvas.word(row, first)?.kind === "axis" &&
    canvas.isBlank(row, first + 1, right) &&
    span(first + 1, right).filter((column) => canvas.kind(row + 1, column) === NUMBER).length > 1 &&
    !isHeader(canvas, row + 1, first, right)
  );
}

function firstRowBelow(canvas: Canvas, header: number, left: number, right: number): number | undefined {
  return span(header + 1, header + 1 + NEAR).find(
    (row) =>
      !canvas.isBlank(row, left, right) &&
      !canvas.isUnitsRow(row, left, right) &&
      !isCornerRow(canvas, row, left, right),
  );
}

/** Parts the columns into names and numbers, by their headers and by what their first rows hold. */
function outline(
  canvas: Canvas,
  header: number | undefined,
  first: number,
  left: number,
  right: number,
): Frame {
  const sample = [first];
  for (let row = first + 1; row < first + SAMPLE_ROWS && !canvas.isBlank(row, left, right); row++) {
    if (
      isHeader(canvas, row, left, right) &&
      !span(left, right).some((column) => canvas.kind(row, column) === NUMBER)
    ) {
      if (span(left, right).some((column) => canvas.word(row, column)) || canvas.kind(row, left) === BLANK)
        break;
    }
    sample.push(row);
  }
  const count = (column: number, kind: number): number =>
    sample.filter((row) => canvas.kind(row, column) === kind).length;
  const hasCorner = header !== undefined && canvas.kind(header, left) !== BLANK;
  const isLabel = (column: number): boolean => {
    const word = header === undefined ? undefined : canvas.word(header, column);
    // The corner of a strip such as `Capacity, Hull, Stoke` has nothing under it.
    if (column === left && hasCorner && right > left + 1 && count(column, BLANK) === sample.length)
      if (word || canvas.kind(header, left + 1) === NUMBER || isAside(canvas.sheet.text(header, left)))
        return true;
    if (word?.kind === "axis" && hasCorner)
      return !word.isWeak || count(column, NUMBER) === 0 || column === left;
    if (word?.kind === "measure" && column > left)
      return (
        count(column, TEXT) === sample.length &&
        sample.length > 1 &&
        span(column + 1, right).some((next) => count(next, NUMBER) > 0)
      );
    if (count(column, TEXT) > count(column, NUMBER) + (column > left ? count(column, MARK) / 2 : 0))
      return true;
    return count(column, MARK) > 0 && count(column, NUMBER) === 0 && column === left && header !== undefined;
  };
  const columns = span(left, right).filter(
    (column) => count(column, RELATION) === 0 || count(column, NUMBER) > 0,
  );
  const labels = columns.filter(isLabel);
  // Numbered rows: 1, 2, 3 under a corner, or under nothing.
  const isNumbered =
    right > left &&
    (!hasCorner || (header !== undefined && !isMeasure(canvas.word(header, left))) || right - left > 1);
  if (labels.length === 0 && header !== undefined && isNumbered && namesRows(canvas, header, sample, left))
    labels.push(left);
  if (
    header !== undefined &&
    labels.every((column) => column === left) &&
    numbersRoutes(canvas, header, sample, left, right)
  )
    labels.splice(0, 1, left, left + 1);
  const isLabelColumn = new Set(labels);
  const area = { top: header ?? first, left, bottom: first, right };
  return {
    canvas,
    header,
    labels,
    values: columns.filter((column) => !isLabelColumn.has(column)),
    rows: [],
    area,
    captions: [],
  };
}

/** Whether the first two columns number the ends of routes: whole numbers that repeat, in pairs that do not. */
function numbersRoutes(
  canvas: Canvas,
  header: number,
  sample: number[],
  left: number,
  right: number,
): boolean {
  const ends = [left, left + 1];
  const distinct = (...columns: number[]): number =>
    new Set(sample.map((row) => columns.map((column) => canvas.sheet.value(row, column)).join())).size;
  const isNumbering = (column: number): boolean =>
    canvas.kind(header, column) === TEXT &&
    !isMeasure(canvas.word(header, column)) &&
    sample.every((row) => Number.isInteger(canvas.sheet.value(row, column)));
  return (
    span(left + 2, right).some((column) => isRouteCost(wordOf(canvas.sheet.text(header, column)))) &&
    ends.every(isNumbering) &&
    distinct(left) < sample.length &&
    distinct(...ends) === sample.length
  );
}

function namesRows(canvas: Canvas, header: number, sample: number[], column: number): boolean {
  if (canvas.kind(header, column) === BLANK || sample.some((row) => canvas.kind(row, column) === TEXT))
    return true;
  const counts = sample.every((row, at) => canvas.sheet.value(row, column) === at + 1);
  return counts || canvas.word(header, column)?.kind === "axis";
}

/** A header goes on past an empty cell that stands over a number, between others that do. */
function headerEnd(canvas: Canvas, row: number, start: number): number {
  let end = canvas.runEnd(row, start);
  const goesOn = (): boolean =>
    [end, end + 2].every((column) => canvas.kind(row, column) === TEXT) &&
    span(end, end + 2).every((column) => isValue(canvas.kind(row + 1, column)));
  while (goesOn()) end = canvas.runEnd(row, end + 2);
  return end;
}

/** Whether two rows under this header agree in all these columns. */
function repeatsKey(canvas: Canvas, header: number, columns: number[]): boolean {
  const seen = new Set<string>();
  for (let row = header + 1; row <= header + KEY_ROWS && canvas.kind(row, columns[0]) !== BLANK; row++) {
    if (seen.add(columns.map((column) => canvas.sheet.id(row, column)).join()).size < row - header)
      return true;
  }
  return false;
}

/**
 * Two lists that touch, such as `plant, capacity, market, demand`, end where the second's key starts.
 * If the first's rows repeat, it is one list of routes instead.
 */
function listEnd(canvas: Canvas, row: number, left: number, right: number): number {
  const ownedBy = {
    resourceLimit: ["plant", "product", "resource"],
    demand: ["market", "product"],
    fleet: ["transport"],
  };
  for (let column = left + 2; column < right; column++) {
    const [before, key] = [canvas.word(row, column - 1), canvas.word(row, column)];
    const isNamed = (each: number): boolean => !canvas.word(row, each) && isValue(canvas.kind(row + 1, each));
    const endsGrid =
      isSide(before) &&
      key?.kind === "axis" &&
      canvas.kind(row + 1, column) === TEXT &&
      isMeasure(wordOf(canvas.sheet.text(row, column + 1))) &&
      span(left, column - 2).filter(isNamed).length > 1;
    if (endsGrid) return column - 1;
    if (
      before?.kind !== "measure" ||
      key?.kind !== "axis" ||
      !key.axis ||
      !isKeyHeader(canvas.word(row, left))
    )
      continue;
    const axes: string[] | undefined = ownedBy[before.measure as keyof typeof ownedBy];
    if (
      axes &&
      !axes.includes(key.axis) &&
      span(column + 1, right).some((next) => isMeasure(canvas.word(row, next)))
    )
      return repeatsKey(canvas, row, span(left, column - 1)) ? right : column - 1;
  }
  return right;
}

/** Cells that could be a header, from `start` to `end`, and the first row below them, from `left` on. */
interface Opening {
  header: number;
  start: number;
  end: number;
  first: number;
  left: number;
  /** The columns whose headers name a set, and whether the first row has a name under each. */
  keys: number[];
  hasKeys: boolean;
}

/** Whether a row of text that is not a list's header heads the row below, and is no title, banner or remark. */
function headsRowBelow(canvas: Canvas, { header, start, end, first, left, keys, hasKeys }: Opening): boolean {
  const columns = span(start, end);
  const isNumber = (column: number): boolean => canvas.kind(first, column) === NUMBER;
  let nextEnd = end;
  while (nextEnd < end + 200 && canvas.kind(first, nextEnd + 1) !== BLANK) nextEnd++;
  const below = span(left, nextEnd).filter((column) => canvas.kind(first, column) !== BLANK);
  const isOutnumbered = below.filter(isNumber).length > columns.length;
  // A banner or a title has the real header below it.
  if (isOutnumbered && isHeader(canvas, first, below[0], nextEnd)) return false;
  if (start === end) {
    if (isOutnumbered && isNumber(start) && !isMeasure(canvas.word(header, start))) return false;
    if (isNumber(end + 1) && canvas.isBlank(header, end + 1, end + 2)) return false;
  }
  if (columns.some((column) => isValue(canvas.kind(first, column)))) return true;

  const hasText = columns.some((column) => column > start && canvas.kind(first, column) === TEXT);
  if (!hasKeys && keys.length > 0 && hasText) return false;
  const isEmptyGrid = !hasText && end > start && span(end + 1, end + 3).some(isNumber);
  const isMemberList =
    hasKeys &&
    left === start &&
    nextEnd === end &&
    !columns.some((column) => isMeasure(canvas.word(first, column)));
  return isEmptyGrid || isMemberList;
}

/** Names under an empty corner lie left of the header, perhaps beyond an empty column. */
function leftEdge(canvas: Canvas, first: number, start: number): number {
  const kindAt = (offset: number): number => canvas.kind(first, start + offset);
  if (kindAt(-1) !== BLANK) return start - 1;
  return kindAt(-2) === TEXT && kindAt(-3) === BLANK && isValue(kindAt(0)) ? start - 2 : start;
}

function frameUnderHeader(canvas: Canvas, header: number, start: number, end: number): Frame | undefined {
  if (!isHeader(canvas, header, start, end)) return undefined;
  const first = firstRowBelow(canvas, header, Math.max(0, start - 1), end);
  if (first === undefined) return undefined;
  const columns = span(start, end);
  const keys = columns.filter((column) => isKeyHeader(canvas.word(header, column)));
  const hasKeys =
    keys.length > 0 &&
    keys.every((column) => canvas.kind(first, column) !== BLANK && !isKeyHeader(canvas.word(first, column)));
  const isList = hasKeys && columns.some((column) => isMeasure(canvas.word(header, column)));
  const left = leftEdge(canvas, first, start);
  if (!isList && !headsRowBelow(canvas, { header, start, end, first, left, keys, hasKeys })) return undefined;
  const hasNamesOnRight =
    span(left, end).every((column) => canvas.kind(first, column) !== TEXT) &&
    left === start &&
    keys.length === 0 &&
    canvas.kind(first, end + 1) === TEXT;
  const frame = outline(canvas, header, first, left, hasNamesOnRight ? end + 1 : end);
  growDown(frame, first);
  return frame;
}

/** A tableau with no names, whose margins stand where the names would. */
function frameUnderMargins(canvas: Canvas, row: number, left: number, right: number): Frame | undefined {
  const isFilledWithNumbers = (at: number, from: number): boolean =>
    span(from, right).every((column) => isValue(canvas.kind(at, column)));
  if (right === left || !isFilledWithNumbers(row, left + 1) || !isFilledWithNumbers(row + 1, left))
    return undefined;
  if (!cornerSides(canvas.sheet.text(row, left))) return undefined;
  const area = { top: row, left, bottom: row, right };
  const frame = {
    canvas,
    header: undefined,
    labels: [],
    values: span(left, right),
    rows: [row],
    area,
    captions: [],
  };
  growDown(frame, row + 1);
  return frame;
}

/** Names and numbers with no header, such as `Hull, 120` or `Demand, 100, 130`. */
function frameWithoutHeader(canvas: Canvas, row: number, start: number, end: number): Frame | undefined {
  let right = end;
  if (!span(start, end).some((column) => canvas.kind(row, column) === NUMBER)) {
    const next = span(end + 2, end + 3).find((column) => canvas.kind(row, column) !== BLANK);
    if (next === undefined || canvas.kind(row, next) !== NUMBER || !isMeasure(canvas.word(row, end)))
      return undefined;
    right = canvas.runEnd(row, next);
  }
  const columns = span(start, right).filter((column) => canvas.kind(row, column) !== BLANK);
  // Numbers over a header are that block's margin.
  const below = span(start, right).filter((column) => canvas.kind(row, column) === NUMBER);
  const next =
    canvas.isBlank(row + 1, start, right) && canvas.kind(row, start) === NUMBER ? row + 2 : row + 1;
  const isOverHeader =
    below.length > 1 &&
    below.every((column) => canvas.kind(next, column) === TEXT && !canvas.word(next, column));
  const first = isOverHeader ? firstRowBelow(canvas, next, start, right) : undefined;
  if (first !== undefined && below.some((column) => isValue(canvas.kind(first, column)))) return undefined;
  const labels = columns.filter((column) => canvas.kind(row, column) === TEXT);
  const values = columns.filter((column) => isValue(canvas.kind(row, column)));
  const area = { top: row, left: start, bottom: row, right };
  const frame: Frame = { canvas, header: undefined, labels, values, rows: [], area, captions: [] };
  const isOneLine = (column: number): boolean =>
    ["measure", "total"].includes(canvas.word(row, column)?.kind ?? "") ||
    (values.length > 1 &&
      labels.length + values.length === columns.length &&
      isSide(wordOf(canvas.sheet.text(row, column))) &&
      !/\d$/.test(canvas.sheet.text(row, column)));
  // `Supply, Hull, 120` over `Supply, Stoke, 90` is a list.
  const goesOn = labels.length > 1 && canvas.sheet.id(row + 1, start) === canvas.sheet.id(row, start);
  if (labels.some(isOneLine) && !goesOn) frame.rows.push(row);
  else growDown(frame, row);
  return frame;
}

function captionsOf({ canvas, area }: Frame): Caption[] {
  const { sheet } = canvas;
  const captions: Caption[] = [];
  let gap = 0;
  for (let row = area.top - 1; row >= Math.max(0, area.top - 4 * NEAR) && gap <= NEAR; row--) {
    const columns = span(Math.max(0, area.left - 2), Math.min(area.right, sheet.width(row) - 1));
    if (columns.some((column) => column >= area.left && canvas.kind(row, column) !== sheet.kind(row, column)))
      break;
    const filled = columns.filter((column) => canvas.kind(row, column) === TEXT);
    gap = filled.length === 0 ? gap + 1 : 0;
    const texts = filled.map((column) => sheet.text(row, column));
    // `Product:` and `Board` in cells side by side are one caption.
    const isPair =
      filled.length === 2 &&
      filled[1] === filled[0] + 1 &&
      isKeyHeader(canvas.word(row, filled[0])) &&
      !canvas.word(row, filled[1]);
    if (isPair) captions.push({ text: `${texts[0].replace(/:$/, "")}: ${texts[1]}`, row, column: filled[1] });
    else captions.push(...filled.map((column, at) => ({ text: texts[at], row, column })));
  }
  return captions;
}

/** Every block of the sheet, in reading order. */
export function findFrames(canvas: Canvas): Frame[] {
  const { sheet } = canvas;
  const frames: Frame[] = [];
  for (
    let row = 0;
    row < sheet.rowCount && frames.length <= MOST_FRAMES;
    row = canvas.nextFilledRow(row + 1)
  ) {
    for (
      let column = canvas.nextFilled(row, 0);
      column < sheet.width(row);
      column = canvas.nextFilled(row, column + 1)
    ) {
      const end = listEnd(canvas, row, column, headerEnd(canvas, row, column));
      const frame =
        frameUnderMargins(canvas, row, column, end) ??
        frameUnderHeader(canvas, row, column, end) ??
        frameWithoutHeader(canvas, row, column, end);
      column = end;
      if (!frame || frame.rows.length === 0) continue;
      growSideways(frame);
      if (frame.values.length === 0 && frame.header === undefined) continue;
      growUp(frame);
      canvas.take(frame.area);
      frames.push(frame);
    }
  }
  for (const frame of frames) frame.captions = captionsOf(frame);
  return frames.flatMap(splitByKind);
}
