/** The trace as wasm/bindings/decomposition.cpp gives it. */
import type { CoreLimits, CorePlan, Records } from "#core";
import type { RoundBase, TraceCounts, TraceFinish, TraceOmissions } from "../solution/trace.ts";
import type { SolveOptions } from "../solution/types.ts";

export type CoreSwitches = Pick<
  SolveOptions,
  "trace" | "dropLimits" | "transportation" | "smoothing" | "reuseColumns"
>;

export interface ByRow {
  /** By limit. */
  limits: Float64Array;
  /** In the order of the trace's bounds. */
  bounds?: Float64Array;
  shortfall: number;
}

export interface CoreProposal {
  cost: number;
  use: ByRow;
  /** By limit. */
  overloads: Float64Array;
  isCircle: boolean;
  plan?: CorePlan;
}

export interface CoreRound {
  figures: Omit<RoundBase, "phase" | "masterPrices" | "proposal"> & { phase: number };
  masterPrices: ByRow;
  prices: ByRow;
  proposal?: CoreProposal;
  mix: Records<"round" | "innerRound", "weight" | "cost">;
  mixUse: ByRow;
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
  bounds?: CoreLimits;
  rounds: CoreOuterRound[];
  finish?: Omit<TraceFinish, "mix"> & { mix?: CorePlan };
  counts: TraceCounts;
  omitted: TraceOmissions;
}
