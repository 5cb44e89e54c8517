import { flatModel } from "../../../wasm/src/engine/flat-model.ts";
import type { Route } from "../../../wasm/src/solution/types.ts";
import { positionOf, sizeOf } from "../model/instance.ts";
import type { Session } from "./session.ts";

const COST_ORDER = ["product", "market", "plant", "transport"] as const;

/** What the result views ask besides a solve. */
export const viewCalls = {
  /** The open ones among these routes, each with the cost of making and delivering one unit. */
  async openRoutes({ instance }: Session, routes: Route[]) {
    const { cost } = await flatModel(instance);
    const cellOf = (route: Route) =>
      COST_ORDER.reduce(
        (cell, axis) => cell * sizeOf(instance, axis) + positionOf(instance, axis, route[axis]),
        0,
      );
    return routes
      .map((route) => ({ ...route, cost: cost[cellOf(route)] }))
      .filter((route) => route.cost < Infinity);
  },
};
