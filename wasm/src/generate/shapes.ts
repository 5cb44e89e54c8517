/** What sets one kind of generated instance apart. */
export interface Traits {
  description: string;
  costs: "distance" | "random" | "whole" | "equal";
  /** What a vehicle's load depends on. With "none" there are no fleets. */
  productivity: "route" | "transport" | "none";
  /** The share of routes that are open. */
  open: number;
  /** How many markets have a demand far above the rest. */
  giants: number;
  resources: "scarce" | "one-scarce" | "too-few" | "ample" | "unlimited";
  /** How many depots there are for each plant, unless a number is asked for. */
  depots?: number;
  /** Every place is a depot, with a few routes of its own. */
  isGraph?: boolean;
  lanes?: "limits" | "limits and minimums";
  /** Which places have a fixed cost. With "few" it is 0, and a rule caps their number. */
  sites?: "plants" | "depots" | "few";
  /** Demand earns a revenue, and need not be met. */
  sells?: boolean;
}

const USUAL = { costs: "distance", productivity: "route", open: 1, giants: 0, resources: "scarce" } as const;

const PLAIN = { ...USUAL, productivity: "none" } as const;

const TRAITS = {
  geography: { ...USUAL, description: "Costs and productivity follow distance" },
  "common-unit": {
    ...USUAL,
    description: "Productivity depends on the transport alone",
    productivity: "transport",
  },
  "one-scarce": { ...USUAL, description: "Each plant has one scarce resource", resources: "one-scarce" },
  sparse: { ...USUAL, description: "Most routes are closed", open: 0.2 },
  "whole-numbers": { ...USUAL, description: "Small whole numbers, with many ties", costs: "whole" },
  "no-geography": { ...USUAL, description: "Costs have nothing to do with distance", costs: "random" },
  "giant-markets": { ...USUAL, description: "A few markets hold most of the demand", giants: 3 },
  "equal-costs": { ...USUAL, description: "Every route costs the same", costs: "equal" },
  infeasible: { ...USUAL, description: "The plants cannot meet the demand", resources: "too-few" },
  transportation: { ...PLAIN, description: "A plain transportation problem" },
  depots: { ...USUAL, description: "Goods go through depots, or directly at a higher rate", depots: 0.5 },
  lanes: {
    ...USUAL,
    description: "Products share a limit on every lane, and a few lanes have minimums",
    lanes: "limits and minimums",
  },
  capacitated: { ...PLAIN, description: "One product, and a limit on every route", lanes: "limits" },
  flow: { ...PLAIN, description: "A sparse minimum-cost flow problem", depots: 1, isGraph: true },
  profit: {
    ...USUAL,
    description: "Too little capacity, to be sold at most profit",
    resources: "too-few",
    sells: true,
  },
  "plain-sites": {
    ...PLAIN,
    description: "Which plants to open, for one product",
    resources: "ample",
    sites: "plants",
  },
  "plant-sites": {
    ...USUAL,
    description: "Which plants to open, with products and fleets",
    resources: "ample",
    sites: "plants",
  },
  "depot-sites": {
    ...USUAL,
    description: "Which depots to open",
    resources: "ample",
    depots: 2,
    sites: "depots",
  },
  "few-sites": {
    ...PLAIN,
    description: "The best fifth of the plants, with no limits on them",
    resources: "unlimited",
    sites: "few",
  },
} satisfies Record<string, Traits>;

export type Shape = keyof typeof TRAITS;

export const SHAPES: Record<Shape, Traits> = TRAITS;

export interface Sizes {
  plants: number;
  markets: number;
  depots: number;
  transports: number;
  products: number;
  resources: number;
}

/** The sizes that a shape makes of those asked for. */
export function sizesOf(traits: Traits, asked: Omit<Sizes, "depots"> & { depots?: number }): Sizes {
  const { plants, markets, transports, products, resources } = asked;
  const depots = traits.depots ? (asked.depots ?? Math.ceil(traits.depots * plants)) : 0;
  const several = traits.productivity === "none" ? { transports: 1, products: 1, resources: 1 } : {};
  return { plants, markets, depots, transports, products, resources, ...several };
}

/** In a graph: how many routes leave each place. */
export const degreeOf = (places: number): number => Math.min(10, Math.floor(Math.sqrt(places)));

export function routeCount(traits: Traits, { plants, markets, depots, transports, products }: Sizes): number {
  const places = plants + depots + markets;
  return traits.isGraph
    ? places * degreeOf(places)
    : (plants + depots) * (markets + depots) * transports * products;
}
