/** Names the core's sensitivity report. */
import type { CoreMargins, CoreParts, CoreRouteCosts, CoreSensitivity } from "#core";
import type { Names } from "../instance/members.ts";
import type {
  DemandMargin,
  Margin,
  PriceParts,
  Range,
  RouteCost,
  Sensitivity,
} from "../solution/sensitivity.ts";
import type { Route } from "../solution/types.ts";
import { demandIndex, demandKey, positionIn, resourceKey, routeKey, SHORTAGE } from "./indices.ts";
import { byKind } from "./limits.ts";
import { unwrap } from "./load.ts";
import { hasLanes, type LoadedModel } from "./model.ts";
import { finiteOrNull } from "./named-solution.ts";

/** The paths of a long chain would take the square of its length. */
const MOST_LEGS = 200;

const rangeAt = ({ from, to }: Pick<CoreMargins, "from" | "to">, at: number): Range => ({
  from: finiteOrNull(from[at]),
  to: finiteOrNull(to[at]),
});

const marginAt = (margins: CoreMargins, at: number): Margin => ({
  range: rangeAt(margins, at),
  oneMore: finiteOrNull(margins.oneMore[at]),
  oneLess: finiteOrNull(margins.oneLess[at]),
});

function partsAt(model: LoadedModel, all: CoreParts, at: number): PriceParts {
  const parts: PriceParts = {
    production: all.production[at],
    delivery: all.delivery[at],
    resourceRent: all.resourceRent[at],
    fleetRent: all.fleetRent[at],
    shortage: all.shortage[at],
  };
  if (hasLanes(model)) parts.laneRent = all.laneRent[at];
  if (model.has.stock) parts.stockRent = all.stockRent[at];
  if (model.has.revenue) parts.revenue = all.revenue[at];
  return parts;
}

function demandMargin(
  model: LoadedModel,
  { demands, prices }: CoreSensitivity,
  demand: number,
): DemandMargin {
  const { names } = model;
  const { plant, transport } = routeKey(names, demand, prices.route[demand]);
  const margin: DemandMargin = Object.assign(demandKey(names, demand), marginAt(demands, demand), {
    route: prices.route[demand] < 0 ? null : { plant, transport },
    parts: partsAt(model, prices.whole, demand),
  });
  if (!model.has.depots) return margin;
  const legs: number[] = [];
  for (let at = demand; at >= 0 && prices.route[at] >= 0; at = prices.before[at]) {
    if (legs.unshift(at) > MOST_LEGS) return margin;
  }
  margin.path = legs.map((at) => ({
    ...routeKey(names, at, prices.route[at]),
    parts: partsAt(model, prices.leg, at),
  }));
  return margin;
}

function namedCosts(names: Names, costs: CoreRouteCosts) {
  const routes: RouteCost[] = [];
  const shortages: Sensitivity["shortages"] = [];
  costs.route.forEach((route, at) => {
    const [demand, cost, reducedCost] = [costs.demand[at], costs.cost[at], costs.reducedCost[at]];
    const range = rangeAt(costs, at);
    if (route === SHORTAGE) shortages.push(Object.assign(demandKey(names, demand), { cost, range }));
    if (route >= 0) routes.push(Object.assign(routeKey(names, demand, route), { cost, reducedCost, range }));
  });
  return { routes, shortages };
}

/** Of the model's last solution, which must be optimal. */
export function sensitivityOf(model: LoadedModel): Sensitivity {
  const { core, workspace, names } = model;
  const raw = unwrap(core.sensitivity(workspace));
  const used = namedCosts(names, raw.usedRoutes);
  const { resources, fleets, lanes, stocks, resourceMinimums } = byKind(names, raw.limits.key, (at) =>
    marginAt(raw.limits, at),
  );
  return {
    uniquePlan: raw.uniquePlan,
    uniquePrices: raw.uniquePrices,
    widestRanges: raw.widestRanges,
    resources,
    fleets,
    ...(hasLanes(model) && { lanes }),
    ...(stocks.length > 0 && { stocks }),
    ...(resourceMinimums.length > 0 && { resourceMinimums }),
    demands: names.market.flatMap((_, market) =>
      names.product.map((_, product) => demandMargin(model, raw, product * names.market.length + market)),
    ),
    usedRoutes: used.routes,
    shortages: used.shortages,
    unusedRoutes: namedCosts(names, raw.unusedRoutes).routes,
    unusedRoutesLeftOut: raw.unusedRoutesLeftOut,
    sites: Array.from(raw.sites.limit, (limit, at) => ({
      ...resourceKey(names, limit),
      cheaperBy: finiteOrNull(raw.sites.cheaperBy[at]),
      cheaperByShare: finiteOrNull(raw.sites.cheaperByShare[at]),
    })),
  };
}

export function routeCostOf({ core, workspace, names }: LoadedModel, route: Route): RouteCost {
  const plant = positionIn(names, "plant", route, "route");
  const index = plant * names.transport.length + positionIn(names, "transport", route, "route");
  const costs = unwrap(core.routeCost(workspace, demandIndex(names, route, "route"), index));
  if (costs === null)
    throw new Error("This instance has no optimal plan, so its routes have no reduced costs.");
  return namedCosts(names, costs).routes[0];
}
