/** The cells of a workbook as linear expressions in its changing cells. */
import { MOST_COLUMNS, MOST_ROWS } from "../a1.ts";
import { BLANK, NUMBER, type Sheet } from "../cells/sheet.ts";
import type { Area } from "../types.ts";
import { FormulaFault, fail } from "./fault.ts";
import { callFunction } from "./functions.ts";
import { type Expression, parseFormula } from "./parse.ts";
import {
  cellByCell,
  cellOf,
  combination,
  type Linear,
  type Meter,
  operate,
  type Rectangle,
  rectangle,
  single,
  type Value,
} from "./values.ts";

export interface Range {
  sheet: Sheet;
  area: Area;
}

export interface Cell {
  sheet: Sheet;
  row: number;
  column: number;
}

/** A few seconds of work, and a small part of any engine's stack. */
const MOST = { steps: 8_000_000, depth: 500 };

export class Evaluation implements Meter {
  /** A variable is a position in this list. An indicator has the cell of the formula that made it. */
  readonly variables: Cell[] = [];
  /** For each indicator, the expression that it switches on. */
  readonly indicated = new Map<number, Linear>();
  /** The variables that were multiplied by a cell with no number. */
  readonly weighedByBlank = new Set<number>();
  readonly binaries = new Set<number>();

  private readonly sheets: Sheet[];
  private readonly values = new Map<number, Value>();
  /** Whether a cell's saved value is out of date once the plan changes; null while that is being found. */
  private readonly isLive = new Map<number, boolean | null>();
  private readonly parsed = new Map<string, Expression>();
  private current: Cell | undefined;
  private steps = 0;
  private depth = 0;
  /** Whole rows and columns end here. */
  private readonly extent = { bottom: 0, right: 0 };

  constructor(sheets: Sheet[]) {
    this.sheets = sheets;
    for (const { rowCount, columnCount } of sheets) this.reach(rowCount - 1, columnCount - 1);
  }

  spend(steps: number): void {
    this.steps += steps;
    if (this.steps > MOST.steps) fail("broken", "the formulas take too long to follow");
  }

  weighByBlank({ terms }: Linear): void {
    for (const variable of terms.keys()) this.weighedByBlank.add(variable);
  }

  indicator(expression: Linear): Linear {
    const variable = this.variables.push(this.current ?? this.variables[0]) - 1;
    this.indicated.set(variable, expression);
    return { constant: 0, terms: new Map([[variable, 1]]) };
  }

  /** Makes these cells variables. It comes before any value is asked for. */
  vary(range: Range): void {
    for (const cell of this.cellsOf(range)) {
      const key = this.keyOf(cell);
      if (this.values.has(key)) continue;
      this.values.set(key, { constant: 0, terms: new Map([[this.variables.push(cell) - 1, 1]]) });
      this.isLive.set(key, true);
      this.reach(cell.row, cell.column);
    }
  }

  /** Whether anything that was evaluated rests on this cell. */
  hasRead(cell: Cell): boolean {
    return this.isLive.has(this.keyOf(cell));
  }

  /** The cells that a text such as `Sheet1!$B$2:$E$4,Open` names; undefined if it is not made of references. */
  rangesOf(text: string, home: Sheet): Range[] | undefined {
    const follow = (expression: Expression, sheet: Sheet): (Range | undefined)[] =>
      this.nested(() => {
        if (expression.kind === "error")
          fail("broken", `it points at cells that are gone (${expression.text})`);
        if (expression.kind === "range") return [this.rangeOf(expression, sheet)];
        if (expression.kind === "name") return follow(...this.definition(expression, sheet));
        return expression.kind === "union"
          ? expression.operands.flatMap((each) => follow(each, sheet))
          : [undefined];
      });
    const ranges = follow(this.parse(text), home);
    return ranges.every((range) => range !== undefined) ? ranges : undefined;
  }

  cellsOf({ sheet, area: { top, left, bottom, right } }: Range): Cell[] {
    this.spend(4 * (bottom - top + 1) * (right - left + 1));
    const cells: Cell[] = [];
    for (let row = top; row <= bottom; row++)
      for (let column = left; column <= right; column++) cells.push({ sheet, row, column });
    return cells;
  }

  valueOfText(text: string, home: Sheet): Rectangle {
    return this.evaluate(this.parse(text), home);
  }

