import type { Instance } from "#flowplan/page";
import { kilometres, place } from "./places.ts";

const plants = [place("Winsford", 53.19, -2.52), place("Boulby", 54.55, -0.82)];

const markets = [
  place("Glasgow", 55.86, -4.25),
  place("Leeds", 53.8, -1.55),
  place("Birmingham", 52.49, -1.89),
  place("Cardiff", 51.48, -3.18),
  place("London", 51.51, -0.13),
];

const distance = kilometres(plants, markets);

const tonnesAWeek = (km: number): number[] => [km < 200 ? 200 : 100, km < 200 ? 250 : 200];

export const roadSalt = (): Instance => ({
  format: 1,
  name: "Road salt in a cold week",
  description:
    "The two mines hold enough salt for all five cities, and still no plan can deliver it. See which limits are " +
    "at fault, by how much, and what can be delivered all the same. The figures are made up.",
  currency: "£",
  plants,
  markets,
  transports: [
    { name: "Lorry", unit: "lorries" },
    { name: "Rail", unit: "wagons" },
  ],
  products: [{ name: "Salt", unit: "t" }],
  resources: [{ name: "Stock", unit: "t" }],
  demand: { by: ["market"], values: [1000, 600, 800, 400, 1200] },
  resourceLimit: { by: ["plant"], values: [3000, 2000] },
  productionCost: { by: ["plant"], values: [30, 28] },
  distance: { by: ["plant", "market"], values: distance },
  freightRate: { by: ["transport"], values: [0.1, 0.06] },
  productivity: { by: ["plant", "market", "transport"], values: distance.map((row) => row.map(tonnesAWeek)) },
  fleet: { by: ["transport"], values: [14, 8] },
});
