// Prices in words. A price is a rate, so no sentence gives it as a whole unit's effect unless its range holds one.
import type { DemandMargin, Range, RouteCost } from "#flowplan/page";
import { capitalised, money, number } from "../../format.ts";
import { type Datum, datum, datumValue, isMinimum } from "../../model/datum.ts";
import { isDepot, isShown, type PageInstance } from "../../model/instance.ts";
import { costsOrEarns, objectiveOf } from "../objective.ts";
import { datumName, datumUnit, listed, measure, oneUnit, routeName, withArticle } from "../wording.ts";
import { differ, isKink, type Limit } from "./limits.ts";

/** "from 20 to 35 t", "from 20 t up". */
function rangeWords({ from, to }: Range, words: (value: number) => string, bare = words): string {
  if (from === null) return to === null ? "at any value" : `up to ${words(to)}`;
  if (to === null) return `from ${words(from)} up`;
  return differ(from, to) ? `from ${bare(from)} to ${words(to)}` : `only at ${words(to)}`;
}

export const amountRange = (range: Range, unit?: string): string =>
  rangeWords(range, (value) => measure(value, unit), number);

/** "€5 a tonne". */
const rate = (instance: PageInstance, about: Datum, value: number): string =>
  `${money(value, instance.currency)} ${withArticle(oneUnit(instance, about))}`;

const saves = ({ revenue }: PageInstance): string => (revenue ? "earns" : "saves");

export function priceStatement(instance: PageInstance, about: Datum, price: number): string {
  const name = datumName(instance, about);
  if (about.kind === "demand" && instance.revenue && price <= 0)
    return `More demand for ${name} earns ${price < 0 ? `${rate(instance, about, -price)} at first` : "nothing"}.`;
  if (isMinimum(about)) return `${name} costs ${rate(instance, about, -price)} at the margin.`;
  return `${name} has a price of ${rate(instance, about, price)}.`;
}

/** What a small change does, given the rate at which it saves. */
function effect(instance: PageInstance, about: Datum, saving: number | null): string {
  if (saving === null) return "leaves no feasible plan";
  if (saving === 0) return "changes nothing";
  return `${saving > 0 ? saves(instance) : "costs"} ${rate(instance, about, Math.abs(saving))} at first`;
}

const negated = (value: number | null): number | null => (value === null ? null : -value);

export function limitSentence(instance: PageInstance, limit: Limit): string {
  const { price, margin, used, value } = limit;
  const [name, unit] = [datumName(instance, limit), datumUnit(instance, limit)];
  if (differ(used, value)) {
    return isMinimum(limit)
      ? `${name} is exceeded by ${measure(used - value, unit)}, so it costs nothing.`
      : `${name} has ${measure(value - used, unit)} to spare, so more of it is worth nothing.`;
  }
  if (margin && [margin.oneLess, price].some((other) => differ(margin.oneMore, other))) {
    const less = value > 0 ? `, and lowering it ${effect(instance, limit, negated(margin.oneLess))}` : "";
    return `${name} is at a turning point: raising it ${effect(instance, limit, margin.oneMore)}${less}.`;
  }
  if (price === 0) return `${name} has no price, although the plan is right up against it.`;
  if (!margin) return priceStatement(instance, limit, price);
  const one = oneUnit(instance, limit);
  const holds = `That rate holds ${amountRange(margin.range, unit)}`;
  if ((margin.range.to ?? Infinity) < value + 1) {
    const whole = isMinimum(limit)
      ? "may cost more, or not fit"
      : `may ${instance.revenue ? "earn" : "save"} less`;
    return `${priceStatement(instance, limit, price)} ${holds}, so a whole ${one} more ${whole}.`;
  }
  const cash = money(Math.abs(price), instance.currency);
  return `${name}: one ${one} more ${price > 0 ? saves(instance) : "costs"} ${cash}. ${holds}.`;
}

export const PART_NAMES = {
  revenue: "revenue",
  production: "production",
  delivery: "delivery",
  resourceRent: "resource rent",
  fleetRent: "fleet rent",
  laneRent: "lane rent",
  stockRent: "stock rent",
  shortage: "shortage cost",
} as const;

export type Part = keyof typeof PART_NAMES;

export const PARTS = Object.keys(PART_NAMES) as Part[];

