import fc from "fast-check";
import { describe, expect, test } from "vitest";
import { tableauAfter } from "../../../wasm/src/engine/tableau.ts";
import { generate } from "../../../wasm/src/generate.ts";
import { InputError } from "../../../wasm/src/input-error.ts";
import { solve } from "../../../wasm/src/solve.ts";
import { write } from "../../../wasm/src/write/write.ts";

const RULES = ["north-west", "least-cost", "vogel"];

const instanceOf = (supplies, demands, costs) => ({
  format: 1,
  plants: supplies.map((_, at) => `P${at + 1}`),
  markets: demands.map((_, at) => `M${at + 1}`),
  resourceLimit: { by: ["plant"], values: supplies },
  demand: { by: ["market"], values: demands },
  deliveryCost: { by: ["plant", "market"], values: costs },
});

// SunRay Transport, from Taha's Operations Research.
const SUN_RAY = instanceOf(
  [15, 25, 10],
  [5, 15, 15, 15],
  [
    [10, 2, 20, 11],
    [12, 7, 9, 20],
    [4, 14, 16, 18],
  ],
);

/** The rules as a student follows them, with a million for M. It prices a cell by walking its loop. */
function byHand(givenSupplies, givenDemands, givenCosts, rule) {
  const M = 1e6;
  const sum = (values) => values.reduce((total, value) => total + value, 0);
  const surplus = sum(givenSupplies) - sum(givenDemands);
  const supplies = surplus < 0 ? [...givenSupplies, -surplus] : [...givenSupplies];
  const demands = surplus > 0 ? [...givenDemands, surplus] : [...givenDemands];
  const cells = supplies.flatMap((_, i) =>
    demands.map((_, k) => ({ i, k, cost: givenCosts[i]?.[k] === null ? M : (givenCosts[i]?.[k] ?? 0) })),
  );
  const named = ({ i, k }) => ({
    plant: i < givenSupplies.length ? `P${i + 1}` : null,
    market: k < givenDemands.length ? `M${k + 1}` : null,
  });
  const least = (items, measure) => items.toSorted((one, other) => measure(one) - measure(other))[0];
  const cheapest = (some) => least(some, ({ cost }) => cost);
  const plan = new Map();
  const cost = () =>
    [...plan].some(([cell, held]) => cell.cost === M && held > 0)
      ? null
      : sum([...plan].map(([cell, held]) => cell.cost * held));

  for (let open = cells; open.length > 0; ) {
    const [rows, columns] = ["i", "k"].map((axis) =>
      [...new Set(open.map((cell) => cell[axis]))].map((at) => open.filter((cell) => cell[axis] === at)),
    );
    const gap = (line) =>
      line
        .map(({ cost }) => cost)
        .sort((a, b) => a - b)
        .slice(0, 2)
        .reduce((a, b) => a - b);
    const byPenalty = rule === "vogel" && rows.length > 1 && columns.length > 1;
    const cell =
      rule === "north-west" ? open[0] : cheapest(byPenalty ? least([...rows, ...columns], gap) : open);
    plan.set(cell, Math.min(supplies[cell.i], demands[cell.k]));
    supplies[cell.i] -= plan.get(cell);
    demands[cell.k] -= plan.get(cell);
    const axis = supplies[cell.i] === 0 && rows.length > 1 ? "i" : "k";
    open = open.filter((other) => other[axis] !== cell[axis]);
  }
  const start = [...plan].map(([cell, quantity]) => ({ ...named(cell), quantity }));
  const startCost = cost();

  function loopFrom(path) {
    const [axis, last] = [path.length % 2 === 1 ? "i" : "k", path.at(-1)];
    if (axis === "k" && last.k === path[0].k) return path;
    const turns = [...plan.keys()].filter((cell) => cell !== last && cell[axis] === last[axis]);
    return turns.map((cell) => loopFrom([...path, cell])).find(Boolean);
  }
  const change = (loop) => sum(loop.map((cell, turn) => (turn % 2 ? -cell.cost : cell.cost)));
  for (const pivots = []; ; ) {
    const loop = least(
      cells.filter((cell) => !plan.has(cell)).map((cell) => loopFrom([cell])),
      change,
    );
    if (!loop || change(loop) >= 0) return { start, startCost, pivots };
    const leaving = least(
      cells.filter((cell) => loop.indexOf(cell) % 2 === 1),
      (cell) => plan.get(cell),
    );
    const quantity = plan.get(leaving);
    for (const [turn, cell] of loop.entries())
      plan.set(cell, (plan.get(cell) ?? 0) + (turn % 2 ? -quantity : quantity));
    plan.delete(leaving);
    pivots.push({
      entering: named(loop[0]),
      leaving: named(leaving),
      loop: loop.map(named),
      quantity,
      cost: cost(),
    });
  }
}

