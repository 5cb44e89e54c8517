// Every way to meet each demand, for instances so small that a reader can check each choice.
import type { DemandKey, Proposal } from "#flowplan/page";
import { cellCount, isShown, namesOf, type PageInstance, unitOf } from "../../model/instance.ts";
import { valueAt } from "../../model/tables.ts";

export type Shipments = NonNullable<Proposal["plan"]>;

/** A route, or with no plant, leaving the demand unmet. */
export interface Way {
  plant?: string;
  transport?: string;
  /** "from North by Van" */
  name: string;
  /** Of one unit: without the prices, and with them. Infinity is closed, and NaN not known yet. */
  cost: number;
  value: number;
}

export interface DemandRow extends DemandKey {
  name: string;
  size: number;
  unit?: string;
  ways: Way[];
}

/** The core's answer to `routeValues`. */
export type RouteValues = Record<"costs" | "values", Float64Array>;

const MOST = { routes: 6, demands: 20 };

/** A route's own value says nothing of the way to a depot, or of the price of a lane, a stock or a minimum. */
const hasPlainRoutes = ({
  depots,
  stock,
  routeLimit,
  routeMinimum,
  resourceMinimum,
}: PageInstance): boolean => !(depots?.length || stock || routeLimit || routeMinimum || resourceMinimum);

export const hasFewRoutes = (instance: PageInstance): boolean =>
  hasPlainRoutes(instance) &&
  cellCount(instance, ["plant", "transport"]) <= MOST.routes &&
  cellCount(instance, ["market", "product"]) <= MOST.demands;

function wayName(instance: PageInstance, plant: string, transport: string): string {
  if (!isShown(instance, "transport")) return `from ${plant}`;
  return isShown(instance, "plant") ? `from ${plant} by ${transport}` : `by ${transport}`;
}

/** One row for each positive demand. */
export function routeRows(
  instance: PageInstance,
  known?: RouteValues,
  { hasShortages = instance.shortageCost !== undefined, costsCounted = true } = {},
): DemandRow[] {
  const routes = namesOf(instance, "plant").flatMap((plant) =>
    namesOf(instance, "transport").map((transport) => ({ plant, transport })),
  );
  const rowOf = (key: DemandKey, demand: number): DemandRow => {
    const ways: Way[] = routes.map((route, at) => ({
      ...route,
      name: wayName(instance, route.plant, route.transport),
      cost: known?.costs[demand * routes.length + at] ?? NaN,
      value: known?.values[demand * routes.length + at] ?? NaN,
    }));
    const cost = valueAt(instance, "shortageCost", key);
    if (hasShortages)
      ways.push({ name: "left unmet", cost, value: costsCounted || cost === Infinity ? cost : 0 });
    return {
      ...key,
      name: isShown(instance, "product") ? `${key.product} in ${key.market}` : key.market,
      size: valueAt(instance, "demand", key),
      unit: unitOf(instance, "product", key.product),
      ways,
    };
  };
  return namesOf(instance, "product")
    .flatMap((product) => namesOf(instance, "market").map((market) => ({ market, product })))
    .map(rowOf)
    .filter(({ size }) => size > 0);
}

export function quantityOn({ flows, shortages }: Shipments, row: DemandKey, way: Way): number {
  const parts = way.plant
    ? flows.filter(({ plant, transport }) => plant === way.plant && transport === way.transport)
    : shortages;
  return parts.find(({ market, product }) => market === row.market && product === row.product)?.quantity ?? 0;
}
