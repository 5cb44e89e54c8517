// The exact optimum of a small instance, by the simplex method on BigInts, with each number taken as it was typed.
import type { Instance } from "../../wasm/src/instance/types.ts";
import { Fraction, sumOf } from "./fraction.ts";
import { entriesOf, isExcused, type LpColumn, Program, type Row } from "./program.ts";

export interface Optimum {
  /** The least demand that any plan leaves unmet, as shares of each product's total. 0 if the instance is feasible. */
  shortfall: Fraction;
  /** The least cost among such plans. */
  cost: Fraction;
}

interface Constraint {
  terms: Fraction[];
  sense: Row["sense"];
  /** Zero or more. */
  value: Fraction;
}

const ONE = new Fraction(1n);

/** The terms as whole numbers, and what they were multiplied by. */
function cleared(terms: Fraction[]): [bigint[], bigint] {
  const gcd = (one: bigint, other: bigint): bigint => (other === 0n ? one : gcd(other, one % other));
  let scale = 1n;
  for (const { denominator } of terms) if (denominator !== 1n) scale *= denominator / gcd(scale, denominator);
  return [terms.map(({ numerator, denominator }) => numerator && (numerator * scale) / denominator), scale];
}

/**
 * Minimises each objective among the optima of those before it; undefined if nothing is feasible. The tableau holds
 * whole numbers over one divisor, by Edmonds's pivot, and Bland's rule takes over from Dantzig's so that it ends.
 */
function leastInTurn(constraints: Constraint[], objectives: Fraction[][]): Fraction[] | undefined {
  const slacks = constraints.filter(({ sense }) => sense !== "=");
  const columns = objectives[0].length + slacks.length;
  const rows = constraints.map((constraint) => {
    const [whole] = cleared([...constraint.terms, constraint.value]);
    const sign = constraint.sense === "<=" ? 1n : -1n;
    whole.splice(-1, 0, ...slacks.map((each) => (each === constraint ? sign : 0n)));
    return whole;
  });
  // A row without a slack starts on an artificial variable. None comes back once it has left, so none needs a column.
  const basis = constraints.map((each, row) =>
    each.sense === "<=" ? objectives[0].length + slacks.indexOf(each) : -1 - row,
  );
  const artificial = Array.from({ length: columns + 1 }, (_, column) =>
    rows.reduce((sum, row, at) => (basis[at] < 0 ? sum - row[column] : sum), 0n),
  );
  const scaled = objectives.map((terms) => cleared(terms));
  const goals = [artificial, ...scaled.map(([whole]) => [...whole, ...slacks.map(() => 0n), 0n])];

  const isSteeper = (column: number, than: number): boolean => {
    const goal = goals.find((each) => each[column] !== (each[than] ?? 0n));
    return goal !== undefined && goal[column] < (goal[than] ?? 0n);
  };
  let divisor = 1n;
  for (let pivots = 0; ; pivots++) {
    let entering = -1;
    for (let column = 0; column < columns && (entering < 0 || pivots < 100); column++)
      if (isSteeper(column, entering)) entering = column;
    if (entering < 0) break;
    let leaving = -1;
    for (const [at, row] of rows.entries()) {
      if (row[entering] <= 0n) continue;
      const lead =
        leaving < 0 ? 1n : rows[leaving][columns] * row[entering] - row[columns] * rows[leaving][entering];
      if (lead > 0n || (lead === 0n && basis[at] < basis[leaving])) leaving = at;
    }
    if (leaving < 0) throw new Error("The program is unbounded.");
    const pivotRow = rows[leaving];
    const pivot = pivotRow[entering];
    for (const row of [...rows, ...goals]) {
      const factor = row[entering];
      if (row === pivotRow || (factor === 0n && pivot === divisor)) continue;
      for (let column = 0; column <= columns; column++) {
        if (row[column] === 0n && pivotRow[column] === 0n) continue;
        row[column] = (row[column] * pivot - factor * pivotRow[column]) / divisor;
      }
    }
    divisor = pivot;
    basis[leaving] = entering;
  }
  if (artificial[columns] !== 0n) return undefined;
  return scaled.map(([, scale], at) => new Fraction(-goals[at + 1][columns], divisor * scale));
}

function optimumWith(program: Program, all: LpColumn[], open: string[]): Optimum | undefined {
  const { rows } = program;
  const closed = program.closedBeside(open);
  const columns = all.filter(
    (column) =>
      !program.leaves(column, closed) && (column.kind !== "shortage" || rows[column.target].value > 0),
  );
  const blank = (sense: Row["sense"], value: number): Constraint => ({
    terms: columns.map(() => Fraction.ZERO),
    sense,
    value: Fraction.onPaper(value),
  });
  const byRow = rows.map((row) =>
    row.value === Infinity || isExcused(row, closed) ? undefined : blank(row.sense, row.value),
  );
  const constraints = byRow.filter((constraint) => constraint !== undefined);
  for (const [at, column] of columns.entries()) {
    for (const [row, amount] of entriesOf(column).filter(([row]) => byRow[row])) {
      const isFleet = rows[row].kind === "fleet";
      byRow[row].terms[at] = isFleet
        ? ONE.over(Fraction.onPaper(column.productivity))
        : Fraction.onPaper(amount);
    }
    if (column.kind !== "shortage" || !rows[column.target].isDepot) continue;
    constraints.push(blank("<=", rows[column.target].value));
    constraints.at(-1).terms[at] = ONE;
  }

  const totalOf = (product: string) =>
    sumOf(
      rows.flatMap(({ kind, key, value }) =>
        kind === "demand" && key.product === product ? Fraction.onPaper(value) : [],
      ),
    );
  const least = leastInTurn(constraints, [
    columns.map(({ cost, target }) =>
      cost < Infinity ? Fraction.ZERO : ONE.over(totalOf(rows[target].key.product)),
    ),
    columns.map(({ cost }) => Fraction.onPaper(cost < Infinity ? cost : 0)),
  ]);
  const fixed = open.map((site) => Fraction.onPaper(program.fixedCosts.get(site)));
  return least && { shortfall: least[0], cost: sumOf([least[1], ...fixed]) };
}

const isBetter = (one: Optimum, other: Optimum): boolean =>
  one.shortfall.isBelow(other.shortfall) ||
  (!other.shortfall.isBelow(one.shortfall) && one.cost.isBelow(other.cost));

/** It tries every choice of sites. Undefined if no plan keeps the minimums and rules, however much goes unmet. */
export function exactOptimum(instance: Instance): Optimum | undefined {
  const program = new Program(instance);
  const [columns, sites] = [[...program.columns()], [...program.fixedCosts.keys()]];
  let best: Optimum | undefined;
  for (let choice = 0; choice < 2 ** sites.length; choice++) {
    const open = sites.filter((_, at) => choice & (1 << at));
    const optimum = program.keepsRules(open) ? optimumWith(program, columns, open) : undefined;
    if (optimum && (!best || isBetter(optimum, best))) best = optimum;
  }
  return best;
}
