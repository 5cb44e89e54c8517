import type { Instance } from "#flowplan/page";
import { kilometres, place } from "./places.ts";

const plants = [
  place("Kondopoga", 62.2, 34.27),
  place("Perm", 58.01, 56.25),
  place("Arkhangelsk", 64.54, 40.54),
  place("Syktyvkar", 61.67, 50.84),
  place("Tobolsk", 58.2, 68.25),
  place("Bratsk", 56.15, 101.63),
  place("Astrakhan", 46.35, 48.04),
];

const markets = [
  place("Leningrad", 59.94, 30.31),
  place("Moscow", 55.76, 37.62),
  place("Rostov", 47.23, 39.72),
  place("Sverdlovsk", 56.84, 60.61),
  place("Tashkent", 41.3, 69.24),
  place("Novosibirsk", 55.03, 82.92),
];

export const paperMills = (): Instance => ({
  format: 1,
  name: "Where to build paper mills",
  description:
    "Two mills cannot meet a year’s demand for paper, and five sites compete to make the rest: cheap timber " +
    "lies far from the readers. See which sites are built, and how much cheaper the others would have to be. " +
    "Verkhovskii used his method to site the paper industry up to 1980; these figures are made up.",
  currency: "k rub",
  plants,
  markets,
  transports: [{ name: "Rail", unit: "wagons" }],
  products: ["Newsprint", "Cardboard"].map((name) => ({ name, unit: "kt" })),
  resources: [
    { name: "Mill capacity", unit: "kt" },
    { name: "Timber", unit: "kt" },
  ],
  demand: {
    by: ["product", "market"],
    values: [
      [120, 260, 80, 70, 60, 60],
      [90, 160, 70, 80, 50, 70],
    ],
  },
  resourceLimit: {
    by: ["resource", "plant"],
    values: [
      [250, 200, 300, 300, 300, 400, 200],
      [1200, 700, 1500, 1500, 1500, 3000, 600],
    ],
  },
  resourceUse: {
    by: ["resource", "product"],
    values: [
      [1, 1],
      [3, 4],
    ],
  },
  resourceCost: {
    by: ["resource", "plant"],
    values: [
      [40, 40, 40, 40, 40, 40, 40],
      [12, 11, 11, 8, 9, 6, 20],
    ],
  },
  buildCost: {
    by: ["plant", "resource"],
    rows: [
      ["Arkhangelsk", "Mill capacity", 30],
      ["Syktyvkar", "Mill capacity", 30],
      ["Tobolsk", "Mill capacity", 35],
      ["Bratsk", "Mill capacity", 45],
      ["Astrakhan", "Mill capacity", 30],
    ],
  },
  distance: { by: ["plant", "market"], values: kilometres(plants, markets, 50) },
  freightRate: 0.01,
});
