import { wordOf } from "../vocabulary.ts";
import { isMark, isRelation, typedNumber } from "./numbers.ts";

/** A stretch of a line, from `start` up to `end`. */
interface Span {
  text: string;
  start: number;
  end: number;
}

/** Wider lines are prose or damage, and are split without regard to their neighbours. */
const MOST_WORDS = 20_000;

const isValue = (text: string): boolean =>
  typedNumber(text) !== undefined || isMark(text) || isRelation(text);
const join = (left: Span, right: Span): Span => ({
  ...left,
  text: `${left.text} ${right.text}`,
  end: right.end,
});

function joined(spans: Span[], belongTogether: (left: Span, right: Span, at: number) => boolean): Span[] {
  const result: Span[] = [];
  for (const [at, span] of spans.entries()) {
    const last = result.length - 1;
    const touches = last >= 0 && span.start - result[last].end === 1;
    if (touches && belongTogether(result[last], span, at)) result[last] = join(result[last], span);
    else result.push(span);
  }
  return result;
}

/** Words, with those that cannot stand alone joined: `Plant 1`, `$ 4`, `120 t`, `Supply (t)`. */
function wordsOf(line: string): Span[] {
  let expanded = "";
  // Text from a web page is spaced with no-break spaces. One within a number's thousands stays.
  const spaced = line.replace(/(?<!\d)\p{Zs}|\p{Zs}(?!\d{3}(?!\d))/gu, " ");
  for (const [at, part] of spaced.split("\t").entries()) {
    expanded += (at > 0 ? " ".repeat(16 - (expanded.length % 8)) : "") + part;
  }
  const words = [...expanded.matchAll(/"[^"]{0,200}"|[^ ]+/g)].map(({ 0: text, index: start }) => ({
    text: text.replace(/^"(.*)"$/, "$1"),
    start,
    end: start + text.length,
  }));
  const signLeads = /^[^\d]*\p{Sc} ?\d/u.test(line);
  return joined(words, (left, right) => {
    if (/^\p{Sc}$/u.test(left.text)) return isValue(right.text);
    if (/^\p{Sc}$/u.test(right.text)) return !signLeads;
    if (right.text.startsWith("(") && !isValue(right.text)) return true;
    if (!isValue(right.text) && typedNumber(`${left.text} ${right.text}`)) return true;
    const word = /^(?:\d{1,3}|[A-Z])$/.test(right.text) ? wordOf(left.text) : undefined;
    return word?.kind === "axis" && word.rest === "" && !/s$/i.test(left.text);
  });
}

/** Where two or more spaces part the columns, one space lies within a name, or within a number such as `1 200`. */
function wideCells(words: Span[], columnEnds: Set<number>): Span[] {
  const last = words.length - 1;
  return joined(words, (left, right, at) => {
    if (isValue(left.text) && isValue(right.text)) {
      return !columnEnds.has(left.end) && typedNumber(`${left.text} ${right.text}`) !== undefined;
    }
    if (isValue(right.text))
      return at < last && !columnEnds.has(right.end) && words[at + 1].start - right.end > 1;
    return !isValue(left.text) || at === 1;
  });
}

/** Where single spaces part the columns, a row's leading words are one name unless the header has one for each. */
function narrowCells(words: Span[], header: Span[] | undefined): Span[] {
  const keys = header?.filter((span) => wordOf(span.text)?.kind === "axis").length ?? 0;
  return keys > 1 ? words : joined(words, (left, right) => !isValue(left.text) && !isValue(right.text));
}

/** The columns that the rows' cells fall into, if they line up. */
function columnsOf(rows: Span[][]): Span[] | undefined {
  const columns: Span[] = [];
  for (const span of rows.flat().sort((one, other) => one.start - other.start)) {
    const last = columns.at(-1);
    if (last && span.start < last.end) last.end = Math.max(last.end, span.end);
    else columns.push({ ...span });
  }
  const most = rows.reduce((count, row) => Math.max(count, row.length), 0);
  const isClean = rows.every((row) => new Set(row.map((span) => nearest(columns, span))).size === row.length);
  const isFull =
    rows.filter((row) => row.length === most).length === rows.length && columns.length > most + 1;
  return isClean && !isFull && columns.length <= most + 2 ? columns : undefined;
}

function nearest(columns: Span[], { start, end }: Span): number {
  let [low, high] = [0, columns.length - 1];
  while (low < high) {
    const middle = (low + high) >> 1;
    if (start + end < columns[middle].end + columns[middle + 1].start) high = middle;
    else low = middle + 1;
  }
  return low;
}

function placed(spans: Span[], columns: Span[]): string[] {
  const cells: string[] = columns.map(() => "");
  for (const span of spans) {
    const at = nearest(columns, span);
    cells[at] = `${cells[at]} ${span.text}`.trim();
  }
  return cells;
}

const textsOf = (spans: Span[]): string[] => spans.map((span) => span.text);

