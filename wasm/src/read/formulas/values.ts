/** What a formula may give: constants, linear expressions in the changing cells, and rectangles of them. */
import { fail } from "./fault.ts";
import type { Literal } from "./parse.ts";

/** constant + Σ coefficient × variable. */
export interface Linear {
  constant: number;
  terms: ReadonlyMap<number, number>;
}

/** That this expression is above 0, as in `IF(SUM(B2:E2) > 0, …)`. */
export interface IsPositive {
  positive: Linear;
}

export type Value = Literal | Linear | IsPositive;

/** In row-major order. A single value is a rectangle of one cell. */
export interface Rectangle {
  rows: number;
  columns: number;
  cells: Value[];
}

/** What arithmetic asks of, and tells, the evaluation that it is part of. */
export interface Meter {
  /** Counts work, and fails once there has been too much. */
  spend(steps: number): void;
  /** These variables were multiplied by a cell that holds no number. */
  weighByBlank(expression: Linear): void;
  /** A new variable of 0 or 1, which must be 1 for this expression to be above 0. */
  indicator(expression: Linear): Linear;
  /** The variables that are 0 or 1. */
  readonly binaries: ReadonlySet<number>;
}

const NO_TERMS: Linear["terms"] = new Map();

export const single = (value: Value): Rectangle => ({ rows: 1, columns: 1, cells: [value] });
export const varies = (value: Value): value is Linear | IsPositive =>
  typeof value === "object" && value !== null;

export function linearOf(value: Value, meter: Meter): Linear {
  if (varies(value)) return "positive" in value ? meter.indicator(value.positive) : value;
  const constant = Number(value);
  if (!Number.isFinite(constant)) fail("broken", `${JSON.stringify(value)} stands where a number belongs`);
  return { constant, terms: NO_TERMS };
}

/** Σ factor × value. */
export function combination(parts: Iterable<[factor: number, Value]>, meter: Meter): Linear | number {
  const terms = new Map<number, number>();
  let constant = 0;
  for (const [factor, value] of parts) {
    const part = linearOf(value, meter);
    meter.spend(1 + part.terms.size);
    constant += factor * part.constant;
    for (const [variable, coefficient] of factor === 0 ? NO_TERMS : part.terms) {
      const sum = (terms.get(variable) ?? 0) + factor * coefficient;
      if (!Number.isFinite(sum)) fail("broken", "a number is too large");
      if (sum === 0) terms.delete(variable);
      else terms.set(variable, sum);
    }
  }
  if (!Number.isFinite(constant)) fail("broken", "a number is too large, or is divided by 0");
  return terms.size === 0 ? constant : { constant, terms };
}

export function product(one: Value, other: Value, meter: Meter): Value {
  const [factor, rest] = varies(one) ? [other, one] : [one, other];
  if (varies(factor)) fail("nonlinear", "the formula multiplies changing cells by each other");
  if (varies(rest) && (factor === null || factor === "")) meter.weighByBlank(linearOf(rest, meter));
  return combination([[linearOf(factor, meter).constant, rest]], meter);
}

export function constantOf(value: Value): Literal {
  return varies(value) ? fail("nonlinear", "the formula is not linear in the changing cells") : value;
}

/** Below, at or above 0, in Excel's order: numbers before text, and text whatever its case. */
export function compare(one: Literal, other: Literal): number {
  const [first, second] = [
    one ?? (typeof other === "string" ? "" : 0),
    other ?? (typeof one === "string" ? "" : 0),
  ].map((value) => (typeof value === "string" ? value.toLowerCase() : Number(value)));
  if (typeof first !== typeof second) return typeof first === "number" ? -1 : 1;
  return Number(first > second) - Number(first < second);
}

export const satisfies = (order: number, operator: string): boolean =>
  operator.includes(order < 0 ? "<" : order > 0 ? ">" : "=");

/** Any test of one variable of 0 or 1 is linear in it. Undefined if the value is of another kind. */
export function testOfBinary(value: Value, holds: (at: number) => boolean, meter: Meter): Value | undefined {
  if (!varies(value) || "positive" in value || value.terms.size !== 1) return undefined;
  const [[variable, weight]] = value.terms;
  if (!meter.binaries.has(variable)) return undefined;
  const [off, on] = [value.constant, value.constant + weight].map(holds);
  return off === on ? on : { constant: Number(off), terms: new Map([[variable, on ? 1 : -1]]) };
}

export function operate(operator: string, one: Value, other: Value, meter: Meter): Value {
  if (operator === "*") return product(one, other, meter);
  if (operator === "+" || operator === "-")
    return combination(
      [
        [1, one],
        [operator === "+" ? 1 : -1, other],
      ],
      meter,
    );
  const test =
    /[<=>]/.test(operator) && typeof other === "number"
      ? testOfBinary(one, (at) => satisfies(compare(at, other), operator), meter)
      : undefined;
  if (test !== undefined) return test;
  if (varies(one) && other === 0 && (operator === ">" || operator === "<>"))
    return { positive: linearOf(one, meter) };
  const second = constantOf(other);
  if (operator === "/") {
    const [dividend, divisor] = [linearOf(one, meter), linearOf(second, meter).constant];
    return combination([varies(one) ? [1 / divisor, one] : [1, dividend.constant / divisor]], meter);
  }
  const first = constantOf(one);
  if (operator === "^") return linearOf(Number(first) ** Number(second), meter).constant;
  if (operator !== "&") return satisfies(compare(first, second), operator);
  const text = `${first ?? ""}${second ?? ""}`;
  return text.length > 32_767 ? fail("broken", "a text is too long") : text;
}

/** A single row or column repeats, as in Excel. */
export function cellOf({ rows, columns, cells }: Rectangle, row: number, column: number): Value {
  const [down, across] = [rows === 1 ? 0 : row, columns === 1 ? 0 : column];
  if (down >= rows || across >= columns) fail("broken", "its ranges differ in size");
  return cells[down * columns + across] ?? null;
}

export function rectangle(
  rows: number,
  columns: number,
  meter: Meter,
  valueAt: (row: number, column: number) => Value,
): Rectangle {
  meter.spend(rows * columns);
  const cells: Value[] = [];
  for (let row = 0; row < rows; row++)
    for (let column = 0; column < columns; column++) cells.push(valueAt(row, column));
  return { rows, columns, cells };
}

export function cellByCell(operands: Rectangle[], meter: Meter, join: (values: Value[]) => Value): Rectangle {
  const [rows, columns] = (["rows", "columns"] as const).map((size) =>
    operands.reduce((most, operand) => Math.max(most, operand[size]), 0),
  );
  return rectangle(rows, columns, meter, (row, column) =>
    join(operands.map((each) => cellOf(each, row, column))),
  );
}
