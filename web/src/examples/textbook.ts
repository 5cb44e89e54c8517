import type { Instance } from "#flowplan/page";
import { place } from "./places.ts";

export const canneries = (): Instance => ({
  format: 1,
  name: "Dantzig’s canneries",
  description:
    "Two canneries supply three cities, at a freight of 0.09 a case for each thousand miles. New York is equally " +
    "far from both, so several plans tie, and with 50 cases to spare neither cannery earns a price. " +
    "Figures from Dantzig, Linear Programming and Extensions (1963), section 3.3.",
  currency: "k$",
  plants: [place("Seattle", 47.61, -122.33), place("San Diego", 32.72, -117.16)],
  markets: [
    place("New York", 40.71, -74.01),
    place("Chicago", 41.88, -87.63),
    place("Topeka", 39.05, -95.68),
  ],
  products: [{ name: "Canned food", unit: "cases" }],
  resources: [{ name: "Capacity", unit: "cases" }],
  resourceLimit: { by: ["plant"], values: [350, 600] },
  demand: { by: ["market"], values: [325, 300, 275] },
  distance: {
    by: ["plant", "market"],
    values: [
      [2.5, 1.7, 1.8],
      [2.5, 1.8, 1.4],
    ],
  },
  freightRate: 0.09,
});

/**
 * By type of aircraft: what one costs and carries on the line. Demand is uncertain: it reaches each of `levels`
 * with the chance beside it, and a passenger turned away loses the fare. As published, passengers are in
 * hundreds and money in thousands.
 */
const AIR_LINES = [
  {
    cost: [18, null, null, 17],
    carries: [16, null, null, 9],
    fare: 13,
    levels: [200, 220, 250, 270, 300],
    percent: [100, 80, 75, 40, 20],
  },
  { cost: [21, 15, 10, 16], carries: [15, 10, 5, 11], fare: 13, levels: [50, 150], percent: [100, 70] },
  {
    cost: [18, 16, null, 17],
    carries: [28, 14, null, 22],
    fare: 7,
    levels: [140, 160, 180, 200, 220],
    percent: [100, 90, 70, 30, 10],
  },
  {
    cost: [16, 14, 9, 15],
    carries: [23, 15, 7, 17],
    fare: 7,
    levels: [10, 50, 80, 100, 340],
    percent: [100, 80, 60, 30, 10],
  },
  {
    cost: [10, 9, 6, 10],
    carries: [81, 57, 29, 55],
    fare: 1,
    levels: [580, 600, 620],
    percent: [100, 90, 10],
  },
];

export function aircraft(): Instance {
  const slices = AIR_LINES.flatMap(({ cost, carries, fare, levels, percent }, line) =>
    levels.map((level, at) => ({
      name: `Line ${line + 1}, ${percent[at]}% likely`,
      demand: 100 * (level - (levels[at - 1] ?? 0)),
      carries: carries.map((seats) => seats && 100 * seats),
      cost: carries.map((seats, type) => seats && (10 * (cost[type] ?? 0)) / seats),
      lostFare: (fare * percent[at]) / 10,
    })),
  );
  return {
    format: 1,
    name: "Ferguson and Dantzig’s aircraft",
    description:
      "Four types of aircraft are shared among five air lines, and each market is a slice of passengers who turn " +
      "up with a given chance. Only fleets are scarce: see the price that each fleet earns, and which unlikely " +
      "passengers get no seat. Figures from Ferguson and Dantzig (1956).",
    currency: "$",
    plants: ["Airline"],
    markets: slices.map(({ name }) => name),
    transports: ["A", "B", "C", "D"].map((type) => ({ name: `Type ${type}`, unit: "aircraft" })),
    products: [{ name: "Passengers", unit: "passengers" }],
    demand: { by: ["market"], values: slices.map(({ demand }) => demand) },
    deliveryCost: { by: ["market", "transport"], values: slices.map(({ cost }) => cost) },
    productivity: { by: ["market", "transport"], values: slices.map(({ carries }) => carries) },
    fleet: { by: ["transport"], values: [10, 19, 25, 15] },
    shortageCost: { by: ["market"], values: slices.map(({ lostFare }) => lostFare) },
  };
}
