// The instance as the page holds it, and what views ask of it. It is never changed in place.

import type { Axis, DenseTable, FromCoordinates, Instance, Member, MemberDetails } from "#flowplan/page";
import {
  denseInstance,
  formatOf,
  isFromCoordinates,
  membersOf,
  nameOf,
  TABLE_NAMES,
  TABLES,
  type TableName,
} from "#flowplan/page";

/** A valid Instance in which every table is one flat array, with its schema's `blank` for a null. */
export type PageInstance = Omit<Instance, TableName> &
  Partial<Record<Exclude<TableName, "distance">, DenseTable>> & {
    demand: DenseTable;
    distance?: DenseTable | FromCoordinates;
  };

/** Throws an InputError for a fault of form. */
export function pageInstance(instance: Instance): PageInstance {
  const { tables } = denseInstance(instance);
  const { distance } = instance;
  const next = { ...instance, ...tables, ...(isFromCoordinates(distance) && { distance }) };
  return { ...next, format: formatOf(next) } as PageInstance;
}

/** Undefined if it is left out, or follows from coordinates. */
export function givenTable(instance: PageInstance, name: TableName): DenseTable | undefined {
  const table = instance[name];
  return isFromCoordinates(table) ? undefined : table;
}

export const tablesOf = (instance: PageInstance): [TableName, DenseTable][] =>
  TABLE_NAMES.flatMap((name) => {
    const table = givenTable(instance, name);
    return table ? [[name, table]] : [];
  });

/** The plants that have a fixed cost. */
export function candidatesOf(instance: PageInstance): string[] {
  const { by = [], values } = instance.fixedCost ?? {};
  return values
    ? namesOf(instance, "plant").filter((_, at) => values[by.length > 0 ? at : 0] < Infinity)
    : [];
}

/** A rule forgets the sites that are candidates no longer, and goes with the last of them. */
function rulesInStep(instance: PageInstance): PageInstance["siteRules"] {
  const { siteRules } = instance;
  if (!siteRules) return undefined;
  const candidates = new Set(candidatesOf(instance));
  const isCandidate = (site: string) => candidates.has(site);
  if (candidates.size === 0) return [];
  if (siteRules.every(({ sites = [] }) => sites.every(isCandidate))) return siteRules;
  return siteRules
    .map((rule) => (rule.sites ? { ...rule, sites: rule.sites.filter(isCandidate) } : rule))
    .filter(({ sites }) => sites?.length !== 0);
}

/** Every edit passes here. Undefined removes a field, and the format is the oldest that will do. */
export function withFields(instance: PageInstance, fields: Partial<PageInstance>): PageInstance {
  const merged = { ...instance, ...fields };
  const isLeftOut = (value: unknown) => value === undefined || (Array.isArray(value) && value.length === 0);
  const next = Object.fromEntries(
    Object.entries({ ...merged, siteRules: rulesInStep(merged) }).filter(([, value]) => !isLeftOut(value)),
  );
  return { ...next, format: formatOf(next) } as PageInstance;
}

/** Of an instance, or of what holds one. JSON writes Infinity as null, which is what it stands for. */
export const instanceJson = (holder: object): string =>
  JSON.stringify(holder, (_, value) => (value instanceof Float64Array ? Array.from(value) : value));

export const titleOf = (instance: Instance): string => instance.name?.trim() || "Untitled";

export const sizeOf = (instance: Instance, axis: Axis): number => membersOf(instance, axis).length;

export const cellCount = (instance: Instance, axes: readonly Axis[]): number =>
  axes.reduce((cells, axis) => cells * sizeOf(instance, axis), 1);

export const routeCount = (instance: Instance): number => cellCount(instance, TABLES.deliveryCost.axes);

/** The numbers in all the tables. */
export const valueCount = (instance: PageInstance): number =>
  tablesOf(instance).reduce((sum, [, { values }]) => sum + values.length, 0);

/** Sets with one member stay out of sight. */
export const isShown = (instance: Instance, axis: Axis): boolean => sizeOf(instance, axis) > 1;

export const namesOf = (instance: Instance, axis: Axis): string[] => membersOf(instance, axis).map(nameOf);

const positions = new WeakMap<readonly Member[], Map<string, number>>();

function positionIn(members: readonly Member[], name: string): number {
  let known = positions.get(members);
  if (!known) {
    known = new Map(members.map((member, at) => [nameOf(member), at]));
    positions.set(members, known);
  }
  return known.get(name) ?? -1;
}

/** −1 for an unknown name. */
export const positionOf = (instance: Instance, axis: Axis, name: string): number =>
  positionIn(membersOf(instance, axis), name);

export const isDepot = ({ depots }: Instance, name: string | undefined): boolean =>
  depots !== undefined && name !== undefined && positionIn(depots, name) >= 0;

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
