// Depots, lanes, minimums, stocks, revenue and coordinates.
import { describe, expect, test } from "vitest";
import { createPlanner, generate, InputError, solve } from "../../../wasm/src/index.ts";
import { certificateFaults } from "../../support/certificate.ts";
import { solveWithHighs } from "../../support/highs.ts";
import { smallNetwork } from "../../support/networks.ts";
import { Program } from "../../support/program.ts";
import { SHAPE_GROUPS } from "../../support/shapes.ts";
import { byLane, byPlant, HUB, METHODS } from "./instances.ts";

const near = (value) => expect.closeTo(value, 7 - Math.ceil(Math.log10(1 + Math.abs(value))));
const legs = ({ flows }) =>
  flows.map(({ plant, market, quantity }) => `${plant}→${market} ${quantity}`).sort();

async function expectAsHighs(instance, solution) {
  const { status, cost } = await solveWithHighs(instance);
  expect(solution, instance.name).toMatchObject({ status, ...(cost !== null && { cost: near(cost) }) });
  expect(certificateFaults(instance, solution), instance.name).toEqual([]);
}

describe.each(METHODS)("%s", (method) => {
  test("fills the cheap lane into the depot, and prices it and the depot", async () => {
    const solution = await solve(HUB, { method });
    expect(solution.cost).toBe(790);
    expect(legs(solution)).toEqual([
      "Derby→Leeds 70",
      "Derby→York 80",
      "Hull→Derby 90",
      "Hull→Leeds 30",
      "Stoke→Derby 60",
    ]);
    expect(solution.lanes).toEqual([
      { plant: "Stoke", market: "Derby", bound: "limit", used: 60, value: 60, price: 1 },
    ]);
    expect(solution.demands.map(({ price }) => price)).toEqual([2, 6, 5]);
  });

  test.each([
    ["whole numbers", {}],
    ["no ties", { isReal: true }],
    ["one product and no fleets", { isFlow: true }],
    ["tight limits", { plenty: 0.6 }],
  ])("agrees with HiGHS on networks with %s", async (_, traits) => {
    const statuses = new Set();
    for (let seed = 1001; seed <= 1080; seed++) {
      const instance = smallNetwork(seed, traits);
      const solution = await solve(instance, { method });
      await expectAsHighs(instance, solution);
      statuses.add(solution.cost === null ? "no plan" : solution.status);
    }
    expect(statuses).toEqual(new Set(["optimal", "infeasible", "no plan"]));
  });

  test.each(SHAPE_GROUPS.networks)("agrees with HiGHS on the shape %s", async (shape) => {
    const markets = method === "fast" ? 60 : 12;
    const instance = generate({ plants: 5, markets, transports: 2, products: 3, resources: 2, shape });
    await expectAsHighs(instance, await solve(instance, { method }));
  });

  test("sends goods round a circle of depots where a minimum forces it", async () => {
    const circle = {
      format: 2,
      plants: ["Hub", "Yard"],
      markets: ["Hub", "Yard"],
      depots: ["Hub", "Yard"],
      demand: 0,
      deliveryCost: byPlant(3, 4),
      routeMinimum: byLane(["Yard", "Hub", 2]),
    };
    const solution = await solve(circle, { method });
    expect(legs(solution)).toEqual(["Hub→Yard 2", "Yard→Hub 2"]);
    expect(solution).toMatchObject({ cost: 14, lanes: [{ bound: "minimum", price: -7 }] });
  });

  test("with revenue sells only what pays, and gives the profit", async () => {
    const revenue = { by: ["market"], values: [0, 4, 10] };
    const solution = await solve({ ...HUB, revenue, shortageCost: 0 }, { method });
    expect(solution).toMatchObject({
      profit: 540,
      cost: -540,
      shortages: [{ market: "Leeds", quantity: 100 }],
    });
  });
});

describe("a distance from coordinates", () => {
  const between = (from, to, distance = {}, more = {}) =>
    solve({
      format: 2,
      plants: [{ name: "A", ...from }],
      markets: [{ name: "B", ...to }],
      demand: 1,
      distance: { from: "coordinates", ...distance },
      ...more,
    });
  const quarter = (6371.0088 * Math.PI) / 2;

  test.each([
    [{ x: 1, y: 1 }, { x: 4, y: 5 }, {}, 5],
    [{ x: 1, y: 1 }, { x: 4, y: 5 }, { detour: 1.2 }, 6],
    [{ lat: 0, lon: 0 }, { lat: 90, lon: 33 }, {}, quarter],
    [{ lat: 0, lon: 135 }, { lat: 0, lon: -135 }, { unit: "mile" }, quarter / 1.609344],
    [{ lat: 10, lon: 20 }, { lat: -10, lon: -160 }, {}, 2 * quarter],
  ])("from %j to %j with %j is %d", async (from, to, distance, expected) =>
    expect((await between(from, to, distance)).cost).toEqual(near(expected)),
  );

  test("closes a route only when it is longer than the most", async () => {
    const statusAt = async (maxDistance) =>
      (await between({ x: 0, y: 0 }, { x: 3, y: 4 }, {}, { maxDistance })).status;
    expect([await statusAt(5), await statusAt(4.99)]).toEqual(["optimal", "infeasible"]);
  });
});

