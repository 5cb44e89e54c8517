// Adding, changing and removing the members of a set, with every table, depot and rule kept in step.
import { mean } from "d3-array";
import type { Axis, Member, TableName } from "#flowplan/page";
import { denseInstance, isFromCoordinates, membersOf, nameOf, SETS, TABLES } from "#flowplan/page";
import { capitalised } from "../format.ts";
import {
  detailsOf,
  isDepot,
  type PageInstance,
  positionOf,
  sizeOf,
  tablesOf,
  withFields,
} from "./instance.ts";
import { strideOf, withAxis } from "./tables.ts";

type End = "plant" | "market";

const isEnd = (axis: Axis): axis is End => axis === "plant" || axis === "market";
const OTHER_END = { plant: "market", market: "plant" } as const;

/** Throws an InputError for an empty or repeated name, or a size past the limits. */
export function withMembers(instance: PageInstance, axis: Axis, members: readonly Member[]): PageInstance {
  const next = { ...instance, [SETS[axis]]: members };
  // Only the sets are checked: the tables are about to be resized.
  denseInstance({
    format: 1,
    ...Object.fromEntries(Object.values(SETS).map((set) => [set, next[set]])),
    demand: 0,
    deliveryCost: 0,
  });
  return next;
}

/** The same members in the same order, with new names or details. A depot changes in both its sets. */
export function withChangedMembers(
  instance: PageInstance,
  axis: Axis,
  members: readonly Member[],
): PageInstance {
  let next = withMembers(instance, axis, members);
  if (!isEnd(axis)) return next;
  const changed = new Map(
    membersOf(instance, axis).flatMap((old, at) => (old === members[at] ? [] : [[nameOf(old), members[at]]])),
  );
  const renamed = (name: string) => nameOf(changed.get(name) ?? name);
  if (instance.depots) {
    const twins = membersOf(instance, OTHER_END[axis]).map((twin) => {
      const now = isDepot(instance, nameOf(twin)) && changed.get(nameOf(twin));
      if (!now) return twin;
      return nameOf(now) === nameOf(twin) || typeof twin === "string" ? now : { ...twin, ...detailsOf(now) };
    });
    next = withMembers(next, OTHER_END[axis], twins);
  }
  const asPlant = (name: string) => (axis === "plant" || isDepot(instance, name) ? renamed(name) : name);
  return withFields(next, {
    depots: instance.depots?.map(renamed),
    siteRules: instance.siteRules?.map((rule) =>
      rule.sites ? { ...rule, sites: rule.sites.map(asPlant) } : rule,
    ),
  });
}

/** Cuts members out at `from`, or appends members filled with `fill`, in each table that has the axis. */
function resized(
  before: PageInstance,
  axis: Axis,
  members: readonly Member[],
  from: number,
  fill: (name: TableName) => number,
): PageInstance {
  const [oldSize, size] = [sizeOf(before, axis), members.length];
  const resume = from + Math.max(0, oldSize - size);
  const after = withMembers(before, axis, members);
  for (const [name, table] of tablesOf(before)) {
    if (!table.by.includes(axis)) continue;
    const stride = strideOf(before, table.by, axis);
    const values = new Float64Array((table.values.length / oldSize) * size).fill(fill(name));
    for (let source = 0, target = 0; source < table.values.length; target += size * stride) {
      for (let at = 0; at < from * stride; at++) values[target + at] = table.values[source + at];
      for (let at = 0; at < (oldSize - resume) * stride; at++) {
        values[target + from * stride + at] = table.values[source + resume * stride + at];
      }
      source += oldSize * stride;
    }
    after[name] = { by: table.by, values };
  }
  return after;
}

const without = (instance: PageInstance, axis: Axis, at: number): PageInstance =>
  resized(instance, axis, membersOf(instance, axis).toSpliced(at, 1), at, () => 0);

/** A depot leaves both its sets. */
export function withoutMember(instance: PageInstance, axis: Axis, at: number): PageInstance {
  const name = nameOf(membersOf(instance, axis)[at]);
  const next = without(instance, axis, at);
  if (!isEnd(axis) || !isDepot(instance, name)) return withFields(next, {});
  const other = OTHER_END[axis];
  return withFields(without(next, other, positionOf(next, other, name)), {
    depots: instance.depots?.filter((depot) => depot !== name),
  });
}

