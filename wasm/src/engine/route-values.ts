import type { Instance } from "../instance/types.ts";
import type { BoundKey } from "../solution/sensitivity.ts";
import { coreKey, kindOf, type LimitKind } from "./limits.ts";
import { unwrap } from "./load.ts";
import { onModel } from "./model.ts";

/** By product, market, plant and transport. A closed route is Infinity. */
export interface RouteValues {
  costs: Float64Array;
  /**
   * The bracket of (22): the cost, if counted, plus the route's use of limits at their prices, plus the value of
   * the cheapest way into the depot that it leaves. Empty when a circle of depots pays at these prices.
   */
  values: Float64Array;
}

export const routeCosts = (instance: Instance): Promise<RouteValues["costs"]> =>
  onModel(instance, ({ core, workspace }) => unwrap(core.routeCosts(workspace)));

/**
 * `prices` are by plant and resource, then by transport. Those left off the end are 0. The routes of candidates that
 * are not among `openSites` have no value; by default those are the best.
 */
export const routeValues = (
  instance: Instance,
  prices: number[],
  costsCounted: boolean,
  bounds: (BoundKey & { price: number })[] = [],
  openSites?: string[],
): Promise<RouteValues> =>
  onModel(instance, (model) => {
    const { core, workspace } = model;
    const open = openSites?.map((site) => model.names.plant.indexOf(site)).filter((plant) => plant >= 0);
    if (open) unwrap(core.holdSites(workspace, open));
    const priced = bounds.map((bound) => ({
      ...coreKey(model, kindOf(bound, "bounds") as LimitKind, bound, "bounds"),
      price: bound.price,
    }));
    return {
      costs: unwrap(core.routeCosts(workspace)),
      values: unwrap(core.routeValues(workspace, prices, priced, costsCounted)) ?? new Float64Array(),
    };
  });
