// One example for each of the paper's two simplifications.
import type { Instance } from "#flowplan/page";
import { kilometres, place } from "./places.ts";

export function tileWorks(): Instance {
  const plants = [
    place("Castellón", 39.99, -0.04),
    place("Toledo", 39.86, -4.03),
    place("Aveiro", 40.64, -8.65),
  ];
  const markets = [
    place("Barcelona", 41.39, 2.17),
    place("Bilbao", 43.26, -2.93),
    place("Madrid", 40.42, -3.7),
    place("Seville", 37.39, -5.98),
    place("Lisbon", 38.72, -9.14),
  ];
  const distance = kilometres(plants, markets);
  return {
    format: 1,
    name: "One scarce resource at each tile works",
    description:
      "Each works has limits on clay, kiln time and labour, but only one of its three could ever run out. The " +
      "paper’s test (11) proves that before the first round, so the master prices three limits instead of nine. " +
      "The figures are made up.",
    currency: "€",
    plants,
    markets,
    transports: [
      { name: "Lorry", unit: "lorries" },
      { name: "Rail", unit: "wagons" },
    ],
    products: ["Floor tiles", "Roof tiles"].map((name) => ({ name, unit: "t" })),
    resources: [
      { name: "Clay", unit: "t" },
      { name: "Kiln time", unit: "h" },
      { name: "Labour", unit: "h" },
    ],
    demand: {
      by: ["product", "market"],
      values: [
        [80, 40, 100, 50, 60],
        [40, 60, 70, 40, 60],
      ],
    },
    resourceLimit: {
      by: ["plant", "resource"],
      values: [
        [400, 600, 4000],
        [2000, 70, 4000],
        [2000, 600, 400],
      ],
    },
    resourceUse: {
      by: ["product", "resource"],
      values: [
        [1.2, 0.5, 2],
        [1.5, 0.25, 3],
      ],
    },
    productionCost: { by: ["plant"], values: [220, 200, 190] },
    distance: { by: ["plant", "market"], values: distance },
    freightRate: { by: ["transport"], values: [0.12, 0.07] },
    productivity: {
      by: ["plant", "market", "transport"],
      values: distance.map((row) => row.map((km) => (km < 400 ? [50, 100] : [25, 50]))),
    },
    fleet: { by: ["transport"], values: [20, 4] },
  };
}

export function grainSilos(): Instance {
  const plants = [place("Győr", 47.69, 17.63), place("Novi Sad", 45.27, 19.83), place("Ruse", 43.84, 25.95)];
  const markets = [
    place("Vienna", 48.21, 16.37),
    place("Budapest", 47.5, 19.04),
    place("Belgrade", 44.79, 20.45),
    place("Zagreb", 45.81, 15.98),
  ];
  const distance = kilometres(plants, markets);
  // No barge reaches Zagreb.
  const byTransport = (km: number, market: number) => [markets[market].name === "Zagreb" ? null : km, km, km];
  return {
    format: 1,
    name: "Grain along the Danube",
    description:
      "A barge, a wagon or a lorry carries the same tonnes whatever the grain and wherever it goes. With such a " +
      "common unit, each round needs only one small transportation table instead of many inner rounds. " +
      "The figures are made up.",
    currency: "€",
    plants,
    markets,
    transports: [
      { name: "Barge", unit: "barges" },
      { name: "Rail", unit: "wagons" },
      { name: "Lorry", unit: "lorries" },
    ],
    products: ["Wheat", "Maize"].map((name) => ({ name, unit: "t" })),
    resources: [{ name: "Drying", unit: "h" }],
    demand: {
      by: ["product", "market"],
      values: [
        [900, 700, 500, 400],
        [500, 600, 300, 300],
      ],
    },
    resourceLimit: { by: ["plant"], values: [80, 120, 150] },
    resourceUse: { by: ["product"], values: [0.05, 0.1] },
    productionCost: { by: ["plant"], values: [180, 180, 185] },
    distance: { by: ["plant", "market", "transport"], values: distance.map((row) => row.map(byTransport)) },
    freightRate: { by: ["transport"], values: [0.02, 0.05, 0.1] },
    productivity: { by: ["transport"], values: [500, 50, 25] },
    fleet: { by: ["transport"], values: [3, 30, 80] },
  };
}
