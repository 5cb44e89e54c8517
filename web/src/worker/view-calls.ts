import type { Route, SiteRule, Span } from "#flowplan/page";
import { routeCosts, solve } from "#flowplan/worker";
import { type Datum, datumValue, plannerKey } from "../model/datum.ts";
import { namesOf, type PageInstance, positionOf, sizeOf, withFields } from "../model/instance.ts";
import type { Session } from "./session.ts";

const COST_ORDER = ["product", "market", "plant", "transport"] as const;

const allRoutes = (instance: PageInstance): Route[] =>
  COST_ORDER.reduce<Partial<Route>[]>(
    (routes, axis) =>
      routes.flatMap((route) => namesOf(instance, axis).map((name) => ({ ...route, [axis]: name }))),
    [{}],
  ) as Route[];

/** What the result views ask besides a solve. */
export const viewCalls = {
  /** The open ones among these routes, or among all, each with the cost of making and delivering one unit. */
  async openRoutes({ instance }: Session, routes = allRoutes(instance)) {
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

  costCurve: async (session: Session, quantity: Datum, span: Span) =>
    (await session.planner()).costCurve(plannerKey(quantity), span),

  /** The best choice of sites under other rules. */
  async otherChoice({ instance }: Session, siteRules: SiteRule[], timeLimit: number) {
    const { status, cost, openSites } = await solve(withFields(instance, { siteRules }), { timeLimit });
    return { status, cost, ...(openSites && { openSites }) };
  },

  /** Solves from the kept basis with one value changed, and puts the value back. */
  async whatIf(session: Session, quantity: Datum, value: number, timeLimit?: number) {
    const planner = await session.planner();
    planner.set(plannerKey(quantity), value);
    try {
      return { quantity, value, solution: planner.solve({ method: "fast", timeLimit }) };
    } finally {
      const own = datumValue(session.instance, quantity);
      planner.set(plannerKey(quantity), own === Infinity ? null : own);
    }
  },
};
