// Prices in words.
import type { DemandMargin, Range, RouteCost } from "#flowplan/page";
import { capitalised, money, number } from "../../format.ts";
import { isShown, type PageInstance } from "../../model/instance.ts";
import { listed, measure, oneUnitOf, quantityName, quantityUnit, routeName, singular } from "../wording.ts";
import { differ, isKink, type Limit } from "./limits.ts";

/** "from 20 to 35 t", "from 20 t up". */
function rangeWords({ from, to }: Range, words: (value: number) => string, bare = words): string {
  if (from === null) return to === null ? "at any value" : `up to ${words(to)}`;
  if (to === null) return `from ${words(from)} up`;
  return differ(from, to) ? `from ${bare(from)} to ${words(to)}` : `only at ${words(to)}`;
}

export const amountRange = (range: Range, unit?: string): string =>
  rangeWords(range, (value) => measure(value, unit), number);

export function limitSentence(instance: PageInstance, limit: Limit): string {
  const { price, margin, used } = limit;
  const unit = quantityUnit(instance, limit);
  const cash = (value: number | null) => money(value, instance.currency);
  const oneUnit = oneUnitOf(instance, limit);
  if (differ(used, limit.limit))
    return `${quantityName(instance, limit)} has ${measure(limit.limit - used, unit)} to spare, so more of it is worth nothing.`;
  if (isKink(margin) && limit.limit > 0) {
    const less = margin.oneLess === null ? "leaves no feasible plan" : `costs ${cash(margin.oneLess)}`;
    return `At the margin, one more ${oneUnit} saves ${margin.oneMore ? cash(margin.oneMore) : "nothing"}, but one less ${less}.`;
  }
  const worth = margin?.oneMore ?? price;
  if (worth === 0) return `One more ${oneUnit} saves nothing, although all of it is used.`;
  const rate = `The price of one more ${oneUnit} is ${cash(worth)}.`;
  if (!margin || differ(worth, price)) return rate;
  const holds = `That rate holds for a limit ${amountRange(margin.range, unit)}`;
  // A price is a rate, so it is the saving of a whole unit only if its range has room for one.
  return (margin.range.to ?? Infinity) >= limit.limit + 1
    ? `One more ${oneUnit} saves ${cash(worth)}. ${holds}.`
    : `${rate} ${holds}, so a whole ${singular(unit)} may save less.`;
}

export const PART_NAMES = {
  production: "production",
  delivery: "delivery",
  resourceRent: "resource rent",
  fleetRent: "fleet rent",
  shortage: "shortage cost",
} as const;

export type Part = keyof typeof PART_NAMES;

export const PARTS = Object.keys(PART_NAMES) as Part[];

export type PricedDemand = DemandMargin & { price: number };

export function demandSentence(instance: PageInstance, demand: PricedDemand): string {
  const { route, parts, price, oneMore, oneLess } = demand;
  const cash = (value: number | null) => money(value, instance.currency);
  const start = `One more ${oneUnitOf(instance, demand)} is priced at ${cash(price)}`;
  const more = oneMore === null ? "cannot be supplied" : `costs ${cash(oneMore)}`;
  const kink = isKink(demand) ? ` Just here one more ${more}, while one less saves ${cash(oneLess)}.` : "";
  if (!route) return `${start}, the cost of going without it.${kink}`;
  const way = [
    isShown(instance, "plant") && ` from ${route.plant}`,
    isShown(instance, "transport") && ` by ${route.transport}`,
  ].filter(Boolean);
  const sums = PARTS.filter((part) => parts[part] !== 0).map(
    (part) => `${cash(parts[part])} ${PART_NAMES[part]}`,
  );
  return `${start}${way.join("")}${sums.length > 0 ? `: ${listed(sums)}` : ""}.${kink}`;
}

/** How far an unused route's cost must fall before the plan changes. Null if no fall would do. */
export const cheaperBy = ({ cost, range }: RouteCost): number | null =>
  range.from === null ? null : differ(cost, range.from) ? cost - range.from : 0;

export function routeSentence(instance: PageInstance, route: RouteCost, quantity: number): string {
  const cash = (value: number | null) => money(value, instance.currency);
  const name = isShown(instance, "product")
    ? routeName(instance, route)
    : capitalised(routeName(instance, route));
  if (route.cost === Infinity) return `${name} is closed.`;
  const start = `${name} costs ${cash(route.cost)} a unit`;
  if (quantity > 0) {
    const carried = measure(quantity, quantityUnit(instance, route));
    return `${start} and carries ${carried}. The plan stays the best for a cost ${rangeWords(route.range, cash)}.`;
  }
  const fall = cheaperBy(route);
  if (fall === null) return `${start}, and would not be used however cheap it became.`;
  if (fall === 0) return `${start}, and ties with the routes in use: another plan, just as cheap, takes it.`;
  return `${start}. It must become ${cash(fall)} cheaper before it is used.`;
}