const list = (item, length) => fc.array(item, { minLength: length, maxLength: length });
const PROBLEMS = fc
  .tuple(fc.integer({ min: 1, max: 5 }), fc.integer({ min: 1, max: 5 }))
  .chain(([plants, markets]) =>
    fc.tuple(
      list(fc.nat(7), plants),
      list(fc.nat(5), markets),
      list(list(fc.option(fc.integer({ min: -2, max: 6 }), { freq: 7 }), markets), plants),
    ),
  );

const shipped = ({ flows }) => flows.map(({ plant, market, quantity }) => [plant, market, quantity]).sort();

function lastPlan({ rows, names, costs, bases }) {
  const columns = names.length - rows;
  return bases
    .at(-1)
    .entries.filter(({ cell, quantity }) => quantity > 0 && costs[cell].m === 0)
    .map(({ cell, quantity }) => [
      names[Math.floor(cell / columns)],
      names[rows + (cell % columns)],
      quantity,
    ])
    .filter((flow) => !flow.includes(null))
    .sort();
}

test.each(RULES)("from %s, every cell and pivot is the one that the rules give by hand", async (start) => {
  await fc.assert(
    fc.asyncProperty(PROBLEMS, async (problem) => {
      const solution = await solve(instanceOf(...problem), { method: "tableau", start });
      const { rule, working, ...tableau } = solution.tableau;
      expect(tableau).toEqual(byHand(...problem, start));
      const fast = await solve(instanceOf(...problem));
      const unmet = ({ shortages }) => shortages.reduce((total, { quantity }) => total + quantity, 0);
      expect([solution.status, unmet(solution)]).toEqual([fast.status, expect.closeTo(unmet(fast), 9)]);
      if (fast.status === "optimal") expect(solution.lowerBound).toBeCloseTo(fast.cost, 9);
      expect(shipped(solution)).toEqual(lastPlan(working));
    }),
    { seed: 1, numRuns: 300 },
  );
});

test("maximising follows the same rules, on profits, with routes given as a list", async () => {
  await fc.assert(
    fc.asyncProperty(PROBLEMS, fc.constantFrom(...RULES), async ([supplies, demands, costs], start) => {
      const rows = costs.flatMap((row, i) =>
        row.flatMap((cost, k) => (cost === null ? [] : [[`P${i + 1}`, `M${k + 1}`, cost + 2]])),
      );
      const instance = {
        ...instanceOf(supplies, demands, costs),
        format: 2,
        deliveryCost: { by: ["plant", "market"], rows },
        revenue: { by: ["market"], values: demands.map((_, k) => 5 + k) },
      };
      const losses = costs.map((row) => row.map((cost, k) => (cost === null ? null : cost - 3 - k)));
      const solution = await solve(instance, { method: "tableau", start });
      const { rule, working, ...tableau } = solution.tableau;
      expect(tableau).toEqual(byHand(supplies, demands, losses, start));
      const { status, profit } = await solve(instance);
      expect([solution.status, solution.profit]).toEqual([status, profit]);
    }),
    { seed: 2, numRuns: 200 },
  );
});

test("selling up to each demand is optimal with a dummy row, and the report speaks of profits", async () => {
  const { deliveryCost, ...sizes } = instanceOf([3, 4], [5, 4], []);
  const revenue = { by: ["plant", "market"], values: [2, 7, 6, 8] };
  const instance = { ...sizes, format: 2, revenue, shortageCost: 0 };
  const solution = await solve(instance, { method: "tableau", start: "north-west" });
  // P1 sells 3 at 7, and P2 sells 1 at 8 and 3 at 6.
  expect(solution).toMatchObject({ status: "optimal", profit: 47, tableau: { startCost: -34 } });
  const text = new TextDecoder().decode(await write(instance, "txt", solution));
  expect(text).toContain("P1 → M2 enters: its reduced profit is +3.");
  expect(text).toContain("No reduced profit is positive, so this tableau is optimal, with a profit of 47.");
});

