/**
 * The rounds of the paper's method, as they were run. At either level a round has three steps:
 *
 *   1. the master sends prices;
 *   2. the criterion problem answers with the plan that is cheapest at those prices;
 *   3. the master takes the plan if its reduced cost is negative, and mixes its plans anew.
 *
 * Prices are zero or more: the paper's π are their negatives. A list "by resource" is in the order of
 * `solution.resources`, plant by plant, and a list "by fleet" is in the order of `solution.fleets`.
 * A list "by bound" is in the order of `Trace.bounds`; there a minimum's price is zero or less.
 */
import type { BoundKey } from "./sensitivity.ts";
import type { DemandKey, Flow, ResourceKey, Shortage } from "./types.ts";

/**
 * What the master minimises.
 *
 * - `feasibility`: the artificial variable, until some mix of plans fits the limits.
 * - `cost`: (7) for the outer master, (18) for the inner.
 * - `shortfall`: the demand left unmet, once the instance has proved infeasible. Outer rounds only.
 * - `partial`: the cost, among the plans that leave the least unmet. Outer rounds only.
 */
export type Phase = "feasibility" | "cost" | "shortfall" | "partial";

/** A plan that a criterion problem proposed: the paper's ξ in an outer round, η in an inner one. */
export interface Proposal {
  /** At the instance's own costs, without prices. */
  cost: number;
  /** By resource. */
  resourceUse: number[];
  /** By resource: the use above the limit, or 0. */
  resourceOverloads: number[];
  /** By fleet; S of (21). */
  fleetUse: number[];
  /** By fleet: the use above the limit, or 0. Only inner plans overload a fleet. */
  fleetOverloads: number[];
  /** By bound. */
  boundUse?: number[];
  /**
   * True when a minimum's price made a circle of depots pay. The proposal is then one unit sent round it, which
   * meets no demand: a ray of the master, whose weight is not part of the sum of 1. Its round proves no bound.
   */
  isCircle?: boolean;
  /** Unmet demand that had to be met, as shares of each product's total demand. 0 until proved infeasible. */
  shortfall: number;
  /** Null when left out; see `Trace.omitted`. */
  plan: { flows: Flow[]; shortages: Shortage[] } | null;
}

/** What rounds of both levels have. */
export interface RoundBase {
  /** From 1. Inner rounds count afresh in each outer round. */
  number: number;
  /** The master's phase when it sent the prices. */
  phase: Phase;
  /**
   * False when the criterion problem weighed only the use of limits, as if every route were free: in a
   * first phase, and in `shortfall`. A first round has no prices yet, so it asks for the cheapest plan.
   */
  costsCounted: boolean;
  /** The master's own prices: by resource in an outer round, by fleet in an inner one. */
  masterPrices: number[];
  /**
   * α, from 0 to 1: how far the prices sent lie from the master's, toward the best so far. In `feasibility`
   * the master's prices are only a direction, and those sent are the best so far plus a step along it.
   */
  smoothing: number;
  /** π₀, the right side of (10) or (22): a plan improves the mix if it is worth less at the master's prices. */
  threshold: number;
  /** The answer. Null when there is none: the fleets cannot carry the demand, or the solve was stopped. */
  proposal: Proposal | null;
  /** The left side of (10) or (22): the proposal's cost, if counted, plus its use at the prices sent. */
  value: number | null;
  /** The proposal's worth at the master's prices and in the master's phase, minus π₀. */
  reducedCost: number | null;
  /** Whether the master took the proposal. If not, and `smoothing` is 0, the master is done. */
  accepted: boolean;
  /** What the prices sent charge for the whole of this master's limits: Σ price × limit. */
  limitsWorth: number;
  /** The lower bound that the prices sent prove: `value` − `limitsWorth`. Null unless costs were counted. */
  bound: number | null;
  /** The greatest `bound` so far. It starts afresh in `partial`, and in each outer round's inner rounds. */
  bestBound: number | null;
  /** After the round: the share of the mix that the artificial variable still holds, from 1 down to 0. */
  artificial: number;
  /**
   * After the round: the cost of the mix, an upper bound. Null while artificial variables remain, and in
   * `shortfall`. An inner master's cost (18), like its bounds, includes the resources at the outer prices.
   */
  masterCost: number | null;
}

