// Which nodes a Sankey diagram has, in what order, and which of them each flow passes.
import { max, range, sum } from "d3-array";
import { number } from "../../format.ts";
import { isDepot, isShown, namesOf, type PageInstance } from "../../model/instance.ts";
import { type Focus, type Group, single } from "./focus.ts";
import { depthsOf, type Link, untangled } from "./layers.ts";
import { flowsAmong, type Leg, type Role, type Totals, totalsAt } from "./legs.ts";

export interface SankeyColumn {
  role: Role;
  groups: Group[];
}

/** The nodes that a flow passes, from its first column on. */
export interface Course {
  first: number;
  stops: Group[];
  focus: Focus;
}

export interface Diagram {
  columns: SankeyColumn[];
  courseOf: (flow: Leg) => Course;
}

export interface DiagramOptions {
  /** Gives a node to the members that carry nothing, too. */
  withIdle: boolean;
  mostNodes: number;
  throughTransports?: boolean;
}

export const MOST_NODES = 25;
export const MOST_NODES_WHEN_TIGHT = 12;
const MOST_MIDDLE_NODES = 8;
const MOST_DEPOT_COLUMNS = 3;
/** The share of the nodes that keep their names when a column is grouped. */
const NAMED_SHARE = 0.4;
const MOST_BANDS = 5;

/** A gap in a column of depots, for a flow that does not call there. */
export const isBypass = ({ members }: Group): boolean => members.size === 0;

export const isGrouped = ({ groups }: SankeyColumn): boolean =>
  groups.some(({ members }) => members.size > 1);

/** How many depots lie before each one. Undefined where the plan is too deep for columns, or goes round in a circle. */
export function depotLevels(instance: PageInstance, legs: readonly Leg[]): Map<string, number> | undefined {
  const between = flowsAmong(legs).filter(
    ({ plant, market }) => isDepot(instance, plant) && isDepot(instance, market),
  );
  const levels = depthsOf(between.map(({ plant, market }) => ({ from: plant, to: market })));
  return levels && (max(levels.values()) ?? 0) < MOST_DEPOT_COLUMNS ? levels : undefined;
}

export const hasWayThroughTransports = (instance: PageInstance): boolean =>
  !instance.depots && (["plant", "transport", "market"] as const).every((axis) => isShown(instance, axis));

function membersByColumn(instance: PageInstance, legs: readonly Leg[], throughTransports = false) {
  const column = (role: Exclude<Role, "depot">) => ({
    role: role as Role,
    names: namesOf(instance, role).filter((name) => role === "transport" || !isDepot(instance, name)),
  });
  const [plants, transports, markets] = [column("plant"), column("transport"), column("market")];
  const { depots } = instance;
  if (depots) {
    const levels = depotLevels(instance, legs) ?? new Map<string, number>();
    const middle = range((max(levels.values()) ?? 0) + 1).map((level) => ({
      role: "depot" as Role,
      names: depots.filter((name) => (levels.get(name) ?? 0) === level),
    }));
    return [plants, ...middle, markets];
  }
  if (!isShown(instance, "transport")) return [plants, markets];
  if (!isShown(instance, "plant")) return [transports, markets];
  if (!isShown(instance, "market")) return [plants, transports];
  return throughTransports ? [plants, transports, markets] : [plants, markets];
}

/** The largest members by name, then the rest by falling size in bands of about equal volume. */
function grouped(role: Role, all: string[], totals: Totals, most: number): Group[] {
  if (all.length <= most) return all.map(single);
  const names = all.toSorted((a, b) => (totals.get(b) ?? 0) - (totals.get(a) ?? 0));
  const volume = (some: string[]) => sum(some, (name) => totals.get(name));
  const named = names.slice(0, Math.ceil(NAMED_SHARE * most));
  const rest = names.slice(named.length);
  const restVolume = volume(rest);
  const bandCount = Math.min(most - named.length, Math.ceil((MOST_BANDS * restVolume) / volume(names)) || 1);
  const bands: string[][] = Array.from({ length: bandCount }, () => []);
  let passed = 0;
  for (const name of rest) {
    bands[Math.min(bandCount - 1, Math.floor((bandCount * passed) / restVolume) || 0)].push(name);
    passed += totals.get(name) ?? 0;
  }
  const asGroup = (band: string[], at: number, { length }: string[][]): Group => {
    const size = `${number(band.length)} ${role}s`;
    const label = length === 1 ? `Other ${size}` : at < length - 1 ? `Next ${size}` : `Smallest ${size}`;
    return band.length === 1 ? single(band[0]) : { label, members: new Set(band) };
  };
  return [...named.map(single), ...bands.filter((band) => band.length > 0).map(asGroup)];
}

