/** A linear program as a sheet gives it, before it is known to be about distribution. */
import { total } from "../collections.ts";
import type { CellAddress } from "../types.ts";

/** The positions in `Variable.labels`, in reading order. */
export const SLOT = { title: 0, farLeft: 1, outerLeft: 2, left: 3, outerAbove: 4, above: 5 } as const;

export interface Variable {
  at: CellAddress;
  /** The text around its cell, by `SLOT`; empty where there is none. */
  labels: string[];
  /** Negated, where the objective is to be maximised. */
  cost: number;
  lower: number;
  upper: number;
  isWhole: boolean;
  /** Its value in the plan that was saved with the sheet. */
  saved: number;
  /** The objective multiplies it by a cell with no number. */
  isUnpriced?: boolean;
  /** It stands for an IF in a formula, and has no cell of its own. */
  isIndicator?: boolean;
  /** It is 1 where its cell is 0, and 0 where its cell is 1. */
  isTurned?: boolean;
}

/** lower ≤ Σ coefficient × variable ≤ upper. */
export interface Row {
  at: CellAddress;
  terms: Map<Variable, number>;
  lower: number;
  upper: number;
  /** The name beside it; may be empty. */
  label: string;
  /** What the heading of its bound calls it. */
  side?: "supply" | "demand";
}

/** To be minimised. */
export interface Program {
  /** The objective's cell. */
  at: CellAddress;
  variables: Variable[];
  rows: Row[];
  constant: number;
  isMaximised: boolean;
}

/** Fifteen digits, as in a spreadsheet: what lies beyond comes from scaling a row or a variable. */
export const rounded = (value: number): number => Number(value.toPrecision(15)) + 0;

export const isNear = (one: number, other: number, share = 1e-11): boolean =>
  one === other || (Number.isFinite(one - other) && Math.abs(one - other) <= share * Math.abs(one));

/** The same row, times a factor of either sign. */
export function scaled(row: Row, factor: number): Row {
  const [lower, upper] = factor > 0 ? [row.lower, row.upper] : [row.upper, row.lower];
  const terms = new Map([...row.terms].map(([variable, weight]) => [variable, rounded(weight * factor)]));
  return { ...row, terms, lower: rounded(lower * factor), upper: rounded(upper * factor) };
}

export const costOfSaved = ({ variables, constant }: Program): number =>
  constant + total(variables, ({ cost, saved }) => cost * saved);

/** Within Solver's own default precision. */
export function savedIsFeasible({ variables, rows }: Program): boolean {
  const isWithin = (value: number, { lower, upper }: Row | Variable): boolean =>
    value >= lower - 1e-6 * (1 + Math.abs(lower)) && value <= upper + 1e-6 * (1 + Math.abs(upper));
  return (
    variables.every(
      (each) =>
        isWithin(each.saved, each) && (!each.isWhole || Math.abs(each.saved - Math.round(each.saved)) < 1e-5),
    ) &&
    rows.every((row) =>
      isWithin(
        total(row.terms, ([{ saved }, weight]) => weight * saved),
        row,
      ),
    )
  );
}