export type PricedDemand = DemandMargin & { price: number };

export const partOf = ({ parts }: Pick<DemandMargin, "parts">, part: Part): number => parts[part] ?? 0;

/** " from Hull through Derby by Rail". */
function wayWords(instance: PageInstance, { route, path = [] }: PricedDemand): string {
  const legs = path.length > 0 ? path : route ? [route] : [];
  if (legs.length === 0) return "";
  const [{ plant: source }, ...onward] = legs;
  const stock = path.length > 0 && isDepot(instance, source) ? "the stock at " : "";
  return [
    isShown(instance, "plant") && ` from ${stock}${source}`,
    onward.length > 0 && ` through ${listed(onward.map(({ plant }) => plant))}`,
    isShown(instance, "transport") && ` by ${listed(new Set(legs.map(({ transport }) => transport)))}`,
  ]
    .filter(Boolean)
    .join("");
}

/** Whether a rate on either side is not the price. A demand of 0 has no lower side. */
export const turnsAt = (instance: PageInstance, demand: PricedDemand): boolean =>
  differ(demand.oneMore, demand.price) ||
  (isKink(demand) && datumValue(instance, datum("demand", demand)) > 0);

export function demandSentence(instance: PageInstance, demand: PricedDemand): string {
  const { price, oneMore, oneLess } = demand;
  const about = datum("demand", demand);
  const cash = (value: number) => money(value, instance.currency);
  const start = priceStatement(instance, about, price).slice(0, -1);
  const less = datumValue(instance, about) > 0 ? `, and less ${effect(instance, about, oneLess)}` : "";
  const kink = turnsAt(instance, demand)
    ? ` Just here, more demand ${effect(instance, about, negated(oneMore))}${less}.`
    : "";
  const way = wayWords(instance, demand);
  if (!demand.route && !demand.path?.length) {
    const isStock = isDepot(instance, demand.market) && partOf(demand, "shortage") === 0;
    return `${start}, ${isStock ? "that of its own stock" : "the cost of going without it"}.${kink}`;
  }
  const sums = listed(
    PARTS.filter((part) => part !== "revenue" && partOf(demand, part) !== 0).map(
      (part) => `${cash(partOf(demand, part))} ${PART_NAMES[part]}`,
    ),
  );
  const earned = -partOf(demand, "revenue");
  const revenue = `${cash(earned)} revenue`;
  const all = earned === 0 ? [sums] : price <= 0 ? [revenue, sums] : [sums, revenue];
  const account = all.filter(Boolean).join(", less ");
  return `${start}${way && `,${way}`}${account && `: ${account}`}.${kink}`;
}

/** How far an unused route's cost must fall before the plan changes. Null if no fall would do. */
export const cheaperBy = ({ cost, range }: RouteCost): number | null =>
  range.from === null ? null : differ(cost, range.from) ? cost - range.from : 0;

/** With revenue, the range of a route's profit. */
export const shownRange = ({ revenue }: PageInstance, range: Range): Range =>
  revenue ? { from: negated(range.to), to: negated(range.from) } : range;

export function routeSentence(instance: PageInstance, route: RouteCost, quantity: number): string {
  const cash = (value: number | null) => money(value, instance.currency);
  const name = isShown(instance, "product")
    ? routeName(instance, route)
    : capitalised(routeName(instance, route));
  if (route.cost === Infinity) return `${name} is closed.`;
  const isSale = instance.revenue && route.cost <= 0;
  const start = `${name} ${isSale ? costsOrEarns(instance, route.cost, 4) : `costs ${cash(route.cost)}`} a unit`;
  if (quantity > 0) {
    const carried = measure(quantity, datumUnit(instance, datum("demand", route)));
    const range = rangeWords(shownRange(instance, route.range), cash);
    return `${start} and carries ${carried}. The plan stays the best for a ${objectiveOf(instance)} ${range}.`;
  }
  const fall = cheaperBy(route);
  if (fall === null) return `${start}, and would not be used however cheap it became.`;
  if (fall === 0) return `${start}, and ties with the routes in use: another plan, just as good, takes it.`;
  return `${start}. It must ${isSale ? `earn ${cash(fall)} more` : `become ${cash(fall)} cheaper`} before it is used.`;
}
