import type { Place } from "../input-error.ts";
import type { TableName } from "../instance/schema.ts";
import type { Axis, Instance } from "../instance/types.ts";
import type { Route } from "../solution/types.ts";

/** A file's bytes, or pasted text. The content decides the format; the name may say which table it holds. */
export type InputFile = { name: string; bytes: Uint8Array | ArrayBuffer } | { name: string; text: string };

export type DecimalMark = "." | ",";

/** A detail of the members in a list's key column. */
export type Detail = "unit" | "lat" | "lon" | "x" | "y";

/** What some cells are: the names of a set, the values of a table, a detail of members, or nothing. */
export type Role = Axis | TableName | Detail | "ignore";

export interface CellAddress {
  file: string;
  /** Only a workbook has sheets. */
  sheet?: string;
  /** In A1 notation. In a text file, row 1 is the first line. */
  cell: string;
}

/** What a file may ask for, and the model does not hold. */
export type Unheld =
  | "periods"
  | "single-sourcing"
  | "truckloads"
  | "route-fixed-costs"
  | "lane-weights"
  | "nonlinear-costs"
  | "constraints";

/** One side of a question that a file may leave open. */
export type Assumption =
  /** Whether Solver's model or the tables say what the problem is. */
  | "solver"
  | "tables"
  /** Whether a name at both ends of routes is one place, which goods pass through. */
  | "depots"
  | "no-depots"
  /** Whether a demand must be met, or is the most that can be sold. */
  | "exact-demand"
  | "demand-ceiling";

/** The user's word on how to read. Where two corrections disagree, the later one holds. */
export type Correction =
  /** For one file, or for all. */
  | { kind: "decimalMark"; mark: DecimalMark; file?: string }
  /** A label that TextDecoder knows, such as "windows-1251". */
  | { kind: "encoding"; encoding: string; file?: string }
  /** Reads the cell as if it held this text. */
  | { kind: "cell"; at: CellAddress; text: string }
  /** Gives a role to the part whose `at` this is: a column, a margin, a grid's body or its names. */
  | { kind: "role"; at: CellAddress; role: Role }
  /** Passes over the whole block that holds this cell. */
  | { kind: "ignoreBlock"; at: CellAddress }
  /** Reads `name` as `sameAs`; with null, confirms that it is a member of its own. */
  | { kind: "name"; axis: Axis; name: string; sameAs: string | null }
  /** Of several problems, reads this one. They count from 1. */
  | { kind: "problem"; number: number }
  /** Goes on without a part that the model does not hold. */
  | { kind: "without"; part: Unheld }
  | { kind: "assume"; that: Assumption }
  /** Settles the doubts at this cell: what was done is right. */
  | { kind: "confirm"; at: CellAddress };

export interface ReadOptions {
  corrections?: readonly Correction[];
}

/** One answer to a doubt: add the corrections to those so far, and read again. */
export interface Choice {
  label: string;
  corrections: Correction[];
}

/** A place where another reading is possible. The message names the cell and the reading that was taken. */
export interface Doubt {
  message: string;
  place: Place;
  choices: Choice[];
}

/** A rectangle of cells. Rows and columns count from 0, and both ends are included. */
export interface Area {
  top: number;
  left: number;
  bottom: number;
  right: number;
}

/** Cells of a block that were taken for one thing. */
export interface Part {
  /** The cell by which a "role" correction names this part. */
  at: CellAddress;
  /** The header or title as typed; may be empty. */
  label: string;
  role: Role;
  area: Area;
}

/** One list, grid or single value. */
export interface Block {
  /** The cell by which an "ignoreBlock" correction names this block. */
  at: CellAddress;
  layout: "list" | "grid" | "value";
  area: Area;
  parts: Part[];
}

/** What was taken from one sheet or text file. */
export interface SheetAccount {
  file: string;
  sheet?: string;
  rowCount: number;
  columnCount: number;
  decimalMark: DecimalMark;
  /** Cells as text. Of a large sheet: the first rows, and those around each block's ends, doubt and error. */
  preview: { row: number; cells: string[] }[];
  blocks: Block[];
}

/** Plain data, so it can be posted from a worker. */
export interface Account {
  /** Sentences on what was taken from where and what was passed over. They include the doubts' messages. */
  notes: string[];
  doubts: Doubt[];
  /** Empty for a JSON instance. */
  sheets: SheetAccount[];
  /** The names of the problems, if there are several, and the number of the one that was read. */
  problems?: { names: string[]; chosen: number };
}

/** One of Solver's changing cells. It holds the sum of its routes' flows, or says by 1 or 0 whether its site is open. */
export interface ChangingCell {
  at: CellAddress;
  routes?: Route[];
  /** The cell holds the flow as a share of this demand. */
  shareOf?: number;
  site?: string;
  /** The cell holds 1 if its site is closed, and 0 if it is open. */
  marksClosed?: boolean;
}

/** The plan that a sheet was saved with. */
export interface SavedPlan {
  /** A profit is a negative cost. */
  cost: number;
  /** Whether it keeps the sheet's own constraints. */
  isFeasible: boolean;
}

/** The Excel Solver model that an instance was read from. */
export interface SolverModel {
  /** The objective's cell. */
  at: CellAddress;
  cells: ChangingCell[];
  savedPlan?: SavedPlan;
}

export interface Reading extends Account {
  instance: Instance;
  solverModel?: SolverModel;
}
