/** The spreadsheet functions that models of distribution are written with. */
import { fail } from "./fault.ts";
import type { Literal } from "./parse.ts";
import {
  cellByCell,
  cellOf,
  combination,
  compare,
  constantOf,
  linearOf,
  type Meter,
  product,
  type Rectangle,
  rectangle,
  satisfies,
  single,
  testOfBinary,
  type Value,
  varies,
} from "./values.ts";

type SheetFunction = (operands: Rectangle[], meter: Meter) => Rectangle | Value;

const isAmount = (value: Value): boolean => typeof value === "number" || varies(value);
const amountsIn = (operands: Rectangle[]): Value[] => operands.flatMap(({ cells }) => cells.filter(isAmount));
const sum = (values: Value[], meter: Meter): Value =>
  combination(
    values.map((value) => [1, value]),
    meter,
  );
const literalIn = (operand: Rectangle | undefined): Literal => constantOf(operand?.cells[0] ?? null);

/** A criterion such as `Hull`, `3` or `">0"`. */
function matcher(criterion: Literal): (value: Literal) => boolean {
  const [, operator = "=", rest] = /^(<>|<=|>=|[<>=])?(.*)$/s.exec(String(criterion ?? 0)) ?? [];
  if (/[*?]/.test(rest)) fail("unknown", "a criterion has a wildcard");
  const wanted = rest.trim() !== "" && Number.isFinite(Number(rest)) ? Number(rest) : rest;
  return (value) =>
    typeof value === typeof wanted ? satisfies(compare(value, wanted), operator) : operator === "<>";
}

function sumIfs([amounts, ...conditions]: Rectangle[], meter: Meter): Value {
  let kept = amounts.cells.map((_, at) => at);
  for (let at = 0; at < conditions.length; at += 2) {
    const [{ cells }, matches] = [conditions[at], matcher(literalIn(conditions[at + 1]))];
    meter.spend(kept.length / 4);
    kept = kept.filter((position) => position < cells.length && matches(constantOf(cells[position])));
  }
  return sum(kept.map((position) => amounts.cells[position]).filter(isAmount), meter);
}

function sumProduct(operands: Rectangle[], meter: Meter): Value {
  if (operands.some(({ rows, columns }) => rows !== operands[0].rows || columns !== operands[0].columns))
    fail("broken", "its ranges differ in size");
  const { cells } = cellByCell(operands, meter, (values) => {
    // The variable comes first, so that it meets each blank.
    const factors = [...values.filter(varies), ...values.filter((value) => !varies(value))];
    return factors
      .map((value) => (isAmount(value) ? value : null))
      .reduce((one, other) => product(one, other, meter));
  });
  return sum(cells, meter);
}

function positionOf(wanted: Literal, cells: Value[], isExact: boolean): number {
  const orders = cells.map((value) => (value === null ? 1 : compare(constantOf(value), wanted)));
  const position = isExact ? orders.indexOf(0) : orders.findLastIndex((order) => order <= 0);
  return position < 0 ? fail("broken", "a look-up finds nothing") : position;
}

const transposed = (table: Rectangle, meter: Meter): Rectangle =>
  rectangle(table.columns, table.rows, meter, (row, column) => cellOf(table, column, row));

/** Counts from 1; 0 is the whole row or column. */
function index(table: Rectangle, row: number, column: number, meter: Meter): Rectangle {
  const isWithin = (at: number, size: number): boolean => Number.isInteger(at) && at >= 0 && at <= size;
  if (!isWithin(row, table.rows) || !isWithin(column, table.columns))
    fail("broken", "a look-up finds nothing");
  return rectangle(row ? 1 : table.rows, column ? 1 : table.columns, meter, (down, across) =>
    cellOf(table, row ? row - 1 : down, column ? column - 1 : across),
  );
}

function lookUp([key, table, column, isSorted]: Rectangle[], meter: Meter): Rectangle {
  const keys = index(table, 0, 1, meter).cells;
  const row = positionOf(literalIn(key), keys, isSorted !== undefined && !literalIn(isSorted));
  return index(table, row + 1, Number(literalIn(column)), meter);
}

function choose([given, ifTrue = true, ifFalse = false]: Value[], meter: Meter): Value {
  const test = testOfBinary(given, Boolean, meter);
  const condition = test ?? given;
  if (!varies(condition)) return condition ? ifTrue : ifFalse;
  const [on, off] = [ifTrue, ifFalse].map((value) => linearOf(constantOf(value), meter).constant);
  if (test === undefined && !("positive" in condition))
    fail("nonlinear", "the formula is not linear in the changing cells");
  return combination(
    [
      [1, off],
      [on - off, condition],
    ],
    meter,
  );
}

const ofNumbers =
  (compute: (numbers: number[]) => number): SheetFunction =>
  (operands, meter) =>
    linearOf(compute(amountsIn(operands).map((value) => Number(constantOf(value)))), meter).constant;

