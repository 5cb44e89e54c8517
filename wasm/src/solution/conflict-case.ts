/** A conflict with its instance, and the names of its parts. */
import { type DenseInstance, lookUp } from "../instance/dense.ts";
import { membersOf, nameOf } from "../instance/members.ts";
import type { Axis, Instance } from "../instance/types.ts";
import { listed } from "./phrases.ts";
import type { Conflict, LaneKey, ResourceKey } from "./types.ts";

/** The largest weight is 1 or −1. */
export interface Case extends Required<Conflict> {
  instance: Instance;
  dense: DenseInstance;
  needed: number;
}

export const distinct = <Item>(items: readonly Item[]): Item[] => [...new Set(items)];

export const areEqual = (numbers: readonly number[]): boolean =>
  numbers.every((number) => Math.abs(number - numbers[0]) <= 1e-9 * Math.abs(numbers[0]));

export const sum = (numbers: readonly number[]): number =>
  numbers.reduce((total, number) => total + number, 0);

export function unitOf(instance: Instance, axis: Axis, name: string): string | undefined {
  const member = membersOf(instance, axis).find((other) => nameOf(other) === name);
  return typeof member === "object" ? member.unit : undefined;
}

/** "from Hull to York", and "by Rail" or "for Paper" where the lane is one of several between them. */
export function laneWay({ names }: DenseInstance, { plant, market, transport, product }: LaneKey): string {
  const by = transport !== undefined && names.transport.length > 1 ? ` by ${transport}` : "";
  const of = product !== undefined && names.product.length > 1 ? ` for ${product}` : "";
  return `from ${plant} to ${market}${by}${of}`;
}

export function lanesNamed(dense: DenseInstance, lanes: LaneKey[]): string {
  const ways = lanes.map((lane) => laneWay(dense, lane));
  return `the ${lanes.length > 1 ? "lanes" : "lane"} ${listed(ways, "lanes")}`;
}

export const resourceName = (instance: Instance, { plant, resource }: ResourceKey): string =>
  instance.resources ? `${resource} at ${plant}` : `the capacity of ${plant}`;

/** The limits and stocks of the conflict, without its minimums. */
export function limitNames({ instance, dense, resources, fleets, lanes, stocks }: Case): string[] {
  const { transport: transports, product: products } = dense.names;
  return [
    ...resources.filter(({ weight }) => weight > 0).map((key) => resourceName(instance, key)),
    ...fleets.map(({ transport }) => (transports.length > 1 ? `the ${transport} fleet` : "the fleet")),
    ...lanes.filter(({ weight }) => weight > 0).map((lane) => lanesNamed(dense, [lane])),
    ...stocks.map(
      ({ plant, product }) => `the stock${products.length > 1 ? ` of ${product}` : ""} at ${plant}`,
    ),
  ];
}

/** What narrows "demand" down to the conflict's: nothing, " for Paper", " at Leeds and York", and so on. */
export function whichDemand({ dense, demands }: Pick<Case, "dense" | "demands">): string {
  const { market: allMarkets, product: allProducts } = dense.names;
  const amountOf = lookUp(dense, "demand");
  const shortageCostOf = lookUp(dense, "shortageCost");
  const isWhole = (markets: string[], products: string[], onlyFirm = false): boolean => {
    let count = 0;
    for (const market of markets) {
      for (const product of products) {
        const key = { market, product };
        if (amountOf(key) > 0 && !(onlyFirm && shortageCostOf(key) < Infinity)) count++;
      }
    }
    return count === demands.length;
  };
  if (isWhole(allMarkets, allProducts)) return "";
  if (isWhole(allMarkets, allProducts, true)) return " that must be met";
  const markets = distinct(demands.map(({ market }) => market));
  const products = distinct(demands.map(({ product }) => product));
  const [at, of] = [` at ${listed(markets, "markets")}`, ` for ${listed(products, "products")}`];
  if (isWhole(markets, allProducts)) return at;
  if (isWhole(allMarkets, products)) return of;
  if (isWhole(markets, products)) return of + at;
  const pairs = demands.map(({ market, product }) => `${product} at ${market}`);
  return ` for ${listed(pairs, "demands")}`;
}
