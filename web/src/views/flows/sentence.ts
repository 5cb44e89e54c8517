// What a plan, or the lit part of it, says in words.
import { greatest, group as groupBy } from "d3-array";
import { count } from "../../format.ts";
import { isDepot, isShown, type PageInstance, unitOf } from "../../model/instance.ts";
import type { Solved } from "../../state/solving.ts";
import { limitsOf, rentOf } from "../prices/limits.ts";
import { priceStatement } from "../prices/sentences.ts";
import { listed, listedOrCounted, measure, routeName } from "../wording.ts";
import { FOCUS_KEYS, type Focus } from "./focus.ts";
import {
  balancesOf,
  flowsAmong,
  isUnmet,
  type Leg,
  type RouteAxis,
  ranked,
  totalOf,
  totalsBy,
} from "./legs.ts";
import { deliveredPrice } from "./tableau-prices.ts";

const MOST_UNITS = 3;

/** Quantities in different units are not added up: "300 t and 40 pallets". */
export function volume(instance: PageInstance, legs: readonly Leg[]): string {
  const totals = [...totalsBy(legs, "product")];
  const byUnit = groupBy(totals, ([product = ""]) => unitOf(instance, "product", product) ?? "units");
  if (byUnit.size > MOST_UNITS) return measure(totalOf(legs), "units");
  const total = (products: typeof totals) => products.reduce((all, [, quantity]) => all + quantity, 0);
  return listed([...byUnit].map(([unit, products]) => measure(total(products), unit)));
}

function unmetClause(instance: PageInstance, unmet: readonly Leg[]): string {
  const products = isShown(instance, "product")
    ? ` of ${listedOrCounted(ranked(unmet, "product"), "product")}`
    : "";
  return `${listedOrCounted(ranked(unmet, "market"), "market")} short by ${volume(instance, unmet)}${products}`;
}

export function planSentence(instance: PageInstance, legs: readonly Leg[]): string {
  const flows = flowsAmong(legs);
  const unmet = legs.filter(isUnmet);
  const largest = greatest(flows, (flow) => flow.quantity);
  if (!largest)
    return `Nothing is delivered${unmet.length ? `, which leaves ${unmetClause(instance, unmet)}` : ""}.`;
  const { sent, kept, delivered, through } = balancesOf(instance, legs);
  const [plants, markets] = [sent, kept].map((totals) => [...totals.keys()]);
  const source = plants.some((plant) => isDepot(instance, plant)) ? "place" : "plant";
  const senders = plants.length === 1 ? `${plants[0]} sends` : `${count(plants.length, source)} send`;
  const receivers = markets.length === 1 ? markets[0] : count(markets.length, "market");
  const depots = through.length === 1 ? through[0] : count(through.length, "depot");
  const isDirect = ({ plant, market }: Leg) => sent.has(plant ?? "") && kept.has(market);
  const way =
    through.length === 0 ? "" : flows.some(isDirect) ? `, partly through ${depots},` : ` through ${depots}`;
  const start =
    markets.length === 0
      ? `Goods go round through ${depots}`
      : `${senders} ${volume(instance, delivered)}${way} to ${receivers}`;
  if (unmet.length > 0) return `${start}, which leaves ${unmetClause(instance, unmet)}.`;
  if (flows.length === 1) return `${start}.`;
  const route = routeName(instance, largest).replace(/^delivery /, "");
  const of = isShown(instance, "product") ? "of " : "";
  return `${start}; the largest flow is ${volume(instance, [largest])} ${of}${route}.`;
}

/** The price of the one thing pointed at: its dearest limit, or its demand. */
function priceSentence(solved: Solved, focus: Focus, lit: readonly Leg[]): string {
  const { instance, solution } = solved;
  if (solution.status !== "optimal") return "";
  const nameIn = (key: keyof Focus) => (focus[key]?.members.size === 1 ? focus[key].label : undefined);
  const [plant, market, transport] = [
    nameIn("plant") ?? nameIn("depot"),
    nameIn("market"),
    nameIn("transport"),
  ];
  const own = limitsOf(solution).filter(({ key, price }) => {
    if (price === 0 || key.plant !== plant || key.market !== market) return false;
    return plant !== undefined || (transport !== undefined && key.transport === transport);
  });
  const scarcest = greatest(own, rentOf);
  if (scarcest) return priceStatement(instance, scarcest, scarcest.price);
  const [product, ...others] = ranked(lit, "product");
  const price = market && product && others.length === 0 ? deliveredPrice(solved, market, product) : null;
  return price === null ? "" : priceStatement(instance, { kind: "demand", key: { market, product } }, price);
}

function flowSentence(instance: PageInstance, flows: readonly Leg[]): string {
  const names = (axis: RouteAxis) => listedOrCounted(ranked(flows, axis), axis);
  const clause = (word: string, axis: RouteAxis) =>
    isShown(instance, axis) ? ` ${word} ${names(axis)}` : "";
  const sends = ranked(flows, "plant").length === 1 ? "sends" : "send";
  return `${names("plant")} ${sends} ${volume(instance, flows)}${clause("of", "product")} to ${names("market")}${clause("by", "transport")}.`;
}

export function focusSentence(solved: Solved, focus: Focus, lit: readonly Leg[]): string {
  const { instance } = solved;
  const flows = flowsAmong(lit);
  const unmet = lit.filter(isUnmet);
  const subject = listed(FOCUS_KEYS.flatMap((key) => focus[key]?.label ?? []));
  // What a depot receives and what it ships are the same goods, so they are told apart.
  const sides = groupBy(flows, ({ plant }) =>
    focus.depot ? focus.depot.members.has(plant) : isDepot(instance, plant),
  );
  const sentences = [
    lit.length === 0 && `Nothing flows for ${subject}.`,
    ...[false, true].map(
      (isOnward) => sides.has(isOnward) && flowSentence(instance, sides.get(isOnward) ?? []),
    ),
    unmet.length > 0 && `The plan leaves ${unmetClause(instance, unmet)}.`,
    priceSentence(solved, focus, lit),
  ];
  return sentences.filter(Boolean).join(" ");
}