/** Where the header's words end with the columns, each reaches left to the one before; where they start with them, right. */
function widened(columns: Span[], words: Span[]): Span[] {
  const [ends, starts] = [new Set(words.map(({ end }) => end)), new Set(words.map(({ start }) => start))];
  if (columns.slice(1).every(({ end }) => ends.has(end))) {
    return columns.map((column, at) => (at === 0 ? column : { ...column, start: columns[at - 1].end }));
  }
  if (!columns.slice(1).every(({ start }) => starts.has(start))) return columns;
  return columns.map((column, at) => ({ ...column, end: columns[at + 1]?.start ?? column.end }));
}

/** A header has a cell for each column, or for each but the first. Failing that, its words go by position. */
function headerCells(words: Span[], count: number, columns: Span[] | undefined): string[] {
  const phrases = joined(words, () => true);
  const byPosition = columns && placed(phrases, columns);
  if (byPosition?.filter(Boolean).length === phrases.length && phrases.length >= count - 1) return byPosition;
  const opensWithWord = wordOf(words[0].text)?.rest === "";
  for (const cells of [phrases, words]) {
    if (cells.length === count - 1) return ["", ...textsOf(cells)];
    if (cells.length === count && (cells === phrases || opensWithWord)) return textsOf(cells);
  }
  if (phrases.length === 1 && words[0].start === 0 && words.length !== count) return textsOf(phrases);
  if (!columns) return textsOf(words);
  return placed(phrases.length === 1 && words.length < count ? phrases : words, widened(columns, words));
}

/** A row of a table ends in a value, or has a number with wide gaps on both sides; a title has neither. */
function isData(words: Span[]): boolean {
  const endsInValue = words.length > 1 && isValue(words[words.length - 1].text);
  const standsApart = (at: number): boolean =>
    words[at].start - words[at - 1].end > 1 && words[at + 1]?.start - words[at].end > 1;
  return words.some((span, at) => at > 0 && typedNumber(span.text) && (endsInValue || standsApart(at)));
}

function paragraphRows(lines: Span[][], columnsAbove: Span[] | undefined): [string[][], Span[] | undefined] {
  const first = lines.findIndex(isData);
  if (first < 0) return [lines.map((words) => textsOf(joined(words, () => true))), undefined];
  const data = lines.filter(isData);
  const isWide = data.some((words) => words.some((span, at) => at > 0 && span.start - words[at - 1].end > 1));
  const columnEnds = new Set(
    data.flatMap((words) =>
      words
        .filter(
          (span, at) =>
            isValue(span.text) &&
            at > 0 &&
            span.start - words[at - 1].end > 1 &&
            (words[at + 1]?.start ?? Infinity) - span.end > 1,
        )
        .map((span) => span.end),
    ),
  );
  const cells = new Map(
    data.map((words) => [
      words,
      isWide ? wideCells(words, columnEnds) : narrowCells(words, lines[first - 1]),
    ]),
  );
  const rows = [...cells.values()];
  const columns = isWide
    ? (data.length === lines.length && columnsAbove && columnsOf([columnsAbove, ...rows])) || columnsOf(rows)
    : undefined;
  const count = columns?.length ?? rows.reduce((most, row) => Math.max(most, row.length), 0);
  const texts = lines.map((words, at) => {
    if (words.length === 0) return [];
    const phrases = at < first - 1 && isWide ? joined(words, () => true) : [];
    // A title over the header may happen to have a word for each column.
    if (phrases.length === 1 && words[0].start === 0) return textsOf(phrases);
    const row = cells.get(words);
    if (!row) return headerCells(words, count, columns);
    return columns ? placed(row, columns) : textsOf(row);
  });
  return [texts, columns];
}

/** Splits text whose columns are parted by spaces. It gives a row for each line. */
export function alignedRows(lines: string[]): string[][] {
  const rows: string[][] = [];
  let paragraph: Span[][] = [];
  let hasData = false;
  let columns: Span[] | undefined;
  const flush = (): void => {
    const start = paragraph.findIndex((words) => words.length > 0);
    const filled = paragraph.filter((words) => words.length > 0);
    const [cells, found] = start < 0 ? [[], columns] : paragraphRows(filled, columns);
    let next = 0;
    for (const words of paragraph) rows.push(words.length > 0 ? cells[next++] : []);
    [paragraph, hasData, columns] = [[], false, found];
  };
  for (const line of lines) {
    const words =
      line.length > 10 * MOST_WORDS ? [{ text: line, start: 0, end: line.length }] : wordsOf(line.trimEnd());
    const endsInValue = words.length > 1 && isValue(words[words.length - 1].text);
    // A table runs from its titles to its last row of numbers.
    if (hasData && !endsInValue && (words.length === 0 || !words.some((span) => typedNumber(span.text))))
      flush();
    paragraph.push(words);
    hasData ||= isData(words);
  }
  flush();
  return rows;
}
