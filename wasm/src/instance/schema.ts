import type { Axis } from "./types.ts";

export const FORMAT = 1;

/** The instance's key for each set. */
export const SETS = {
  plant: "plants",
  market: "markets",
  transport: "transports",
  product: "products",
  resource: "resources",
} as const satisfies Record<Axis, string>;

export const AXES = Object.keys(SETS) as Axis[];

export interface TableSchema {
  axes: readonly Axis[];
  /** The value everywhere when the table is left out. */
  absent: number;
  /** What a null stands for. Infinity is no limit, a closed route, or a demand that must be met. */
  blank: number;
  mayBeNegative: boolean;
}

const ROUTE = ["plant", "market", "transport", "product"] as const;

export const TABLES = {
  demand: { axes: ["market", "product"], absent: 0, blank: 0, mayBeNegative: false },
  resourceLimit: { axes: ["plant", "resource"], absent: Infinity, blank: Infinity, mayBeNegative: false },
  resourceUse: { axes: ["plant", "product", "resource"], absent: 1, blank: 0, mayBeNegative: false },
  resourceCost: { axes: ["plant", "resource"], absent: 0, blank: 0, mayBeNegative: true },
  deliveryCost: { axes: ROUTE, absent: 0, blank: Infinity, mayBeNegative: true },
  productivity: { axes: ROUTE, absent: 1, blank: 0, mayBeNegative: false },
  fleet: { axes: ["transport"], absent: Infinity, blank: Infinity, mayBeNegative: false },
  distance: { axes: ROUTE, absent: 0, blank: Infinity, mayBeNegative: false },
  freightRate: { axes: ROUTE, absent: 1, blank: Infinity, mayBeNegative: true },
  productionCost: { axes: ["plant", "product"], absent: 0, blank: Infinity, mayBeNegative: true },
  buildCost: { axes: ["plant", "resource"], absent: 0, blank: 0, mayBeNegative: true },
  shortageCost: { axes: ["market", "product"], absent: Infinity, blank: Infinity, mayBeNegative: true },
} as const satisfies Record<string, TableSchema>;

export type TableName = keyof typeof TABLES;

export const TABLE_NAMES = Object.keys(TABLES) as TableName[];

/** Whether `inf` or `M` may stand for a null: as no limit, or as a closed route. */
export const takesInfinityMark = (table: TableName): boolean =>
  TABLES[table].blank === Infinity || table === "productivity";

export const LIMITS = {
  /** Routes, and cells in any one table. */
  cells: 25_000_000,
  /** In one set. JavaScript engines cap a Set at a little more. */
  members: 16_000_000,
  /** Finite resource and fleet limits. The core enforces it. */
  finiteLimits: 5_000,
  /** Bytes of a file, or of a workbook once unpacked. */
  fileBytes: 300_000_000,
  /** Bytes of a link once unpacked. */
  linkBytes: 20_000_000,
} as const;
