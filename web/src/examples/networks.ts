import type { Instance } from "#flowplan/page";
import { place } from "./places.ts";

const springs = [place("León", 42.6, -5.57), place("Girona", 41.98, 2.82), place("Granada", 37.18, -3.6)];

const depots = [
  place("Zaragoza", 41.65, -0.89),
  place("Toledo", 39.86, -4.02),
  place("Mérida", 38.92, -6.34),
];

const cities = [
  place("Bilbao", 43.26, -2.93),
  place("Valencia", 39.47, -0.38),
  place("Murcia", 37.99, -1.13),
  place("Valladolid", 41.65, -4.72),
  place("Seville", 37.39, -5.98),
  place("Porto", 41.15, -8.61),
  place("Lisbon", 38.72, -9.14),
];

const [RAIL, ROAD] = [0.03, 0.08];

export const springWater = (): Instance => ({
  format: 2,
  name: "Spring water through three depots",
  description:
    "Water goes by rail from three springs to three depots, and on by road to seven cities. Two rail lanes are " +
    "full: see what more room on each is worth, and how Bilbao’s price builds up along the way. " +
    "The figures are made up.",
  currency: "€",
  plants: [...springs, ...depots],
  markets: [...depots, ...cities],
  depots: depots.map(({ name }) => name),
  products: [{ name: "Water", unit: "t" }],
  resources: [{ name: "Capacity", unit: "t" }],
  demand: { by: ["market"], values: [0, 0, 0, 240, 310, 150, 130, 260, 180, 330] },
  resourceLimit: { by: ["plant"], values: [700, 550, 600, 650, 500, 800] },
  productionCost: { by: ["plant"], values: [22, 20, 18, 4, 3, 4] },
  distance: { from: "coordinates", detour: 1.2 },
  freightRate: {
    by: ["plant", "market"],
    values: [
      ...springs.map(() => [...depots.map(() => RAIL), ...cities.map(() => null)]),
      ...depots.map(() => [...depots.map(() => null), ...cities.map(() => ROAD)]),
    ],
  },
  routeLimit: {
    by: ["plant", "market"],
    rows: [
      ["Girona", "Zaragoza", 450],
      ["Granada", "Mérida", 350],
      ["León", "Zaragoza", 300],
    ],
  },
});

export const widgets = (): Instance => ({
  format: 2,
  name: "Winston’s widgets",
  description:
    "Two factories fly widgets to two cities, directly or by way of New York or Chicago. Memphis does best to " +
    "change planes and Denver to fly direct: see in Prices how far each unused route is from paying. " +
    "Figures from Winston, Operations Research: Applications and Algorithms, the Widgetco example.",
  currency: "$",
  plants: ["Memphis", "Denver", "New York", "Chicago"],
  markets: ["New York", "Chicago", "Los Angeles", "Boston"],
  depots: ["New York", "Chicago"],
  products: [{ name: "Widgets", unit: "widgets" }],
  demand: { by: ["market"], values: [0, 0, 130, 130] },
  resourceLimit: { by: ["plant"], values: [150, 200, null, null] },
  deliveryCost: {
    by: ["plant", "market"],
    values: [
      [8, 13, 25, 28],
      [15, 12, 26, 25],
      [null, 6, 16, 17],
      [6, null, 14, 16],
    ],
  },
});

export const orchards = (): Instance => ({
  format: 2,
  name: "Where to sell the apples",
  description:
    "Four buyers would take more apples than three orchards grow, each at its own price, and the juice works " +
    "has a contract for 30 t from Hillside. See who goes without, and what the contract costs. " +
    "The figures are made up.",
  currency: "£",
  plants: ["Hillside", "Riverbank", "Long Acre"],
  markets: ["Farm shops", "Supermarket", "Export", "Juice works"],
  products: [{ name: "Apples", unit: "t" }],
  resources: [{ name: "Harvest", unit: "t" }],
  demand: { by: ["market"], values: [60, 150, 120, 100] },
  shortageCost: 0,
  revenue: { by: ["market"], values: [900, 700, 760, 420] },
  resourceLimit: { by: ["plant"], values: [120, 100, 80] },
  productionCost: { by: ["plant"], values: [300, 320, 280] },
  deliveryCost: {
    by: ["plant", "market"],
    values: [
      [40, 60, 170, 30],
      [70, 50, 120, 60],
      [90, 80, 190, 40],
    ],
  },
  routeMinimum: { by: ["plant", "market"], rows: [["Hillside", "Juice works", 30]] },
});
