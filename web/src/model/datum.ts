// One number of the data that has a price: a demand, a limit, a minimum or a stock. Its kind is its table.
import type { BoundKey, Quantity } from "#flowplan/page";
import type { PageInstance } from "./instance.ts";
import { type Key, valueAt } from "./tables.ts";

/** With the `bound` that marks each kind in the library. */
const BOUNDS = {
  demand: undefined,
  resourceLimit: undefined,
  fleet: undefined,
  routeLimit: "limit",
  routeMinimum: "minimum",
  resourceMinimum: "minimum",
  stock: "stock",
} as const;

export type DatumKind = keyof typeof BOUNDS;

export interface Datum {
  kind: DatumKind;
  key: Key;
}

/** Takes the names, and nothing else, from anything that has them. */
export function datum(kind: DatumKind, { plant, market, transport, product, resource }: Key): Datum {
  const names = Object.entries({ plant, market, transport, product, resource });
  return { kind, key: Object.fromEntries(names.filter(([, name]) => name !== undefined)) };
}

/** The library's keys are told apart by their fields. This is the one place where the page does so. */
export function datumOf(given: Quantity | BoundKey): Datum {
  const { bound, market, transport }: Key & { bound?: string } = given;
  if (bound === "stock") return datum("stock", given);
  if (bound === "limit") return datum("routeLimit", given);
  if (bound === "minimum") return datum(market === undefined ? "resourceMinimum" : "routeMinimum", given);
  return datum(market !== undefined ? "demand" : transport !== undefined ? "fleet" : "resourceLimit", given);
}

/** As a planner takes it. */
export const plannerKey = ({ kind, key }: Datum) =>
  (BOUNDS[kind] ? { ...key, bound: BOUNDS[kind] } : key) as Quantity;

export const datumId = ({ kind, key }: Datum): string =>
  JSON.stringify([kind, key.plant, key.market, key.transport, key.product, key.resource]);

export const isMinimum = ({ kind }: Pick<Datum, "kind">): boolean => BOUNDS[kind] === "minimum";

export const datumValue = (instance: PageInstance, { kind, key }: Datum): number =>
  valueAt(instance, kind, key);