/** The tables in which a new member must have values of its own, or it would copy another's. */
const OWN_VALUES: Record<Axis, TableName[]> = {
  plant: ["resourceMinimum", "routeMinimum", "stock"],
  market: ["demand", "routeMinimum"],
  transport: ["fleet"],
  product: ["demand", "stock"],
  resource: ["resourceLimit", "resourceCost", "buildCost", "resourceMinimum"],
};

/** The table that keeps a new member out of the plan, and the value that does it. */
function gateOf(instance: PageInstance, axis: Axis): { name: TableName; value: number } | undefined {
  const costs = tablesOf(instance).filter(([name]) => name === "distance" || name === "deliveryCost");
  const varying = costs.findLast(([, { by }]) => by.includes(axis));
  if (varying) return { name: varying[0], value: Infinity };
  if (axis !== "plant" && axis !== "transport") return undefined;
  // Routes that follow from coordinates or revenue stay open, so that one number brings the member in.
  if (costs.length === 0) return { name: axis === "plant" ? "resourceLimit" : "fleet", value: 0 };
  return { name: costs[costs.length - 1][0], value: Infinity };
}

/** Where distances come from coordinates every place needs some, so a new one starts amid the others. */
function placed(instance: PageInstance, name: string): Member {
  if (!isFromCoordinates(instance.distance)) return name;
  const places = [...instance.plants, ...instance.markets].map(detailsOf);
  const middle = (key: "lat" | "lon" | "x" | "y") => Number(mean(places, (place) => place[key])?.toFixed(2));
  return places.some(({ x }) => x !== undefined)
    ? { name, x: middle("x"), y: middle("y") }
    : { name, lat: middle("lat"), lon: middle("lon") };
}

function appended(instance: PageInstance, axis: Axis, members: readonly Member[], own: TableName[]) {
  const gate = gateOf(instance, axis);
  const widened = [...own.filter((name) => instance[name]), ...(gate ? [gate.name] : [])].reduce(
    (given, name) => withAxis(given, name, axis),
    instance,
  );
  const old = instance[SETS[axis]] ?? [`${capitalised(axis)} 1`];
  const fill = (name: TableName): number => (name === gate?.name ? gate.value : TABLES[name].absent);
  return resized(widened, axis, [...old, ...members], old.length, fill);
}

/** New members have no demand, and no open route or no capacity, so the optimum stays until they are filled in. */
export const withNewMembers = (instance: PageInstance, axis: Axis, names: readonly string[]): PageInstance =>
  appended(
    instance,
    axis,
    isEnd(axis) ? names.map((name) => placed(instance, name)) : names,
    OWN_VALUES[axis],
  );

/** Lets goods pass through a market, or through a new place of this name. Nothing can leave it yet. */
export function withDepot(instance: PageInstance, name: string): PageInstance {
  let next = instance;
  // What is carried into a depot is not sold there.
  if (positionOf(next, "market", name) < 0)
    next = appended(next, "market", [placed(next, name)], [...OWN_VALUES.market, "revenue"]);
  const place = next.markets[positionOf(next, "market", name)];
  if (positionOf(next, "plant", name) < 0)
    next = appended(next, "plant", [place], [...OWN_VALUES.plant, "productionCost", "resourceCost"]);
  return withFields(next, { depots: [...(next.depots ?? []), name] });
}

/** Such as "Plant 4". It is free among both plants and markets. */
export function freshName(instance: PageInstance, kind: Axis | "depot"): string {
  const axes: Axis[] = kind === "depot" ? ["plant", "market"] : [kind];
  const taken = kind === "depot" ? (instance.depots?.length ?? 0) : sizeOf(instance, kind);
  for (let number = taken + 1; ; number++) {
    const name = `${capitalised(kind)} ${number}`;
    if (axes.every((axis) => positionOf(instance, axis, name) < 0)) return name;
  }
}
