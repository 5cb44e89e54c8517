/** How the first plan is filled. */
export type StartRule = "north-west" | "least-cost" | "vogel";

/** In the core's order. */
export const START_RULES: readonly StartRule[] = ["north-west", "least-cost", "vogel"];
export const DEFAULT_START: StartRule = "vogel";

/** Null is the dummy row or column. */
export interface TableauCell {
  plant: string | null;
  market: string | null;
  quantity?: number;
}

export interface Pivot {
  entering: TableauCell;
  leaving: TableauCell;
  /** The corners, from the entering cell and along its row, gaining and losing by turns. */
  loop: TableauCell[];
  /** What moved round the loop. It is 0 in a degenerate pivot. */
  quantity: number;
  /** Of the plan after the pivot. Null while it uses a closed route. */
  cost: number | null;
}

export interface Tableau {
  rule: StartRule;
  /** The first plan in the order of filling: rows + columns − 1 cells, of which some may hold 0. */
  start: (TableauCell & { quantity: number })[];
  /** Null if the first plan uses a closed route, or the solve stopped within it. */
  startCost: number | null;
  pivots: Pivot[];
  /** Every number on the way, for a tableau of at most 1,000 cells. */
  working?: Working;
}

/** m·M + rest, where M is the cost of a closed route. */
export interface Amount {
  m: number;
  rest: number;
}

export interface Entry {
  cell: number;
  quantity: number;
}

export interface Fill extends Entry {
  /** The cells that the rule allows. The first is taken. */
  ties: number[];
  /** By line: the supply or demand left before this step. */
  left: number[];
  /** By line, and null once it is crossed out. Empty unless Vogel's rule has a choice of lines. */
  penalties: (Amount | null)[];
  /** A line. */
  crossedOut: number;
}

export interface Basis {
  /** In an order in which each gives one more potential. */
  entries: Entry[];
  /** By line: u, then v. The first row's is 0. */
  potentials: Amount[];
  /** c − u − v, by cell. */
  reducedCosts: Amount[];
}

export interface WorkedPivot {
  loop: number[];
  leaving: number;
  quantity: number;
  cost: Amount;
  /** Whether Bland's rule had taken over. */
  byBland: boolean;
  enteringTies: number[];
  leavingTies: number[];
}

/** A cell is row × columns + column. A line is a row, or rows + a column. The dummy is the last row or column. */
export interface Working {
  rows: number;
  /** By line. Null is the dummy. */
  names: (string | null)[];
  /** By line: the supplies, then the demands. */
  totals: number[];
  /** By cell, less any revenue. */
  costs: Amount[];
  fills: Fill[];
  startCost: Amount;
  pivots: WorkedPivot[];
  /** Before each pivot, and after the last. */
  bases: Basis[];
}
