import { describe, expect, test } from "vitest";
import {
  type CostCurve,
  createPlanner,
  generate,
  InputError,
  type Quantity,
  type Span,
} from "../../../wasm/src/index.ts";
import { isExcused } from "../../support/program.ts";
import { CANNERIES, KINDS, NETWORK_KINDS, ReferenceModel, SEEDS, smallInstance } from "./cases.ts";

async function expectExact(
  reference: ReferenceModel,
  quantity: Quantity,
  span: Span,
  { points, feasible, complete }: CostCurve,
) {
  const costAt = (value: number) => reference.costAt(quantity, value);
  const what = JSON.stringify(quantity);
  expect(complete, what).toBe(true);
  if (points.length === 0) {
    expect([await costAt(span.from), await costAt(span.to)], what).toEqual([Infinity, Infinity]);
    return;
  }
  expect(points[0].value, what).toBe(feasible.from ?? span.from);
  expect(points.at(-1)?.value, what).toBe(feasible.to ?? span.to);
  if (feasible.from !== null) expect(await costAt(feasible.from - 1e-4), what).toBe(Infinity);
  if (feasible.to !== null) expect(await costAt(feasible.to + 1e-4), what).toBe(Infinity);

  // A convex curve that meets a chord at its middle is straight, so no kink is missing.
  let slope = -Infinity;
  for (const [at, right] of points.entries()) {
    expect(await costAt(right.value), what).toBeCloseTo(right.cost, 5);
    if (at === 0) continue;
    const left = points[at - 1];
    expect(await costAt((left.value + right.value) / 2), what).toBeCloseTo((left.cost + right.cost) / 2, 5);
    const next = (right.cost - left.cost) / (right.value - left.value);
    expect(next - slope, `${what}: no kink at ${left.value}`).toBeGreaterThan(1e-7);
    slope = next;
  }
}

describe("a cost curve", () => {
  test.each(KINDS)("has every kink and both ends of feasibility on %s numbers", async (kind) => {
    const curves: CostCurve[] = [];
    for (const seed of SEEDS) {
      const instance = smallInstance(kind, seed, seed % 3 === 0 ? 0.6 : 1);
      const [reference, planner] = [new ReferenceModel(instance), await createPlanner(instance)];
      const before = planner.solve();
      const { plant, resource } = before.resources[seed % before.resources.length];
      const demand = {
        market: reference.program.tables.names.market[seed % 2],
        product: reference.program.tables.names.product[0],
      };
      for (const quantity of [{ plant, resource }, { transport: before.fleets[0].transport }, demand]) {
        const span = { from: 0, to: 300 };
        curves.push(planner.costCurve(quantity, span));
        await expectExact(reference, quantity, span, curves[curves.length - 1]);
      }
      planner.close();
    }
    expect(curves.some(({ points }) => points.length > 2)).toBe(true);
    expect(curves.some(({ feasible }) => feasible.from !== null)).toBe(true);
    expect(curves.some(({ feasible }) => feasible.to !== null)).toBe(true);
  });

  test.each(NETWORK_KINDS)("is exact for each kind of row of a %s", async (kind) => {
    const bent = new Set();
    for (const seed of SEEDS) {
      const instance = smallInstance(kind, seed);
      const planner = await createPlanner(instance);
      const { status, openSites } = planner.solve();
      const reference = new ReferenceModel(instance, openSites);
      const closed = reference.program.closedBeside(openSites ?? []);
      const rows = reference.rows.filter((row) => !isExcused(row, closed));
      const ofEachKind = new Map(rows.map((row, at) => [`${row.kind} ${row.sense} ${(at + seed) % 2}`, row]));
      for (const { kind, key } of status === "optimal" || !openSites ? ofEachKind.values() : []) {
        const span = { from: 0, to: 60 };
        const curve = planner.costCurve(key, span);
        await expectExact(reference, key, span, curve);
        if (curve.points.length > 2) bent.add(kind);
      }
      planner.close();
    }
    expect([...bent]).toEqual(expect.arrayContaining(["demand", "resource", "lane", "stock"]));
  });

  test("is exact on a classroom instance, and bends where the report's range ends", async () => {
    const instance = generate({ plants: 5, markets: 20, transports: 3, products: 4, resources: 3 });
    const planner = await createPlanner(instance);
    const { resources, sensitivity } = planner.solve({ sensitivity: true });
    const scarce = resources.findIndex(({ price }) => price > 0);
    const span = { from: 0, to: 2 * (resources[scarce].limit ?? 0) };
    const curve = planner.costCurve(resources[scarce], span);
    await expectExact(new ReferenceModel(instance), resources[scarce], span, curve);
    const next = curve.points.findIndex(({ value }) => value > span.to / 2);
    expect(curve.points[next - 1].value).toBeCloseTo(sensitivity?.resources[scarce].range.from ?? 0, 5);
    expect(curve.points[next].value).toBeCloseTo(sensitivity?.resources[scarce].range.to ?? 0, 5);
    planner.close();
  });

  test("leaves the planner as it was, even when it is refused", async () => {
    const [planner, twin] = [await createPlanner(CANNERIES), await createPlanner(CANNERIES)];
    const seattle = { plant: "Seattle", resource: "resource" };
    planner.solve();
    twin.solve();
    planner.costCurve(seattle, { from: 0, to: 1000 });
    planner.costCurve({ transport: "transport" }, { from: 0, to: 1000 });
    planner.costCurve({ market: "Topeka", product: "product" }, { from: 0, to: 1000 });
    expect(() => planner.costCurve(seattle, { from: 1e-300, to: 1000 })).toThrow(InputError);
    expect(planner.solve({ sensitivity: true })).toEqual(twin.solve({ sensitivity: true }));
  });

  test("over one value is one point", async () => {
    const planner = await createPlanner(CANNERIES);
    const { points } = planner.costCurve({ plant: "Seattle", resource: "resource" }, { from: 350, to: 350 });
    expect(points).toEqual([{ value: 350, cost: expect.closeTo(153.675, 9) }]);
  });

  test.each([
    [{ plant: "Seatle" }, { from: 0, to: 1 }, /no plant "Seatle".*Seattle/],
    [{ plant: "Seattle" }, { from: 2, to: 1 }, /runs backwards/],
    [{ plant: "Seattle" }, { from: -1, to: 1 }, /span\.from/],
    [{ plant: "Seattle" }, { from: 0, to: Infinity }, /span\.to/],
    [{ plant: "Seattle" }, undefined, /span: expected/],
  ])("of %j over %j is refused", async (quantity, span, message) => {
    const planner = await createPlanner(CANNERIES);
    expect(() => planner.costCurve(quantity as Quantity, span as Span)).toThrow(message);
  });
});
