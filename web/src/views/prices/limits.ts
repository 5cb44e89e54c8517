import type { Conflict, Margin, Solution } from "#flowplan/page";
import { type Datum, type DatumKind, datum, datumId, datumOf, isMinimum } from "../../model/datum.ts";
import { remembered } from "../remembered.ts";

/** A finite limit, a minimum or a stock, with its margin once the sensitivity has arrived. */
export interface Limit extends Datum {
  value: number;
  used: number;
  /** The rate at which a larger value saves: zero or less for a minimum. */
  price: number;
  margin?: Margin;
}

function marginsOf({ sensitivity }: Solution): Map<string, Margin> {
  const { resources = [], fleets = [], lanes = [], stocks = [], resourceMinimums = [] } = sensitivity ?? {};
  return new Map<string, Margin>([
    ...[...resources, ...fleets, ...lanes].map((margin) => [datumId(datumOf(margin)), margin] as const),
    ...stocks.map((margin) => [datumId(datum("stock", margin)), margin] as const),
    ...resourceMinimums.map((margin) => [datumId(datum("resourceMinimum", margin)), margin] as const),
  ]);
}

/** A resource has one signed price, which belongs to its limit or to its minimum. */
export const limitsOf = remembered((solution: Solution): readonly Limit[] => {
  const { resources, fleets, lanes = [], stocks = [] } = solution;
  const margins = marginsOf(solution);
  const limit = (about: Datum, value: number | null | undefined, used: number, price: number): Limit[] =>
    value === null || value === undefined
      ? []
      : [{ ...about, value, used, price, margin: margins.get(datumId(about)) }];
  return [
    ...resources.flatMap((use) => [
      ...limit(datum("resourceLimit", use), use.limit, use.used, Math.max(0, use.price)),
      ...limit(datum("resourceMinimum", use), use.minimum, use.used, Math.min(0, use.price)),
    ]),
    ...fleets.flatMap((use) => limit(datum("fleet", use), use.limit, use.used, use.price)),
    ...lanes.flatMap((use) => limit(datumOf(use), use.value, use.used, use.price)),
    ...stocks.flatMap((use) => limit(datum("stock", use), use.value, use.used, use.price)),
  ];
});

/** The limits, minimums and stocks that a conflict names. A negative weight is a minimum's. */
export function atFault({
  resources = [],
  fleets = [],
  lanes = [],
  stocks = [],
}: Partial<Conflict> = {}): Datum[] {
  return [
    ...resources.map((use) => datum(use.weight < 0 ? "resourceMinimum" : "resourceLimit", use)),
    ...[...fleets, ...lanes].map(datumOf),
    ...stocks.map((use) => datum("stock", use)),
  ];
}

export const rentOf = ({ price, value }: Limit): number => Math.abs(price) * value;

/** Prices in unlike units cannot be compared, but what each whole limit earns can. Then the fullest. */
export const byRent = (a: Limit, b: Limit): number =>
  rentOf(b) - rentOf(a) || Math.abs(b.price) - Math.abs(a.price) || shareUsed(b) - shareUsed(a);

/** How near it is to binding. */
export function shareUsed(limit: Limit): number {
  const [part, whole] = isMinimum(limit) ? [limit.value, limit.used] : [limit.used, limit.value];
  return whole > 0 ? Math.min(1, part / whole) : 1;
}

const COLORS: Partial<Record<DatumKind, string>> = {
  fleet: "var(--fleet)",
  routeLimit: "var(--lane)",
  routeMinimum: "var(--lane)",
  stock: "var(--stock)",
};

export const limitColor = ({ kind }: Datum): string => COLORS[kind] ?? "var(--resource)";

const ROUNDING = 1e-7;

export const differ = (a: number | null, b: number | null): boolean =>
  a === null || b === null ? a !== b : Math.abs(a - b) > ROUNDING * Math.max(Math.abs(a), Math.abs(b));

/** One more and one less are worth different amounts, as happens at a degenerate optimum. */
export const isKink = (margin?: Margin): margin is Margin =>
  margin !== undefined && differ(margin.oneMore, margin.oneLess);
