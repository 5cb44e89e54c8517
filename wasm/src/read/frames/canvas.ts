import { CURRENCY, UNITS } from "../cells/numbers.ts";
import { BLANK, MARK, NUMBER, type Sheet, TEXT } from "../cells/sheet.ts";
import type { Area } from "../types.ts";
import { axisOf, strictWord, type Word } from "../vocabulary.ts";
import { PERIOD } from "../words.ts";

export const isValue = (kind: number): boolean => kind === NUMBER || kind === MARK;

export const span = (first: number, last: number): number[] =>
  Array.from({ length: Math.max(0, last - first + 1) }, (_, at) => first + at);

const UNIT = new RegExp(
  `^(?:[([].*[)\\]]|(?:in )?(?:'?000s? ?)?(?:${CURRENCY}|${UNITS})(?: ?(?:/|per) ?\\S+){0,2}|per \\S+)$`,
  "iu",
);

/** What a row of units has under the header of a column of names. */
const NO_UNIT =
  /^(?:-+|n\/?a|[([]?(?:names?|text|string|id|code|label|place|town|city|location|units?|uom)[)\]]?:?)$/i;

/** A sheet whose cells are taken as blocks are found. A taken cell looks blank. */
export class Canvas {
  readonly sheet: Sheet;
  private readonly taken: Uint8Array;
  private readonly words = new Map<number, Word | undefined>();

  constructor(sheet: Sheet) {
    this.sheet = sheet;
    this.taken = new Uint8Array(sheet.cellCount);
  }

  kind(row: number, column: number): number {
    const kind = this.sheet.kind(row, column);
    return kind !== BLANK && this.taken[this.sheet.offset(row, column)] ? BLANK : kind;
  }

  take({ top, left, bottom, right }: Area): void {
    for (let row = top; row <= bottom; row++) {
      const end = Math.min(right + 1, this.sheet.width(row));
      const start = this.sheet.offset(row, 0);
      for (let column = left; column < end; column++) this.taken[start + column] = 1;
    }
  }

  /** The first column from this one on whose cell is filled and not taken; the row's width if there is none. */
  nextFilled(row: number, from: number): number {
    const start = this.sheet.offset(row, 0);
    const width = this.sheet.width(row);
    let column = from;
    while (column < width && (this.taken[start + column] === 1 || this.sheet.id(row, column) === 0)) column++;
    return column;
  }

  /** The first row from this one on with a cell that is filled and not taken; the count of rows if there is none. */
  nextFilledRow(from: number): number {
    let row = from;
    while (row < this.sheet.rowCount && this.nextFilled(row, 0) === this.sheet.width(row)) row++;
    return row;
  }

  /** Shows every cell again, once all the blocks are found. */
  release(): void {
    this.taken.fill(0);
  }

  /** The word of a cell that holds nothing else, whether or not the cell is taken. */
  word(row: number, column: number): Word | undefined {
    const id = this.sheet.id(row, column);
    if (this.sheet.kinds[id] === NUMBER) return undefined;
    if (!this.words.has(id)) {
      const text = this.sheet.verbatimOf(id);
      const isNumbered =
        /\d$/.test(text) && !(/^(?:demand|supply|capacity)\b/i.test(text) && PERIOD.test(text));
      this.words.set(id, isNumbered ? undefined : strictWord(this.sheet.textOf(id)));
    }
    const word = this.words.get(id);
    return word?.kind === "axis" && this.headsTargets(row, column) ? strictWord("demand") : word;
  }

  /** `Target` is the end of a route, but not over the numbers beside a market's name. */
  private headsTargets(row: number, column: number): boolean {
    const { sheet } = this;
    return (
      sheet.kind(row + 1, column) === NUMBER &&
      sheet.kind(row + 1, column - 1) === TEXT &&
      /^targets?\b/i.test(sheet.text(row, column)) &&
      sheet.kind(row, column - 1) === TEXT &&
      axisOf(sheet.text(row, column - 1)) !== "plant"
    );
  }

  isBlank(row: number, left: number, right: number): boolean {
    const last = Math.min(right, this.sheet.width(row) - 1);
    for (let column = left; column <= last; column++) if (this.kind(row, column) !== BLANK) return false;
    return true;
  }

  isUnit(row: number, column: number): boolean {
    return this.sheet.kind(row, column) === TEXT && UNIT.test(this.sheet.text(row, column));
  }

  /** A row such as `, t, €/t` or `name, name, sacks` under a header. */
  isUnitsRow(row: number, left: number, right: number): boolean {
    const texts = span(left, right).filter((column) => this.kind(row, column) !== BLANK);
    const saysNone = (column: number): boolean => NO_UNIT.test(this.sheet.text(row, column));
    const isUnit = (column: number): boolean => this.kind(row, column) === TEXT && this.isUnit(row, column);
    if (texts.some(isUnit) && texts.every((column) => isUnit(column) || saysNone(column))) return true;
    // Under the word for a table, any word will do for a unit, unless a name stands beside it.
    const isUnderTable = (column: number): boolean =>
      this.kind(row, column) === TEXT &&
      this.word(row - 1, column)?.kind === "measure" &&
      isValue(this.kind(row + 1, column));
    const isKey = (column: number): boolean => this.word(row - 1, column)?.kind === "axis";
    return (
      texts.some(isUnderTable) &&
      span(left, right).some(isKey) &&
      texts.every((column) => isUnderTable(column) || isUnit(column) || saysNone(column))
    );
  }

  /** The last column of the unbroken run of filled cells that starts here. */
  runEnd(row: number, column: number): number {
    let end = column;
    while (this.kind(row, end + 1) !== BLANK) end++;
    return end;
  }
}
