// The solution's prices as they fall on one unit of a route. With its cost they make up its market's price.
import { sum } from "d3-array";
import type { Route } from "#flowplan/page";
import { isDepot, positionOf, sizeOf } from "../../model/instance.ts";
import { valueAt } from "../../model/tables.ts";
import type { Solved } from "../../state/solving.ts";
import { lanesOf } from "./lanes.ts";

export const deliveredPrice = (
  { instance, solution }: Solved,
  market: string,
  product: string,
): number | null =>
  solution.demands[
    positionOf(instance, "market", market) * sizeOf(instance, "product") +
      positionOf(instance, "product", product)
  ]?.price ?? null;

/** The textbook's −u: the price of the resources that one unit takes and, at a depot, of the goods themselves. */
export function plantPrice(solved: Solved, plant: string, product: string): number | null {
  const { instance, solution } = solved;
  const count = sizeOf(instance, "resource");
  const first = positionOf(instance, "plant", plant) * count;
  const rent = sum(
    solution.resources.slice(first, first + count),
    ({ resource, price }) => price * valueAt(instance, "resourceUse", { plant, product, resource }),
  );
  const goods = isDepot(instance, plant) ? deliveredPrice(solved, plant, product) : 0;
  return goods === null ? null : goods + rent;
}

/** The price of the vehicles and the lanes that one unit takes. */
export function routeRent({ instance, solution }: Solved, route: Route): number {
  const fleet = solution.fleets[positionOf(instance, "transport", route.transport)].price;
  return (
    fleet / valueAt(instance, "productivity", route) + sum(lanesOf(solution, route), ({ price }) => price)
  );
}