export function positionsIn(groups: readonly Group[]): Map<string | undefined, number> {
  const positions = new Map<string | undefined, number>();
  for (const [at, { members }] of groups.entries()) for (const name of members) positions.set(name, at);
  return positions;
}

/** A flow that skips a column adds its bypass to it. */
function courseFinder(columns: SankeyColumn[]): Diagram["courseOf"] {
  const positions = columns.map(({ groups }) => positionsIn(groups));
  const callAt = (flow: Leg, at: number): number | undefined => {
    const { role } = columns[at];
    return role === "depot"
      ? (positions[at].get(flow.plant) ?? positions[at].get(flow.market))
      : positions[at].get(flow[role]);
  };
  const base = (max(columns, ({ groups }) => groups.length) ?? 0) + 1;
  const courses = new Map<number, Course>();
  return (flow) => {
    let key = 0;
    for (let at = 0; at < columns.length; at++) key = key * base + 1 + (callAt(flow, at) ?? -1);
    const known = courses.get(key);
    if (known) return known;
    const calls = columns.map((_, at) => callAt(flow, at));
    const [first, last] = [
      calls.findIndex((at) => at !== undefined),
      calls.findLastIndex((at) => at !== undefined),
    ];
    const focus: Focus = {};
    const stops = range(first, last + 1).map((at) => {
      const { role, groups } = columns[at];
      const call = calls[at] ?? groups.push({ label: "", members: new Set() }) - 1;
      if (!isBypass(groups[call]))
        focus[role !== "depot" ? role : at === first ? "plant" : "market"] = groups[call];
      return groups[call];
    });
    const course = { first, stops, focus };
    courses.set(key, course);
    return course;
  };
}

/** Without depots it holds for any other plan too, so that its order can be kept while the flows move. */
export function diagramOf(instance: PageInstance, legs: readonly Leg[], options: DiagramOptions): Diagram {
  const columns = membersByColumn(instance, legs, options.throughTransports)
    .map(({ role, names }) => {
      const totals = totalsAt(legs, role);
      return { role, totals, names: names.filter((name) => options.withIdle || totals.has(name)) };
    })
    .filter(({ names }) => names.length > 0)
    .map(({ role, totals, names }, at, { length }) => {
      const isMiddle = role === "transport" || (at > 0 && at < length - 1);
      const most = Math.min(options.mostNodes, isMiddle ? MOST_MIDDLE_NODES : MOST_NODES);
      return { role, groups: grouped(role, names, totals, most) };
    });
  const courseOf = courseFinder(columns);
  const volumes = new Map<Course, number>();
  for (const flow of flowsAmong(legs)) {
    const course = courseOf(flow);
    volumes.set(course, (volumes.get(course) ?? 0) + flow.quantity);
  }
  // By the root, so that a thin band is worth untangling too.
  const links: Link<Group>[] = [...volumes].flatMap(([{ stops }, volume]) =>
    stops.slice(1).map((to, at) => ({ from: stops[at], to, weight: Math.sqrt(volume) })),
  );
  const isFixed = (at: number) => isGrouped(columns[at]) && columns[at].role !== "depot";
  const orders = untangled(
    columns.map(({ groups }) => groups),
    links,
    isFixed,
  );
  return { columns: columns.map(({ role }, at) => ({ role, groups: orders[at] })), courseOf };
}
