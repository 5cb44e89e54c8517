// Which nodes a Sankey diagram has, and in what order. It is kept while the flows move under a drag.
import { sum } from "d3-array";
import { number } from "../../format.ts";
import { isShown, namesOf, type PageInstance } from "../../model/instance.ts";
import { type Group, single } from "./focus.ts";
import { flowsAmong, type Leg, type RouteAxis, ranked, type Totals, totalsBy } from "./legs.ts";

export interface SankeyColumn {
  axis: RouteAxis;
  groups: Group[];
}

const MOST_NODES = 25;
const MOST_NODES_WHEN_TIGHT = 12;
const MOST_TRANSPORTS = 8;
/** The share of the nodes that keep their names when a column is grouped. */
const NAMED_SHARE = 0.4;
const MOST_BANDS = 5;
const SWEEPS = 4;

function shownAxes(instance: PageInstance): RouteAxis[] {
  if (!isShown(instance, "transport")) return ["plant", "market"];
  if (!isShown(instance, "plant")) return ["transport", "market"];
  return isShown(instance, "market") ? ["plant", "transport", "market"] : ["plant", "transport"];
}

/** The largest members by name, then the rest by falling size in bands of about equal volume. */
function grouped(axis: RouteAxis, names: string[], totals: Totals, most: number): Group[] {
  const volume = (some: string[]) => sum(some, (name) => totals.get(name));
  const named = names.slice(0, Math.ceil(NAMED_SHARE * most));
  const rest = names.slice(named.length);
  const restVolume = volume(rest);
  const bandCount = Math.ceil((MOST_BANDS * restVolume) / volume(names)) || 1;
  const bands: string[][] = Array.from({ length: bandCount }, () => []);
  let passed = 0;
  for (const name of rest) {
    bands[Math.min(bandCount - 1, Math.floor((bandCount * passed) / restVolume) || 0)].push(name);
    passed += totals.get(name) ?? 0;
  }
  const asGroup = (band: string[], at: number, { length }: string[][]): Group => {
    const size = `${number(band.length)} ${axis}s`;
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

/** Moves each node toward the mean height of its neighbours, so that fewer bands cross. Idle nodes sink. */
function untangle(column: SankeyColumn, neighbours: SankeyColumn[], flows: readonly Leg[]): void {
  const own = positionsIn(column.groups);
  const pulls = column.groups.map((group) => ({ group, moment: 0, weight: 0 }));
  for (const { axis, groups } of neighbours) {
    const theirs = positionsIn(groups);
    for (const flow of flows) {
      const pull = pulls[own.get(flow[column.axis]) as number];
      pull.moment += (flow.quantity * ((theirs.get(flow[axis]) as number) + 0.5)) / groups.length;
      pull.weight += flow.quantity;
    }
  }
  const height = ({ moment, weight }: (typeof pulls)[number]) =>
    weight > 0 ? Math.round((1e6 * moment) / weight) / 1e6 : 2;
  column.groups = pulls.sort((a, b) => height(a) - height(b)).map(({ group }) => group);
}

export const isGrouped = ({ groups }: SankeyColumn): boolean =>
  groups.some(({ members }) => members.size > 1);

/** `withIdle` gives a node to the members that carry nothing, too. A tight space has fewer nodes. */
export function sankeyColumns(
  instance: PageInstance,
  legs: readonly Leg[],
  { withIdle, isTight }: { withIdle: boolean; isTight: boolean },
): SankeyColumn[] {
  const columns = shownAxes(instance).map((axis) => {
    const totals = totalsBy(legs, axis);
    const names = namesOf(instance, axis).filter((name) => withIdle || totals.has(name));
    const most = axis === "transport" ? MOST_TRANSPORTS : isTight ? MOST_NODES_WHEN_TIGHT : MOST_NODES;
    if (names.length <= most) return { axis, groups: names.map(single) };
    const bySize = [...ranked(legs, axis), ...names.filter((name) => !totals.has(name))];
    return { axis, groups: grouped(axis, bySize, totals, most) };
  });
  const flows = flowsAmong(legs);
  const movable = columns.filter((column) => !isGrouped(column)).reverse();
  for (let sweep = 0; sweep < (movable.length === columns.length ? SWEEPS : 1); sweep++) {
    for (const column of movable) {
      const at = columns.indexOf(column);
      untangle(column, [columns[at - 1], columns[at + 1]].filter(Boolean), flows);
    }
  }
  return columns;
}
