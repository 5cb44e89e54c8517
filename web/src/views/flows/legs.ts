import { sum } from "d3-array";
import type { Flow, Shortage, Solution } from "#flowplan/page";
import { isDepot, type PageInstance } from "../../model/instance.ts";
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

/** What a node of a picture stands for. */
export type Role = "plant" | "depot" | "transport" | "market";

/** A depot counts the larger of what it receives and what it ships. */
export function totalsAt(legs: readonly Leg[], role: Role): Totals {
  if (role !== "depot") return totalsBy(legs, role);
  const totals = new Map(totalsBy(legs, "market"));
  for (const [name, shipped] of totalsBy(legs, "plant"))
    totals.set(name, Math.max(shipped, totals.get(name) ?? 0));
  return totals;
}

/** What enters the network at each place and what stays there, so that goods that pass a depot count once. */
export function balancesOf(instance: PageInstance, legs: readonly Leg[]) {
  const flows = flowsAmong(legs);
  const passing = new Map<string, { market: string; product: string; arrives: number; leaves: number }>();
  const at = (market: string, product: string) => {
    const key = JSON.stringify([market, product]);
    const balance = passing.get(key) ?? { market, product, arrives: 0, leaves: 0 };
    passing.set(key, balance);
    return balance;
  };
  for (const { plant, market, product, quantity } of instance.depots ? flows : []) {
    if (isDepot(instance, plant)) at(plant, product).leaves += quantity;
    if (isDepot(instance, market)) at(market, product).arrives += quantity;
  }
  const outside = (axis: "plant" | "market"): readonly Leg[] =>
    instance.depots ? flows.filter((flow) => !isDepot(instance, flow[axis])) : flows;
  const net = (sign: number): Leg[] =>
    [...passing.values()]
      .map(({ market, product, arrives, leaves }) => ({
        plant: market,
        market,
        product,
        quantity: sign * (arrives - leaves),
        arrives,
      }))
      .filter(({ quantity, arrives }) => quantity > 1e-9 * arrives);
  const [sources, sinks] =
    passing.size > 0 ? [outside("plant").concat(net(-1)), outside("market").concat(net(1))] : [flows, flows];
  const passed = [...passing.values()].filter(({ arrives, leaves }) => arrives > 0 && leaves > 0);
  return {
    sent: totalsBy(sources, "plant"),
    kept: totalsBy(sinks, "market"),
    delivered: sinks,
    through: [...new Set(passed.map(({ market }) => market))],
  };
}
