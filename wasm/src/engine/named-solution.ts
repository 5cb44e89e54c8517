import type { CoreConflict, CorePlan, CoreSolution } from "#core";
import type { Names } from "../instance/members.ts";
import type { Conflict, DemandPrice, Flow, Method, Shortage, Site, Solution } from "../solution/types.ts";
import { byLimit, demandKey } from "./indices.ts";
import type { Model } from "./model.ts";

const STATUSES = ["optimal", "infeasible", "stopped"] as const;

/** JSON has no infinity, so the library's results say null. */
export const finiteOrNull = (value: number): number | null => (Number.isFinite(value) ? value : null);

export function namedPlan(names: Names, plan: CorePlan): { flows: Flow[]; shortages: Shortage[] } {
  const { plant: plants, market: markets, transport: transports, product: products } = names;
  const { demands, routes, quantities } = plan;
  const flows: Flow[] = [];
  const shortages: Shortage[] = [];
  for (let at = 0; at < demands.length; at++) {
    const route = routes[at];
    const market = markets[demands[at] % markets.length];
    const product = products[(demands[at] / markets.length) | 0];
    const quantity = quantities[at];
    if (route < 0) {
      shortages.push({ market, product, quantity });
    } else {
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

const namedConflict = (names: Names, { weights, demands, needed, available }: CoreConflict): Conflict => ({
  ...byLimit(names, (limit) => (weights[limit] > 0 ? { weight: weights[limit] } : undefined)),
  demands: Array.from(demands, (demand) => demandKey(names, demand)),
  needed: finiteOrNull(needed),
  available,
});

const namedSites = ({ names, limits, buildCosts }: Model, used: Float64Array): Site[] =>
  byLimit(names, (limit) =>
    buildCosts[limit]
      ? { built: used[limit], limit: finiteOrNull(limits[limit]), buildCost: buildCosts[limit] }
      : undefined,
  ).resources;

export function namedSolution(model: Model, method: Method, raw: CoreSolution): Solution {
  const { names, limits } = model;
  const { used, prices } = raw;
  const solution: Solution = {
    status: STATUSES[raw.status],
    method,
    cost: raw.cost,
    lowerBound: raw.lowerBound,
    ...namedPlan(names, raw.plan),
    ...byLimit(names, (limit) => ({
      used: used[limit],
      limit: finiteOrNull(limits[limit]),
      price: prices[limit],
    })),
    demands: namedDemandPrices(names, raw.demandPrices),
  };
  if (model.buildCosts.some((cost) => cost !== 0)) solution.sites = namedSites(model, used);
  if (raw.conflict) solution.conflict = namedConflict(names, raw.conflict);
  return solution;
}
