// Rounds of the two levels differ only in what they price, so one Scene describes either.
import { sum } from "d3-array";
import type { InnerRound, Phase, Proposal, Round, RoundBase, Trace } from "#flowplan/page";
import { fleetLimits, type Limit, masterLimits, type Traced } from "./limits.ts";
import { type Sense, senseOf } from "./sense.ts";

/** What every step of one solve shares. */
export interface Run extends Traced {
  trace: Trace;
  /** The limits of the outer master, and of the inner. */
  limits: Limit[];
  fleets: Limit[];
}

export const runOf = (solved: Traced, trace: Trace): Run => ({
  ...solved,
  trace,
  limits: masterLimits(solved),
  fleets: fleetLimits(solved),
});

/** A proposal as one master sees it. */
export interface Plan {
  /** An outer plan has its round's number. An inner one is "3.2": round 3, inner round 2. */
  name: string;
  /** In the master's objective. */
  cost: number;
  use: number[];
  isCircle?: boolean;
  shipments: Proposal["plan"];
}

export interface Share {
  name: string;
  weight: number;
  /** Missing for the plan that ships nothing, and where the trace left the plan's round out. */
  plan?: Plan;
}

/** Lists of prices and uses are indexed by the limits' `at`. */
export interface Scene {
  isInner: boolean;
  round: RoundBase;
  outer: Round;
  /** The kept rounds of this level that work on the same problem. */
  siblings: RoundBase[];
  /** Another of them, counted from this one. */
  neighbour: (offset: number) => Scene | undefined;
  planName: string;
  limits: Limit[];
  /** Those sent, and the master's own. They differ under smoothing. */
  prices: number[];
  ownPrices: number[];
  plan?: Plan;
  /** The plans that the master had taken before this round. */
  taken: () => Plan[];
  /** After the round. */
  mix: Share[];
  mixUse: number[];
  /** Of the master's objective. */
  sense: Sense;
}

const numbered = <Kept extends RoundBase>(rounds: Kept[] | undefined, number: number): Kept | undefined =>
  rounds?.[number - 1]?.number === number
    ? rounds[number - 1]
    : rounds?.findLast((round) => round.number === number);

const dot = (prices: number[], use: number[]): number => sum(prices, (price, at) => price * (use[at] ?? 0));

/** An infeasible instance's rounds solve three problems in turn, whose bounds have nothing to do with each other. */
const problemOf = (phase: Phase): Phase => (phase === "feasibility" ? "cost" : phase);

/** The outer master's lists run over the resources, the bounds, and last the demand left unmet. */
const outerUse = ({ trace }: Run, { resourceUse, boundUse, shortfall }: Proposal): number[] => [
  ...resourceUse,
  ...(trace.bounds ?? []).map((_, at) => boundUse?.[at] ?? 0),
  shortfall,
];

const sentPrices = ({ prices, bounds, shortfallPrice }: Round): number[] => [
  ...prices,
  ...(bounds?.prices ?? []),
  shortfallPrice ?? 0,
];

/** In `partial` the least shortfall is one more limit. The trace holds its size within its totals. */
function shortfallLimit({ limits }: Run, siblings: Round[], at: number): Limit {
  const priced = siblings.findLast(({ shortfallPrice }) => shortfallPrice);
  const prices = priced ? sentPrices(priced) : [];
  const size = priced
    ? (priced.limitsWorth - sum(limits, (limit) => prices[limit.at] * limit.size)) / prices[at]
    : 0;
  return { at, name: "Share of demand unmet", inSentence: "the share of demand unmet", size };
}

function outerScene(run: Run, round: Round): Scene {
  const { rounds } = run.trace;
  const siblings = rounds.filter(({ phase }) => problemOf(phase) === problemOf(round.phase));
  const planOf = (source?: Round): Plan | undefined => {
    const proposal = source?.proposal;
    if (!proposal) return undefined;
    const cost = round.phase === "shortfall" ? proposal.shortfall : proposal.cost;
    return {
      name: String(source.number),
      cost,
      use: outerUse(run, proposal),
      isCircle: proposal.isCircle,
      shipments: proposal.plan,
    };
  };
  const plan = planOf(round);
  const ownPrices = [...round.masterPrices, ...(round.bounds?.masterPrices ?? [])];
  const mixUse = [...round.mixUse, ...(round.bounds?.mixUse ?? [])];
  const limits = [...run.limits];
  if (round.phase === "partial") {
    const unmet = shortfallLimit(run, siblings, ownPrices.length);
    limits.push(unmet);
    mixUse.push(unmet.size);
    ownPrices.push(round.masterShortfallPrice ?? 0);
  }
  // The master of `partial` starts from the last mix of `shortfall`.
  const isTaken = ({ number, accepted, phase }: Round): boolean =>
    round.phase === "partial" && phase !== "partial"
      ? (numbered(rounds, siblings[0].number - 1)?.mix.some((share) => share.round === number) ?? false)
      : accepted && number < round.number;
  return {
    isInner: false,
    round,
    outer: round,
    siblings,
    neighbour(offset) {
      const other = numbered(siblings, round.number + offset);
      return other && outerScene(run, other);
    },
    planName: String(round.number),
    limits,
    prices: sentPrices(round),
    ownPrices,
    plan,
    taken: () => rounds.filter(isTaken).flatMap((source) => planOf(source) ?? []),
    mix: round.mix.map((share) => ({
      name: String(share.round),
      weight: share.weight,
      plan: planOf(numbered(rounds, share.round)),
    })),
    mixUse,
    sense: senseOf(run.instance, round.phase !== "shortfall"),
  };
}

