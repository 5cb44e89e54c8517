export { type GenerateOptions, generate, type Shape as InstanceShape } from "./generate.ts";
export { InputError, type Place } from "./input-error.ts";
export type { Axis, FromCoordinates, Instance, Member, SiteRule, Table } from "./instance/types.ts";
export { createPlanner, type Planner } from "./planner.ts";
export { read } from "./read/read.ts";
export { ReadError } from "./read/read-error.ts";
export type {
  Account,
  CellAddress,
  Choice,
  Correction,
  Doubt,
  InputFile,
  Reading,
  ReadOptions,
  Role,
  SheetAccount,
  SolverModel,
} from "./read/types.ts";
export { explainConflict } from "./solution/explain.ts";
export type {
  BoundKey,
  CostCurve,
  PriceTrial,
  Quantity,
  Range as ValueRange,
  RouteCost,
  Sensitivity,
  Span,
  TrialPrices,
} from "./solution/sensitivity.ts";
export type { Pivot, StartRule, Tableau, TableauCell } from "./solution/tableau.ts";
export type { InnerRound, Round, Trace } from "./solution/trace.ts";
export type {
  Conflict,
  Flow,
  LaneKey,
  LaneUse,
  Method,
  Progress,
  Route,
  Shortage,
  Solution,
  SolveOptions,
  StockUse,
} from "./solution/types.ts";
export { solve } from "./solve.ts";
export { fillWorkbook } from "./write/filled-workbook.ts";
export { type InstanceFormat, type ResultFormat, write } from "./write/write.ts";
