import { sum } from "d3-array";
import type { Shortage, Solution } from "../../../../wasm/src/solution/types.ts";

export type RouteAxis = "plant" | "transport" | "market" | "product";

export const ROUTE_AXES: readonly RouteAxis[] = ["plant", "market", "transport", "product"];

/** A flow, or a shortage, which has no plant and no transport. */
export interface Leg extends Shortage {
  plant?: string;
  transport?: string;
}

export const legsOf = ({ flows, shortages }: Solution): Leg[] => (flows as Leg[]).concat(shortages);

export const isUnmet = (leg: Leg): boolean => leg.plant === undefined;

export const totalOf = (legs: readonly Leg[]): number => sum(legs, (leg) => leg.quantity);

/** By member, with what is unmet under `undefined`. */
export function totalsBy(legs: readonly Leg[], axis: RouteAxis): Map<string | undefined, number> {
  const totals = new Map<string | undefined, number>();
  for (const leg of legs) totals.set(leg[axis], (totals.get(leg[axis]) ?? 0) + leg.quantity);
  return totals;
}

/** The members that take part, the largest first. */
export const ranked = (legs: readonly Leg[], axis: RouteAxis): string[] =>
  [...totalsBy(legs, axis)].sort((a, b) => b[1] - a[1]).flatMap(([name]) => name ?? []);
