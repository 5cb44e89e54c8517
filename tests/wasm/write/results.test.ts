// What the report and the files of results say of networks, profits and sites.
import { readFileSync } from "node:fs";
import Papa from "papaparse";
import { expect, test } from "vitest";
import { generate, solve, write } from "../../../wasm/src/index.ts";
import { loadSheetJs } from "../../../wasm/src/sheetjs.ts";
import { smallNetwork } from "../../support/networks.ts";
import { CANNERIES } from "../analysis/cases.ts";
import { byLane, byPlant, HUB, METHODS } from "../solve/instances.ts";

const text = (bytes) => new TextDecoder().decode(bytes);
const reportOf = async (instance, options = {}) =>
  text(await write(instance, "txt", await solve(instance, options)));
const SELLING = { ...HUB, revenue: { by: ["market"], values: [0, 4, 10] }, shortageCost: 0 };

test("a price is told as a rate, since a whole unit may save less", async () => {
  const instance = {
    format: 1,
    plants: ["A", "B", "C"],
    markets: ["X", "Y"],
    resourceLimit: byPlant(10.4, 50, 50),
    demand: { by: ["market"], values: [11, 20] },
    deliveryCost: { by: ["plant", "market"], values: [1, null, 6, 2, 9, 3] },
  };
  const { cost } = await solve(instance);
  expect(cost - (await solve({ ...instance, resourceLimit: byPlant(11.4, 50, 50) })).cost).toBeCloseTo(3, 9);
  const report = await reportOf(instance, { sensitivity: true });
  expect(report).toMatch(
    /Resources \(more saves at most its price for each unit\)\n.*\n +A +10.4 +10.4 +5\n/,
  );
  expect(report).toMatch(/plant +above +below +from +to\n +A +5 +5 +0 +11\n/);
  expect(report).not.toMatch(/one (more|less)|one unit more/);
});

test("an instance of format 1 is told with no word of the rest", async () => {
  const report = await reportOf(generate({ plants: 2, markets: 3 }), { sensitivity: true });
  expect(report).not.toMatch(/lane|depot|stock|minimum|profit|revenue|site|gap/i);
});

test("a network's report has its lanes, stocks, minimums and paths", async () => {
  const instance = { ...HUB, stock: byPlant(0, 0, 10), routeMinimum: byLane(["Hull", "York", 10]) };
  const report = await reportOf(instance, { sensitivity: true });
  expect(report).toMatch(/^Optimal: total cost 810,/);
  expect(report).toMatch(/\n +Stoke +Derby +limit +60 +60 +1\n/);
  expect(report).toMatch(/\n +Hull +York +minimum +10 +10 +-4\n/);
  expect(report).toMatch(/\nStocks .*\n.*\n +Derby +10 +10 +2\n/);
  expect(report).toMatch(/\nPaths .*\n +York +1 +\w+ +Derby .*\n +York +2 +Derby +York /s);
});

test("with revenue every file says profit, and never a negative cost", async () => {
  const solution = await solve(SELLING, { method: "dantzig-wolfe", trace: true, sensitivity: true });
  const report = text(await write(SELLING, "txt", solution));
  expect(report).toMatch(/^Optimal: total profit 540,/m);
  expect(report).not.toMatch(/(?<!reduced )costs? -|lower bound/);
  const [summary] = Papa.parse(text(await write(SELLING, "csv", solution)), { header: true }).data;
  expect([summary.profit, summary["upper bound"], summary["lower bound"]]).toEqual(["540", "540", undefined]);
  expect(await reportOf({ ...HUB, revenue: byLane(["Derby", "York", 1]) })).toMatch(
    /^Optimal: total loss 710,/,
  );
});

test("with fixed costs the results list the open sites, and say that prices hold them", async () => {
  const instance = JSON.parse(readFileSync(new URL("../samples/format-2.json", import.meta.url), "utf8"));
  const solution = await solve(instance, { sensitivity: true });
  expect(text(await write(instance, "txt", solution))).toMatch(
    /with 2 sites open.*\n.*no choice of sites is better\. .* hold the sites as chosen/,
  );
  const { read, utils } = await loadSheetJs();
  const { Sheets } = read(await write(instance, "xlsx", solution));
  expect(utils.sheet_to_json(Sheets["Open sites"]).map(({ plant }) => plant)).toEqual(solution.openSites);
  expect(utils.sheet_to_json(Sheets.Lanes)).toEqual(solution.lanes);
  expect(utils.sheet_to_json(Sheets.Summary, { header: 1 })).toEqual(
    expect.arrayContaining([
      ["profit", solution.profit],
      ["gap", 0],
      ["prices and ranges", "hold the sites as chosen"],
    ]),
  );
});

test("a tie is stated only where it was found", async () => {
  const sizes = { plants: 10, markets: 60, transports: 3, products: 5, resources: 3 };
  expect(await reportOf(generate({ ...sizes, shape: "equal-costs" }), { sensitivity: true })).toMatch(
    /Another plan may cost the same/,
  );
  expect(await reportOf(CANNERIES, { sensitivity: true })).toMatch(/Another plan costs the same/);
});

test("a search that is stopped gives its gap", async () => {
  const instance = { ...HUB, fixedCost: 10 };
  const stopped = { ...(await solve(instance)), status: "stopped", lowerBound: 779, gap: 0.05 };
  expect(text(await write(instance, "txt", stopped))).toMatch(
    /costs 820\.\nNo plan can cost less than 779: the gap is 5%\./,
  );
});

test.each(METHODS)("no report on a solution by the method %s has a hole in it", async (method) => {
  for (let seed = 1; seed <= 100; seed++) {
    const instance = smallNetwork(seed, { hasSites: seed % 3 === 0 });
    const report = await reportOf(instance, { method, sensitivity: true, trace: method !== "fast" });
    expect(report, instance.name).not.toMatch(/undefined|NaN|null|false|\[object/);
  }
});
