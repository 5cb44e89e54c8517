import type { FleetUse, Margin, Quantity, ResourceUse, Solution } from "#flowplan/page";

/** A finite resource limit or fleet, with its margin once the sensitivity has arrived. */
export type Limit = (ResourceUse | FleetUse) & { limit: number; margin?: Margin };

/** The same for every object that is about one limit, fleet or demand. */
export function quantityId(quantity: Quantity): string {
  if ("market" in quantity) return JSON.stringify(["demand", quantity.market, quantity.product]);
  if ("transport" in quantity) return JSON.stringify(["fleet", quantity.transport]);
  return JSON.stringify(["resource", quantity.plant, quantity.resource]);
}

export function limitsOf({ resources, fleets, sensitivity }: Solution): Limit[] {
  const known = sensitivity ? [...sensitivity.resources, ...sensitivity.fleets] : [];
  const margins = new Map(known.map((margin) => [quantityId(margin), margin]));
  return [...resources, ...fleets].flatMap((use) =>
    use.limit === null ? [] : { ...use, limit: use.limit, margin: margins.get(quantityId(use)) },
  );
}

/** Prices in unlike units cannot be compared, but what each whole limit earns can. Then the fullest. */
export const byRent = (a: Limit, b: Limit): number =>
  b.price * b.limit - a.price * a.limit || b.price - a.price || shareUsed(b) - shareUsed(a);

export const shareUsed = ({ used, limit }: Pick<Limit, "used" | "limit">): number =>
  limit > 0 ? Math.min(1, used / limit) : 1;

export const limitColor = (limit: Quantity): string =>
  "transport" in limit ? "var(--fleet)" : "var(--resource)";

const ROUNDING = 1e-7;

export const differ = (a: number | null, b: number | null): boolean =>
  a === null || b === null ? a !== b : Math.abs(a - b) > ROUNDING * Math.max(Math.abs(a), Math.abs(b));

/** One more and one less are worth different amounts, as happens at a degenerate optimum. */
export const isKink = (margin?: Margin): margin is Margin =>
  margin !== undefined && differ(margin.oneMore, margin.oneLess);
