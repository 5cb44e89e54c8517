import type { Quantity, Route, Span } from "#flowplan/page";
import { routeCosts } from "#flowplan/worker";
import { positionOf, sizeOf } from "../model/instance.ts";
import { tableNameOf, valueAt } from "../model/tables.ts";
import type { Session } from "./session.ts";

const COST_ORDER = ["product", "market", "plant", "transport"] as const;

/** What the result views ask besides a solve. */
export const viewCalls = {
  /** The open ones among these routes, each with the cost of making and delivering one unit. */
  async openRoutes({ instance }: Session, routes: Route[]) {
    const cost = await routeCosts(instance);
    const cellOf = (route: Route) =>
      COST_ORDER.reduce(
        (cell, axis) => cell * sizeOf(instance, axis) + positionOf(instance, axis, route[axis]),
        0,
      );
    return routes
      .map((route) => ({ ...route, cost: cost[cellOf(route)] }))
      .filter((route) => route.cost < Infinity);
  },

  /** The largest size of an open route's cost. */
  async dearestRoute({ instance }: Session) {
    const cost = await routeCosts(instance);
    return cost.reduce((most, value) => (value < Infinity ? Math.max(most, Math.abs(value)) : most), 0);
  },

  routeCost: async (session: Session, route: Route) => (await session.planner()).routeCost(route),

  costCurve: async (session: Session, quantity: Quantity, span: Span) =>
    (await session.planner()).costCurve(quantity, span),

  /** Solves from the kept basis with one value changed, and puts the value back. */
  async whatIf(session: Session, quantity: Quantity, value: number) {
    const planner = await session.planner();
    planner.set(quantity, value);
    try {
      return { quantity, value, solution: planner.solve({ method: "fast" }) };
    } finally {
      const own = valueAt(session.instance, tableNameOf(quantity), quantity);
      planner.set(quantity, own === Infinity ? null : own);
    }
  },
};
