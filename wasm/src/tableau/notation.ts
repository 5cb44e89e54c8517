/** How a working's numbers and cells are written, on the command line and on the page alike. */
import type { Instance } from "../instance/types.ts";
import type { Amount, Working } from "../solution/tableau.ts";

export const isZero = ({ m, rest }: Amount): boolean => m === 0 && rest === 0;
export const compare = (one: Amount, other: Amount): number => one.m - other.m || one.rest - other.rest;
export const isNegative = (amount: Amount): boolean => compare(amount, { m: 0, rest: 0 }) < 0;

const COST_WORDS = {
  cost: "cost",
  letter: "c",
  cheapest: "cheapest",
  negative: "negative",
  falls: "falls",
};

const PROFIT_WORDS: typeof COST_WORDS = {
  cost: "profit",
  letter: "p",
  cheapest: "most profitable",
  negative: "positive",
  falls: "rises",
};

/** The core minimises. With revenue, its costs are written as the profits that they are. */
export class Notation {
  readonly working: Working;
  readonly rows: number;
  readonly columns: number;
  readonly maximises: boolean;
  readonly words: typeof COST_WORDS;
  readonly number: (value: number) => string;

  constructor(instance: Pick<Instance, "revenue">, working: Working, number: (value: number) => string) {
    this.working = working;
    this.rows = working.rows;
    this.columns = working.totals.length - working.rows;
    this.maximises = instance.revenue !== undefined;
    this.words = this.maximises ? PROFIT_WORDS : COST_WORDS;
    this.number = (value) => number(value).replace(/^-/, "−");
  }

  /** The row and the column, as lines. */
  linesOf(cell: number): [number, number] {
    return [Math.floor(cell / this.columns), this.rows + (cell % this.columns)];
  }

  name(line: number): string {
    return this.working.names[line] ?? "Dummy";
  }

  /** "Hull’s row" */
  line(line: number): string {
    return `${this.name(line)}’s ${line < this.rows ? "row" : "column"}`;
  }

  /** "u(Hull)" */
  potential(line: number): string {
    return `${line < this.rows ? "u" : "v"}(${this.name(line)})`;
  }

  /** "Hull → Leeds" */
  cell(cell: number): string {
    return this.linesOf(cell)
      .map((line) => this.name(line))
      .join(" → ");
  }

  /** "3M + 120" */
  amount({ m, rest }: Amount): string {
    if (m === 0) return this.number(rest);
    const size = Math.abs(m) === 1 ? "" : this.number(Math.abs(m)).replace(/.*\/.*/, "($&)");
    const ms = `${m < 0 ? "−" : ""}${size}M`;
    return rest === 0 ? ms : `${ms} ${rest < 0 ? "−" : "+"} ${this.number(Math.abs(rest))}`;
  }

  /** A cost, a potential or a reduced cost, with the sign that is shown. */
  shown({ m, rest }: Amount): Amount {
    return this.maximises ? { m: -m, rest: -rest } : { m, rest };
  }

  cost(amount: Amount): string {
    return this.amount(this.shown(amount));
  }

  /** In brackets, if it could not follow a minus sign without them. */
  term(amount: Amount): string {
    return this.cost(amount).replace(/^(−.*|.* [−+] .*)$/, "($1)");
  }

  /** With a + if it is a positive number. */
  signed(amount: Amount): string {
    return amount.m === 0 && this.shown(amount).rest > 0 ? `+${this.cost(amount)}` : this.cost(amount);
  }
}
