// What a plan, or the lit part of it, says in words.
import { greatest, group as groupBy } from "d3-array";
import type { FleetUse, ResourceUse } from "#flowplan/page";
import { count, money } from "../../format.ts";
import { isShown, type PageInstance, unitOf } from "../../model/instance.ts";
import type { Solved } from "../../state/solving.ts";
import { listed, listedOrCounted, measure, oneUnitOf, routeName } from "../wording.ts";
import type { Focus } from "./focus.ts";
import {
  flowsAmong,
  isUnmet,
  type Leg,
  ROUTE_AXES,
  type RouteAxis,
  ranked,
  totalOf,
  totalsBy,
} from "./legs.ts";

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
  return `${listedOrCounted(ranked(unmet, "market"), "market")} short of ${volume(instance, unmet)}${products}`;
}

export function planSentence(instance: PageInstance, legs: readonly Leg[]): string {
  const flows = flowsAmong(legs);
  const unmet = legs.filter(isUnmet);
  const largest = greatest(flows, (flow) => flow.quantity);
  if (!largest)
    return `Nothing is delivered${unmet.length ? `, which leaves ${unmetClause(instance, unmet)}` : ""}.`;
  const [plants, markets] = [ranked(flows, "plant"), ranked(flows, "market")];
  const senders = plants.length === 1 ? `${plants[0]} sends` : `${count(plants.length, "plant")} send`;
  const receivers = markets.length === 1 ? markets[0] : count(markets.length, "market");
  const start = `${senders} ${volume(instance, flows)} to ${receivers}`;
  if (unmet.length > 0) return `${start}, which leaves ${unmetClause(instance, unmet)}.`;
  if (flows.length === 1) return `${start}.`;
  const route = routeName(instance, largest).replace(/^delivery /, "");
  const of = isShown(instance, "product") ? "of " : "";
  return `${start}; the largest flow is ${volume(instance, [largest])} ${of}${route}.`;
}

/** The price of the one thing pointed at: its dearest limit, or its demand. */
function priceSentence({ instance, solution }: Solved, focus: Focus, lit: readonly Leg[]): string {
  if (solution.status !== "optimal") return "";
  const has = (axis: RouteAxis, name: string) =>
    focus[axis]?.members.size === 1 && focus[axis].members.has(name);
  const products = ranked(lit, "product");
  if (focus.market) {
    const demand = solution.demands.find(
      ({ market, product }) => has("market", market) && product === products[0],
    );
    if (!demand || products.length > 1) return "";
    return `The price of one more ${oneUnitOf(instance, demand)} is ${money(demand.price, instance.currency)}.`;
  }
  const limits = focus.plant
    ? solution.resources.filter(({ plant }) => has("plant", plant))
    : solution.fleets.filter(({ transport }) => has("transport", transport));
  const scarcest = greatest<ResourceUse | FleetUse>(limits, ({ price, used }) => price * used);
  if (!scarcest?.price) return "";
  return `The price of one more ${oneUnitOf(instance, scarcest)} is ${money(scarcest.price, instance.currency)}.`;
}

export function focusSentence(solved: Solved, focus: Focus, lit: readonly Leg[]): string {
  const { instance } = solved;
  const flows = flowsAmong(lit);
  const unmet = lit.filter(isUnmet);
  const names = (axis: RouteAxis) => listedOrCounted(ranked(flows, axis), axis);
  const clause = (word: string, axis: RouteAxis) =>
    isShown(instance, axis) ? ` ${word} ${names(axis)}` : "";
  const subject = listed(ROUTE_AXES.flatMap((axis) => focus[axis]?.label ?? []));
  const sentences = [
    lit.length === 0 && `Nothing flows for ${subject}.`,
    flows.length > 0 &&
      `${names("plant")} send${ranked(flows, "plant").length === 1 ? "s" : ""} ${volume(instance, flows)}` +
        `${clause("of", "product")} to ${names("market")}${clause("by", "transport")}.`,
    unmet.length > 0 && `The plan leaves ${unmetClause(instance, unmet)}.`,
    priceSentence(solved, focus, lit),
  ];
  return sentences.filter(Boolean).join(" ");
}
