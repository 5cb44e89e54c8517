// Which flows travel a lane that is at one of its bounds.
import { group as groupBy } from "d3-array";
import type { LaneUse, Solution } from "#flowplan/page";
import { differ } from "../prices/limits.ts";
import { remembered } from "../remembered.ts";
import type { Leg } from "./legs.ts";

type Way = Omit<Leg, "quantity">;

const lanesByEnds = remembered(({ lanes = [] }: Solution) =>
  groupBy(
    lanes,
    ({ plant }) => plant as string | undefined,
    ({ market }) => market,
  ),
);

/** The bounds that count this route. */
export const lanesOf = (solution: Solution, { plant, market, transport, product }: Way): LaneUse[] =>
  (lanesByEnds(solution).get(plant)?.get(market) ?? []).filter(
    (lane) => (lane.transport ?? transport) === transport && (lane.product ?? product) === product,
  );

export const isAtBound = (solution: Solution, way: Way, bound: LaneUse["bound"]): boolean =>
  lanesOf(solution, way).some((lane) => lane.bound === bound && !differ(lane.used, lane.value));

export const isFull = (solution: Solution, way: Way): boolean => isAtBound(solution, way, "limit");

export const FULL_LANE = { label: "Lane at its limit", color: "var(--ink)", mark: "walls" } as const;
