/** The functions that wasm/bindings registers. Indices are as in core/model/model.h. */
import type { Coordinates } from "../instance/network.ts";
import type { Axis } from "../instance/types.ts";
import type { PriceParts } from "../solution/sensitivity.ts";
import type { Working } from "../solution/tableau.ts";
import type { CoreSwitches, CoreTrace } from "./core-trace.ts";

export interface Failure {
  kind: "input" | "memory" | "internal";
  problem: string;
  table?: number;
  /** Among the table's values. */
  cell?: number;
  route?: Record<Exclude<Axis, "resource">, number>;
}

export type Outcome<Value> = Value | { failure: Failure };

export interface Workspace {
  delete(): void;
}

/** A list of records, as one array for each field: whole numbers, then others. */
export type Records<Index extends string, Figure extends string = never> = Record<Index, Int32Array> &
  Record<Figure, Float64Array>;

/** A route may be SHORTAGE or STOCK. */
export type CorePlan = Records<"demand" | "route", "quantity">;

/** A `LimitKind`, and -1 along the axes that it does not have. */
export type CoreKey = Record<"kind" | Axis, number>;
export type CoreKeys = Records<keyof CoreKey>;

/**
 * Limits with their values, and with the signs that the user gave them. The *bounds* are all but the resources and
 * fleets, which cross as arrays "by limit": by plant and resource, then by transport.
 */
export type CoreLimits<Figure extends string = never> = { key: CoreKeys } & Records<never, "value" | Figure>;

export interface CoreConflict {
  weights: Float64Array;
  bounds: CoreLimits<"weight">;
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
  bounds?: CoreLimits<"used" | "price">;
  demandPrices: Float64Array;
  lowerBound: number | null;
  conflict?: CoreConflict;
  /** These three are there when the model has candidate sites. */
  openSites?: Int32Array;
  gap?: number | null;
  nodes?: number;
}

export interface CoreMonitor {
  seconds: number;
  gap?: number;
  /** Returns false to cancel. It must not throw. */
  onProgress?: (
    round: number,
    lowerBound: number | null,
    cost: number | null,
    better?: CoreSolution,
  ) => boolean;
}

export interface CoreFlatModel {
  limits: CoreLimits;
  /** By product and market. */
  demands: Float64Array;
  /** Open routes, allowed shortages and stocks. Each brings one unit to its demand, and has the uses up to `usesEnd`. */
  variables: Records<"demand" | "route" | "usesEnd", "cost">;
  /** `limit` is a place in `limits`. What a depot ships is a use of its balance. */
  uses: Records<"limit", "amount">;
  /** By plant. Infinity is no candidate. */
  fixedCosts: Float64Array;
  /** No route of a cheapest plan need carry more. */
  mostFlow: number;
}

export interface CoreTrial {
  plan: CorePlan;
  used: Float64Array;
  bounds: CoreLimits<"used" | "price">;
  cost: number;
  bound: number;
}

export interface CoreCurve {
  values: Float64Array;
  costs: Float64Array;
  edge: number | null;
  complete: boolean;
}

export type CoreMargins = Records<never, "from" | "to" | "oneMore" | "oneLess">;
export type CoreParts = Records<never, keyof PriceParts>;
export type CoreRouteCosts = Records<"demand" | "route", "cost" | "reducedCost" | "from" | "to">;
export type CorePricedKey = CoreKey & { price: number };

/** As in core/analysis/sensitivity.h. */
export interface CoreSensitivity {
  uniquePlan: boolean;
  uniquePrices: boolean;
  widestRanges: boolean;
  limits: CoreMargins & { key: CoreKeys };
  demands: CoreMargins;
  prices: Records<"route" | "before"> & { leg: CoreParts; whole: CoreParts };
  usedRoutes: CoreRouteCosts;
  unusedRoutes: CoreRouteCosts;
  unusedRoutesLeftOut: number;
  sites: Records<"limit", "cheaperBy" | "cheaperByShare">;
}

export type CoreWorking = Omit<Working, "names">;

export interface Core {
  memoryBytes(): number;
  allocatedBytes(): number;
  Workspace: new () => Workspace;
  addTable(
    workspace: Workspace,
    table: number,
    axes: number[],
    count: number,
    cells: Float64Array | undefined,
  ): Outcome<Float64Array>;
  setDepots(workspace: Workspace, asPlants: number[], asMarkets: number[]): Outcome<undefined>;
  addSiteRule(workspace: Workspace, plants: number[], atLeast: number, atMost: number): Outcome<undefined>;
  setCoordinates(workspace: Workspace, coordinates: Coordinates): Outcome<undefined>;
  build(
    workspace: Workspace,
    ...sizes: number[]
  ): Outcome<{ limits: Float64Array; buildCosts: Float64Array }>;
  setLimit(workspace: Workspace, key: CoreKey, value: number): Outcome<undefined>;
  setDemand(workspace: Workspace, demand: number, value: number): Outcome<undefined>;
  /** Questions are about the sites last chosen, or else these. */
  holdSites(workspace: Workspace, open: number[]): Outcome<undefined>;
  /** Gives only the count of open routes if there are too many. */
  flatten(workspace: Workspace, mostRoutes: number): Outcome<CoreFlatModel | number>;
  routeCosts(workspace: Workspace): Outcome<Float64Array>;
  /** Null if a circle of depots pays. */
  routeValues(
    workspace: Workspace,
    prices: number[],
    bounds: CorePricedKey[],
    costsCounted: boolean,
  ): Outcome<Float64Array | null>;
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
  routeCost(workspace: Workspace, demand: number, route: number): Outcome<CoreRouteCosts | null>;
  tryPrices(workspace: Workspace, prices: Float64Array, bounds: CorePricedKey[]): Outcome<CoreTrial>;
  costCurve(
    workspace: Workspace,
    demandOrLimit: number | CoreKey,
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
