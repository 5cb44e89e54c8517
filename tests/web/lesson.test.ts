// The numbers of docs/lesson.md are the solver's.
import { readFileSync } from "node:fs";
import { expect, test } from "vitest";
import { createPlanner } from "../../wasm/src/planner.ts";
import { solve } from "../../wasm/src/solve.ts";
import { EXAMPLES } from "../../web/src/examples/index.ts";
import { lesson } from "../../web/src/examples/lesson.ts";
import { number, percent } from "../../web/src/format.ts";

const doc = readFileSync(new URL("../../docs/lesson.md", import.meta.url), "utf8");
const { switches } = EXAMPLES.find(({ id }) => id === "lesson").settings;
const solution = await solve(lesson(), {
  method: "dantzig-wolfe",
  trace: true,
  sensitivity: true,
  ...switches,
});
const { rounds } = solution.trace;

/** The rows of the table whose heading starts so. */
function table(heading) {
  const lines = doc
    .slice(doc.indexOf(`\n| ${heading} |`) + 1)
    .split("\n\n")[0]
    .split("\n");
  return lines.slice(2).map((line) => line.slice(2, -2).split(" | "));
}

const written = (cells) => cells.map((cell) => (typeof cell === "string" ? cell : number(cell)));

test("the lesson has at most 8 plain rounds, and both levels work", () => {
  expect(switches).toMatchObject({ smoothing: false, reuseColumns: false });
  expect(rounds.length).toBeLessThanOrEqual(8);
  expect(rounds.at(-1).mix.length).toBeGreaterThan(1);
  expect(rounds.every(({ inner }) => inner.at(-1).mix.length > 1)).toBe(true);
  expect(solution.sensitivity).toMatchObject({ uniquePlan: true, uniquePrices: true });
});

test("the problem is the example's", () => {
  const { markets, demand, deliveryCost, resourceLimit, fleet, productivity } = lesson();
  expect(table("Town")).toEqual(
    markets.map((town, at) =>
      written([town, demand.values[at], ...deliveryCost.values.slice(4 * at, 4 * at + 4)]),
    ),
  );
  const [[north, south], [vans], [[near, , far]]] = [resourceLimit.values, fleet.values, productivity.values];
  expect(doc).toContain(
    `bakes ${north} crates and South's ${south}. There are ${vans} vans, and each delivers ${near} crates, or ${far} to Cedar.`,
  );
  const { cost, fleetUse } = rounds[0].inner[0].proposal;
  expect(doc).toContain(`That costs €${number(cost)}, and needs ${number(fleetUse[0])} vans.`);
});

test("the rounds are the trace's", () => {
  expect(table("Round")).toEqual(
    rounds.map((round) => {
      const { prices, proposal, bound, masterCost } = round;
      const mix = round.mix.map((share) => `${percent(share.weight)} of plan ${share.round}`).join(", ");
      return written([
        round.number,
        round.costsCounted ? prices[1] : null,
        proposal.cost,
        ...proposal.resourceUse,
        bound,
        round.artificial > 0 ? null : mix,
        masterCost,
      ]);
    }),
  );
  expect(table("Inner round")).toEqual(
    rounds[0].inner.map(({ fleetPrices, costsCounted, proposal, bound, masterCost }, at) =>
      written([
        at + 1,
        costsCounted ? fleetPrices[0] : null,
        proposal.cost,
        proposal.fleetUse[0],
        bound,
        masterCost,
      ]),
    ),
  );
});

test("the answers to the questions are the trace's", () => {
  const [first, second, third, , fifth] = rounds;
  const oven = solution.resources[1];
  const priced = ({ proposal }, { prices }) => [proposal.cost, "+", prices[1], "×", proposal.resourceUse[1]];
  for (const sum of [
    [oven.limit, "÷", first.proposal.resourceUse[1], "=", first.mix[0].weight],
    [second.proposal.cost - first.proposal.cost, "÷", first.proposal.resourceUse[1], "=", third.prices[1]],
    [...priced(first, third), "=", third.threshold],
    [third.value, "−", third.prices[1], "×", oven.limit, "=", third.bound],
    [...priced(fifth, fifth), "=", fifth.threshold],
  ]) {
    expect(doc).toContain(written(sum).join(" "));
  }
  const [cost, ovenPrice, vanPrice] = written([solution.cost, oven.price, solution.fleets[0].price]);
  expect(doc).toContain(
    `is €${cost}. One more crate of South's oven would save €${ovenPrice}, and one more van €${vanPrice}.`,
  );
});

test("the class's prices prove the bounds given, and a whole crate and a whole van save their prices", async () => {
  const planner = await createPlanner(lesson());
  const trials = table("Price of South's oven");
  expect(trials).toHaveLength(4);
  for (const [oven, van, bound] of trials) {
    const trial = planner.tryPrices({
      resources: [{ plant: "South", resource: "Oven", price: Number(oven) }],
      fleets: [{ transport: "Van", price: Number(van) }],
    });
    expect(number(trial.bound)).toBe(bound);
  }
  planner.set({ plant: "South", resource: "Oven" }, 31);
  expect(planner.solve().cost).toBeCloseTo(solution.cost - solution.resources[1].price, 9);
  planner.set({ plant: "South", resource: "Oven" }, 30);
  planner.set({ transport: "Van" }, 3);
  expect(planner.solve().cost).toBeCloseTo(solution.cost - solution.fleets[0].price, 9);
  expect(doc).toContain(`before looking: €${number(planner.solve().cost)}.`);
  planner.close();
});
