import { createHash } from "node:crypto";
import fc from "fast-check";
import { expect, test } from "vitest";
import { checkInstance, flatModel } from "../../wasm/src/engine/flat-model.ts";
import { SHAPES } from "../../wasm/src/generate.ts";
import { generate, InputError, type InstanceShape } from "../../wasm/src/index.ts";
import { flatProgram, runHighs, solveWithHighs } from "../support/highs.ts";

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
      const { status } = await solveWithHighs(generate({ ...size, shape }));
      expect(status).toBe(shape === "infeasible" ? "infeasible" : "optimal");
    });
    await fc.assert(keepsPromise, { seed: 1, numRuns: 40 });
  },
);

test.each([1, 2, 3])("most limits have a price at seed %i", async (seed) => {
  const model = await flatModel(generate({ ...SMALL, seed }));
  const duals = await runHighs(flatProgram(model).data, (_, highs) => highs.getSolution().rowDual);
  const priced = duals.slice(0, model.limit.length).filter((dual) => dual < -1e-9);
  expect(priced.length).toBeGreaterThan(model.limit.length / 2);
});

test("each shape has its trait", async () => {
  const shaped = (shape: InstanceShape) => flatModel(generate({ ...SMALL, shape }));
  const sum = (values: Float64Array) => values.reduce((total, value) => total + value, 0);
  expect(new Set((await shaped("common-unit")).load).size).toBe(SMALL.transports);
  expect(new Set((await shaped("equal-costs")).cost).size).toBe(1);
  expect((await shaped("whole-numbers")).cost.every((cost) => Number.isInteger(cost) && cost < 20)).toBe(
    true,
  );
  const { cost } = await shaped("sparse");
  expect(cost.filter(Number.isFinite).length).toBeLessThan(cost.length / 3);
  const { demand } = await shaped("giant-markets");
  expect(sum(demand.filter((_, at) => at % SMALL.markets < 3))).toBeGreaterThan(0.75 * sum(demand));
  const scarce = await shaped("one-scarce");
  const resourceLimits = scarce.limit.slice(0, -SMALL.transports);
  expect(resourceLimits.filter((limit) => limit < sum(scarce.demand))).toHaveLength(SMALL.plants);
  expect(generate({ ...SMALL, shape: "transportation" })).not.toHaveProperty("fleet");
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
