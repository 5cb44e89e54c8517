// The method minimises cost. With revenue, the page says the same of profit: signs and words turn over.
import { money, number } from "../../format.ts";
import type { PageInstance } from "../../model/instance.ts";

const COST = {
  sign: 1,
  objective: "cost",
  priced: "cost plus prices",
  costs: "costs",
  cost: "cost",
  cheapest: "cheapest",
  best: "least",
  bound: "lower bound",
  otherBound: "upper bound",
  below: "below",
  lowest: "lowest",
  less: "less",
  more: "more",
  plus: "+",
  minus: "−",
};

const PROFIT: typeof COST = {
  sign: -1,
  objective: "profit",
  priced: "profit less prices",
  costs: "earns",
  cost: "earn",
  cheapest: "most profitable",
  best: "greatest",
  bound: "upper bound",
  otherBound: "lower bound",
  below: "above",
  lowest: "highest",
  less: "more",
  more: "less",
  plus: "−",
  minus: "+",
};

/** Six digits, but no parts of a cent. */
const digitsOf = (value: number | null): number =>
  Math.max(3, Math.min(6, 3 + Math.floor(Math.log10(Math.abs(value ?? 0)))));

export type Sense = typeof COST & {
  isMoney: boolean;
  /** Writes a cost of the trace, or the profit that it stands for. */
  total: (cost: number | null) => string;
  /** Writes a sum whose sign does not turn over: a charge, or a difference. */
  amount: (value: number) => string;
  price: (value: number) => string;
};

/** While costs are set aside, totals are plain numbers, and less is better. */
export function senseOf({ revenue, currency }: PageInstance, isMoney = true): Sense {
  const words = isMoney && revenue ? PROFIT : COST;
  const amount = (value: number | null) =>
    isMoney ? money(value, currency, digitsOf(value)) : number(value);
  return {
    ...words,
    isMoney,
    total: (cost) => amount(cost && words.sign * cost),
    amount,
    price: (value) => (isMoney ? money(value, currency) : number(value)),
  };
}
