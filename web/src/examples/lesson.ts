import type { GridTable, Instance, Random } from "#flowplan/page";
import type { Settings } from "../model/settings.ts";
import type { Exercise } from "./exercises.ts";

/** Without the two shortcuts that are later than the paper. */
export const PLAIN_STEPS = {
  view: "steps",
  switches: { dropLimits: true, transportation: true, smoothing: false, reuseColumns: false },
} satisfies Partial<Settings>;

/** Chosen so that the plain rounds are few and their numbers round. docs/lesson.md follows them. */
export const lesson = (): Instance => ({
  format: 1,
  name: "A lesson: two bakeries, two vans",
  description:
    "Two bakeries, North and South, supply three towns. Their ovens bake 70 and 30 crates. Bread goes by " +
    "courier or, for less, by van. There are two vans, and a crate takes a tenth of a van’s day, or a fifth " +
    "to hilly Cedar. The figures are made up.",
  currency: "€",
  plants: ["North", "South"],
  markets: ["Ash", "Birch", "Cedar"],
  transports: [{ name: "Van", unit: "vans" }, "Courier"],
  products: [{ name: "Bread", unit: "crates" }],
  resources: [{ name: "Oven", unit: "crates" }],
  demand: { by: ["market"], values: [40, 20, 20] },
  resourceLimit: { by: ["plant"], values: [70, 30] },
  deliveryCost: {
    by: ["market", "plant", "transport"],
    values: [
      [1, 5, 5, 8],
      [6, 8, 3, 5],
      [5, 7, 4, 5],
    ].flat(),
  },
  productivity: {
    by: ["transport", "market"],
    values: [
      [10, 10, 5],
      [1, 1, 1],
    ],
  },
  fleet: { by: ["transport"], values: [2, null] },
});

const TOWNS = ["Ash", "Birch", "Cedar", "Elm"];
const PRICED_ROUNDS = { least: 2, most: 3 };

/** One scarce oven, so that the picture's slope is the price. */
function draw(random: Random): Instance {
  const numbers = (low: number, high: number, times = 1) => TOWNS.map(() => times * random.whole(low, high));
  return {
    format: 1,
    currency: "€",
    plants: ["North", "South"],
    markets: TOWNS,
    products: [{ name: "Bread", unit: "crates" }],
    resources: [{ name: "Oven", unit: "crates" }],
    demand: { by: ["market"], values: numbers(1, 4, 10) },
    resourceLimit: { by: ["plant"], values: [null, 5 * random.whole(3, 12)] },
    deliveryCost: { by: ["plant", "market"], values: [numbers(4, 15), numbers(1, 9)] },
  };
}

const ROUNDING = 1e-9;

export const roundsExercise: Exercise = {
  id: "rounds",
  title: "Practise decomposition",
  settings: { ...PLAIN_STEPS, practice: true, tableau: false },
  draw,
  /** Routes may tie in the last round alone, so the rounds do not depend on how a solver settles ties. */
  async suits(solve, { deliveryCost }) {
    const [north, south] = (deliveryCost as GridTable).values as number[][];
    const isTie = (price: number) => north.some((cost, at) => Math.abs(cost - south[at] - price) < ROUNDING);
    const { trace } = await solve({ method: "dantzig-wolfe", trace: true, ...PLAIN_STEPS.switches });
    const prices =
      trace?.rounds.filter(({ phase }) => phase === "cost").map((round) => round.prices[1]) ?? [];
    return (
      prices.length >= PRICED_ROUNDS.least &&
      prices.length <= PRICED_ROUNDS.most &&
      prices.every((price) => price > ROUNDING && Math.abs(price - Math.round(price)) < ROUNDING) &&
      ![0, ...prices.slice(0, -1)].some(isTie) &&
      isTie(prices[prices.length - 1])
    );
  },
};
