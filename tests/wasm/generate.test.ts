import { createHash } from "node:crypto";
import fc from "fast-check";
import { expect, test } from "vitest";
import { checkInstance } from "../../wasm/src/engine/flat-model.ts";
import { SHAPES } from "../../wasm/src/generate.ts";
import { generate, InputError, type InstanceShape } from "../../wasm/src/index.ts";
import { mixedProgram, runHighs, solveWithHighs } from "../support/highs.ts";
import { Program } from "../support/program.ts";

const SMALL = { plants: 8, markets: 60, transports: 3, products: 5, resources: 2 };
const upTo = (max: number) => fc.integer({ min: 1, max });
const anySize = fc.record({
  plants: upTo(7),
  markets: upTo(12),
  transports: upTo(7),
  products: upTo(4),
  resources: upTo(3),
  seed: fc.maxSafeInteger(),
});

test.each(Object.keys(SHAPES) as InstanceShape[])(
  "HiGHS finds %s feasible, or not, as promised",
  async (shape) => {
    const keepsPromise = fc.asyncProperty(anySize, async (size) => {
      // Any choice of sites that has a plan will do.
      const { status } = await solveWithHighs(generate({ ...size, shape }), { mip_rel_gap: 1 });
      expect(status).toBe(shape === "infeasible" ? "infeasible" : "optimal");
    });
    await fc.assert(keepsPromise, { seed: 1, numRuns: SHAPES[shape].sites ? 6 : 40 });
  },
);

test.each([1, 2, 3])("most limits have a price at seed %i", async (seed) => {
  const program = new Program(generate({ ...SMALL, seed }));
  const duals = await runHighs(mixedProgram(program), (_, highs) => highs.getSolution().rowDual);
  const ofLimits = duals.slice(program.demandCount);
  expect(ofLimits.filter((dual) => dual < -1e-9).length).toBeGreaterThan(ofLimits.length / 2);
});

test("each shape has its trait", () => {
  const shaped = (shape: InstanceShape) => new Program(generate({ ...SMALL, shape }));
  const routesOf = (shape: InstanceShape) =>
    [...shaped(shape).columns()].filter(({ kind }) => kind === "route");
  const rowsOf = (shape: InstanceShape, kind: string) =>
    shaped(shape).rows.filter((row) => row.kind === kind);
  const sum = (rows) => rows.reduce((total, { value }) => total + value, 0);
  expect(new Set(routesOf("common-unit").map(({ productivity }) => productivity)).size).toBe(
    SMALL.transports,
  );
  expect(new Set(routesOf("equal-costs").map(({ cost }) => cost)).size).toBe(1);
  expect(new Set(routesOf("whole-numbers").map(({ cost }) => Number.isInteger(cost) && cost < 20))).toEqual(
    new Set([true]),
  );
  expect(routesOf("sparse").length).toBeLessThan(routesOf("geography").length / 3);
  const demands = rowsOf("giant-markets", "demand");
  expect(sum(demands.filter((_, at) => at % SMALL.markets < 3))).toBeGreaterThan(0.75 * sum(demands));
  const allDemand = sum(rowsOf("one-scarce", "demand"));
  expect(rowsOf("one-scarce", "resource").filter(({ value }) => value < allDemand)).toHaveLength(
    SMALL.plants,
  );
  expect(generate({ ...SMALL, shape: "transportation" })).not.toHaveProperty("fleet");
});

