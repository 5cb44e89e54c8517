import { readFileSync } from "node:fs";
import fc from "fast-check";
import Papa from "papaparse";
import { describe, expect, test } from "vitest";
import { generate, SHAPES } from "../../../wasm/src/generate.ts";
import { InputError } from "../../../wasm/src/input-error.ts";
import { denseInstance } from "../../../wasm/src/instance/dense.ts";
import { AXES, formatOf, SETS, TABLES } from "../../../wasm/src/instance/schema.ts";
import { loadSheetJs } from "../../../wasm/src/sheetjs.ts";
import { solve } from "../../../wasm/src/solve.ts";
import { readable } from "../../../wasm/src/write/columns.ts";
import { blankTemplate } from "../../../wasm/src/write/template.ts";
import { expectWorkbookSize } from "../../../wasm/src/write/workbook.ts";
import { write } from "../../../wasm/src/write/write.ts";
import { runHighs } from "../../support/highs.ts";
import { smallNetwork } from "../../support/networks.ts";
import { exactOptimum } from "../../support/oracle.ts";
import { cellsOf, depots, expectReading, ROUTES, readInput, refusal, TABLEAU } from "../read/support.ts";
import { HUB } from "../solve/instances.ts";

const settings = { seed: 1963, numRuns: 80 };
const text = (bytes) => new TextDecoder().decode(bytes);
const sample = (name) => JSON.parse(readFileSync(new URL(`../samples/${name}`, import.meta.url), "utf8"));
const stored = sample("format-1.json");

const AWKWARD = [
  "=1+1",
  "+a",
  "-b",
  "@c",
  "Total",
  "demand",
  "M",
  "-",
  "none",
  "007",
  "1,200",
  "1e3",
  "a",
  "A",
  " a ",
  "a b",
  "a_b",
  "é",
  "e",
  "_x0041_",
  "<b>&amp;",
  "a\nb",
  '"q"',
  "#N/A",
  "北京",
  "😀",
  "End",
  "\u001b[31m",
  "\\ *",
];
const name = fc.oneof(
  fc.constantFrom(...AWKWARD),
  fc.string({ unit: "grapheme", minLength: 1, maxLength: 4 }).filter((each) => /[\p{L}\p{N}]/u.test(each)),
);
const member = fc.oneof(
  name,
  fc.record({ name, unit: name }),
  fc.record({
    name,
    lat: fc.double({ min: 0.001, max: 90, noNaN: true }),
    lon: fc.integer({ min: -180, max: 180 }),
  }),
  fc.record({ name, x: fc.integer(), y: fc.integer() }),
);
const members = fc.uniqueArray(member, { minLength: 1, maxLength: 3, selector: (each) => each.name ?? each });

/** Any form of any table, over these sets. */
function tableOver(sets, { axes, mayBeNegative }) {
  const number = fc.integer({ min: mayBeNegative ? -30 : 0, max: 300 }).map((value) => value / 7);
  const value = fc.oneof({ arbitrary: number, weight: 6 }, { arbitrary: fc.constant(null), weight: 1 });
  const namesOf = (axis) => (sets[SETS[axis]] ?? [axis]).map((each) => each.name ?? each);
  const grid = fc.shuffledSubarray([...axes], { minLength: 1 }).chain((by) => {
    const keys = by.reduce(
      (rows, axis) => rows.flatMap((row) => namesOf(axis).map((each) => [...row, each])),
      [[]],
    );
    return fc
      .tuple(fc.array(value, { minLength: keys.length, maxLength: keys.length }), fc.boolean())
      .map(([values, asRows]) =>
        asRows
          ? { by, rows: keys.flatMap((key, at) => (values[at] === null ? [] : [[...key, values[at]]])) }
          : { by, values },
      );
  });
  return fc.oneof(value, grid, grid);
}

const instances = fc
  .record(
    {
      name,
      description: name,
      currency: name,
      ...Object.fromEntries(AXES.map((axis) => [SETS[axis], members])),
    },
    { requiredKeys: ["plants", "markets"], noNullPrototype: true },
  )
  .chain((sets) =>
    fc
      .record(
        Object.fromEntries(
          Object.entries(TABLES)
            .filter(([, { format }]) => format === 1)
            .map(([table, schema]) => [table, tableOver(sets, schema)]),
        ),
        { requiredKeys: ["demand", "deliveryCost"] },
      )
      .map(({ freightRate, ...tables }) => ({
        format: 1,
        ...sets,
        ...tables,
        ...("distance" in tables && freightRate !== undefined && { freightRate }),
      })),
  );

