/** Between names and the core's indices of demands, routes and limits (core/model/model.h). */
import { isRecord, refuse } from "../instance/expect.ts";
import { type Names, refuseUnknownName } from "../instance/members.ts";
import { shown } from "../instance/spelling.ts";
import type { Axis } from "../instance/types.ts";
import type { Quantity } from "../solution/sensitivity.ts";
import type { DemandKey, FleetKey, ResourceKey, Route } from "../solution/types.ts";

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

/** One entry for each resource and each fleet, in the core's order of limits. */
export function byLimit<Entry extends object>(
  names: Names,
  entryOf: (limit: number) => Entry | undefined,
): { resources: (ResourceKey & Entry)[]; fleets: (FleetKey & Entry)[] } {
  const resources: (ResourceKey & Entry)[] = [];
  const fleets: (FleetKey & Entry)[] = [];
  const firstFleet = resourceLimitCount(names);
  for (let limit = 0; limit < firstFleet + names.transport.length; limit++) {
    const entry = entryOf(limit);
    if (entry === undefined) continue;
    if (limit < firstFleet) resources.push(Object.assign(resourceKey(names, limit), entry));
    else fleets.push(Object.assign({ transport: names.transport[limit - firstFleet] }, entry));
  }
  return { resources, fleets };
}

/** The position of the member that `key` names. A set of one member may go unnamed. */
export function positionIn(names: Names, axis: Axis, key: unknown, path: string): number {
  if (!isRecord(key)) refuse(path, `expected an object of names, found ${shown(key)}.`);
  if (key[axis] === undefined) {
    if (names[axis].length > 1) refuse(path, `it must name a ${axis}.`);
    return 0;
  }
  const position = names[axis].indexOf(key[axis] as string);
  return position >= 0 ? position : refuseUnknownName(key[axis], axis, names, path);
}

export const isDemand = (quantity: Quantity): quantity is DemandKey =>
  isRecord(quantity) && ("market" in quantity || "product" in quantity);

export const demandIndex = (names: Names, key: DemandKey, path: string): number =>
  positionIn(names, "product", key, path) * names.market.length + positionIn(names, "market", key, path);

export function limitIndex(names: Names, key: ResourceKey | FleetKey, path: string): number {
  if (isRecord(key) && "transport" in key)
    return resourceLimitCount(names) + positionIn(names, "transport", key, path);
  return (
    positionIn(names, "plant", key, path) * names.resource.length + positionIn(names, "resource", key, path)
  );
}
