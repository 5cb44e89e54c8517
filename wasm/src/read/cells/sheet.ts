import { a1, MOST_COLUMNS, rangeName, refuseAt } from "../a1.ts";
import type { Corrections } from "../corrections.ts";
import type { Area, CellAddress, DecimalMark } from "../types.ts";
import { isMark, isRelation, plainNumber, type Typed, typedNumber } from "./numbers.ts";

export const BLANK = 0;
export const NUMBER = 1;
/** Such as `-`, `x` or `M`: a null among numbers, a name among names. */
export const MARK = 2;
/** `<=`, `=` or `>=`, as Excel Solver's sheets have them. */
export const RELATION = 3;
export const TEXT = 4;

/** Rows are stored to their last filled cell, so scattered cells could take far more memory than their file. */
const MOST_CELLS = 200_000_000;
/** Beyond this many different contents, new numbers are no longer shared, and then nor is new text. */
const MOST_SHARED = { numbers: 500_000, texts: 8_000_000 };
const MOST_AFFIXED = 50_000;
const MOST_TEXTS = 20_000;

function copied<Numbers extends Uint8Array | Int32Array | Float64Array>(from: Numbers, to: Numbers): Numbers {
  to.set(from);
  return to;
}

/** Whether a plain fraction has no zero that its value would be written without. */
const isShortest = (text: string): boolean => /^-?(?:[1-9]|0[.,](?!0))/.test(text) && !text.endsWith("0");

export const tidy = (text: string): string =>
  text
    .replace(/[\u200b\u200e\u200f\u2060\ufeff\u00ad\0]/g, "")
    .replace(/\s+/g, " ")
    .trim();

export type Content = string | number | undefined;

/** Without its `=`. The cells of an array formula share its text, and `offset` is a cell's place among them. */
export interface Formula {
  text: string;
  offset?: [rows: number, columns: number];
}

/**
 * The cells of one sheet or text file. A cell holds the id of its content, and equal contents share an id, so a
 * name on 100,000 rows is looked at once. Id 0 is the empty cell.
 */
export class Sheet {
  readonly file: string;
  readonly name: string | undefined;
  hidden = false;
  /** Of a text file. */
  separator: string | undefined;
  decimalMark: DecimalMark = ".";
  rowCount = 0;
  columnCount = 0;

  /** What the defined names stand for, by their lower case: this sheet's own, and the whole workbook's. */
  readonly ownNames = new Map<string, string>();
  workbookNames: ReadonlyMap<string, string> = new Map();

  /** By id, with room to spare. */
  kinds = new Uint8Array(64);
  withPoint = new Float64Array(64).fill(Number.NaN, 0, 1);
  withComma = this.withPoint.slice();
  idCount = 1;
  /** The first texts, by id, each with the cell in which it first stands. */
  readonly texts = new Map<number, [row: number, column: number]>();
  /** The numbers that have a currency sign or a unit. */
  readonly affixed = new Map<number, Typed>();

  /** Of each id but a fraction that its value spells: so many strings would keep the collector busy. */
  private readonly spellings = new Map<number, string>([[0, ""]]);
  private readonly ids = new Map<string | number, number>();
  private readonly formulas = new Map<number, Formula>();
  private starts = new Int32Array(64);
  private cells = new Int32Array(256);
  private rowAbove: Content[] = [];
  private readonly edits = new Map<number, Map<number, string>>();

  constructor(file: string, name: string | undefined, corrections: Corrections) {
    this.file = file;
    this.name = name;
    for (const { row, column, correction } of corrections.onSheet("cell", file, name)) {
      this.edits.set(row, (this.edits.get(row) ?? new Map()).set(column, correction.text));
    }
  }

  get cellCount(): number {
    return this.starts[this.rowCount];
  }

  intern(content: Content): number {
    if (content === undefined || content === "") return 0;
    const plain =
      typeof content === "string" ? plainNumber(content) : { withPoint: content, withComma: content };
    // Fractions seldom repeat, so they are not looked up.
    if (plain && plain.withPoint !== plain.withComma)
      return this.push(isShortest(String(content)) ? undefined : String(content), NUMBER, plain);
    return this.ids.get(content) ?? this.add(content, plain);
  }

  private add(content: string | number, plain: Typed | undefined): number {
    const verbatim = String(content);
    const text = plain ? verbatim : tidy(verbatim);
    if (text === "") return 0;
    const number = plain ?? typedNumber(text);
    const id = this.push(
      verbatim,
      number ? NUMBER : isMark(text) ? MARK : isRelation(text) ? RELATION : TEXT,
      number,
    );
    if ((number?.currency || number?.unit) && this.affixed.size < MOST_AFFIXED) this.affixed.set(id, number);
    if (this.ids.size < (number ? MOST_SHARED.numbers : MOST_SHARED.texts)) this.ids.set(content, id);
    return id;
  }

