/** The trace as wasm/bindings/decomposition.cpp gives it. A list by row has the limits, then the shortfall. */
import type { CorePlan } from "#core";
import type { RoundBase, TraceCounts, TraceOmissions } from "../solution/trace.ts";
import type { SolveOptions } from "../solution/types.ts";

export type CoreSwitches = Pick<
  SolveOptions,
  "trace" | "dropLimits" | "transportation" | "smoothing" | "reuseColumns"
>;

export interface CoreProposal {
  cost: number;
  /** By row. */
  use: Float64Array;
  /** By limit. */
  overloads: Float64Array;
  plan?: CorePlan;
}

export interface CoreRound {
  figures: Omit<RoundBase, "phase" | "masterPrices" | "proposal"> & { phase: number };
  /** By row. */
  masterPrices: Float64Array;
  prices: Float64Array;
  proposal?: CoreProposal;
  /** Round, inner round, weight and cost, for each plan in turn. */
  mix: Float64Array;
  /** By row. */
  mixUse: Float64Array;
}

export interface CoreTable {
  capacities: Float64Array;
  capacityPrices: Float64Array;
  /** By demand and transport. */
  values: Float64Array;
  plants: Int32Array;
  /** Its routes are transports. */
  shipments: CorePlan;
}

export interface CoreOuterRound extends CoreRound {
  inner: CoreRound[];
  innerCount: number;
  reusedColumns: number;
  table?: CoreTable;
  networkPivots: number;
}

export interface CoreTrace {
  commonUnit: boolean;
  usesTransportation: boolean;
  demands: Float64Array;
  limitTests: { limit: number; mostUse: number; inessential: boolean }[];
  droppedLimits: Int32Array;
  rounds: CoreOuterRound[];
  counts: TraceCounts;
  omitted: TraceOmissions;
}
