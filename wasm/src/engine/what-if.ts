/** Checks and names what a planner may ask besides a solve: cost curves, and prices of the user's own. */
import { expectKnownKeys, isRecord, refuse } from "../instance/expect.ts";
import { shown } from "../instance/spelling.ts";
import type { CostCurve, PriceTrial, Quantity, Span, TrialPrices } from "../solution/sensitivity.ts";
import { byLimit, demandIndex, isDemand, limitIndex, positionIn, resourceLimitCount } from "./indices.ts";
import { hasFailed, unwrap } from "./load.ts";
import type { Model } from "./model.ts";
import { finiteOrNull, namedPlan } from "./named-solution.ts";

/** As for the numbers of an instance, so that no product of them overflows. */
const LARGEST = 1e50;
/** A limit holds within this share of its size, as in a proof. */
const TOLERANCE = 1e-9;

function checkedAmount(value: unknown, path: string): number {
  if (typeof value === "number" && value >= 0 && value <= LARGEST) return value;
  refuse(path, `expected a number from 0 to ${LARGEST}, found ${shown(value)}.`);
}

export function costCurveOf({ core, workspace, names }: Model, quantity: Quantity, span: Span): CostCurve {
  const ofDemand = isDemand(quantity);
  const index = ofDemand ? demandIndex(names, quantity, "quantity") : limitIndex(names, quantity, "quantity");
  if (!isRecord(span)) refuse("span", `expected { from, to }, found ${shown(span)}.`);
  const [from, to] = [checkedAmount(span.from, "span.from"), checkedAmount(span.to, "span.to")];
  if (from > to) refuse("span", `it runs backwards, from ${from} to ${to}.`);

  const outcome = core.costCurve(workspace, ofDemand, index, from, to);
  if (hasFailed(outcome) && outcome.failure.cell !== undefined)
    refuse("span", `a value in it ${outcome.failure.problem}.`);
  const { values, costs, edge, complete } = unwrap(outcome);
  return {
    points: Array.from(values, (value, at) => ({ value, cost: costs[at] })),
    feasible: ofDemand ? { from: null, to: edge } : { from: edge, to: null },
    complete,
  };
}

function pricesByLimit({ names, limits }: Model, given: TrialPrices): Float64Array {
  if (!isRecord(given as unknown)) refuse("prices", `expected { resources, fleets }, found ${shown(given)}.`);
  expectKnownKeys(given, ["resources", "fleets"], "prices");
  const prices = new Float64Array(limits.length);
  const seen = new Set<number>();
  for (const list of ["resources", "fleets"] as const) {
    const entries = given[list] ?? [];
    if (!Array.isArray(entries)) refuse(`prices.${list}`, `expected a list, found ${shown(entries)}.`);
    entries.forEach((entry, at) => {
      const path = `prices.${list}[${at}]`;
      const limit =
        list === "fleets"
          ? resourceLimitCount(names) + positionIn(names, "transport", entry, path)
          : limitIndex(names, entry, path);
      if (seen.has(limit)) refuse(path, "it has been given a price already.");
      seen.add(limit);
      prices[limit] = checkedAmount(entry.price, `${path}.price`);
      if (prices[limit] > 0 && limits[limit] === Infinity)
        refuse(path, "it has no limit, so its price must be 0.");
    });
  }
  return prices;
}

export function trialOf(model: Model, given: TrialPrices): PriceTrial {
  const { core, workspace, names, limits } = model;
  const prices = pricesByLimit(model, given);
  const { plan, used, cost, bound } = unwrap(core.tryPrices(workspace, prices));
  return {
    ...namedPlan(names, plan),
    ...byLimit(names, (limit) => ({
      used: used[limit],
      limit: finiteOrNull(limits[limit]),
      price: prices[limit],
      overload: used[limit] > (1 + TOLERANCE) * limits[limit] ? used[limit] - limits[limit] : 0,
    })),
    cost,
    bound: finiteOrNull(bound),
  };
}
