import type { Quantity, Solution } from "#flowplan/page";
import { money } from "../../format.ts";
import type { PageInstance } from "../../model/instance.ts";
import { volume } from "../flows/sentence.ts";
import { differ } from "../prices/limits.ts";
import { measure, quantityName, quantityUnit } from "../wording.ts";

/** The plan when one quantity has this value. Infinity is no limit. */
export interface Outcome {
  quantity: Quantity;
  value: number;
  solution: Solution;
}

export const valueWords = (instance: PageInstance, quantity: Quantity, value: number): string =>
  value === Infinity ? "no limit" : measure(value, quantityUnit(instance, quantity));

/** "Rail fleet at 6 wagons". */
export function settingWords(instance: PageInstance, { quantity, value }: Outcome): string {
  const name = quantityName(instance, quantity);
  if (value === Infinity) return `no limit on ${name}`;
  return `${"market" in quantity ? "demand for " : ""}${name} set to ${valueWords(instance, quantity, value)}`;
}

const COST_DIGITS = 7;

export function outcomeSentence(instance: PageInstance, outcome: Outcome, baseline: Solution): string {
  const { status, cost, shortages } = outcome.solution;
  const start = `With ${settingWords(instance, outcome)},`;
  if (status === "infeasible")
    return `${start} no plan fits: the best leaves ${volume(instance, shortages)} unmet.`;
  if (status === "stopped" || cost === null) return `${start} the solve stopped before the optimum.`;
  const costs = `${start} the plan costs ${money(cost, instance.currency, COST_DIGITS)}`;
  if (baseline === outcome.solution) return `${costs}. Drag the value, and the flows and prices follow.`;
  if (baseline.status !== "optimal" || baseline.cost === null) return `${costs}, and every limit is met.`;
  if (!differ(cost, baseline.cost)) return `${costs}, the same as the baseline.`;
  const gap = money(Math.abs(cost - baseline.cost), instance.currency);
  return `${costs}: ${gap} ${cost < baseline.cost ? "less" : "more"} than the baseline.`;
}