function innerScene(run: Run, outer: Round, round: InnerRound): Scene {
  const { rounds } = run.trace;
  const outerPrices = sentPrices(outer);
  // α of (20): the inner master pays the outer prices as costs.
  const planOf = (source: number, inner?: InnerRound): Plan | undefined => {
    const proposal = inner?.proposal;
    if (!proposal) return undefined;
    const cost = (outer.costsCounted ? proposal.cost : 0) + dot(outerPrices, outerUse(run, proposal));
    return {
      name: `${source}.${inner.number}`,
      cost,
      use: proposal.fleetUse,
      isCircle: proposal.isCircle,
      shipments: proposal.plan,
    };
  };
  const sharesOf = ({ mix }: InnerRound): Share[] =>
    mix.map(({ round: source, innerRound, weight }) => ({
      name: `${source}.${innerRound}`,
      weight,
      plan: planOf(source, numbered(numbered(rounds, source)?.inner, innerRound)),
    }));
  const takenIn = ({ number, inner }: Round, before = Infinity): Plan[] =>
    inner.flatMap((other) => (other.accepted && other.number < before && planOf(number, other)) || []);
  const reused = (): Plan[] => {
    if (outer.reusedColumns === 0) return [];
    const earlier = rounds.filter(({ number }) => number < outer.number).flatMap((other) => takenIn(other));
    if (earlier.length === outer.reusedColumns) return earlier;
    // It has forgotten some, and the trace does not say which. Those that it mixes, it still has.
    const mixed = new Set(outer.inner.flatMap(sharesOf).map(({ name }) => name));
    return earlier.filter(({ name }) => mixed.has(name));
  };
  return {
    isInner: true,
    round,
    outer,
    siblings: outer.inner,
    neighbour(offset) {
      const other = numbered(outer.inner, round.number + offset);
      return other && innerScene(run, outer, other);
    },
    planName: `${outer.number}.${round.number}`,
    limits: run.fleets,
    prices: round.fleetPrices,
    ownPrices: round.masterPrices,
    plan: planOf(outer.number, round),
    taken: () => [...reused(), ...takenIn(outer, round.number)],
    mix: sharesOf(round),
    mixUse: round.mixUse,
    sense: senseOf(run.instance, outer.costsCounted),
  };
}

export const sceneOf = (run: Run, outer: Round, inner?: InnerRound): Scene =>
  inner ? innerScene(run, outer, inner) : outerScene(run, outer);

/** The prices that a route pays: by resource, then by fleet. */
export function routePrices({ round, outer }: Scene): number[] {
  const inner = outer.inner.find((other) => other === round);
  return inner ? [...inner.resourcePrices, ...inner.fleetPrices] : outer.prices;
}

/** Whether the master had no plans yet, and so no prices of its own. */
export const isOpening = ({ round, outer, isInner }: Scene): boolean =>
  round.number === 1 && !(isInner && outer.reusedColumns > 0);

/** Whether some mix fitted when the round began. Until then the master's prices are only weights. */
export const hasMix = ({ round }: Scene): boolean => round.phase !== "feasibility";

/** Whether the prices sent are the master's own, so that the plan's value can be held against π₀. */
export const isPlainTest = (scene: Scene): boolean => scene.round.smoothing === 0 && !isOpening(scene);

/** Whether the prices sent are in the units of the master's objective, and not a first phase's weights. */
export const sendsPrices = (scene: Scene): boolean => hasMix(scene) || !isPlainTest(scene);

/** The total of the mix that the round began with: π₀, less what the master's own prices charge for its limits. */
export const mixTotal = ({ round, limits, ownPrices }: Scene): number =>
  round.threshold - sum(limits, ({ at, size }) => ownPrices[at] * size);

/** Whether the rounds ended short of the answer, and left the rest to the pivots that finish every solve. */
export const hasStalled = ({ trace: { finish, rounds } }: Run): boolean =>
  finish !== undefined && (finish.saved > 0 || rounds.at(-1)?.masterCost === null);
