import { sum } from "d3-array";
import type { Flow, Shortage, Solution } from "#flowplan/page";
import { remembered } from "../remembered.ts";

export type RouteAxis = "plant" | "transport" | "market" | "product";

export const ROUTE_AXES: readonly RouteAxis[] = ["plant", "market", "transport", "product"];

/** A flow, or a shortage, which has no plant and no transport. */
export interface Leg extends Shortage {
  plant?: string;
  transport?: string;
}

export const legsOf = remembered(({ flows, shortages }: Solution): Leg[] =>
  (flows as Leg[]).concat(shortages),
);

export const isUnmet = (leg: Leg): boolean => leg.plant === undefined;

export const totalOf = (legs: readonly Leg[]): number => sum(legs, (leg) => leg.quantity);

/** By member, with what is unmet under `undefined`. */
export type Totals = ReadonlyMap<string | undefined, number>;

const totalsOf = remembered((legs: readonly Leg[]): Record<RouteAxis, Totals> => {
  const [plant, market, transport, product] = ROUTE_AXES.map(() => new Map<string | undefined, number>());
  for (const leg of legs) {
    plant.set(leg.plant, (plant.get(leg.plant) ?? 0) + leg.quantity);
    market.set(leg.market, (market.get(leg.market) ?? 0) + leg.quantity);
    transport.set(leg.transport, (transport.get(leg.transport) ?? 0) + leg.quantity);
    product.set(leg.product, (product.get(leg.product) ?? 0) + leg.quantity);
  }
  return { plant, market, transport, product };
});

export const totalsBy = (legs: readonly Leg[], axis: RouteAxis): Totals => totalsOf(legs)[axis];

export const flowsAmong = remembered(
  (legs: readonly Leg[]) =>
    (legs.some(isUnmet) ? legs.filter((leg) => !isUnmet(leg)) : legs) as readonly Flow[],
);

/** The members that take part, the largest first. */
export const ranked = (legs: readonly Leg[], axis: RouteAxis): string[] =>
  [...totalsBy(legs, axis)].sort((a, b) => b[1] - a[1]).flatMap(([name]) => name ?? []);
