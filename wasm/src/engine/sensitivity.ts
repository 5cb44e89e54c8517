/** Names the core's sensitivity report. Its records arrive packed, as wasm/bindings/analysis.cpp lays them out. */
import type { CoreSensitivity } from "#core";
import type { Names } from "../instance/members.ts";
import type { DemandMargin, Margin, Range, RouteCost, Sensitivity } from "../solution/sensitivity.ts";
import type { Route } from "../solution/types.ts";
import { byLimit, demandIndex, demandKey, positionIn, resourceKey, routeKey } from "./indices.ts";
import { unwrap } from "./load.ts";
import type { Model } from "./model.ts";
import { finiteOrNull } from "./named-solution.ts";

const WIDTHS = { margin: 4, parts: 6, route: 6, site: 3 };

const rangeAt = (numbers: Float64Array, at: number): Range => ({
  from: finiteOrNull(numbers[at]),
  to: finiteOrNull(numbers[at + 1]),
});

function marginOf(margins: Float64Array, index: number): Margin {
  const at = index * WIDTHS.margin;
  return {
    range: rangeAt(margins, at),
    oneMore: finiteOrNull(margins[at + 2]),
    oneLess: finiteOrNull(margins[at + 3]),
  };
}

function demandMargin(names: Names, { demands, parts }: CoreSensitivity, demand: number): DemandMargin {
  const at = demand * WIDTHS.parts;
  const { plant, transport } = routeKey(names, demand, parts[at]);
  return Object.assign(demandKey(names, demand), marginOf(demands, demand), {
    route: parts[at] < 0 ? null : { plant, transport },
    parts: {
      production: parts[at + 1],
      delivery: parts[at + 2],
      resourceRent: parts[at + 3],
      fleetRent: parts[at + 4],
      shortage: parts[at + 5],
    },
  });
}

function namedCosts(names: Names, numbers: Float64Array) {
  const routes: RouteCost[] = [];
  const shortages: Sensitivity["shortages"] = [];
  for (let at = 0; at < numbers.length; at += WIDTHS.route) {
    const [demand, route, cost, reducedCost] = [
      numbers[at],
      numbers[at + 1],
      numbers[at + 2],
      numbers[at + 3],
    ];
    const range = rangeAt(numbers, at + 4);
    if (route < 0) shortages.push(Object.assign(demandKey(names, demand), { cost, range }));
    else routes.push(Object.assign(routeKey(names, demand, route), { cost, reducedCost, range }));
  }
  return { routes, shortages };
}

/** Of the model's last solution, which must be optimal. */
export function sensitivityOf({ core, workspace, names, limits }: Model): Sensitivity {
  const raw = unwrap(core.sensitivity(workspace));
  const used = namedCosts(names, raw.usedRoutes);
  return {
    uniquePlan: raw.uniquePlan,
    uniquePrices: raw.uniquePrices,
    widestRanges: raw.widestRanges,
    ...byLimit(names, (limit) => (limits[limit] < Infinity ? marginOf(raw.limits, limit) : undefined)),
    demands: names.market.flatMap((_, market) =>
      names.product.map((_, product) => demandMargin(names, raw, product * names.market.length + market)),
    ),
    usedRoutes: used.routes,
    shortages: used.shortages,
    unusedRoutes: namedCosts(names, raw.unusedRoutes).routes,
    unusedRoutesLeftOut: raw.unusedRoutesLeftOut,
    sites: Array.from({ length: raw.sites.length / WIDTHS.site }, (_, site) => {
      const [limit, by, share] = raw.sites.subarray(site * WIDTHS.site);
      return {
        ...resourceKey(names, limit),
        cheaperBy: finiteOrNull(by),
        cheaperByShare: finiteOrNull(share),
      };
    }),
  };
}

export function routeCostOf({ core, workspace, names }: Model, route: Route): RouteCost {
  const plant = positionIn(names, "plant", route, "route");
  const index = plant * names.transport.length + positionIn(names, "transport", route, "route");
  const numbers = unwrap(core.routeCost(workspace, demandIndex(names, route, "route"), index));
  if (numbers === null)
    throw new Error("This instance has no optimal plan, so its routes have no reduced costs.");
  return namedCosts(names, numbers).routes[0];
}
