/** Checks and names what a planner may ask besides a solve: changes, cost curves, and prices of the user's own. */
import type { CorePricedKey } from "#core";
import { expectKnownKeys, isRecord, refuse } from "../instance/expect.ts";
import { shown } from "../instance/spelling.ts";
import type {
  BoundKey,
  CostCurve,
  PriceTrial,
  Quantity,
  Span,
  TrialPrices,
} from "../solution/sensitivity.ts";
import type { BoundUse, LimitUse } from "../solution/types.ts";
import { demandIndex } from "./indices.ts";
import { coreKey, kindOf, LANE_SPLITS, type LimitKind, limitIndex } from "./limits.ts";
import { hasFailed, unwrap } from "./load.ts";
import type { LoadedModel } from "./model.ts";
import { finiteOrNull, namedPlan, namedUses } from "./named-solution.ts";

/** As for the numbers of an instance, so that no product of them overflows. */
const LARGEST = 1e50;
/** A use within this share of its limit is no overload. */
const USE_ROUNDING = 1e-9;

/** The kinds of which more is harder to meet. */
const DUTIES = ["demand", "resourceMinimum", "laneMinimum"];

function checkedAmount(value: unknown, path: string, least = 0, most = LARGEST): number {
  if (typeof value === "number" && value >= least && value <= most) return value;
  refuse(path, `expected a number from ${least} to ${most}, found ${shown(value)}.`);
}

export function setQuantity(model: LoadedModel, quantity: Quantity | BoundKey, value: number | null): void {
  const { core, workspace, names } = model;
  if (typeof value !== "number" && value !== null)
    refuse("value", `expected a number or null, found ${shown(value)}.`);
  const kind = kindOf(quantity, "quantity");
  const amount = value ?? (DUTIES.includes(kind) || kind === "stock" ? 0 : Infinity);
  const key = kind === "demand" ? undefined : coreKey(model, kind, quantity, "quantity");
  const outcome = key
    ? core.setLimit(workspace, key, amount)
    : core.setDemand(workspace, demandIndex(names, quantity, "quantity"), amount);
  if (key && (kind === "laneLimit" || kind === "laneMinimum"))
    model.laneAxes[kind] ??= LANE_SPLITS.filter((axis) => key[axis] >= 0);
  if (hasFailed(outcome) && outcome.failure.cell !== undefined)
    refuse("value", `it ${outcome.failure.problem} (found ${value}).`);
  unwrap(outcome);
  if (key && (kind === "resource" || kind === "fleet")) model.limits[limitIndex(names, key)] = amount;
  if (kind === "stock") model.has.stock = true;
}

export function costCurveOf(model: LoadedModel, quantity: Quantity | BoundKey, span: Span): CostCurve {
  const kind = kindOf(quantity, "quantity");
  const varied =
    kind === "demand"
      ? demandIndex(model.names, quantity, "quantity")
      : coreKey(model, kind, quantity, "quantity");
  if (!isRecord(span)) refuse("span", `expected { from, to }, found ${shown(span)}.`);
  const [from, to] = [checkedAmount(span.from, "span.from"), checkedAmount(span.to, "span.to")];
  if (from > to) refuse("span", `it runs backwards, from ${from} to ${to}.`);

  const outcome = model.core.costCurve(model.workspace, varied, from, to);
  if (hasFailed(outcome) && outcome.failure.cell !== undefined)
    refuse("span", `a value in it ${outcome.failure.problem}.`);
  const { values, costs, edge, complete } = unwrap(outcome);
  return {
    points: Array.from(values, (value, at) => ({ value, cost: costs[at] })),
    feasible: DUTIES.includes(kind) ? { from: null, to: edge } : { from: edge, to: null },
    complete,
  };
}

const PRICED_LISTS = ["resources", "fleets", "lanes", "stocks"] as const;

/** A resource's negative price is on its minimum. */
function pricedKind(list: (typeof PRICED_LISTS)[number], entry: { price: number }, path: string): LimitKind {
  if (list === "fleets") return "fleet";
  if (list === "stocks") return "stock";
  if (list === "resources") return entry?.price < 0 ? "resourceMinimum" : "resource";
  const kind = kindOf(entry, path);
  return kind === "laneLimit" || kind === "laneMinimum"
    ? kind
    : refuse(path, "it must name a market and a bound.");
}

function checkedPrices(model: LoadedModel, given: TrialPrices) {
  if (!isRecord(given as unknown)) refuse("prices", `expected { resources, fleets }, found ${shown(given)}.`);
  expectKnownKeys(given, PRICED_LISTS, "prices");
  const prices = new Float64Array(model.limits.length);
  const bounds: (CorePricedKey & { path: string })[] = [];
  const seen = new Set<string>();
  for (const list of PRICED_LISTS) {
    const entries = given[list] ?? [];
    if (!Array.isArray(entries)) refuse(`prices.${list}`, `expected a list, found ${shown(entries)}.`);
    for (const [at, entry] of entries.entries()) {
      const path = `prices.${list}[${at}]`;
      const kind = pricedKind(list, entry, path);
      const key = coreKey(model, kind, entry, path);
      const count = seen.size;
      if (seen.add(Object.values(key).join()).size === count)
        refuse(path, "it has been given a price already.");
      const [least, most] = DUTIES.includes(kind) ? [-LARGEST, 0] : [0, LARGEST];
      const price = checkedAmount(entry.price, `${path}.price`, least, most);
      if (kind !== "resource" && kind !== "fleet") {
        bounds.push({ ...key, price, path });
        continue;
      }
      const limit = limitIndex(model.names, key);
      if (price > 0 && model.limits[limit] === Infinity)
        refuse(path, "it has no limit, so its price must be 0.");
      prices[limit] = price;
    }
  }
  return { prices, bounds };
}

const excess = (used: number, most: number): number => (used > (1 + USE_ROUNDING) * most ? used - most : 0);
const overLimit = <Use extends LimitUse & { minimum?: number }>(use: Use) => ({
  ...use,
  overload: excess(use.used, use.limit ?? Infinity) + excess(use.minimum ?? 0, use.used),
});
const overBound = <Use extends BoundUse & { bound?: string }>(use: Use) => ({
  ...use,
  overload: use.bound === "minimum" ? excess(use.value, use.used) : excess(use.used, use.value),
});

export function trialOf(model: LoadedModel, given: TrialPrices): PriceTrial {
  const { prices, bounds } = checkedPrices(model, given);
  const outcome = model.core.tryPrices(model.workspace, prices, bounds);
  if (hasFailed(outcome) && outcome.failure.cell !== undefined) {
    const { path, price } = bounds[outcome.failure.cell];
    if (price < 0)
      refuse(`${path}.price`, `expected a number of 0 or more, since there is no minimum, found ${price}.`);
    refuse(path, `${outcome.failure.problem}.`);
  }
  const raw = unwrap(outcome);
  const { resources, fleets, lanes, stocks } = namedUses(model, { ...raw, prices });
  return {
    ...namedPlan(model.names, raw.plan),
    resources: resources.map(overLimit),
    fleets: fleets.map(overLimit),
    ...(lanes && { lanes: lanes.map(overBound) }),
    ...(stocks && { stocks: stocks.map(overBound) }),
    cost: raw.cost,
    bound: finiteOrNull(raw.bound),
  };
}
