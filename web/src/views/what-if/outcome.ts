import type { Solution } from "#flowplan/page";
import { money } from "../../format.ts";
import type { Datum } from "../../model/datum.ts";
import type { PageInstance } from "../../model/instance.ts";
import { volume } from "../flows/sentence.ts";
import { costsOrEarns, signOf } from "../objective.ts";
import { differ } from "../prices/limits.ts";
import { datumName, datumUnit, measure } from "../wording.ts";

/** The plan when one quantity has this value. Infinity is no limit. */
export interface Outcome {
  quantity: Datum;
  value: number;
  solution: Solution;
}

export const valueWords = (instance: PageInstance, quantity: Datum, value: number): string =>
  value === Infinity ? "no limit" : measure(value, datumUnit(instance, quantity));

/** "Rail fleet at 6 wagons". */
export function settingWords(instance: PageInstance, { quantity, value }: Outcome): string {
  const name = datumName(instance, quantity);
  if (value === Infinity) return `no limit on ${name}`;
  return `${quantity.kind === "demand" ? "demand for " : ""}${name} set to ${valueWords(instance, quantity, value)}`;
}

export function outcomeSentence(instance: PageInstance, outcome: Outcome, baseline: Solution): string {
  const { status, cost, shortages } = outcome.solution;
  const start = `With ${settingWords(instance, outcome)},`;
  if (status === "infeasible")
    return `${start} no plan fits${shortages.length > 0 ? `: the best leaves ${volume(instance, shortages)} unmet` : ""}.`;
  if (status === "stopped" || cost === null) return `${start} the solve stopped before the optimum.`;
  const costs = `${start} the plan ${costsOrEarns(instance, cost)}`;
  if (baseline === outcome.solution) return `${costs}. Drag the value, and the flows and prices follow.`;
  if (baseline.status !== "optimal" || baseline.cost === null) return `${costs}, and every limit is met.`;
  if (!differ(cost, baseline.cost)) return `${costs}, the same as the baseline.`;
  const gap = money(Math.abs(cost - baseline.cost), instance.currency);
  const [fall, rise] = instance.revenue && cost > 0 ? ["worse", "better"] : ["less", "more"];
  return `${costs}: ${gap} ${signOf(instance) * (cost - baseline.cost) < 0 ? fall : rise} than the baseline.`;
}
