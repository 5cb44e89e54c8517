import { isAtLeast, isAtMost } from "../cells/numbers.ts";
import { BLANK, NUMBER, RELATION, type Sheet } from "../cells/sheet.ts";
import type { Frame } from "../frames/frame.ts";
import { isSide, measureOf, wordOf } from "../vocabulary.ts";
import { isForbiddenPairing } from "./assignment.ts";
import type { Known } from "./known.ts";
import { type Context, holdsSums, isOpen, type Line, type PartedLines } from "./line.ts";

/** The rows or the columns of a grid, with those that cross them. */
interface Direction {
  sheet: Sheet;
  isColumn: boolean;
  lines: Line[];
  crossing: Line[];
}

const namedIndices = (lines: Line[]): number[] =>
  lines.filter((line) => isOpen(line) && line.label !== "").map((line) => line.index);

const meeting = ({ isColumn }: Direction, line: Line, other: Line): [number, number] =>
  isColumn ? [other.index, line.index] : [line.index, other.index];

function sumsTheOthers({ sheet, isColumn, lines, crossing }: Direction, line: Line): boolean {
  const [own, across] = [namedIndices(lines.filter((other) => other !== line)), namedIndices(crossing)];
  return (
    own.length > 1 && holdsSums(sheet, line.index, isColumn, isColumn ? across : own, isColumn ? own : across)
  );
}

/** A first or last label such as `Supply pallets`, `Supply 2025` or `Total sent out`, whose word no other label has. */
function adoptLooseWords(direction: Direction, known: Known): void {
  const open = direction.lines.filter((line) => isOpen(line) && line.label !== "");
  for (const line of open.length < 2 && direction.lines.length > 1
    ? []
    : [open[0], open[open.length - 1]].filter(Boolean)) {
    const word = wordOf(line.label);
    if (!word || known.has(line.label) || /^\d{1,3}$/.test(word.rest)) continue;
    const isOnlyOne = direction.lines
      .slice(-50)
      .every((other) => other === line || measureOf(wordOf(other.label)) !== measureOf(word));
    if (
      isSide(word) ||
      (word.kind === "measure" &&
        line !== open[0] &&
        direction.lines.some((other) => isSide(other.word) && other.index < line.index))
        ? isOnlyOne
        : (word.kind === "total" || word.kind === "plan") && sumsTheOthers(direction, line)
    )
      line.word = word;
  }
}

/** A market may be called Stock: it is a member if another block has it, or if it has a demand. */
function disownNames(direction: Direction, known: Known): void {
  const { sheet, lines, crossing } = direction;
  const [lastSide, otherSide] = [lines, crossing].map((some) => some.findLast((line) => isSide(line.word)));
  const lastMember = namedIndices(lines).at(-1) ?? -1;
  for (const line of lines.filter(({ word, isCorrected }) => word && !isCorrected)) {
    const hasMargin =
      lastSide &&
      otherSide &&
      line.index < lastSide.index &&
      sheet.kind(...meeting(direction, line, otherSide)) === NUMBER;
    if (
      known.has(line.label) ||
      (hasMargin &&
        (line.word?.kind !== "total" || line.index < lastMember) &&
        !sumsTheOthers(direction, line))
    )
      line.word = undefined;
  }
}

/** `Allocation` or `Surplus` may be a plan's word, but not on the only margin opposite a supply or a demand. */
function disownPlanWord(direction: Direction): void {
  const last = direction.lines.at(-1);
  if (last?.word?.kind !== "plan" || direction.lines.some((line) => isSide(line.word))) return;
  if (direction.crossing.some((line) => isSide(line.word)) && !sumsTheOthers(direction, last))
    last.word = { kind: "total", rest: "" };
}

/** Where nothing is called a demand, a lone margin such as `Contracts` or `Minimum` is the least that each market takes. */
function adoptMinimum({ lines }: Direction, { demandIsNamed }: Context): void {
  const [line, other] = lines.filter(({ word }) => word?.kind === "measure");
  if (!demandIsNamed && !other && measureOf(line?.word) === "resourceMinimum" && !line.isCorrected)
    line.word = wordOf("demand");
}

