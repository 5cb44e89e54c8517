import type { Instance } from "#flowplan/page";
import { place } from "./places.ts";

export const workshops = (): Instance => ({
  format: 2,
  name: "Which of three workshops",
  description:
    "Each town is served by its cheapest open workshop, so all seven choices can be added up by hand. Centre " +
    "is the best one alone, and yet the best pair leaves it out. The figures are made up.",
  currency: "£",
  plants: ["West", "Centre", "East"],
  markets: ["Ashby", "Brook", "Cliff", "Dale"],
  demand: { by: ["market"], values: [10, 10, 10, 10] },
  fixedCost: { by: ["plant"], values: [50, 60, 50] },
  deliveryCost: {
    by: ["plant", "market"],
    values: [
      [1, 3, 8, 12],
      [7, 3, 3, 7],
      [12, 8, 3, 1],
    ],
  },
});

const factory = place("Kassel", 51.31, 9.48);

/** With the yearly cost of each, in thousands. */
const SITES = [
  [place("Lüneburg", 53.25, 10.41), 420],
  [place("Magdeburg", 52.13, 11.63), 330],
  [place("Osnabrück", 52.28, 8.05), 380],
  [place("Koblenz", 50.36, 7.59), 440],
  [place("Erfurt", 50.98, 11.03), 320],
  [place("Nuremberg", 49.45, 11.08), 400],
  [place("Ulm", 48.4, 9.99), 460],
] as const;

/** With the yearly demand of each, in thousands of tonnes. */
const CITIES = [
  [place("Berlin", 52.52, 13.4), 37],
  [place("Hamburg", 53.55, 9.99), 19],
  [place("Munich", 48.14, 11.58), 24],
  [place("Cologne", 50.94, 6.96), 26],
  [place("Frankfurt", 50.11, 8.68), 16],
  [place("Stuttgart", 48.78, 9.18), 14],
  [place("Dortmund", 51.51, 7.47), 22],
  [place("Dresden", 51.05, 13.74), 9],
  [place("Bremen", 53.08, 8.8), 8],
  [place("Rostock", 54.09, 12.1), 4],
  [place("Freiburg", 47.99, 7.85), 5],
] as const;

const [FULL_LOADS, VANS] = [0.03, 0.12];

export function warehouses(): Instance {
  const [sites, cities] = [SITES, CITIES].map((list) => list.map(([where]) => where));
  return {
    format: 2,
    name: "Where should the warehouses go",
    description:
      "A factory sends full loads to its warehouses, and vans at four times the rate go on to eleven cities. " +
      "More warehouses mean more rent and shorter van trips. The figures are made up.",
    currency: "€",
    plants: [factory, ...sites],
    markets: [...cities, ...sites],
    depots: sites.map(({ name }) => name),
    products: [{ name: "Goods", unit: "t" }],
    resources: [{ name: "Throughput", unit: "t" }],
    demand: { by: ["market"], rows: CITIES.map(([{ name }, demand]) => [name, 1000 * demand]) },
    resourceLimit: { by: ["plant"], values: [null, ...sites.map(() => 62_000)] },
    fixedCost: { by: ["plant"], rows: SITES.map(([{ name }, cost]) => [name, 1000 * cost]) },
    distance: { from: "coordinates", detour: 1.2 },
    freightRate: {
      by: ["plant", "market"],
      values: [
        [...cities.map(() => null), ...sites.map(() => FULL_LOADS)],
        ...sites.map(() => [...cities.map(() => VANS), ...sites.map(() => null)]),
      ],
    },
  };
}
