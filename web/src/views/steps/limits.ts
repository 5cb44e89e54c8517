// What a master can put a price on: resources, fleets, and a network's lanes, minimums and stocks.
import type { BoundKey, FleetKey, LimitUse, ResourceKey } from "#flowplan/page";
import { isShown, type PageInstance, unitOf } from "../../model/instance.ts";
import type { Solved } from "../../state/solving.ts";
import { commonUnit, quantityName, quantityUnit } from "../wording.ts";

/** A solve, whether it is the one in the status line or one made for its rounds alone. */
export type Traced = Pick<Solved, "instance" | "options" | "solution">;

export interface Limit {
  /** Its place in its master's lists of prices and uses. */
  at: number;
  name: string;
  /** With an article, where the name needs one. */
  inSentence: string;
  unit?: string;
  size: number;
  /** A minimum is broken by using less, and its price is zero or less. */
  isMinimum?: boolean;
}

export function limitOf(
  instance: PageInstance,
  key: ResourceKey | FleetKey,
  size: number,
  at: number,
): Limit {
  const name = quantityName(instance, key);
  return {
    at,
    name,
    inSentence: "transport" in key ? `the ${name}` : name,
    unit: quantityUnit(instance, key),
    size,
  };
}

function boundName(instance: PageInstance, key: BoundKey): string {
  if ("resource" in key)
    return `minimum of ${quantityName(instance, { plant: key.plant, resource: key.resource })}`;
  const goods = key.product !== undefined && isShown(instance, "product") ? ` of ${key.product}` : "";
  if (key.bound === "stock") return `stock${goods} at ${key.plant}`;
  const by = key.transport !== undefined && isShown(instance, "transport") ? ` by ${key.transport}` : "";
  return `${key.bound === "minimum" ? "minimum" : "lane"}${goods} from ${key.plant} to ${key.market}${by}`;
}

export function boundOf(instance: PageInstance, key: BoundKey, size: number, at: number): Limit {
  const name = boundName(instance, key);
  const unit =
    "resource" in key
      ? unitOf(instance, "resource", key.resource)
      : commonUnit(instance, key.product === undefined ? undefined : [key.product]);
  const isMinimum = key.bound === "minimum";
  return {
    at,
    name: name[0].toUpperCase() + name.slice(1),
    inSentence: `the ${name}`,
    unit,
    size,
    isMinimum,
  };
}

const finiteLimits = (instance: PageInstance, uses: ((ResourceKey | FleetKey) & LimitUse)[]): Limit[] =>
  uses.flatMap((use, at) => (use.limit === null ? [] : limitOf(instance, use, use.limit, at)));

export const resourceLimits = ({ instance, solution }: Traced): Limit[] =>
  finiteLimits(instance, solution.resources);

export const fleetLimits = ({ instance, solution }: Traced): Limit[] =>
  finiteLimits(instance, solution.fleets);

/** The rows of the outer master: the resource limits that test (11) did not drop, and after every resource the bounds. */
export function masterLimits(solved: Traced): Limit[] {
  const { resources, trace } = solved.solution;
  const idOf = ({ plant, resource }: ResourceKey) => JSON.stringify([plant, resource]);
  const dropped = new Set(trace?.droppedLimits.map(idOf));
  return [
    ...resourceLimits(solved).filter(({ at }) => !dropped.has(idOf(resources[at]))),
    ...(trace?.bounds ?? []).map((key, at) =>
      boundOf(solved.instance, key, key.value, resources.length + at),
    ),
  ];
}

const ROUNDING = 1e-7;

/** By how much this use breaks the limit: above 0 if it does, 0 if it just meets it, and below 0 with room to spare. */
export function excess({ size, isMinimum }: Limit, used: number): number {
  if (Math.abs(used - size) <= ROUNDING * Math.abs(size) || Math.abs(used - size) < 1e-12) return 0;
  return isMinimum ? size - used : used - size;
}

/** The excess as a share of the limit, so that limits in unlike units can be compared. */
export const relativeExcess = (limit: Limit, used: number): number => excess(limit, used) / (limit.size || 1);
