/** Between names and the core's indices of demands and routes (core/model/model.h). */
import { isRecord, refuse } from "../instance/expect.ts";
import { type Names, positionsOf, refuseUnknownName } from "../instance/members.ts";
import { shown } from "../instance/spelling.ts";
import type { Axis } from "../instance/types.ts";
import type { DemandKey, ResourceKey, Route } from "../solution/types.ts";

/** The routes that are none: going short, and drawing on a depot's stock. */
export const SHORTAGE = -1;
export const STOCK = -2;

export const resourceLimitCount = (names: Names): number => names.plant.length * names.resource.length;

export const demandKey = (names: Names, demand: number): DemandKey => ({
  market: names.market[demand % names.market.length],
  product: names.product[Math.floor(demand / names.market.length)],
});

export const resourceKey = (names: Names, limit: number): ResourceKey => ({
  plant: names.plant[Math.floor(limit / names.resource.length)],
  resource: names.resource[limit % names.resource.length],
});

export const routeKey = (names: Names, demand: number, route: number): Route => ({
  plant: names.plant[Math.floor(route / names.transport.length)],
  market: names.market[demand % names.market.length],
  transport: names.transport[route % names.transport.length],
  product: names.product[Math.floor(demand / names.market.length)],
});

/** The position of the member that `key` names. A set of one member may go unnamed. */
export function positionIn(names: Names, axis: Axis, key: unknown, path: string): number {
  if (!isRecord(key)) refuse(path, `expected an object of names, found ${shown(key)}.`);
  if (key[axis] === undefined) {
    if (names[axis].length > 1) refuse(path, `it must name a ${axis}.`);
    return 0;
  }
  return positionsOf(names[axis]).get(key[axis] as string) ?? refuseUnknownName(key[axis], axis, names, path);
}

export const demandIndex = (names: Names, key: unknown, path: string): number =>
  positionIn(names, "product", key, path) * names.market.length + positionIn(names, "market", key, path);
