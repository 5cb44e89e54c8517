// With revenue the page speaks of profit, and never of a negative cost.
import { money } from "../format.ts";
import type { PageInstance } from "../model/instance.ts";

const TOTAL_DIGITS = 7;

/** Turns a cost into the figure that is shown. */
export const signOf = ({ revenue }: PageInstance): number => (revenue ? -1 : 1);

export const objectiveOf = ({ revenue }: PageInstance): string => (revenue ? "profit" : "cost");

/** A plan's cost, or its profit. */
export const total = (instance: PageInstance, cost: number | null): string =>
  money(cost === null ? null : signOf(instance) * cost, instance.currency, TOTAL_DIGITS);

/** "costs $5", or with revenue "earns $5" or "loses $5". */
export function costsOrEarns(
  { revenue, currency }: PageInstance,
  cost: number,
  digits = TOTAL_DIGITS,
): string {
  if (!revenue) return `costs ${money(cost, currency, digits)}`;
  return `${cost > 0 ? "loses" : "earns"} ${money(Math.abs(cost), currency, digits)}`;
}

/** A rise in cost as a change in the figure that is shown: "+$5", or for a profit "−$5". */
export function change(instance: PageInstance, rise: number): string {
  const shown = signOf(instance) * rise;
  return (shown > 0 ? "+" : "") + money(shown, instance.currency);
}

/** What a lower bound proves. */
export const boundWords = (instance: PageInstance, lowerBound: number): string =>
  `no plan ${instance.revenue ? "earns over" : "under"} ${total(instance, lowerBound)}`;
