import type { CoreConflict, CorePlan, CoreSolution } from "#core";
import type { Names } from "../instance/members.ts";
import type {
  Conflict,
  DemandPrice,
  FleetUse,
  Flow,
  Method,
  ResourceUse,
  Shortage,
  Site,
  Solution,
} from "../solution/types.ts";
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

// Written out, because on a small instance merging objects takes a tenth of the solve.
function namedUses({ names, limits }: Model, { used, prices }: CoreSolution) {
  const resources: ResourceUse[] = [];
  const fleets: FleetUse[] = [];
  let at = 0;
  for (const plant of names.plant) {
    for (const resource of names.resource) {
      resources.push({
        plant,
        resource,
        used: used[at],
        limit: finiteOrNull(limits[at]),
        price: prices[at++],
      });
    }
  }
  for (const transport of names.transport) {
    fleets.push({ transport, used: used[at], limit: finiteOrNull(limits[at]), price: prices[at++] });
  }
  return { resources, fleets };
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
  const { names } = model;
  const { flows, shortages } = namedPlan(names, raw.plan);
  const { resources, fleets } = namedUses(model, raw);
  const demands = namedDemandPrices(names, raw.demandPrices);
  const { cost, lowerBound, used } = raw;
  const status = STATUSES[raw.status];
  const solution: Solution = {
    status,
    method,
    cost,
    lowerBound,
    flows,
    shortages,
    resources,
    fleets,
    demands,
  };
  if (model.buildCosts.some((cost) => cost !== 0)) solution.sites = namedSites(model, used);
  if (raw.conflict) solution.conflict = namedConflict(names, raw.conflict);
  return solution;
}
