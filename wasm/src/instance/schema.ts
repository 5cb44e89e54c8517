import { capitalised } from "./spelling.ts";
import type { Axis, FromCoordinates, Instance } from "./types.ts";

export type Format = Instance["format"];

export const LATEST_FORMAT: Format = 2;

/** The instance's key for each set. */
export const SETS = {
  plant: "plants",
  market: "markets",
  transport: "transports",
  product: "products",
  resource: "resources",
} as const satisfies Record<Axis, string>;

export const AXES = Object.keys(SETS) as Axis[];

/** All that is said of one table. Checks, the editor, the reader and the writers follow from it. */
export interface TableSchema {
  /** The first format that has it. */
  format: Format;
  /** As a sentence calls it. */
  title: string;
  /** Its heading, if that is not its title. */
  heading?: string;
  meaning: string;
  /** The paper's. */
  symbol?: string;
  axes: readonly Axis[];
  /** Those that a new table starts with, if not all. */
  usualAxes?: readonly Axis[];
  /** The set whose unit its values are in. */
  unitOf?: Axis;
  /** The value everywhere when the table is left out. */
  absent: number;
  /** What a null stands for. Infinity is no limit, a closed route, or a demand that must be met. */
  blank: number;
  /** A null in words, unless it is a plain 0. */
  blankMeans?: string;
  mayBeNegative?: boolean;
}

const ROUTE = ["plant", "market", "transport", "product"] as const;
const LANE = ["plant", "market"] as const;
const RESOURCE = ["plant", "resource"] as const;
const ZERO = { absent: 0, blank: 0 };
const NO_LIMIT = { absent: Infinity, blank: Infinity, blankMeans: "no limit" };
const CLOSES = { blank: Infinity, blankMeans: "closed" };

