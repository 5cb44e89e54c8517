import type { Instance } from "../instance/types.ts";
import { loadCore, unwrap } from "./load.ts";
import { buildModel } from "./model.ts";

/** By product, market, plant and transport. A closed route is Infinity. */
export interface RouteValues {
  costs: Float64Array;
  /** The bracket of (22): the cost, if counted, plus the route's use of limits at their prices. */
  values: Float64Array;
}

/** `prices` are by plant and resource, then by transport. Those left off the end are 0. */
export async function routeValues(
  instance: Instance,
  prices: number[],
  costsCounted: boolean,
): Promise<RouteValues> {
  const { core, workspace } = buildModel(await loadCore(), instance);
  try {
    return {
      costs: unwrap(core.routeValues(workspace, [], true)),
      values: unwrap(core.routeValues(workspace, prices, costsCounted)),
    };
  } finally {
    workspace.delete();
  }
}
