/** Between the names of limits and the core's keys (core/model/limits.h). */
import type { CoreKey, CoreKeys } from "#core";
import { isRecord, refuse } from "../instance/expect.ts";
import type { Names } from "../instance/members.ts";
import { shown } from "../instance/spelling.ts";
import type { Axis } from "../instance/types.ts";
import type { BoundKey } from "../solution/sensitivity.ts";
import type { FleetKey, LaneKey, ResourceKey, StockKey } from "../solution/types.ts";
import { positionIn, resourceKey, resourceLimitCount } from "./indices.ts";

/** In the order of `LimitKind`. */
export const LIMIT_KINDS = [
  "resource",
  "fleet",
  "resourceMinimum",
  "balance",
  "stock",
  "laneLimit",
  "laneMinimum",
] as const;
export type LimitKind = (typeof LIMIT_KINDS)[number];

/** A depot's balance has the key of its stock. */
export type NamedLimit =
  | { kind: "resource" | "resourceMinimum"; key: ResourceKey }
  | { kind: "fleet"; key: FleetKey }
  | { kind: "stock" | "balance"; key: StockKey }
  | { kind: "laneLimit" | "laneMinimum"; key: LaneKey };

/** The axes that split each kind of lane, once the model has that kind. */
export type LaneAxes = Partial<Record<LimitKind, readonly Axis[]>>;

export function namedLimit(names: Names, keys: CoreKeys, at: number): NamedLimit {
  const kind = LIMIT_KINDS[keys.kind[at]];
  const plant = names.plant[keys.plant[at]];
  if (kind === "laneLimit" || kind === "laneMinimum") {
    const key = { plant, market: names.market[keys.market[at]] } as LaneKey;
    if (keys.transport[at] >= 0) key.transport = names.transport[keys.transport[at]];
    if (keys.product[at] >= 0) key.product = names.product[keys.product[at]];
    key.bound = kind === "laneLimit" ? "limit" : "minimum";
    return { kind, key };
  }
  if (kind === "fleet") return { kind, key: { transport: names.transport[keys.transport[at]] } };
  if (kind === "stock" || kind === "balance")
    return { kind, key: { plant, product: names.product[keys.product[at]] } };
  return { kind, key: { plant, resource: names.resource[keys.resource[at]] } };
}

/** For any kind but a resource, a fleet and a balance. */
export function boundKey({ kind, key }: NamedLimit): BoundKey {
  if (kind === "stock") return { ...key, bound: "stock" };
  return kind === "resourceMinimum" ? { ...key, bound: "minimum" } : (key as LaneKey);
}

export interface ByKind<Entry> {
  resources: (ResourceKey & Entry)[];
  fleets: (FleetKey & Entry)[];
  resourceMinimums: (ResourceKey & Entry)[];
  stocks: (StockKey & Entry)[];
  lanes: (LaneKey & Entry)[];
}

const LIST_OF = {
  resource: "resources",
  fleet: "fleets",
  resourceMinimum: "resourceMinimums",
  balance: "stocks",
  stock: "stocks",
  laneLimit: "lanes",
  laneMinimum: "lanes",
} satisfies Record<LimitKind, keyof ByKind<object>>;

/** One entry for each key, or for the first `count`. */
export function byKind<Entry extends object>(
  names: Names,
  keys: CoreKeys,
  entryOf: (at: number) => Entry,
  count = keys.kind.length,
): ByKind<Entry> {
  const lists: ByKind<Entry> = { resources: [], fleets: [], resourceMinimums: [], stocks: [], lanes: [] };
  for (let at = 0; at < count; at++) {
    const { kind, key } = namedLimit(names, keys, at);
    (lists[LIST_OF[kind]] as object[]).push(Object.assign(key, entryOf(at)));
  }
  return lists;
}

/** One entry for each resource and each fleet, by its place in the core's order of limits. */
export function byLimit<Entry extends object>(
  names: Names,
  entryOf: (limit: number) => Entry | undefined,
): Pick<ByKind<Entry>, "resources" | "fleets"> {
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

/** What a user's key stands for. Only `bound` makes one that names a market a lane. */
export function kindOf(key: unknown, path: string): LimitKind | "demand" {
  if (!isRecord(key)) refuse(path, `expected an object of names, found ${shown(key)}.`);
  if (key.bound === undefined) {
    return "market" in key || "product" in key ? "demand" : "transport" in key ? "fleet" : "resource";
  }
  if (key.bound === "stock") return "stock";
  if (key.bound === "limit") return "laneLimit";
  if (key.bound === "minimum") return "market" in key ? "laneMinimum" : "resourceMinimum";
  refuse(`${path}.bound`, `expected "limit", "minimum" or "stock", found ${shown(key.bound)}.`);
}

const AXES_OF = {
  resource: ["plant", "resource"],
  fleet: ["transport"],
  resourceMinimum: ["plant", "resource"],
  balance: ["plant", "product"],
  stock: ["plant", "product"],
  laneLimit: ["plant", "market"],
  laneMinimum: ["plant", "market"],
} satisfies Record<LimitKind, Axis[]>;

export const LANE_SPLITS = ["transport", "product"] as const;

export function coreKey(
  { names, laneAxes }: { names: Names; laneAxes: LaneAxes },
  kind: LimitKind,
  given: unknown,
  path: string,
): CoreKey {
  const key = {
    kind: LIMIT_KINDS.indexOf(kind),
    plant: -1,
    market: -1,
    transport: -1,
    product: -1,
    resource: -1,
  };
  for (const axis of AXES_OF[kind]) key[axis] = positionIn(names, axis, given, path);
  for (const axis of key.market < 0 ? [] : LANE_SPLITS) {
    const isNamed = (given as LaneKey)[axis] !== undefined;
    const isSplit = laneAxes[kind]?.includes(axis) ?? isNamed;
    if (isNamed && !isSplit && names[axis].length > 1)
      refuse(path, `it may not name a ${axis}, because these bounds are on all ${axis}s together.`);
    if (isSplit || isNamed) key[axis] = positionIn(names, axis, given, path);
  }
  return key;
}

/** The place of a resource or a fleet in the core's order of limits. */
export const limitIndex = (names: Names, { plant, resource, transport }: CoreKey): number =>
  plant < 0 ? resourceLimitCount(names) + transport : plant * names.resource.length + resource;