/** A line of sums is known by its formulas, or by the signs after it, whatever it is called. */
function markSums(direction: Direction): void {
  const { sheet, lines, crossing } = direction;
  const [last, member] = [lines.findLast(isOpen), crossing.find(isOpen)];
  const isSums = (line: Line): boolean =>
    member !== undefined &&
    (/^\+?SUM\(/i.test(sheet.formula(...meeting(direction, line, member))?.text ?? "") ||
      sheet.kind(...meeting(direction, { ...line, index: line.index + 1 }, member)) === RELATION) &&
    sumsTheOthers(direction, line);
  if (last && isSums(last)) last.word = { kind: "total", rest: "" };
}

/** Excel Solver's limits follow a line of signs, whatever they are called. The sign tells a supply from a demand. */
function markMarginAfterSigns(direction: Direction, isLast: boolean): void {
  const { sheet, lines, crossing } = direction;
  const members = crossing.filter((line) => isOpen(line) && line.label !== "");
  const member = crossing.find(isOpen);
  if (!member) return;
  const before = (line: Line) => meeting(direction, { ...line, index: line.index - 1 }, member);
  const last = lines.findLast((line) => sheet.kind(...before(line)) === RELATION);
  if (!last || !isOpen(last)) return;
  const sign = sheet.text(...before(last));
  // Any other `=` may be a depot's balance, and is left in doubt.
  const isOneEach =
    members.length > 1 && members.every((each) => sheet.value(...meeting(direction, last, each)) === 1);
  const facing = isOneEach ? measureOf(crossing.findLast(({ word }) => isSide(word))?.word) : undefined;
  const opposite = facing === "demand" ? "supply" : facing ? "demand" : "total";
  const word = isAtMost(sign) ? "supply" : isAtLeast(sign) ? "demand" : isLast ? opposite : undefined;
  if (word) last.word = wordOf(word);
}

/** With no words to go by, a tableau still shows its margins: the corner where they meet is empty, or their sum. */
function markMarginsByShape(
  sheet: Sheet,
  rows: Line[],
  columns: Line[],
  { known, demandIsNamed }: Context,
): void {
  const [row, column] = [rows, columns].map((lines) =>
    lines.findLast((line) => !line.word || isSide(line.word) || line.word.kind === "total"),
  );
  if (!row || !column || rows.length < 3 || columns.length < 3) return;
  const unnamed = [row, column].filter((line) => !line.word);
  const hasOwnSide = (line: Line): boolean =>
    (line === row ? rows : columns).some((other) => isSide(other.word));
  if (unnamed.some((line) => line.isCorrected || known.has(line.label) || hasOwnSide(line))) return;
  if (unnamed.length === 0 || (unnamed.length === 2 && demandIsNamed)) return;

  const [down, across] = [rows, columns].map((lines) =>
    namedIndices(lines.filter((line) => !unnamed.includes(line))),
  );
  const areNamed = unnamed.length === 2 && unnamed.every(({ label }) => label !== "");
  if (areNamed && isForbiddenPairing(sheet, [row.index, column.index], down, across)) return;

  const sum = (lines: Line[], valueAt: (index: number) => number): number =>
    lines
      .filter((line) => isOpen(line) && !unnamed.includes(line))
      .reduce((total, line) => total + valueAt(line.index), 0);
  const sums = [
    sum(rows, (index) => sheet.value(index, column.index)),
    sum(columns, (index) => sheet.value(row.index, index)),
  ];
  const corner = sheet.value(row.index, column.index);
  const areComparable = Math.max(...sums) <= 3 * Math.min(...sums);
  if (areComparable && (Number.isNaN(corner) || sums.every((each) => each === corner))) {
    for (const line of unnamed) line.word = { kind: "total", rest: "" };
  }
}

/** A last row that no other block knows, under rows that they all do, may be the demand that nothing else gives. */
function markUnsharedRow(rows: Line[], { known, demandIsNamed }: Context): void {
  const [last, ...others] = rows.toReversed();
  if (demandIsNamed || others.length < 2 || !others.every(isOpen) || known.isShared(last.label)) return;
  if (
    !isOpen(last) &&
    (last.isCorrected || !/^short(?:age|fall)s?\b/i.test(last.label) || last.word?.kind !== "plan")
  )
    return;
  if (others.every(({ label }) => known.isShared(label))) last.word = { kind: "total", rest: "" };
}

function totalAlong(direction: Direction, line: Line): number {
  const open = direction.crossing.filter(isOpen);
  const members = open.some(({ label }) => label !== "") ? open.filter(({ label }) => label !== "") : open;
  return members.reduce(
    (sum, other) => sum + (direction.sheet.value(...meeting(direction, line, other)) || 0),
    0,
  );
}

/** Both margins may have one word, such as `Required`. The supply is then the larger, or else that of the rows. */
function partLikeMargins(directions: Direction[], { demandIsNamed }: Context): void {
  const [row, column] = directions.map(({ lines }) => lines.findLast((line) => isSide(line.word)));
  const measure = measureOf(row?.word);
  if (!row || !column || row.isCorrected || column.isCorrected || measure !== measureOf(column.word)) return;
  if (measure !== "demand" && demandIsNamed) return;
  const isRowLarger = totalAlong(directions[0], row) > totalAlong(directions[1], column);
  [row.word, column.word] = (isRowLarger ? ["supply", "demand"] : ["demand", "supply"]).map(wordOf);
}

/** What the rows are, going by the totals of two margins with no word for a table. */
function rowsByTotals(directions: Direction[], members: Set<Line>[]): PartedLines["rowsByTotals"] {
  if (directions.some(({ lines }) => lines.some((line) => isSide(line.word)))) return undefined;
  const [ofRow, ofColumn] = directions.map((direction, at) => {
    const isFull = (line: Line): boolean =>
      direction.crossing.every(
        (other) =>
          !members[1 - at].has(other) || direction.sheet.kind(...meeting(direction, line, other)) !== BLANK,
      );
    const margin = direction.lines.findLast(
      (line) => !members[at].has(line) && isFull(line) && !sumsTheOthers(direction, line),
    );
    return margin ? totalAlong(direction, margin) : 0;
  });
  return ofRow > 0 && ofColumn > 0 && ofRow !== ofColumn
    ? ofColumn > ofRow
      ? "plant"
      : "market"
    : undefined;
}

/** A line with no label is a margin if it lies outside the members and their margin; within, its name is missing. */
function membersOf(direction: Direction): Line[] {
  const open = direction.lines.filter(isOpen);
  const named = namedIndices(open);
  if (named.length === 0) return open;
  const hasSide = direction.lines.some((line) => isSide(line.word));
  const otherSide = direction.crossing.find((line) => isSide(line.word));
  const hasBody = (line: Line): boolean =>
    direction.crossing.some(
      (other) =>
        isOpen(other) &&
        other.label !== "" &&
        direction.sheet.kind(...meeting(direction, line, other)) === NUMBER,
    );
  const lacksName = (line: Line): boolean => {
    if (named[0] < line.index && line.index < named[named.length - 1]) return true;
    const hasMargin = otherSide && direction.sheet.kind(...meeting(direction, line, otherSide)) === NUMBER;
    return hasSide && Boolean(hasMargin) && hasBody(line) && !sumsTheOthers(direction, line);
  };
  // Working such as `Row penalty` lies beyond one margin, and has no number in the other.
  const lastSide = direction.lines.findLast((line) => isSide(line.word))?.index ?? Infinity;
  const isWorking = (line: Line): boolean =>
    named[0] < lastSide &&
    line.index > lastSide &&
    otherSide !== undefined &&
    (direction.sheet.kind(...meeting(direction, line, otherSide)) !== NUMBER || !hasBody(line));
  return open.filter((line) => (line.label !== "" || lacksName(line)) && !isWorking(line));
}

/** Parts a grid's rows and columns into its members and its margins. */
export function gridLines(frame: Frame, rows: Line[], allColumns: Line[], context: Context): PartedLines {
  const { sheet } = frame.canvas;
  const columns = allColumns.filter(
    (line) => line.label !== "" || frame.rows.some((row) => sheet.kind(row, line.index) !== BLANK),
  );
  const directions = [
    { sheet, isColumn: false, lines: rows, crossing: columns },
    { sheet, isColumn: true, lines: columns, crossing: rows },
  ];
  for (const direction of directions) adoptLooseWords(direction, context.known);
  for (const direction of directions) disownNames(direction, context.known);
  // An `=` waits for the sign on the other side.
  for (const isLast of [false, true])
    for (const direction of directions) markMarginAfterSigns(direction, isLast);
  for (const direction of directions) markSums(direction);
  for (const direction of directions) disownPlanWord(direction);
  if (!columns.some(({ word }) => measureOf(word) === "demand")) adoptMinimum(directions[0], context);
  partLikeMargins(directions, context);
  markMarginsByShape(sheet, rows, columns, context);
  markUnsharedRow(rows, context);
  const [memberRows, memberColumns] = directions.map((direction) => new Set(membersOf(direction)));
  return {
    rowsByTotals: rowsByTotals(directions, [memberRows, memberColumns]),
    memberRows: [...memberRows].map((line) => line.index),
    memberColumns: [...memberColumns].map((line) => line.index),
    otherRows: rows.filter((line) => !memberRows.has(line)),
    otherColumns: columns.filter((line) => !memberColumns.has(line)),
  };
}
