// How the views name things. Sets with one member stay out of sight.
import type { Quantity, Route } from "#flowplan/page";
import { amount, count } from "../format.ts";
import { isShown, namesOf, type PageInstance, unitOf } from "../model/instance.ts";

const lists = new Intl.ListFormat("en-GB");
const MOST_LISTED_LETTERS = 60;

export const listed = (names: Iterable<string>): string => lists.format(names);

/** "Paris, Lille and Lyon", or "12 markets" where that would be long. */
export function listedOrCounted(names: readonly string[], noun: string): string {
  const isShort = names.length <= 4 && names.join().length <= MOST_LISTED_LETTERS;
  return names.length === 1 || isShort ? listed(names) : count(names.length, noun);
}

/** Units are typed as they follow a number: "lorries", "cases", "t". */
export const singular = (unit = "unit"): string =>
  /^[a-z ]{2,}[^su]s$/.test(unit) ? unit.replace(/ies$/, "y").replace(/(?<=x|ch|sh|ss)es$|s$/, "") : unit;

/** "1 lorry", "2.5 lorries". */
export const measure = (value: number | null, unit?: string): string =>
  amount(value, unit && amount(value) === "1" ? singular(unit) : unit);

/** The unit that these products share, if they do. */
export function commonUnit(
  instance: PageInstance,
  products: readonly string[] = namesOf(instance, "product"),
): string | undefined {
  const units = new Set(products.map((product) => unitOf(instance, "product", product)));
  return units.size === 1 ? [...units][0] : undefined;
}

export function quantityUnit(instance: PageInstance, quantity: Quantity): string | undefined {
  if ("market" in quantity) return unitOf(instance, "product", quantity.product);
  if ("transport" in quantity) return unitOf(instance, "transport", quantity.transport);
  return unitOf(instance, "resource", quantity.resource);
}

/** "Milk at Rennes", "Rail fleet", "Cheese in Paris". */
export function quantityName(instance: PageInstance, quantity: Quantity): string {
  if ("market" in quantity)
    return isShown(instance, "product") ? `${quantity.product} in ${quantity.market}` : quantity.market;
  if ("transport" in quantity) return instance.transports ? `${quantity.transport} fleet` : "Fleet";
  const resource = instance.resources ? quantity.resource : "Capacity";
  return isShown(instance, "plant") ? `${resource} at ${quantity.plant}` : resource;
}

const SPELLED = new Map<string | undefined, string>([
  ["t", "tonne"],
  ["h", "hour"],
]);

/** What follows "one more": "m³ of Milk at Rennes", "wagon in the Rail fleet". */
export function oneUnitOf(instance: PageInstance, quantity: Quantity): string {
  const unit = quantityUnit(instance, quantity);
  const name = quantityName(instance, quantity);
  if ("transport" in quantity) return `${singular(unit ?? "vehicle")} in the ${name}`;
  const isBareMarket = "market" in quantity && !isShown(instance, "product");
  return `${SPELLED.get(unit) ?? singular(unit)} ${isBareMarket ? "for" : "of"} ${name}`;
}

/** "Cheese from Rennes to Paris by Rail". */
export function routeName(instance: PageInstance, { plant, market, transport, product }: Route): string {
  const parts = [
    isShown(instance, "product") ? product : "delivery",
    isShown(instance, "plant") && `from ${plant}`,
    `to ${market}`,
    isShown(instance, "transport") && `by ${transport}`,
  ];
  return parts.filter(Boolean).join(" ");
}
