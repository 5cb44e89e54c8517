/** Tells a program's amounts from its yes-or-no choices, and brings its rows to one form. */
import { groupedBy } from "../collections.ts";
import { isNear, type Program, type Row, rounded, scaled, type Variable } from "./program.ts";

/** lower ≤ Σ coefficient × amount − Σ capacity × switch ≤ upper. Its first coefficient is 1. */
export interface Limit extends Row {
  switches: Map<Variable, number>;
}

export interface StandardForm {
  amounts: Variable[];
  /** Variables of 0 or 1 that open something. */
  switches: Variable[];
  /** The units of product that a variable's 1 stands for, where it is a share of a demand. */
  scales: Map<Variable, number>;
  /** Over the amounts in units of product. */
  limits: Limit[];
  /** The rows that have only switches. */
  rules: Row[];
  /** Rows in which a whole number of something, such as trucks, carries an amount. */
  loads: Row[];
}

export const isUniform = ({ terms }: Row): boolean => {
  const [first] = terms.values();
  return [...terms.values()].every((weight) => isNear(Math.abs(weight), Math.abs(first)));
};

export const isBinary = ({ isWhole, upper }: Variable): boolean => isWhole && upper <= 1;

/** The whole variables that make room for the others in this row, as y does in x₁ + x₂ ≤ 90 y. */
function carriersIn({ terms, lower, upper }: Row): Variable[] {
  const sides = groupedBy(terms.keys(), (variable) => (terms.get(variable) ?? 0) > 0);
  return [true, false].flatMap((isPositive) => {
    const [own = [], others = []] = [sides.get(isPositive), sides.get(!isPositive)];
    const size = (variable: Variable): number => Math.abs(terms.get(variable) ?? 0);
    const least = others.reduce((sofar, other) => Math.min(sofar, size(other)), Infinity);
    const isLink = own.length === 1 && (isPositive ? lower === 0 && upper > 0 : upper === 0 && lower < 0);
    const carries = (variable: Variable): boolean =>
      size(variable) > least || (isBinary(variable) && (isLink || !others.some(isBinary)));
    return others.length === 0 ? [] : own.filter((variable) => variable.isWhole && carries(variable));
  });
}

/** A share of a demand is weighted by that demand wherever it uses capacity. */
function scalesOf(rows: Row[]): Map<Variable, number> {
  const weights = new Map<Variable, number>();
  for (const { terms } of rows.filter((row) => !isUniform(row)))
    for (const [variable, weight] of terms)
      weights.set(
        variable,
        (weights.get(variable) ?? Math.abs(weight)) === Math.abs(weight) ? Math.abs(weight) : Number.NaN,
      );
  const scales = new Map<Variable, number>();
  for (const row of rows.filter(isUniform)) {
    const [[first, size]] = row.terms;
    const scale = weights.get(first);
    const sumsToOne = row.lower === size || row.upper === size;
    if (
      scale &&
      sumsToOne &&
      row.terms.size > 1 &&
      [...row.terms.keys()].every((each) => weights.get(each) === scale)
    )
      for (const variable of row.terms.keys()) scales.set(variable, scale);
  }
  return [...weights.keys()].every((variable) => scales.has(variable)) ? scales : new Map();
}

function limitOf(row: Row, switches: Set<Variable>, scales: Map<Variable, number>): Limit {
  const inUnits = new Map(
    [...row.terms].map(([variable, weight]) => [variable, weight / (scales.get(variable) ?? 1)]),
  );
  const [, first] = [...inUnits].find(([variable]) => !switches.has(variable)) as [Variable, number];
  const normal = scaled({ ...row, terms: inUnits }, 1 / first);
  const capacities = new Map<Variable, number>();
  for (const [variable, weight] of normal.terms)
    if (switches.has(variable)) capacities.set(variable, rounded(-weight));
  for (const variable of capacities.keys()) normal.terms.delete(variable);
  return { ...normal, switches: capacities };
}

/** A least and a most for the same sum are one row. */
function merged(limits: Limit[], order: Map<Variable, number>): Limit[] {
  const keyOf = (limit: Limit) =>
    limit.switches.size > 0
      ? limit
      : [...limit.terms].map(([variable, weight]) => `${order.get(variable)}*${weight}`).join();
  return [...groupedBy(limits, keyOf).values()].map((same) => ({
    ...same[0],
    lower: same.reduce((most, { lower }) => Math.max(most, lower), -Infinity),
    upper: same.reduce((least, { upper }) => Math.min(least, upper), Infinity),
    side: same.find(({ side }) => side)?.side,
  }));
}

export function standardForm({ variables, rows: given }: Pick<Program, "variables" | "rows">): StandardForm {
  const order = new Map(variables.map((variable, at) => [variable, at]));
  const sorted = (row: Row): Row => ({
    ...row,
    terms: new Map([...row.terms].sort(([one], [other]) => (order.get(one) ?? 0) - (order.get(other) ?? 0))),
  });
  const all = given.map(sorted);
  const carriers = all.map(carriersIn);
  const loads = all.filter((_, at) => !carriers[at].every(isBinary));
  const rows = all.filter((_, at) => carriers[at].every(isBinary));
  const switches = new Set(carriers.flat().filter(isBinary));
  // A choice that opens nothing is known by the company that it keeps.
  for (const { terms } of rows) {
    const members = [...terms.keys()];
    const isCount = members.every(isBinary) && [...terms.values()].every((weight) => weight === 1);
    if (isCount && members.some((each) => switches.has(each))) for (const each of members) switches.add(each);
  }
  const isRule = ({ terms }: Row): boolean => [...terms.keys()].every((variable) => switches.has(variable));
  const withAmounts = rows.filter((row) => !isRule(row));
  const scales = scalesOf(withAmounts.map((row) => withoutSwitches(row, switches)));
  return {
    amounts: variables.filter((variable) => !switches.has(variable)),
    switches: variables.filter((variable) => switches.has(variable)),
    scales,
    limits: merged(
      withAmounts.map((row) => limitOf(row, switches, scales)),
      order,
    ),
    rules: rows.filter(isRule),
    loads,
  };
}

function withoutSwitches(row: Row, switches: Set<Variable>): Row {
  return { ...row, terms: new Map([...row.terms].filter(([variable]) => !switches.has(variable))) };
}
