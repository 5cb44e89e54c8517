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
  resources: "scarce" | "one-scarce" | "too-few";
}

const USUAL = { costs: "distance", productivity: "route", open: 1, giants: 0, resources: "scarce" } as const;

export const SHAPES = {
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
  transportation: { ...USUAL, description: "A plain transportation problem", productivity: "none" },
} as const satisfies Record<string, Traits>;

export type Shape = keyof typeof SHAPES;