/** In the order of `TableId` in core/model/instance.h. */
const DESCRIPTORS = {
  demand: {
    format: 1,
    title: "demand",
    meaning: "What each market must receive.",
    symbol: "d",
    axes: ["market", "product"],
    unitOf: "product",
    ...ZERO,
  },
  resourceLimit: {
    format: 1,
    title: "capacity",
    heading: "Resource limit",
    meaning: "The most that each plant has.",
    symbol: "b",
    axes: RESOURCE,
    unitOf: "resource",
    ...NO_LIMIT,
  },
  resourceUse: {
    format: 1,
    title: "resource use",
    meaning: "What one unit of product takes.",
    symbol: "γ",
    axes: ["plant", "product", "resource"],
    usualAxes: ["product", "resource"],
    unitOf: "resource",
    absent: 1,
    blank: 0,
  },
  resourceCost: {
    format: 1,
    title: "resource cost",
    meaning: "Paid on each unit of resource used.",
    symbol: "c⁽¹⁾",
    axes: RESOURCE,
    ...ZERO,
    mayBeNegative: true,
  },
  deliveryCost: {
    format: 1,
    title: "delivery cost",
    meaning: "Paid on each unit delivered.",
    symbol: "c⁽²⁾",
    axes: ROUTE,
    usualAxes: LANE,
    absent: 0,
    ...CLOSES,
    mayBeNegative: true,
  },
  productivity: {
    format: 1,
    title: "productivity",
    meaning: "What one vehicle delivers in the period.",
    symbol: "δ",
    axes: ROUTE,
    usualAxes: ["transport"],
    absent: 1,
    blank: 0,
    blankMeans: "closed",
  },
  fleet: {
    format: 1,
    title: "fleet",
    meaning: "The vehicles of each transport.",
    symbol: "a",
    axes: ["transport"],
    unitOf: "transport",
    ...NO_LIMIT,
  },
  distance: {
    format: 1,
    title: "distance",
    meaning: "Times the freight rate, it adds to the delivery cost.",
    axes: ROUTE,
    usualAxes: LANE,
    absent: 0,
    ...CLOSES,
  },
  freightRate: {
    format: 1,
    title: "freight rate",
    meaning: "Paid on each unit, for each unit of distance.",
    axes: ROUTE,
    usualAxes: ["transport"],
    absent: 1,
    ...CLOSES,
    mayBeNegative: true,
  },
  productionCost: {
    format: 1,
    title: "production cost",
    meaning: "Paid on each unit made.",
    axes: ["plant", "product"],
    absent: 0,
    blank: Infinity,
    blankMeans: "not made",
    mayBeNegative: true,
  },
  buildCost: {
    format: 1,
    title: "build cost",
    meaning: "Paid on each unit of capacity that is built.",
    axes: RESOURCE,
    ...ZERO,
    mayBeNegative: true,
  },
  shortageCost: {
    format: 1,
    title: "shortage cost",
    meaning: "Paid on each unit of demand that is not met.",
    axes: ["market", "product"],
    usualAxes: ["product"],
    absent: Infinity,
    blank: Infinity,
    blankMeans: "must meet",
    mayBeNegative: true,
  },
  stock: {
    format: 2,
    title: "stock",
    meaning: "On hand at a depot. It is free, and may be left unused.",
    axes: ["plant", "product"],
    unitOf: "product",
    ...ZERO,
  },
  routeLimit: {
    format: 2,
    title: "lane limit",
    meaning: "The most that a lane carries.",
    axes: ROUTE,
    usualAxes: LANE,
    unitOf: "product",
    ...NO_LIMIT,
  },
  routeMinimum: {
    format: 2,
    title: "lane minimum",
    meaning: "The least that a lane carries.",
    axes: ROUTE,
    usualAxes: LANE,
    unitOf: "product",
    ...ZERO,
  },
  resourceMinimum: {
    format: 2,
    title: "plant minimum",
    meaning: "The least that each plant uses.",
    axes: RESOURCE,
    unitOf: "resource",
    ...ZERO,
  },
  revenue: {
    format: 2,
    title: "revenue",
    meaning: "Earned on each unit carried.",
    axes: ROUTE,
    usualAxes: ["market", "product"],
    ...ZERO,
    mayBeNegative: true,
  },
  maxDistance: {
    format: 2,
    title: "maximum distance",
    meaning: "A longer route is closed.",
    axes: ROUTE,
    usualAxes: [],
    ...NO_LIMIT,
  },
  fixedCost: {
    format: 2,
    title: "fixed cost",
    meaning: "Paid once if the site is open. A closed site ships nothing.",
    axes: ["plant"],
    absent: Infinity,
    blank: Infinity,
    blankMeans: "always open",
  },
} satisfies Record<string, TableSchema>;

export type TableName = keyof typeof DESCRIPTORS;

export const TABLES: Record<TableName, TableSchema> = DESCRIPTORS;

export const TABLE_NAMES = Object.keys(TABLES) as TableName[];

export const headingOf = (name: TableName): string => TABLES[name].heading ?? capitalised(TABLES[name].title);

/** The oldest format that can say all of this instance, so that older copies of the page open what they can. */
export function formatOf(instance: Partial<Record<keyof Instance, unknown>>): Format {
  const isNetwork =
    instance.depots !== undefined || instance.siteRules !== undefined || isFromCoordinates(instance.distance);
  const ofTables = TABLE_NAMES.filter((name) => instance[name] !== undefined).map(
    (name) => TABLES[name].format,
  );
  return Math.max(isNetwork ? 2 : 1, ...ofTables) as Format;
}

export const isFromCoordinates = (distance: unknown): distance is FromCoordinates =>
  typeof distance === "object" && distance !== null && "from" in distance;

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
  /** Plants with a fixed cost. The core enforces it. */
  candidateSites: 2_000,
  /** Bytes of a file, or of a workbook once unpacked. */
  fileBytes: 300_000_000,
  /** Bytes of a link once unpacked. */
  linkBytes: 20_000_000,
} as const;