/** The instance with each table in one form. */
const normal = (instance) => ({ ...instance, ...denseInstance(instance).tables });

describe("round trips", () => {
  test("JSON gives back the very same instance", () =>
    fc.assert(
      fc.asyncProperty(instances, async (instance) => {
        expect((await readInput(await write(instance, "json"))).instance).toEqual(instance);
      }),
      settings,
    ));

  test("a workbook gives back the same instance, with no doubt", () =>
    fc.assert(
      fc.asyncProperty(instances, async (instance) => {
        const reading = await readInput(await write(instance, "xlsx"));
        expect([normal(reading.instance), reading.doubts]).toEqual([normal(instance), []]);
        const listed = (each) => Object.keys(TABLES).filter((table) => each[table]?.rows);
        expect(listed(reading.instance)).toEqual(listed(instance));
      }),
      settings,
    ));

  describe.each(["json", "xlsx"])("%s", (format) => {
    async function expectBack(instance) {
      const reading = await readInput(await write(instance, format));
      const expected = { ...normal(instance), format: formatOf(instance) };
      expect([normal(reading.instance), reading.doubts]).toEqual([expected, []]);
    }

    test.each(Object.keys(SHAPES))("keeps the generated shape %s", (shape) =>
      expectBack(generate({ plants: 3, markets: 7, transports: 2, products: 3, resources: 2, shape })),
    );

    test("keeps any small network with its sites", async () => {
      for (let seed = 1; seed <= 60; seed++)
        await expectBack(smallNetwork(seed, { hasSites: seed % 2 === 0 }));
      await expectBack(sample("format-2.json"));
    });

    test("keeps a list of routes among more pairs than a table may have", async () => {
      const nodes = Array.from({ length: 5100 }, (_, at) => `n${at}`);
      const rows = nodes.slice(1).map((node, at) => [nodes[at], node, 1]);
      const deliveryCost = { by: ["plant", "market"], rows };
      const chain = { format: 2, plants: nodes, markets: nodes, depots: nodes, demand: 0, deliveryCost };
      expect((await readInput(await write(chain, format))).instance).toEqual(chain);
    });
  });
});

describe.each(["lp", "mps"])("HiGHS reads the %s file", (format) => {
  async function expectSameOptimum(instance) {
    const file = text(await write(instance, format));
    expect(file).toMatch(/^[ -~\n]*$/);
    const [ours, theirs] = [
      await solve(instance),
      await runHighs({ format, data: file }, (answer) => answer),
    ];
    expect(theirs.status).toBe(ours.status);
    if (ours.status === "optimal")
      expect(Math.abs(theirs.cost - ours.cost)).toBeLessThanOrEqual(1e-6 * (1 + Math.abs(ours.cost)));
    return ours.status;
  }

  test("of any small instance, whatever its names", async () => {
    const statuses = new Set();
    await fc.assert(
      fc.asyncProperty(instances, async (instance) => void statuses.add(await expectSameOptimum(instance))),
      settings,
    );
    expect(statuses).toEqual(new Set(["optimal", "infeasible"]));
  });

  test.each([false, true])("of any small network (sites: %s)", async (hasSites) => {
    const statuses = new Set();
    for (let seed = 1; seed <= 120; seed++) {
      const instance = smallNetwork(seed, { hasSites });
      const data = text(await write(instance, format));
      const { status, cost } = await runHighs({ format, data }, (answer) => answer, { mip_rel_gap: 0 });
      const exact = exactOptimum(instance);
      expect(status, instance.name).toBe(exact?.shortfall.toNumber() === 0 ? "optimal" : "infeasible");
      if (status === "optimal") expect(cost, instance.name).toBeCloseTo(exact.cost.toNumber(), 4);
      statuses.add(status);
    }
    expect(statuses).toEqual(new Set(["optimal", "infeasible"]));
  });

  test("of a site with a huge limit that stands for none", async () => {
    const data = text(await write({ ...HUB, resourceLimit: 1e18, fixedCost: 50 }, format));
    expect((await runHighs({ format, data }, (answer) => answer)).cost).toBeCloseTo(910, 6);
  });

  test("of a larger one", () =>
    expectSameOptimum(generate({ plants: 6, markets: 40, transports: 2, products: 3, resources: 2 })));
});

