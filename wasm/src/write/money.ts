/** With revenue a result is told as a profit, which is the negative of its cost. */
import type { Instance } from "../instance/types.ts";
import { readable } from "../numerals.ts";
import { printable } from "./text.ts";

export interface Measure {
  isProfit: boolean;
  noun: "cost" | "profit";
  /** What the prices prove. */
  bound: "lower bound" | "upper bound";
  /** A cost as this measure. */
  of<Cost extends number | null>(cost: Cost): Cost;
}

const COST: Measure = { isProfit: false, noun: "cost", bound: "lower bound", of: (cost) => cost };

const PROFIT: Measure = {
  isProfit: true,
  noun: "profit",
  bound: "upper bound",
  of: (cost) => (cost === null ? cost : ((0 - cost) as typeof cost)),
};

export const measureOf = ({ revenue }: Instance): Measure => (revenue === undefined ? COST : PROFIT);

export const money = ({ currency }: Instance, value: number): string =>
  currency ? `${readable(value)} ${printable(currency)}` : readable(value);

/** "cost 1,450", "profit 300" or "loss 20". */
export function outcome(instance: Instance, cost: number): string {
  if (!measureOf(instance).isProfit) return `cost ${money(instance, cost)}`;
  return `${cost > 0 ? "loss" : "profit"} ${money(instance, Math.abs(cost))}`;
}

/** What a plan does: "costs 1,450" or "makes a profit of 300". */
export function achieves(instance: Instance, cost: number): string {
  if (!measureOf(instance).isProfit) return `costs ${money(instance, cost)}`;
  return `makes a ${cost > 0 ? "loss" : "profit"} of ${money(instance, Math.abs(cost))}`;
}

/** What a lower bound says that no plan can do: "cost less than 1,330". */
export function beats(instance: Instance, bound: number): string {
  if (!measureOf(instance).isProfit) return `cost less than ${money(instance, bound)}`;
  return `${bound > 0 ? "lose less" : "earn more"} than ${money(instance, Math.abs(bound))}`;
}
