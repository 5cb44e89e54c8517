import type { Instance } from "#flowplan/page";
import { kilometres, place } from "./places.ts";

const plants = [
  place("Rennes", 48.11, -1.68),
  place("Nancy", 48.69, 6.18),
  place("Clermont", 45.78, 3.09),
  place("Pau", 43.3, -0.37),
];

const markets = [
  place("Paris", 48.86, 2.35),
  place("Lille", 50.63, 3.06),
  place("Nantes", 47.22, -1.55),
  place("Lyon", 45.76, 4.84),
  place("Bordeaux", 44.84, -0.58),
  place("Marseille", 43.3, 5.37),
];

const distance = kilometres(plants, markets);

/** Tonnes a week. A lorry takes 20 t, and more often on a short run; a wagon takes 50 t, and only on long runs. */
function tonnesAWeek(km: number): (number | null)[] {
  const lorry = 20 * Math.min(6, Math.round(2400 / (km + 200)));
  return [lorry, km < 300 ? null : 100, lorry];
}

export const dairies = (): Instance => ({
  format: 1,
  name: "A week at four dairies",
  description:
    "Who should make the cheese, butter and yoghurt for six French cities, when milk, line time, lorries and " +
    "wagons are all short? Look for cities that two dairies share: each split marks a limit that has a price. " +
    "The figures are made up.",
  currency: "€",
  plants,
  markets,
  transports: [
    { name: "Own lorry", unit: "lorries" },
    { name: "Rail", unit: "wagons" },
    { name: "Hired lorry", unit: "lorries" },
  ],
  products: ["Cheese", "Butter", "Yoghurt"].map((name) => ({ name, unit: "t" })),
  resources: [
    { name: "Milk", unit: "m³" },
    { name: "Line time", unit: "h" },
  ],
  demand: {
    by: ["product", "market"],
    values: [
      [160, 50, 40, 80, 50, 70],
      [90, 40, 40, 40, 0, 0],
      [240, 80, 60, 120, 80, 120],
    ],
  },
  resourceLimit: {
    by: ["resource", "plant"],
    values: [
      [2600, 1500, 1400, 1000],
      [200, 150, 130, 100],
    ],
  },
  resourceUse: {
    by: ["resource", "product"],
    values: [
      [8, 6, 1],
      [0.5, 0.25, 0.4],
    ],
  },
  resourceCost: {
    by: ["resource", "plant"],
    values: [
      [40, 42, 44, 45],
      [100, 100, 100, 100],
    ],
  },
  productionCost: {
    by: ["product", "plant"],
    values: [
      [60, 60, 50, 60],
      [30, 40, null, null],
      [40, 30, 40, 40],
    ],
  },
  buildCost: { by: ["plant", "resource"], rows: [["Pau", "Line time", 150]] },
  distance: { by: ["plant", "market"], values: distance },
  freightRate: { by: ["transport"], values: [0.15, 0.08, 0.3] },
  deliveryCost: { by: ["transport"], values: [10, 25, 20] },
  productivity: { by: ["plant", "market", "transport"], values: distance.map((row) => row.map(tonnesAWeek)) },
  fleet: { by: ["transport"], values: [7, 5, null] },
  shortageCost: { by: ["product"], values: [null, null, 400] },
});