describe("results", () => {
  const hostile = async () =>
    (
      await readInput(
        TABLEAU.replace("Hull", "=1+1")
          .replace("Leeds", "@SUM(A1)")
          .replace("York", "-2+3")
          .replace("Luton", "+a\u001b[2J"),
      )
    ).instance;

  test("in a workbook, every name is text and every number exact", async () => {
    const instance = await hostile();
    const solution = await solve(instance);
    const { read, utils } = await loadSheetJs();
    const { Sheets } = read(await write(instance, "xlsx", solution));
    expect(utils.sheet_to_json(Sheets.Flows)).toEqual(solution.flows);
    expect(utils.sheet_to_json(Sheets.Summary, { header: 1 })).toContainEqual(["cost", solution.cost]);
    expect(
      Object.values(Sheets)
        .flatMap(Object.values)
        .filter((cell) => cell.f),
    ).toEqual([]);
  });

  test("in CSV, no name starts a formula, and a negative number stays a number", async () => {
    const instance = { ...(await hostile()), productionCost: -100 };
    const solution = await solve(instance);
    const rows = Papa.parse(text(await write(instance, "csv", solution)), {
      header: true,
      skipEmptyLines: true,
    }).data;
    expect(rows.filter(({ table }) => table === "flows").map(({ quantity }) => Number(quantity))).toEqual(
      solution.flows.map(({ quantity }) => quantity),
    );
    expect(
      rows.flatMap(({ plant, market }) => [plant, market]).filter((each) => /^[=+\-@]/.test(each)),
    ).toEqual([]);
    expect(Number(rows[0].cost)).toBe(1450 - 34000);
  });

  test("sites and the conflict have sheets of their own", async () => {
    const { read } = await loadSheetJs();
    const sheetsOf = async (instance) =>
      read(await write(instance, "xlsx", await solve(instance))).SheetNames;
    expect(await sheetsOf(stored)).toContain("Sites");
    expect(await sheetsOf((await readInput(TABLEAU.replace("140", "100"))).instance)).toEqual(
      expect.arrayContaining(["Shortages", "Conflict resources", "Conflict demands"]),
    );
  });

  test("a workbook of results is not taken for data", async () => {
    expect((await refusal(await write(stored, "xlsx", await solve(stored)))).message).toMatch(
      /holds results/,
    );
  });
});

test("the template is blank, and reads once it is filled in", async () => {
  const { read, writeXLSX: save, utils } = await loadSheetJs();
  const blank = await blankTemplate();
  expect((await refusal(blank)).message).toMatch(/no table was found/);
  const book = read(blank);
  const fill = (sheet, rows) => utils.sheet_add_aoa(book.Sheets[sheet], rows, { origin: "A2" });
  fill(
    "Routes",
    cellsOf(ROUTES.trim())
      .slice(1)
      .map(([plant, market, cost]) => [plant, market, undefined, undefined, cost]),
  );
  fill("Demand", cellsOf("Leeds,,100\nyork ,,130\nDerby,,110\nTotal,,340"));
  fill("Resources", cellsOf("Hull,,120\nStoke,,90\nLuton,,140"));
  fill("Markets", cellsOf("Leeds\nYork\nDerby"));
  await expectReading(new Uint8Array(save(book, { type: "array" })), depots());
});

test("an unknown format, a faulty instance and too many cells are refused", async () => {
  await expect(write(stored, "csv")).rejects.toThrow(/an instance is not written as "csv"/);
  await expect(write({ ...stored, demand: Number.NaN }, "json")).rejects.toBeInstanceOf(InputError);
  expect(() => expectWorkbookSize(5_000_000)).not.toThrow();
  const wide = { ...stored, deliveryCost: { by: ["plant", "market"], values: new Float64Array(1_668_000) } };
  const names = (count) => Array.from({ length: count }, (_, at) => `n${at}`);
  const large = {
    format: 1,
    plants: names(1000),
    markets: names(1668),
    demand: 1,
    deliveryCost: wide.deliveryCost,
  };
  await expect(write(large, "xlsx")).rejects.toThrow(/5,004,003 cells; the most is 5,000,000/);
  await expect(write({ ...large, products: names(3) }, "lp")).rejects.toThrow(/5,004,000 open routes/);
});

test.each([
  [0, "0"],
  [1392175, "1,392,175"],
  [153.675, "153.675"],
  [-1234567.891, "-1,234,567.89"],
  [0.000123456789, "0.000123457"],
  [99999.9999, "100,000"],
  [2e-9, "2.000e-9"],
])("%d reads as %s", (value, expected) => expect(readable(value)).toBe(expected));