  /** A cell that does not follow the plan gives its saved value, whatever its formula. */
  valueAt(cell: Cell): Value {
    const { sheet, row, column } = cell;
    const key = this.keyOf(cell);
    if (this.values.has(key)) return this.values.get(key) as Value;
    const formula = sheet.formula(row, column);
    if (!this.followsPlan(cell) || !formula) {
      const kind = sheet.kind(row, column);
      if (kind === NUMBER) return sheet.value(row, column);
      const text = sheet.text(row, column);
      if (/^#(?:N\/A|[A-Z/0]+[!?])$/.test(text))
        this.within(cell, () => fail("broken", `it holds the error ${text}`));
      return kind === BLANK ? null : text;
    }
    const value = this.within(cell, () =>
      cellOf(this.valueOfText(formula.text, sheet), ...(formula.offset ?? [0, 0])),
    );
    this.values.set(key, value);
    return value;
  }

  /** Whether a cell rests on a changing or a corrected cell, or has a formula and no saved value. */
  followsPlan(cell: Cell): boolean {
    const { sheet, row, column } = cell;
    const key = this.keyOf(cell);
    const known = this.isLive.get(key);
    if (known === null) this.within(cell, () => fail("broken", "the formula refers to itself"));
    if (known !== undefined) return Boolean(known);
    const formula = sheet.formula(row, column);
    let isLive = sheet.isEdited(row, column);
    if (formula) {
      this.isLive.set(key, null);
      try {
        isLive = this.within(cell, () => this.restsOnPlan(this.parse(formula.text), sheet));
      } catch (error) {
        this.isLive.delete(key);
        // A table's column or another workbook cannot be followed, and is taken for data.
        if (!(error instanceof FormulaFault && error.kind === "unknown")) throw error;
      }
      isLive ||= sheet.text(row, column) === `=${formula.text}`;
    }
    this.isLive.set(key, isLive);
    return isLive;
  }

  private restsOnPlan(expression: Expression, home: Sheet): boolean {
    return this.nested(() => {
      if (expression.kind === "name") return this.restsOnPlan(...this.definition(expression, home));
      const found =
        expression.kind === "range"
          ? this.cellsOf(this.rangeOf(expression, home)).map((cell) => this.followsPlan(cell))
          : "operands" in expression
            ? expression.operands.map((each) => this.restsOnPlan(each, home))
            : [];
      return found.includes(true);
    });
  }

  private evaluate(expression: Expression, home: Sheet): Rectangle {
    return this.nested(() => {
      if (expression.kind === "literal") return single(expression.value);
      if (expression.kind === "error")
        fail("broken", `it points at cells that are gone (${expression.text})`);
      if (expression.kind === "name") return this.evaluate(...this.definition(expression, home));
      if (expression.kind === "range") {
        const { sheet, area } = this.rangeOf(expression, home);
        return rectangle(area.bottom - area.top + 1, area.right - area.left + 1, this, (row, column) =>
          this.valueAt({ sheet, row: area.top + row, column: area.left + column }),
        );
      }
      const operands = expression.operands.map((each) => this.evaluate(each, home));
      if (expression.kind === "call") return callFunction(expression.name, operands, this);
      if (expression.kind === "chain") {
        const { operators } = expression;
        return cellByCell(operands, this, (values) =>
          /[-+]/.test(operators[0])
            ? combination(
                values.map((value, at) => [operators[at - 1] === "-" ? -1 : 1, value]),
                this,
              )
            : values.reduce((one, other, at) => operate(operators[at - 1], one, other, this)),
        );
      }
      const cells = operands.flatMap((operand) => operand.cells);
      return { rows: Math.ceil(cells.length / expression.columns), columns: expression.columns, cells };
    });
  }

  private nested<Result>(work: () => Result): Result {
    this.spend(1);
    try {
      if (++this.depth > MOST.depth) fail("broken", "the formulas are nested too deeply");
      return work();
    } finally {
      this.depth--;
    }
  }

  private within<Result>(cell: Cell, work: () => Result): Result {
    const outer = this.current;
    this.current = cell;
    try {
      return work();
    } catch (error) {
      if (error instanceof FormulaFault) error.place ??= cell.sheet.at(cell.row, cell.column);
      throw error;
    } finally {
      this.current = outer;
    }
  }

  private parse(text: string): Expression {
    if (!this.parsed.has(text)) this.spend(text.length);
    const expression = this.parsed.get(text) ?? parseFormula(text);
    this.parsed.set(text, expression);
    return expression;
  }

  private sheetNamed(name: string | undefined, home: Sheet): Sheet {
    if (name === undefined) return home;
    const sheet = this.sheets.find((each) => each.name?.toLowerCase() === name.toLowerCase());
    return sheet ?? fail("unknown", "it refers to a sheet that is not in this workbook");
  }

  private rangeOf({ sheet, area }: Extract<Expression, { kind: "range" }>, home: Sheet): Range {
    const bottom = area.bottom === MOST_ROWS - 1 ? this.extent.bottom : area.bottom;
    const right = area.right === MOST_COLUMNS - 1 ? this.extent.right : area.right;
    return { sheet: this.sheetNamed(sheet, home), area: { ...area, bottom, right } };
  }

  private definition(
    { sheet, name }: Extract<Expression, { kind: "name" }>,
    home: Sheet,
  ): [Expression, Sheet] {
    const scope = this.sheetNamed(sheet, home);
    const text = scope.ownNames.get(name.toLowerCase()) ?? scope.workbookNames.get(name.toLowerCase());
    return [this.parse(text ?? fail("unknown", `the name ${name.slice(0, 40)} is not defined`)), scope];
  }

  private reach(row: number, column: number): void {
    this.extent.bottom = Math.max(this.extent.bottom, row);
    this.extent.right = Math.max(this.extent.right, column);
  }

  private keyOf({ sheet, row, column }: Cell): number {
    return (this.sheets.indexOf(sheet) * MOST_ROWS + row) * MOST_COLUMNS + column;
  }
}
