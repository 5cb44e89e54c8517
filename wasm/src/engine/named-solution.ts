import type { CoreConflict, CoreLimits, CorePlan, CoreSolution } from "#core";
import { type Names, positionsOf } from "../instance/members.ts";
import type { Conflict, DemandPrice, Flow, Method, Shortage, Site, Solution } from "../solution/types.ts";
import { demandKey, SHORTAGE } from "./indices.ts";
import { byKind, byLimit, LIMIT_KINDS } from "./limits.ts";
import { hasLanes, type LoadedModel } from "./model.ts";

const STATUSES = ["optimal", "infeasible", "stopped"] as const;

/** JSON has no infinity, so the library's results say null. */
export const finiteOrNull = (value: number): number | null => (Number.isFinite(value) ? value : null);

export function namedPlan(names: Names, plan: CorePlan): { flows: Flow[]; shortages: Shortage[] } {
  const { plant: plants, market: markets, transport: transports, product: products } = names;
  const { demand: demands, route: routes, quantity: quantities } = plan;
  const flows: Flow[] = [];
  const shortages: Shortage[] = [];
  for (let at = 0; at < demands.length; at++) {
    const route = routes[at];
    const market = markets[demands[at] % markets.length];
    const product = products[(demands[at] / markets.length) | 0];
    const quantity = quantities[at];
    if (route === SHORTAGE) {
      shortages.push({ market, product, quantity });
    } else if (route >= 0) {
      const plant = plants[(route / transports.length) | 0];
      flows.push({ plant, market, transport: transports[route % transports.length], product, quantity });
    }
  }
  return { flows, shortages };
}

function namedDemandPrices(
  { market: markets, product: products }: Names,
  prices: Float64Array,
): DemandPrice[] {
  const demands: DemandPrice[] = [];
  for (let k = 0; k < markets.length && prices.length > 0; k++) {
    for (let p = 0; p < products.length; p++) {
      demands.push({
        market: markets[k],
        product: products[p],
        price: finiteOrNull(prices[p * markets.length + k]),
      });
    }
  }
  return demands;
}

function namedConflict(
  names: Names,
  { weights, bounds, demands, needed, available }: CoreConflict,
): Conflict {
  const { resources, fleets } = byLimit(names, (limit) =>
    weights[limit] > 0 ? { weight: weights[limit] } : undefined,
  );
  const { resourceMinimums, lanes, stocks } = byKind(names, bounds.key, (at) => ({
    weight: bounds.weight[at],
  }));
  return {
    resources: [...resources, ...resourceMinimums],
    fleets,
    ...(lanes.length > 0 && { lanes }),
    ...(stocks.length > 0 && { stocks }),
    demands: Array.from(demands, (demand) => demandKey(names, demand)),
    needed: finiteOrNull(needed),
    available,
  };
}

type Uses = Pick<Solution, "resources" | "fleets" | "lanes" | "stocks">;

/** Lanes come last, and may be very many. Each is made whole, which is several times as quick as merging its parts. */
function laneUses(
  names: Names,
  { key, used, value, price }: CoreLimits<"used" | "price">,
): NonNullable<Uses["lanes"]> {
  const lanes: Uses["lanes"] = [];
  const limitKind = LIMIT_KINDS.indexOf("laneLimit");
  for (let at = 0; at < used.length; at++) {
    if (key.kind[at] < limitKind) continue;
    const lane: (typeof lanes)[number] = {
      plant: names.plant[key.plant[at]],
      market: names.market[key.market[at]],
      bound: key.kind[at] === limitKind ? "limit" : "minimum",
      used: used[at],
      value: value[at],
      price: price[at],
    };
    if (key.transport[at] >= 0) lane.transport = names.transport[key.transport[at]];
    if (key.product[at] >= 0) lane.product = names.product[key.product[at]];
    lanes.push(lane);
  }
  return lanes;
}

/** A resource's minimum is stated with its limit, and the two have one price. */
export function namedUses(
  model: LoadedModel,
  {
    used,
    prices,
    bounds,
  }: { used: Float64Array; prices: Float64Array; bounds?: CoreLimits<"used" | "price"> },
): Uses {
  const { names, limits } = model;
  const uses: Uses = byLimit(names, (limit) => ({
    used: used[limit],
    limit: finiteOrNull(limits[limit]),
    price: prices[limit],
  }));
  if (bounds === undefined) return uses;
  const lanes = laneUses(names, bounds);
  const useAt = (at: number) => ({ used: bounds.used[at], value: bounds.value[at], price: bounds.price[at] });
  const { resourceMinimums, stocks } = byKind(names, bounds.key, useAt, bounds.used.length - lanes.length);
  const positionOf = (axis: "plant" | "resource", name: string) => positionsOf(names[axis]).get(name) ?? 0;
  for (const { plant, resource, value, price } of resourceMinimums) {
    const use =
      uses.resources[positionOf("plant", plant) * names.resource.length + positionOf("resource", resource)];
    use.price += price;
    use.minimum = value;
  }
  if (hasLanes(model)) uses.lanes = lanes;
  if (stocks.length > 0) uses.stocks = stocks;
  return uses;
}

const namedSites = ({ names, limits, buildCosts }: LoadedModel, used: Float64Array): Site[] =>
  byLimit(names, (limit) =>
    buildCosts[limit]
      ? { built: used[limit], limit: finiteOrNull(limits[limit]), buildCost: buildCosts[limit] }
      : undefined,
  ).resources;

export function namedSolution(model: LoadedModel, method: Method, raw: CoreSolution): Solution {
  const { names } = model;
  const solution: Solution = {
    status: STATUSES[raw.status],
    method,
    cost: raw.cost,
    lowerBound: raw.lowerBound,
    ...namedPlan(names, raw.plan),
    ...namedUses(model, raw),
    demands: namedDemandPrices(names, raw.demandPrices),
  };
  if (model.has.revenue) solution.profit = raw.cost === null ? null : 0 - raw.cost;
  if (model.buildCosts.some((cost) => cost !== 0)) solution.sites = namedSites(model, raw.used);
  if (raw.openSites) {
    solution.openSites = Array.from(raw.openSites, (plant) => names.plant[plant]);
    solution.gap = raw.gap;
    solution.statistics = { nodes: raw.nodes ?? 0 };
  }
  if (raw.conflict) solution.conflict = namedConflict(names, raw.conflict);
  return solution;
}
