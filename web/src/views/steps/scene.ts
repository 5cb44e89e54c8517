// Rounds of the two levels differ only in what they price, so one Scene describes either.
import type { InnerRound, Round, RoundBase, Trace } from "#flowplan/page";
import { money, number } from "../../format.ts";
import type { PageInstance } from "../../model/instance.ts";
import { fleetLimits, type Limit, masterLimits, type Traced } from "./limits.ts";

/** What every step of one solve shares. */
export interface Run extends Traced {
  trace: Trace;
  resources: Limit[];
  fleets: Limit[];
}

export const runOf = (solved: Traced, trace: Trace): Run => ({
  ...solved,
  trace,
  resources: masterLimits(solved),
  fleets: fleetLimits(solved),
});

export interface MixedPlan {
  /** An outer plan has its round's number. An inner one is "3.2": round 3, inner round 2. */
  name: string;
  weight: number;
  /** In its master's objective. Null if the trace left the plan's round out. */
  cost: number | null;
  /** In the order of the level's limits' `at`. */
  use?: number[];
}

/** Lists are by resource at the outer level, and by fleet at the inner. */
export interface Scene {
  isInner: boolean;
  round: RoundBase;
  outer: Round;
  /** The rounds of this level that were kept. */
  siblings: RoundBase[];
  /** The round just before, if it was kept. */
  before?: Scene;
  planName: string;
  limits: Limit[];
  prices: number[];
  /** By resource, then by fleet: every price that the subproblem was given. */
  allPrices: number[];
  use?: number[];
  overloads?: number[];
  mix: MixedPlan[];
  mixUse: number[];
}

const numbered = <Kept extends RoundBase>(rounds: Kept[] | undefined, number: number): Kept | undefined =>
  rounds?.find((round) => round.number === number);

function outerScene({ trace, resources }: Run, round: Round): Scene {
  return {
    isInner: false,
    round,
    outer: round,
    siblings: trace.rounds,
    planName: String(round.number),
    limits: resources,
    prices: round.prices,
    allPrices: round.prices,
    use: round.proposal?.resourceUse,
    overloads: round.proposal?.resourceOverloads,
    mix: round.mix.map(({ round: source, weight }) => {
      const proposal = numbered(trace.rounds, source)?.proposal;
      return { name: String(source), weight, cost: proposal?.cost ?? null, use: proposal?.resourceUse };
    }),
    mixUse: round.mixUse,
  };
}

function innerScene({ trace, fleets }: Run, outer: Round, round: InnerRound): Scene {
  return {
    isInner: true,
    round,
    outer,
    siblings: outer.inner,
    planName: `${outer.number}.${round.number}`,
    limits: fleets,
    prices: round.fleetPrices,
    allPrices: [...round.resourcePrices, ...round.fleetPrices],
    use: round.proposal?.fleetUse,
    overloads: round.proposal?.fleetOverloads,
    mix: round.mix.map(({ round: source, innerRound, weight, cost }) => {
      const use = numbered(numbered(trace.rounds, source)?.inner, innerRound)?.proposal?.fleetUse;
      return { name: `${source}.${innerRound}`, weight, cost, use };
    }),
    mixUse: round.mixUse,
  };
}

export function sceneOf(run: Run, outer: Round, inner?: InnerRound): Scene {
  if (inner) {
    const before = numbered(outer.inner, inner.number - 1);
    return { ...innerScene(run, outer, inner), before: before && innerScene(run, outer, before) };
  }
  const before = numbered(run.trace.rounds, outer.number - 1);
  return { ...outerScene(run, outer), before: before && outerScene(run, before) };
}

/** Whether the master minimises money, so that π₀ and the reduced cost are money. */
export const masterCountsCosts = ({ round, outer }: Scene): boolean =>
  outer.costsCounted && (round.phase === "cost" || round.phase === "partial");

/** Whether the master had no plans yet, and so no prices of its own. */
export const isOpening = ({ round, outer, isInner }: Scene): boolean =>
  round.number === 1 && !(isInner && outer.reusedColumns > 0);

/** Whether the prices sent are the master's own, so that the plan's value can be held against π₀. */
export const isPlainTest = (scene: Scene): boolean => scene.round.smoothing === 0 && !isOpening(scene);

const TOTAL_DIGITS = 6;

/** Writes totals as money, or as plain numbers while costs are set aside. */
export const totals =
  (instance: PageInstance, isMoney = true) =>
  (value: number | null): string =>
    isMoney ? money(value, instance.currency, TOTAL_DIGITS) : number(value);
