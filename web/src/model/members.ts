// Adding, changing and removing the members of a set, with every table kept in step.

import type { Axis, Member } from "#flowplan/page";
import { denseInstance, membersOf, SETS, TABLE_NAMES, TABLES, type TableName } from "#flowplan/page";
import { capitalised } from "../format.ts";
import { type PageInstance, positionOf, sizeOf } from "./instance.ts";
import { strideOf, withAxis, withTable } from "./tables.ts";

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

/** Cuts `removed` members out at `from`, or appends members filled with `fill`, in each table that has the axis. */
function resized(
  before: PageInstance,
  axis: Axis,
  members: readonly Member[],
  from: number,
  fill: (name: TableName) => number,
): PageInstance {
  let after = withMembers(before, axis, members);
  const [oldSize, size] = [sizeOf(before, axis), members.length];
  const resume = from + Math.max(0, oldSize - size);
  for (const name of TABLE_NAMES) {
    const table = before[name];
    if (!table?.by.includes(axis)) continue;
    const stride = strideOf(before, table.by, axis);
    const values = new Float64Array((table.values.length / oldSize) * size).fill(fill(name));
    for (let source = 0, target = 0; source < table.values.length; target += size * stride) {
      for (let at = 0; at < from * stride; at++) values[target + at] = table.values[source + at];
      for (let at = 0; at < (oldSize - resume) * stride; at++) {
        values[target + from * stride + at] = table.values[source + resume * stride + at];
      }
      source += oldSize * stride;
    }
    after = withTable(after, name, { by: table.by, values });
  }
  return after;
}

export const withoutMember = (instance: PageInstance, axis: Axis, at: number): PageInstance =>
  resized(instance, axis, membersOf(instance, axis).toSpliced(at, 1), at, () => 0);

/** The tables in which a new member must have values of its own, or it would copy another's. */
const OWN_VALUES: Record<Axis, TableName[]> = {
  plant: [],
  market: ["demand"],
  transport: ["fleet"],
  product: ["demand"],
  resource: ["resourceLimit", "resourceCost", "buildCost"],
};

/** New members have no demand, no limits and no open route, so the optimum stays until they are filled in. */
export function withNewMembers(instance: PageInstance, axis: Axis, names: readonly string[]): PageInstance {
  const costs = (["distance", "deliveryCost"] as const).filter((name) => instance[name]);
  const gate = costs.find((name) => instance[name]?.by.includes(axis)) ?? costs[0];
  const own = axis === "plant" || axis === "transport" ? [gate, ...OWN_VALUES[axis]] : OWN_VALUES[axis];
  const widened = own.reduce((given, name) => (given[name] ? withAxis(given, name, axis) : given), instance);
  const old = instance[SETS[axis]] ?? [`${capitalised(axis)} 1`];
  const fill = (name: TableName): number => (name === gate ? TABLES[name].blank : TABLES[name].absent);
  return resized(widened, axis, [...old, ...names], old.length, fill);
}

/** Such as "Plant 4". */
export function freshName(instance: PageInstance, axis: Axis): string {
  for (let number = sizeOf(instance, axis) + 1; ; number++) {
    const name = `${capitalised(axis)} ${number}`;
    if (positionOf(instance, axis, name) < 0) return name;
  }
}