test("Vogel is the default, and the solution is as from any method", async () => {
  const solution = await solve(SUN_RAY, { method: "tableau", sensitivity: true });
  expect(solution).toMatchObject({ status: "optimal", method: "tableau", cost: 435, lowerBound: 435 });
  expect(solution.tableau).toMatchObject({ rule: "vogel", startCost: 475 });
  expect(solution.sensitivity).toEqual((await solve(SUN_RAY, { sensitivity: true })).sensitivity);
});

test("short supply is infeasible, with a conflict and a dummy row", async () => {
  const { status, conflict, tableau } = await solve(instanceOf([4], [3, 3], [[1, 2]]), { method: "tableau" });
  expect([status, conflict.needed, conflict.available]).toEqual(["infeasible", 6, 4]);
  expect(tableau.start).toContainEqual({ plant: null, market: "M2", quantity: 2 });
});

test("a tie that is settled another way is followed to the same optimum", async () => {
  const { pivots } = await tableauAfter(SUN_RAY, "north-west", [0, 1, 5, 6, 7, 11, 8, 5]);
  expect(pivots[0].leaving).toEqual({ plant: "P2", market: "M2" });
  expect(pivots.at(-1).cost).toBe(435);
});

test("a large tableau of real numbers has its pivots but no working", async () => {
  const instance = generate({ plants: 30, markets: 60, shape: "transportation", seed: 2 });
  const solution = await solve(instance, { method: "tableau" });
  expect(solution.tableau.pivots.at(-1).cost / (await solve(instance)).cost).toBeCloseTo(1, 12);
  expect([solution.status, solution.tableau.working]).toEqual(["optimal", undefined]);
  expect(new TextDecoder().decode(await write(instance, "txt", solution))).toMatch(/enters +leaves/);
});

describe("refusals", () => {
  test.each([
    [{ products: ["A", "B"] }, "several products"],
    [{ transports: ["Road", "Rail"] }, "several transports"],
    [{ resources: ["Oven", "Staff"] }, "several resources"],
    [{ fleet: 100 }, "a limited fleet"],
    [{ resourceUse: 2 }, "a resource use other than 1"],
    [{ resourceLimit: null }, "no limit on its supply"],
    [{ shortageCost: 30 }, "shortage costs"],
    [{ shortageCost: 0 }, "a route is closed or makes a loss"],
    [{ format: 2, routeLimit: 10 }, "limits on lanes"],
    [{ format: 2, routeMinimum: 1 }, "minimums"],
    [{ format: 2, resourceMinimum: 1 }, "minimums"],
    [{ format: 2, fixedCost: 5 }, "fixed costs"],
    [{ format: 2, plants: ["P1", "P2", "M1"], depots: ["M1"] }, "depots"],
  ])("%j", async (change, reason) => {
    const solving = solve({ ...SUN_RAY, ...change }, { method: "tableau" });
    await expect(solving).rejects.toThrow(InputError);
    await expect(solving).rejects.toThrow(reason);
  });

  test("an unknown start", async () => {
    await expect(solve(SUN_RAY, { method: "tableau", start: "northwest" })).rejects.toThrow(
      /options.start.*"north-west"/,
    );
  });
});

test("the report prints the working, with M as a symbol", async () => {
  const instance = instanceOf(
    [3, 5],
    [3, 4],
    [
      [null, 20],
      [5, 30],
    ],
  );
  const solution = await solve(instance, { method: "tableau", start: "north-west" });
  const text = new TextDecoder().decode(await write(instance, "txt", solution));
  expect(solution.tableau.startCost).toBeNull();
  expect(text).toContain("The first plan is complete, and its cost is 3M + 120.");
  expect(text).toMatch(/P1 +\[M\] 3 ⊖ +\[20\] \(−M − 5\) ⊕ +\[0\] \(−M \+ 5\) +3 +0\n/);
  expect(text).toContain("this tableau is optimal, with a cost of 105.");
});