  private push(verbatim: string | undefined, kind: number, number: Typed | undefined): number {
    const id = this.idCount++;
    if (id === this.kinds.length) {
      this.kinds = copied(this.kinds, new Uint8Array(2 * id));
      this.withPoint = copied(this.withPoint, new Float64Array(2 * id));
      this.withComma = copied(this.withComma, new Float64Array(2 * id));
    }
    if (verbatim !== undefined) this.spellings.set(id, verbatim);
    this.kinds[id] = kind;
    this.withPoint[id] = number ? number.withPoint : Number.NaN;
    this.withComma[id] = number ? number.withComma : Number.NaN;
    return id;
  }

  /** May change `contents`. */
  addRow(contents: Content[]): void {
    const edits = this.edits.size > 0 ? this.edits.get(this.rowCount) : undefined;
    if (edits) for (const [column, text] of edits) contents[column] = text;
    const start = this.cellCount;
    if (start + contents.length > this.cells.length) this.grow(start + contents.length);
    const { cells, rowAbove, rowCount } = this;
    let end = start;
    for (let column = 0; column < contents.length; column++) {
      // Lists repeat a name row after row, and comparing is cheaper than looking up.
      const isRepeat = column < rowAbove.length && contents[column] === rowAbove[column];
      const unused = this.idCount;
      const id = isRepeat ? this.id(rowCount - 1, column) : this.intern(contents[column]);
      if (id === unused && this.kinds[id] === TEXT && this.texts.size < MOST_TEXTS)
        this.texts.set(id, [rowCount, column]);
      cells[start + column] = id;
      if (id !== 0) end = start + column + 1;
    }
    if (end - start > MOST_COLUMNS)
      refuseAt(
        this.at(this.rowCount, 0),
        `this row has more than ${MOST_COLUMNS} columns, which is the limit.`,
      );
    if (++this.rowCount === this.starts.length)
      this.starts = copied(this.starts, new Int32Array(2 * this.rowCount));
    this.starts[this.rowCount] = end;
    this.rowAbove = contents;
    this.columnCount = Math.max(this.columnCount, end - start);
  }

  private grow(needed: number): void {
    if (needed > MOST_CELLS) {
      refuseAt(
        { file: this.file, sheet: this.name },
        `it spans more than ${MOST_CELLS / 1e6} million cells.`,
      );
    }
    this.cells = copied(this.cells, new Int32Array(Math.min(2 * needed, MOST_CELLS)));
  }

  /** Adds the rows of corrections that lie below the file's last row. */
  finish(): this {
    const last = Math.max(-1, ...this.edits.keys());
    while (this.rowCount <= last) this.addRow([]);
    return this;
  }

  setFormula(row: number, column: number, formula: Formula): void {
    if (!this.isEdited(row, column)) this.formulas.set(row * MOST_COLUMNS + column, formula);
  }

  formula(row: number, column: number): Formula | undefined {
    return this.formulas.get(row * MOST_COLUMNS + column);
  }

  *formulaCells(): Iterable<[row: number, column: number]> {
    for (const key of this.formulas.keys()) yield [Math.floor(key / MOST_COLUMNS), key % MOST_COLUMNS];
  }

  /** Whether a correction gives this cell's text. */
  isEdited(row: number, column: number): boolean {
    return this.edits.get(row)?.has(column) === true;
  }

  width(row: number): number {
    return row < 0 || row >= this.rowCount ? 0 : this.starts[row + 1] - this.starts[row];
  }

  /** The cell's place among all stored cells. The cell must lie within its row's width. */
  offset(row: number, column: number): number {
    return this.starts[row] + column;
  }

  id(row: number, column: number): number {
    return column >= 0 && column < this.width(row) ? this.cells[this.starts[row] + column] : 0;
  }

  kind(row: number, column: number): number {
    return this.kinds[this.id(row, column)];
  }

  /** As it was typed. */
  verbatimOf(id: number): string {
    const spelling = this.spellings.get(id);
    if (spelling !== undefined) return spelling;
    const [point, comma] = [this.withPoint[id], this.withComma[id]];
    // The other mark gives no number, or one a thousand times as large.
    return Number.isNaN(point) || Math.abs(comma) < Math.abs(point)
      ? String(comma).replace(".", ",")
      : String(point);
  }

  textOf(id: number): string {
    return tidy(this.verbatimOf(id));
  }

  text(row: number, column: number): string {
    return this.textOf(this.id(row, column));
  }

  /** Under the sheet's decimal mark, or under the other when only that one fits. NaN when it is no number. */
  valueOf(id: number): number {
    const value = this.decimalMark === "." ? this.withPoint[id] : this.withComma[id];
    if (!Number.isNaN(value)) return value;
    return this.decimalMark === "." ? this.withComma[id] : this.withPoint[id];
  }

  value(row: number, column: number): number {
    return this.valueOf(this.id(row, column));
  }

  at(row: number, column: number): CellAddress {
    return { file: this.file, ...(this.name !== undefined && { sheet: this.name }), cell: a1(row, column) };
  }

  /** For messages only: its `cell` is a range. */
  over(area: Area): CellAddress {
    return { ...this.at(0, 0), cell: rangeName(area) };
  }
}
