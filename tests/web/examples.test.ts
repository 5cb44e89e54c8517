// Each example shows the idea that its description promises.
import { describe, expect, test } from "vitest";
import { generate } from "../../wasm/src/generate.ts";
import { TABLE_NAMES, TABLES } from "../../wasm/src/instance/schema.ts";
import { solve } from "../../wasm/src/solve.ts";
import { EXAMPLES } from "../../web/src/examples/index.ts";
import { routeCount } from "../../web/src/model/instance.ts";
import { certificateFaults } from "../support/certificate.ts";
import { solveWithHighs } from "../support/highs.ts";

const example = (id) => EXAMPLES.find((candidate) => candidate.id === id);
const instanceOf = (id) => example(id).instance(generate);
const byThePaper = async (id, switches = {}) =>
  solve(await instanceOf(id), {
    method: "dantzig-wolfe",
    trace: true,
    ...example(id).settings?.switches,
    ...switches,
  });
const priced = (limits) => limits.filter(({ price }) => price > 0);

describe.each(EXAMPLES.map(({ id }) => id).filter((id) => id !== "million"))("%s", (id) => {
  test("is proved by the paper's method, and HiGHS agrees", async () => {
    const instance = await instanceOf(id);
    const [solution, highs] = [await byThePaper(id), await solveWithHighs(instance)];
    expect(certificateFaults(instance, solution)).toEqual([]);
    expect(solution.status).toBe(highs.status);
    if (highs.cost !== null) expect(solution.cost / highs.cost).toBeCloseTo(1, 8);
  });

  test("says where its figures come from, and has a currency", async () => {
    const { description, currency } = await instanceOf(id);
    expect(description).toMatch(/figures are made up\.$|Figures from \w+/);
    expect(currency).toBeTruthy();
  });
});

test("the default has every table, several scarce resources and fleets, and cities that two dairies share", async () => {
  const instance = await instanceOf(EXAMPLES[0].id);
  expect(TABLE_NAMES.filter((name) => TABLES[name].format === 1 && instance[name] === undefined)).toEqual([]);
  const { resources, fleets, flows, sites } = await solve(instance);
  expect(new Set(priced(resources).map(({ resource }) => resource))).toEqual(new Set(["Milk", "Line time"]));
  expect(priced(fleets).map(({ transport }) => transport)).toEqual(["Own lorry", "Rail"]);
  expect(sites[0].built).toBeGreaterThan(0);
  const isShared = (flow) =>
    flows.some(
      ({ plant, market, product }) =>
        market === flow.market && product === flow.product && plant !== flow.plant,
    );
  expect(flows.filter(isShared).length).toBeGreaterThanOrEqual(4);
  expect(flows.length).toBeLessThan(25);
});

test("the canneries have Dantzig's optimum, with tied plans and no prices", async () => {
  const { cost, resources, sensitivity } = await solve(await instanceOf("canneries"), { sensitivity: true });
  expect(cost).toBeCloseTo(153.675, 9);
  expect(priced(resources)).toEqual([]);
  expect(sensitivity.uniquePlan).toBe(false);
});

test("the aircraft have the published optimum, every fleet has a price, and unlikely passengers get no seat", async () => {
  const { cost, fleets, shortages } = await solve(await instanceOf("aircraft"));
  expect(cost).toBeCloseTo(1_566_042, 0);
  expect(priced(fleets)).toHaveLength(4);
  expect(shortages.map(({ market }) => market)).toContain("Line 4, 10% likely");
  expect(shortages.filter(({ market }) => market.includes("100%"))).toEqual([]);
});

test("test (11) leaves one limit at each tile works", async () => {
  const { trace } = await byThePaper("tiles");
  const kept = trace.limitTests.filter(({ inessential }) => !inessential);
  expect(kept.map(({ resource }) => resource)).toEqual(["Clay", "Kiln time", "Labour"]);
  expect(trace.counts.masterRows).toBe(3);
  expect((await byThePaper("tiles", { dropLimits: false })).trace.counts.masterRows).toBe(9);
});

test("the grain needs one table a round instead of inner rounds", async () => {
  const { trace, resources, fleets } = await byThePaper("grain");
  expect(trace.criterion).toBe("transportation");
  expect(trace.rounds.every(({ table }) => table !== null)).toBe(true);
  expect([priced(resources).length, priced(fleets).length]).toEqual([2, 2]);
  const { counts } = (await byThePaper("grain", { transportation: false })).trace;
  expect(counts.innerRounds).toBeGreaterThan(3 * counts.rounds);
});

test("three paper mills are built and two are not", async () => {
  const { sites } = await solve(await instanceOf("paper-mills"));
  expect(sites.filter(({ built }) => built === 0).map(({ plant }) => plant)).toEqual(["Bratsk", "Astrakhan"]);
  expect(sites).toHaveLength(5);
});

test("the road salt is short of vehicles, not of salt", async () => {
  const { status, conflict, flows } = await solve(await instanceOf("road-salt"));
  expect(status).toBe("infeasible");
  expect(conflict.resources).toEqual([]);
  expect(conflict.fleets.map(({ transport }) => transport)).toEqual(["Lorry", "Rail"]);
  expect(flows.length).toBeGreaterThan(0);
});

test("the widgets have Winston's optimum, and only Memphis changes planes", async () => {
  const { cost, flows } = await solve(await instanceOf("widgets"));
  expect(cost).toBe(6370);
  expect(flows.map(({ plant, market }) => `${plant} → ${market}`).sort()).toEqual([
    "Denver → Boston",
    "Memphis → New York",
    "New York → Los Angeles",
  ]);
});

test("two lanes of the spring water have a price", async () => {
  const { lanes } = await solve(await instanceOf("spring-water"));
  expect(
    priced(lanes)
      .map(({ market }) => market)
      .sort(),
  ).toEqual(["Mérida", "Zaragoza"]);
});

test("two buyers of apples go short, and the contract costs 240 a tonne", async () => {
  const { profit, shortages, lanes } = await solve(await instanceOf("apples"));
  expect(profit).toBeCloseTo(106_100, 6);
  expect(shortages.map(({ market }) => market)).toEqual(["Export", "Juice works"]);
  expect(lanes[0].price).toBeCloseTo(-240, 6);
});

test("Centre is the best workshop alone, and the best pair leaves it out", async () => {
  const instance = await instanceOf("workshops");
  expect(await solve(instance)).toMatchObject({ cost: 180, openSites: ["West", "East"] });
  const alone = await solve({ ...instance, siteRules: [{ atMost: 1 }] });
  expect(alone).toMatchObject({ cost: 260, openSites: ["Centre"] });
});

test("the million routes are a million, and have an optimum", async () => {
  const instance = await instanceOf("million");
  expect(routeCount(instance)).toBe(1_000_000);
  expect((await solve(instance)).status).toBe("optimal");
});
