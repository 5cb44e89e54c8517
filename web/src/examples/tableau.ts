import { type Instance, type Random, START_RULES } from "#flowplan/page";
import type { Exercise } from "./exercises.ts";

/** docs/tableau.md follows its steps from the north-west corner. */
export const quarries = (): Instance => ({
  format: 1,
  name: "A first tableau: three quarries",
  description:
    "Three quarries send gravel to three building sites, and have 10 loads to spare. Step through with the " +
    "arrow keys: a first plan cell by cell, then pivots until no cell improves it. The figures are made up.",
  currency: "€",
  plants: ["Hill", "Lake", "Moor"],
  markets: ["Bridge", "School", "Tower"],
  products: [{ name: "Gravel", unit: "loads" }],
  resourceLimit: { by: ["plant"], values: [30, 45, 25] },
  demand: { by: ["market"], values: [20, 35, 35] },
  deliveryCost: {
    by: ["plant", "market"],
    values: [
      [8, 4, 7],
      [6, 9, 3],
      [2, 5, 10],
    ],
  },
});

const MOST_PIVOTS = 3;

function draw(random: Random): Instance {
  const numbers = (count: number, low: number, high: number, times = 1) =>
    Array.from({ length: count }, () => times * random.whole(low, high));
  // Three rows and four columns, of which the last is a dummy one time in three.
  const hasDummy = random.whole(1, 3) === 1;
  const demands = numbers(4, 2, 8, 5);
  const supplies = numbers(3, 1, 1, 5);
  for (let left = demands.reduce((sum, demand) => sum + demand) - 15; left > 0; left -= 5) {
    supplies[random.whole(0, 2)] += 5;
  }
  const markets = ["Ash", "Birch", "Cedar", "Elm"].slice(0, hasDummy ? 3 : 4);
  return {
    format: 1,
    plants: ["North", "Mid", "South"],
    markets,
    resourceLimit: { by: ["plant"], values: supplies },
    demand: { by: ["market"], values: demands.slice(0, markets.length) },
    deliveryCost: { by: ["plant", "market"], values: supplies.map(() => numbers(markets.length, 1, 12)) },
  };
}

export const tableauExercise: Exercise = {
  id: "tableau",
  title: "Practise the tableau",
  settings: { view: "steps", practice: true, start: "north-west" },
  draw,
  /** From every start, so that a teacher may set any of them. */
  async suits(solve) {
    for (const start of START_RULES) {
      const pivots = (await solve({ method: "tableau", start })).tableau?.pivots ?? [];
      const isIdle = pivots.some(({ quantity }) => quantity === 0);
      if (pivots.length === 0 || pivots.length > MOST_PIVOTS || isIdle) return false;
    }
    return true;
  },
};
