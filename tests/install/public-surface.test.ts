// What users may rely on in every later release. Add to these lists; never take from them.
import { execFileSync } from "node:child_process";
import { readFileSync } from "node:fs";
import { join } from "node:path";
import * as flowplan from "flowplan";
import { expect, test } from "vitest";
import { ROOT } from "../../wasm/scripts/shell.js";

const words = (text: string) => text.trim().split(/\s+/).sort();

const VALUES = words(
  "InputError ReadError createPlanner explainConflict fillWorkbook generate read solve write",
);

const TYPES = words(`
  Axis Instance Member Table Place GenerateOptions InstanceShape
  Account CellAddress Choice Correction Doubt InputFile Reading ReadOptions Role SheetAccount SolverModel
  InstanceFormat ResultFormat
  Conflict Flow Method Progress Route Shortage Solution SolveOptions
  InnerRound Round Trace
  BoundKey FromCoordinates LaneKey LaneUse SiteRule StockUse
  Pivot StartRule Tableau TableauCell
  Planner Quantity CostCurve PriceTrial ValueRange RouteCost Sensitivity Span TrialPrices
`);

const PLANNER = words("close costCurve routeCost set solve tryPrices");

const SHAPES = words(`
  geography common-unit one-scarce sparse whole-numbers no-geography giant-markets equal-costs infeasible
  transportation depots lanes capacitated flow profit plain-sites plant-sites depot-sites few-sites
`);

const SOLVE_OPTIONS = {
  method: "dantzig-wolfe",
  start: "north-west",
  timeLimit: 600,
  gap: 0.01,
  trace: true,
  sensitivity: true,
  onProgress() {},
  signal: new AbortController().signal,
  dropLimits: false,
  transportation: false,
  smoothing: false,
  reuseColumns: false,
} as const;

const INPUT_FLAGS =
  "-q --quiet --decimal --encoding --role --ignore --same --problem --without --assume --confirm --strict";
const BOUND_FLAGS = "--lane --lane-minimum --minimum --stock";
const FILE_FLAGS = `-o --output --format ${INPUT_FLAGS}`;

const COMMANDS = {
  solve: words(`
    ${FILE_FLAGS} --method --start --time-limit --gap --json --fill --sensitivity --trace
    --no-drop-limits --no-transportation --no-smoothing --no-reuse-columns
  `),
  convert: words(FILE_FLAGS),
  curve: words(`${INPUT_FLAGS} --resource --fleet --demand ${BOUND_FLAGS} --from --to --json`),
  prices: words(`${INPUT_FLAGS} --resource --fleet ${BOUND_FLAGS} --json`),
  template: words("-o --output"),
  serve: words("--port"),
};

const SIZE = { plants: 2, markets: 3 };

const command = (...args: string[]) =>
  execFileSync(process.execPath, [join(ROOT, "wasm/dist/cli.js"), ...args], { encoding: "utf8" });

test("the exported values", () => {
  expect(Object.keys(flowplan).sort()).toEqual(VALUES);
});

test("the declared values and types", () => {
  const declarations = readFileSync(join(ROOT, "wasm/dist/types/index.d.ts"), "utf8");
  const lists = [...declarations.matchAll(/^export (?:type )?\{([^}]*)\}/gm)].map(([, list]) => list);
  const names = lists.join(",").replace(/\btype |\w+ as |,/g, " ");
  expect(words(names)).toEqual([...VALUES, ...TYPES].sort());
});

test("a planner's methods", async () => {
  const planner = await flowplan.createPlanner(flowplan.generate(SIZE));
  planner.close();
  expect(Object.keys(planner).sort()).toEqual(PLANNER);
});

test("the options of solve()", async () => {
  expect(await flowplan.solve(flowplan.generate(SIZE), SOLVE_OPTIONS)).toHaveProperty("status", "optimal");
});

test("the formats of write()", async () => {
  const instance = flowplan.generate(SIZE);
  const solution = await flowplan.solve(instance);
  for (const format of ["json", "xlsx", "lp", "mps"] as const)
    expect(await flowplan.write(instance, format)).toBeInstanceOf(Uint8Array);
  for (const format of ["json", "xlsx", "csv", "txt"] as const)
    expect(await flowplan.write(instance, format, solution)).toBeInstanceOf(Uint8Array);
});

test("the shapes of generate()", () => {
  for (const shape of SHAPES) {
    const { plants, depots = [] } = flowplan.generate({ ...SIZE, shape } as never);
    expect(plants.length - depots.length).toBe(shape === "flow" ? 0 : 2);
  }
});

test("the commands", () => {
  const listed = [...command("--help").matchAll(/^ {2}flowplan (\w+)/gm)].map(([, name]) => name);
  expect(listed.sort()).toEqual(Object.keys(COMMANDS).sort());
  for (const flag of ["--version", "-v"]) expect(command(flag)).toMatch(/^\d+\.\d+\.\d+/);
  for (const word of ["help", "-h"]) expect(command(word)).toBe(command("--help"));
});

// The help is printed from the table that the parser reads.
test.each(Object.entries(COMMANDS))("the flags of flowplan %s", (name, flags) => {
  const listed = command(name, "--help").match(/(?<=^ {2}(-\w, )?)--?[\w-]+/gm);
  expect(listed?.sort()).toEqual(flags);
});