test("each shape of format 2 has what it is named for, and uses it", async () => {
  const plan = async (shape: InstanceShape) => {
    const instance = generate({ plants: 6, markets: 16, transports: 2, products: 2, resources: 2, shape });
    const program = new Program(instance);
    const { rowValue, rowDual, colValue } = await runHighs(mixedProgram(program), (_, highs) =>
      highs.getSolution(),
    );
    const rows = program.rows.map((row, at) => ({
      ...row,
      used: rowValue[at],
      binds: Math.abs(rowDual[at]) > 1e-9,
    }));
    const open = colValue.slice(-1 - program.fixedCosts.size, -1).filter((value) => value > 0.5).length;
    const binding = (sense: string) =>
      rows.filter((row) => row.kind === "lane" && row.sense === sense && row.binds);
    expect(instance.format).toBe(2);
    return { instance, rows, open, binding, candidates: program.fixedCosts.size };
  };
  const { instance, rows } = await plan("depots");
  expect(
    rows.filter(
      ({ kind, key, used }) => kind === "resource" && instance.depots.includes(key.plant) && used > 0,
    ),
  ).toHaveLength(3);
  for (const shape of ["lanes", "capacitated", "flow"] as const)
    expect((await plan(shape)).binding("<=").length, shape).toBeGreaterThan(3);
  expect((await plan("lanes")).binding(">=")).not.toEqual([]);
  expect((await solveWithHighs((await plan("profit")).instance)).cost).toBeLessThan(0);
  for (const shape of ["plain-sites", "plant-sites", "depot-sites", "few-sites"] as const) {
    const { open, candidates } = await plan(shape);
    expect([open > 1, open < candidates], shape).toEqual([true, true]);
  }
});

test("a large graph has ten routes from each place", () => {
  const { depots, deliveryCost } = generate({ plants: 20, depots: 100, markets: 80, shape: "flow" });
  expect([depots.length, new Set(deliveryCost.rows.map(([from, to]) => `${from}/${to}`)).size]).toEqual([
    200, 2000,
  ]);
});

test("a seed gives the same instance on every machine", () => {
  const digest = (seed: number) =>
    createHash("sha256")
      .update(JSON.stringify(generate({ ...SMALL, seed })))
      .digest("hex")
      .slice(0, 16);
  expect(digest(1)).toBe("ff2844123a801b42");
  expect(new Set([1, 2, -1, 2 ** 32 + 1].map(digest)).size).toBe(4);
});

test("names stay distinct in long lists", async () => {
  for (const set of ["plants", "markets", "transports", "products", "resources"]) {
    const size = set === "markets" ? 20_000 : 4_900;
    await expect(checkInstance(generate({ plants: 1, markets: 1, [set]: size }))).resolves.toBeUndefined();
  }
});

test("the most limits that it makes are the most that the core takes", async () => {
  const instance = generate({ plants: 4_999, markets: 1 });
  await checkInstance(instance);
  await expect(
    checkInstance({ ...instance, transports: ["a", "b"], deliveryCost: 1, productivity: 1, fleet: 1 }),
  ).rejects.toThrow(InputError);
  expect(() => generate({ plants: 5_000, markets: 1 })).toThrow("5,001 resource and fleet limits");
});

test.each([
  [{ plants: 1_000, markets: 25_001 }, "25,001,000 routes; the most is 25,000,000"],
  [{ plants: 1, markets: 1e15 }, "routes; the most is"],
  [{ plants: 1, markets: 1, products: 30_000, resources: 1_000 }, "30,000,000 cells"],
  [{ plants: 2001, markets: 1, shape: "plain-sites" }, "2,001 candidate sites; the most is 2,000"],
  [{ plants: 1, markets: 1e9, shape: "flow" }, "routes; the most is 2,500,000"],
  [{ ...SMALL, depots: 2 }, 'depots: the shape "geography" has none'],
  [{ ...SMALL, depots: 0, shape: "depots" }, "depots: expected a whole number from 1"],
  [{ plants: 0, markets: 1 }, "plants: expected a whole number from 1, found 0"],
  [{ plants: 2 }, "markets: expected a whole number from 1, found nothing"],
  [{ ...SMALL, products: 1.5 }, "products: expected"],
  [{ ...SMALL, seed: Number.NaN }, "seed: expected"],
  [{ ...SMALL, shape: "sparce" }, 'Did you mean "sparse"?'],
  [{ ...SMALL, product: 2 }, 'Did you mean "products"?'],
  [null, "options: expected an object"],
])("%j is refused", (options, message) => {
  expect(() => generate(options as never)).toThrow(InputError);
  expect(() => generate(options as never)).toThrow(message);
});