describe("a planner", () => {
  /** The table that holds a row's value, as a list with that one value changed. */
  function changed(instance, { rows }, row, value) {
    const table = {
      lane: row.sense === "<=" ? "routeLimit" : "routeMinimum",
      minimum: "resourceMinimum",
      stock: "stock",
    }[row.kind];
    const members = ({ bound, ...key }) => key;
    const alike = rows.filter(({ kind, sense }) => kind === row.kind && sense === row.sense);
    const listed = alike.map((each) => [
      ...Object.values(members(each.key)),
      each === row ? value : each.value,
    ]);
    return { ...instance, [table]: { by: Object.keys(members(row.key)), rows: listed } };
  }

  test.each([false, true])(
    "follows each change of a lane, a minimum or a stock (one product: %s)",
    async (isFlow) => {
      const kinds = new Set();
      for (let seed = 1; seed <= 40; seed++) {
        let instance = smallNetwork(seed, { isFlow });
        const planner = await createPlanner(instance);
        planner.solve();
        for (const [step, value] of [3, 0, 11, null].entries()) {
          const program = new Program(instance);
          const bounds = program.rows.filter(({ key }) => key.bound);
          const row = bounds[(seed + 7 * step) % bounds.length];
          if (!row) break;
          planner.set(row.key, value);
          instance = changed(instance, program, row, value);
          await expectAsHighs(instance, planner.solve());
          kinds.add(`${row.kind} ${row.key.bound}`);
        }
        planner.close();
      }
      expect(kinds).toEqual(new Set(["lane limit", "lane minimum", "minimum minimum", "stock stock"]));
    },
  );

  test("bounds a lane of an instance that bounds none", async () => {
    const planner = await createPlanner({ ...HUB, routeLimit: undefined });
    planner.solve();
    planner.set({ plant: "Stoke", market: "Derby", bound: "limit" }, 60);
    expect(planner.solve().cost).toBe(790);
    planner.set({ plant: "Hull", market: "York", bound: "minimum" }, 10);
    expect(planner.solve().cost).toBe(830);
    planner.close();
  });

  test("takes a key with a market and no bound as a demand", async () => {
    const planner = await createPlanner(HUB);
    planner.set({ plant: "Stoke", market: "York", product: "product" }, 0);
    expect(planner.solve().flows.filter(({ market }) => market === "York")).toEqual([]);
    planner.close();
  });

  test.each([
    [{ plant: "Stoke", market: "Darby", bound: "limit" }, 1, /no market "Darby".*Derby/],
    [{ plant: "Stoke", market: "Derby", bound: "most" }, 1, /bound/],
    [{ plant: "Stoke", market: "Derby", bound: "limit" }, -1, /negative/],
    [{ plant: "Stoke", bound: "stock" }, 1, /depot/],
  ])("refuses to set %j to %d, and goes on working", async (key, value, message) => {
    const planner = await createPlanner(HUB);
    expect(() => planner.set(key, value)).toThrow(InputError);
    expect(() => planner.set(key, value)).toThrow(message);
    expect(planner.solve().cost).toBe(790);
    planner.close();
  });
});

const located = (...places) => ({
  plants: HUB.plants.map((name, at) => ({ name, ...places[at] })),
  markets: HUB.markets.map((name) => (name === "Derby" ? name : { name, x: 0, y: 0 })),
  distance: { from: "coordinates" },
});
const [PLANE, GLOBE] = [
  { x: 1, y: 2 },
  { lat: 1, lon: 2 },
];

test.each([
  [{ depots: ["Leeds"] }, /^depots\[0\]: .*"Leeds".*plant/],
  [{ depots: ["Derby", "Hull"] }, /^depots\[1\]: .*"Hull".*market/],
  [{ depots: ["Derby", "Derby"] }, /^depots\[1\]: .*twice/],
  [{ depots: "Derby" }, /^depots: expected a list/],
  [{ stock: byPlant(5, 0, 0) }, /^stock: .*"Hull".*depot/],
  [{ stock: byPlant(0, 0, -1) }, /^stock: .*"Derby".*negative/],
  [{ routeLimit: byLane(["Hull", "York", -1]) }, /^routeLimit: .*"Hull".*"York".*negative/],
  [{ routeMinimum: byLane(["Hull", "York", Infinity]) }, /^routeMinimum: .*"Hull".*"York".*infinite/],
  [{ resourceMinimum: Number.NaN }, /^resourceMinimum: .*not a number/],
  [
    {
      plants: [...HUB.plants.slice(1), "Leeds"],
      depots: ["Derby", "Leeds"],
      deliveryCost: 1,
      revenue: byLane(["Derby", "Leeds", 2]),
    },
    /"Derby".*"Leeds".*negative/,
  ],
  [located(PLANE, {}, PLANE), /^plants\[1\]: .*"Stoke".*coordinates/],
  [located(PLANE, GLOBE, PLANE), /^plants\[1\]: .*"Stoke"/],
  [located(PLANE, { lat: 200, lon: 0 }, PLANE), /^plants\[1\]\.lat: .*200/],
  [
    { ...located(PLANE, PLANE, PLANE), distance: { from: "coordinates", unit: "league" } },
    /^distance\.unit: /,
  ],
  [{ ...located(PLANE, PLANE, PLANE), distance: { from: "coordinates", detour: -1 } }, /^distance\.detour: /],
  [{ maxDistance: 5 }, /^maxDistance: .*"distance"/],
  [{ fixedCost: byPlant(null, -1, null) }, /^fixedCost: .*"Stoke".*negative/],
  [
    { fixedCost: byPlant(null, 1, 1), siteRules: [{ sites: ["Hull"], atLeast: 1 }] },
    /^siteRules\[0\]\.sites\[0\]: .*"Hull"/,
  ],
])("bad input %# is refused at its place", async (change, message) => {
  const error = await solve({ ...HUB, ...change }).catch((thrown) => thrown);
  expect(error).toBeInstanceOf(InputError);
  expect(error.message).toMatch(message);
  expect(error.place.path).toBe(error.message.split(":")[0]);
});
