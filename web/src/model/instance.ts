// The instance as the page holds it, and what views ask of it. It is never changed in place.

import type { Axis, DenseTable, Instance, Member, MemberDetails } from "#flowplan/page";
import { denseInstance, membersOf, nameOf, TABLE_NAMES, TABLES, type TableName } from "#flowplan/page";

/** A valid Instance in which every table is one flat array, with its schema's `blank` for a null. */
export type PageInstance = Omit<Instance, TableName> &
  Partial<Record<TableName, DenseTable>> & { demand: DenseTable };

/** Throws an InputError for a fault of form. */
export const pageInstance = (instance: Instance): PageInstance =>
  ({ ...instance, ...denseInstance(instance).tables }) as PageInstance;

export const titleOf = (instance: Instance): string => instance.name?.trim() || "Untitled";

export const sizeOf = (instance: Instance, axis: Axis): number => membersOf(instance, axis).length;

export const cellCount = (instance: Instance, axes: readonly Axis[]): number =>
  axes.reduce((cells, axis) => cells * sizeOf(instance, axis), 1);

export const routeCount = (instance: Instance): number => cellCount(instance, TABLES.deliveryCost.axes);

/** The numbers in all the tables. */
export const valueCount = (instance: PageInstance): number =>
  TABLE_NAMES.reduce((sum, name) => sum + (instance[name]?.values.length ?? 0), 0);

/** Sets with one member stay out of sight. */
export const isShown = (instance: Instance, axis: Axis): boolean => sizeOf(instance, axis) > 1;

export const namesOf = (instance: Instance, axis: Axis): string[] => membersOf(instance, axis).map(nameOf);

const positions = new WeakMap<readonly Member[], Map<string, number>>();

/** −1 for an unknown name. */
export function positionOf(instance: Instance, axis: Axis, name: string): number {
  const members = membersOf(instance, axis);
  let known = positions.get(members);
  if (!known) {
    known = new Map(members.map((member, at) => [nameOf(member), at]));
    positions.set(members, known);
  }
  return known.get(name) ?? -1;
}

export const detailsOf = (member: Member): MemberDetails =>
  typeof member === "string" ? { name: member } : member;

export const unitOf = (instance: Instance, axis: Axis, name: string): string | undefined =>
  detailsOf(membersOf(instance, axis)[positionOf(instance, axis, name)] ?? name).unit;

const PRODUCT_COLORS = 10;

/** The same colour for a product everywhere, as a CSS value. */
export function productColor(instance: Instance, product: string): string {
  const at = positionOf(instance, "product", product);
  return at >= 0 && at < PRODUCT_COLORS ? `var(--product-${at})` : "var(--neutral)";
}

/** Steps has every number of a tableau up to this many cells, with a dummy row and column. */
const MOST_TABLEAU_CELLS = 1000;

export const isDrawnAsTableau = ({ plants, markets }: PageInstance): boolean =>
  (plants.length + 1) * (markets.length + 1) <= MOST_TABLEAU_CELLS;