const rounding =
  (round: (size: number) => number): SheetFunction =>
  (operands, meter) => {
    if (amountsIn(operands).some(varies)) fail("rounds", "the formula rounds changing cells");
    return ofNumbers(
      ([value, digits = 0]) => (Math.sign(value) * round(Math.abs(value) * 10 ** digits)) / 10 ** digits,
    )(operands, meter);
  };

/** Each with the fewest operands that it takes. */
const FUNCTIONS = new Map<string, [number, SheetFunction]>(
  Object.entries<[number, SheetFunction]>({
    SUM: [1, (operands, meter) => sum(amountsIn(operands), meter)],
    SUBTOTAL: [
      2,
      ([code, ...operands], meter) =>
        Number(literalIn(code)) % 100 === 9
          ? sum(amountsIn(operands), meter)
          : fail("unknown", "SUBTOTAL is read only as a sum"),
    ],
    AVERAGE: [
      1,
      (operands, meter) => product(sum(amountsIn(operands), meter), 1 / amountsIn(operands).length, meter),
    ],
    PRODUCT: [
      1,
      (operands, meter) => amountsIn(operands).reduce((one, other) => product(one, other, meter), 1),
    ],
    SUMPRODUCT: [1, sumProduct],
    SUMIF: [
      2,
      ([keys, criterion, amounts = keys], meter) =>
        cellByCell([criterion], meter, ([each]) => sumIfs([amounts, keys, single(each)], meter)),
    ],
    SUMIFS: [3, sumIfs],
    TRANSPOSE: [1, ([table], meter) => transposed(table, meter)],
    MMULT: [
      2,
      ([one, other], meter) =>
        rectangle(one.rows, other.columns, meter, (row, column) =>
          sumProduct(
            [transposed(index(one, row + 1, 0, meter), meter), index(other, 0, column + 1, meter)],
            meter,
          ),
        ),
    ],
    IF: [2, (operands, meter) => cellByCell(operands, meter, (values) => choose(values, meter))],
    AND: [1, (operands) => operands.every(({ cells }) => cells.every(constantOf))],
    OR: [1, (operands) => operands.some(({ cells }) => cells.some(constantOf))],
    NOT: [1, ([value]) => !literalIn(value)],
    ISNUMBER: [1, ([values], meter) => cellByCell([values], meter, ([value]) => isAmount(value))],
    COUNT: [1, (operands) => amountsIn(operands).length],
    CHOOSE: [
      2,
      (operands) =>
        operands.slice(1)[Number(literalIn(operands[0])) - 1] ?? fail("broken", "CHOOSE finds nothing"),
    ],
    IFERROR: [2, ([value]) => value],
    INDEX: [
      2,
      ([table, ...places], meter) => {
        const [first, second = 0] = places.map((place) => Number(literalIn(place)));
        return table.rows === 1 && places.length === 1
          ? index(table, 1, first, meter)
          : index(table, first, second, meter);
      },
    ],
    MATCH: [
      2,
      ([key, { cells }, kind]) =>
        1 + positionOf(literalIn(key), cells, kind !== undefined && !literalIn(kind)),
    ],
    VLOOKUP: [3, lookUp],
    HLOOKUP: [3, ([key, table, ...rest], meter) => lookUp([key, transposed(table, meter), ...rest], meter)],
    XLOOKUP: [3, ([key, keys, found]) => found.cells[positionOf(literalIn(key), keys.cells, true)] ?? null],
    MIN: [1, ofNumbers((numbers) => numbers.reduce((one, other) => Math.min(one, other), numbers[0] ?? 0))],
    MAX: [1, ofNumbers((numbers) => numbers.reduce((one, other) => Math.max(one, other), numbers[0] ?? 0))],
    ABS: [1, ofNumbers(([value]) => Math.abs(value))],
    SQRT: [1, ofNumbers(([value]) => Math.sqrt(value))],
    POWER: [2, ofNumbers(([value, power]) => value ** power)],
    // Rounding to cents is for the eye.
    ROUND: [
      1,
      (operands, meter) =>
        varies(operands[0].cells[0]) && Number(literalIn(operands[1])) >= 2
          ? operands[0]
          : rounding(Math.round)(operands, meter),
    ],
    ROUNDUP: [1, rounding(Math.ceil)],
    ROUNDDOWN: [1, rounding(Math.floor)],
    TRUE: [0, () => true],
    FALSE: [0, () => false],
  }),
);

export function callFunction(name: string, operands: Rectangle[], meter: Meter): Rectangle {
  const [fewest, compute] = FUNCTIONS.get(name) ?? [0];
  if (!compute && /^(?:CEILING|FLOOR|INT|TRUNC|MROUND)\b/.test(name) && amountsIn(operands).some(varies))
    fail("rounds", "the formula rounds changing cells");
  if (!compute) fail("unknown", `flowplan does not know the function ${name.slice(0, 40)}`);
  if (operands.length < fewest) fail("broken", `${name} lacks an argument`);
  const result = compute(operands, meter);
  return varies(result as Value) && "cells" in (result as object)
    ? (result as Rectangle)
    : single(result as Value);
}