/** The inner master (18), (19) prices the fleets, and criterion problem II (22), (23) answers. */
export interface InnerRound extends RoundBase {
  /** By fleet: the prices given to criterion problem II. */
  fleetPrices: number[];
  /** By resource: those given with them. They are the outer round's, or 0 while a first phase weighs fleets alone. */
  resourcePrices: number[];
  /** After the round: the positive weights μ, by the rounds that proposed each plan, with its cost α of (20). */
  mix: { round: number; innerRound: number; weight: number; cost: number }[];
  /** After the round, by fleet: what the mix uses, the left side of (19). */
  mixUse: number[];
}

/** Criterion problem I as the open transportation problem (12)–(15), with transports as its sources. */
export interface TransportationTable {
  /** By fleet: a·δ of (13), in units of product. Null is no limit. */
  capacities: (number | null)[];
  /** By fleet: the price of one unit of that capacity. */
  capacityPrices: number[];
  /** One for each positive demand. */
  rows: (DemandKey & {
    /** d of (14). */
    demand: number;
    /** By fleet: the cheapest plant i₁, its value q, and the quantity y. Null where no route is open. */
    cells: ({ plant: string; value: number; quantity: number } | null)[];
    /** The quantity left unmet. */
    shortage: number;
  })[];
}

/** The outer master (7), (8) prices the resources, and criterion problem I (10), (3), (4) answers. */
export interface Round extends RoundBase {
  /** By resource: the prices given to criterion problem I. */
  prices: number[];
  /** By fleet: the prices at which criterion problem I ended. */
  fleetPrices: number[];
  /** In `shortfall` and `partial`: the price sent for one unit of `Proposal.shortfall`. */
  shortfallPrice: number | null;
  /** In `partial`: the master's own price for it. */
  masterShortfallPrice?: number;
  /**
   * After the round: the positive weights λ, by the round that proposed each plan. With `artificial` they add
   * up to 1. Round 0 is the plan that ships nothing, from which `shortfall` starts.
   */
  mix: { round: number; weight: number }[];
  /** After the round, by resource: what the mix uses, the left side of (8). */
  mixUse: number[];
  /** By bound: the master's own prices, those sent, and after the round what the mix uses. */
  bounds?: { masterPrices: number[]; prices: number[]; mixUse: number[] };
  /** The inner rounds that were kept; none when the criterion is "transportation". */
  inner: InnerRound[];
  /** The inner rounds that were run. */
  innerCount: number;
  /** Plans that the inner master still held from earlier rounds when this one began. */
  reusedColumns: number;
  /** When the criterion is "transportation", unless left out. */
  table: TransportationTable | null;
  /** Pivots of the network simplex in this round. */
  networkPivots: number;
}

/** Test (11) for one finite resource limit. */
export interface LimitTest extends ResourceKey {
  /** The left side: no plan that fits the fleets can use more. */
  mostUse: number;
  /** The right side, b. */
  limit: number;
  /** Whether the test holds. The limit is dropped only if `dropLimits` is on. */
  inessential: boolean;
}

/** The work of the whole solve, whatever was left out. Compare them to see what a switch saves. */
export interface TraceCounts {
  rounds: number;
  innerRounds: number;
  /** Resource limits in the outer master. Its basis has one column more. */
  masterRows: number;
  /** Simplex pivots of the outer master. */
  masterPivots: number;
  /** Simplex pivots of the inner master. */
  innerPivots: number;
  networkPivots: number;
}

/** How many of each were left out to bound the trace's memory. The earliest are kept, and the last round. */
export interface TraceOmissions {
  rounds: number;
  innerRounds: number;
  /** Of the rounds and inner rounds that were kept. */
  plans: number;
  tables: number;
}

/** How the last mix, which may lie between several cheapest plans, was moved to a vertex. */
export interface TraceFinish {
  /** The last mix, by (5′). Null when it has too many flows to keep. */
  mix: { flows: Flow[]; shortages: Shortage[] } | null;
  mixCost: number;
  /** Whether the vertex differs from the mix by more than rounding. */
  moved: boolean;
  /** What the vertex saves on the mix. It is 0 unless rounding ended the rounds early. */
  saved: number;
}

export interface Trace {
  /** How criterion problem I is solved. */
  criterion: "transportation" | "decomposition";
  /** Whether productivity depends on the transport alone, so that simplification 2 can apply. */
  commonUnit: boolean;
  limitTests: LimitTest[];
  /** Shown inessential by (11), and left out of the master. */
  droppedLimits: ResourceKey[];
  /** The lanes, minimums and stocks that the outer master priced besides the resources, when there are any. */
  bounds?: (BoundKey & { value: number })[];
  rounds: Round[];
  /** Absent when the solve was stopped. */
  finish?: TraceFinish;
  counts: TraceCounts;
  omitted: TraceOmissions;
}
