/** The functions that wasm/bindings registers. Indices are as in core/model/model.h. */
import type { Working } from "../solution/tableau.ts";
import type { CoreSwitches, CoreTrace } from "./core-trace.ts";

export interface Failure {
  kind: "input" | "memory" | "internal";
  problem: string;
  table?: number;
  cell?: number;
}

export type Outcome<Value> = Value | { failure: Failure };

export interface Workspace {
  delete(): void;
}

export interface CorePlan {
  demands: Int32Array;
  /** -1 is a shortage. */
  routes: Int32Array;
  quantities: Float64Array;
}

export interface CoreConflict {
  weights: Float64Array;
  demands: Int32Array;
  needed: number;
  available: number;
}

export interface CoreSolution {
  status: number;
  isUnprovable: boolean;
  plan: CorePlan;
  cost: number | null;
  used: Float64Array;
  prices: Float64Array;
  demandPrices: Float64Array;
  lowerBound: number | null;
  conflict?: CoreConflict;
}

export interface CoreMonitor {
  seconds: number;
  /** Returns false to cancel. It must not throw. */
  onProgress?: (round: number, lowerBound: number | null, cost: number | null) => boolean;
}

export interface CoreFlatModel {
  /** By product, market, plant and transport. A closed route costs Infinity. */
  cost: Float64Array;
  /** 1/δ, in the same order. */
  load: Float64Array;
  /** By product, plant and resource. */
  use: Float64Array;
  /** By plant and resource, then by transport. Infinity is no limit. */
  limit: Float64Array;
  /** By product and market. */
  demand: Float64Array;
  shortageCost: Float64Array;
}

export interface CoreTrial {
  plan: CorePlan;
  used: Float64Array;
  cost: number;
  bound: number;
}

export interface CoreCurve {
  values: Float64Array;
  costs: Float64Array;
  edge: number | null;
  complete: boolean;
}

/** Each array holds one record after another, with the fields of core/analysis/sensitivity.h in order. */
export interface CoreSensitivity {
  uniquePlan: boolean;
  uniquePrices: boolean;
  widestRanges: boolean;
  limits: Float64Array;
  demands: Float64Array;
  parts: Float64Array;
  usedRoutes: Float64Array;
  unusedRoutes: Float64Array;
  unusedRoutesLeftOut: number;
  sites: Float64Array;
}

export type CoreWorking = Omit<Working, "names">;

export interface Core {
  memoryBytes(): number;
  allocatedBytes(): number;
  Workspace: new () => Workspace;
  addTable(workspace: Workspace, table: number, axes: number, cells: number): Outcome<Float64Array>;
  build(
    workspace: Workspace,
    ...sizes: number[]
  ): Outcome<{ limits: Float64Array; buildCosts: Float64Array }>;
  setLimit(workspace: Workspace, limit: number, value: number): Outcome<undefined>;
  setDemand(workspace: Workspace, demand: number, value: number): Outcome<undefined>;
  flatten(workspace: Workspace): Outcome<CoreFlatModel>;
  routeValues(workspace: Workspace, prices: number[], costsCounted: boolean): Outcome<Float64Array>;
  solveFast(workspace: Workspace, monitor: CoreMonitor): Outcome<CoreSolution>;
  solveByDecomposition(
    workspace: Workspace,
    monitor: CoreMonitor,
    switches: CoreSwitches,
  ): Outcome<CoreSolution & { trace?: CoreTrace }>;
  solveByTableau(
    workspace: Workspace,
    monitor: CoreMonitor,
    start: number,
    choices: number[],
  ): Outcome<CoreSolution & { working: CoreWorking }>;
  tableauObstacle(workspace: Workspace): Outcome<string | null>;
  /** These three are about the last solution. */
  smallConflict(workspace: Workspace, byDecomposition: boolean): Outcome<CoreConflict>;
  sensitivity(workspace: Workspace): Outcome<CoreSensitivity>;
  /** Null unless there is an optimum. */
  routeCost(workspace: Workspace, demand: number, route: number): Outcome<Float64Array | null>;
  tryPrices(workspace: Workspace, prices: Float64Array): Outcome<CoreTrial>;
  costCurve(
    workspace: Workspace,
    isDemand: boolean,
    index: number,
    from: number,
    to: number,
  ): Outcome<CoreCurve>;
}

export default function createCore(hooks: {
  instantiateWasm(
    imports: WebAssembly.Imports,
    receive: (instance: WebAssembly.Instance, module: WebAssembly.Module) => void,
  ): object;
}): Promise<Core>;
