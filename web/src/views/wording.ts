// How the views name things. Sets with one member stay out of sight.
import type { BoundKey, Quantity, Route } from "#flowplan/page";
import { TABLES } from "#flowplan/page";
import { amount, count } from "../format.ts";
import { type Datum, type DatumKind, datumOf } from "../model/datum.ts";
import { isShown, namesOf, type PageInstance, unitOf } from "../model/instance.ts";
import type { Key } from "../model/tables.ts";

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

export function datumUnit(instance: PageInstance, { kind, key }: Datum): string | undefined {
  const axis = TABLES[kind].unitOf ?? "product";
  const name = key[axis];
  return name === undefined ? commonUnit(instance) : unitOf(instance, axis, name);
}

function resourceName(instance: PageInstance, { plant, resource }: Key): string {
  const name = instance.resources ? resource : "Capacity";
  return isShown(instance, "plant") ? `${name} at ${plant}` : `${name}`;
}

function laneName(instance: PageInstance, key: Key): string {
  const split = (["product", "transport"] as const).filter((axis) => key[axis] && isShown(instance, axis));
  return [`${key.plant} → ${key.market}`, ...split.map((axis) => key[axis])].join(", ");
}

const NAMES: Record<DatumKind, (instance: PageInstance, key: Key) => string> = {
  demand: (instance, { market, product }) =>
    isShown(instance, "product") ? `${product} in ${market}` : `${market}`,
  fleet: (instance, { transport }) => (instance.transports ? `${transport} fleet` : "Fleet"),
  resourceLimit: resourceName,
  resourceMinimum: (instance, key) =>
    instance.resources ? `Minimum of ${resourceName(instance, key)}` : `Minimum at ${key.plant}`,
  routeLimit: (instance, key) => `Lane ${laneName(instance, key)}`,
  routeMinimum: (instance, key) => `Minimum on ${laneName(instance, key)}`,
  stock: (instance, { plant, product }) =>
    `Stock${isShown(instance, "product") ? ` of ${product}` : ""} at ${plant}`,
};

/** "Milk at Rennes", "Rail fleet", "Cheese in Paris", "Lane Hull → York". */
export const datumName = (instance: PageInstance, { kind, key }: Datum): string => NAMES[kind](instance, key);

export const quantityName = (instance: PageInstance, quantity: Quantity | BoundKey): string =>
  datumName(instance, datumOf(quantity));

export const quantityUnit = (instance: PageInstance, quantity: Quantity | BoundKey): string | undefined =>
  datumUnit(instance, datumOf(quantity));

const SPELLED = new Map<string | undefined, string>([
  ["t", "tonne"],
  ["h", "hour"],
]);

/** "tonne", "wagon", "unit". */
export function oneUnit(instance: PageInstance, about: Datum): string {
  const unit = datumUnit(instance, about);
  return SPELLED.get(unit) ?? singular(unit ?? (about.kind === "fleet" ? "vehicle" : "unit"));
}

/** What follows a rate: "a tonne", "an hour", "per m³". */
export const withArticle = (unit: string): string =>
  /^[a-z]{3,}$/.test(unit) ? `${/^([aeio]|hour)/.test(unit) ? "an" : "a"} ${unit}` : `per ${unit}`;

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
