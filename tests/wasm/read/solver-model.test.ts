import { strFromU8, unzipSync } from "fflate";
import { describe, expect, test } from "vitest";
import { loadSheetJs } from "../../../wasm/src/sheetjs.ts";
import { solve } from "../../../wasm/src/solve.ts";
import { fillWorkbook } from "../../../wasm/src/write/filled-workbook.ts";
import { write } from "../../../wasm/src/write/write.ts";
import {
  contents,
  expectOptimum,
  expectReading,
  optimumOf,
  readInput,
  refusal,
  solverWorkbook,
  workbook,
} from "./support.ts";

const SHEET = `Cost|Leeds|York
Hull|6|9
Stoke|7|3

Plan|Leeds|York|Sent|Supply
Hull|10|20|=SUM(B6:C6)|50
Stoke|20|0|=SUM(B7:C7)|40
Received|=SUM(B6:B7)|=SUM(C6:C7)
Demand|30|20
Total|=SUMPRODUCT(B2:C3,B6:C7)`;
const MODEL = { objective: "B10", changing: "B6:C7", constraints: ["D6:D7 <= E6:E7", "B8:C8 >= B9:C9"] };
const TABLES = {
  demand: { Leeds: 30, York: 20 },
  resourceLimit: { Hull: 50, Stoke: 40 },
  deliveryCost: { "Hull/Leeds": 6, "Hull/York": 9, "Stoke/Leeds": 7, "Stoke/York": 3 },
};
const book = (sheet = SHEET, model = {}) =>
  solverWorkbook({ Model: sheet }, { Model: { ...MODEL, ...model } });
const andAlso = (...constraints) => ({ constraints: [...MODEL.constraints, ...constraints] });

describe("Solver's model", () => {
  test.each([
    ["as it is", {}],
    ["with its sides exchanged", { constraints: ["E6:E7 >= D6:D7", "B9:C9 = B8:C8"] }],
    ["with a constraint for each cell", { constraints: ["D6 <= 50", "D7 <= 40", "B8 = 30", "C8 = 20"] }],
    ["with whole numbers that change nothing", andAlso("B6:C7 int", "B6:C7 >= 0")],
    ["with stale constraints", { ...andAlso("#REF! <= 3", "B6 <= 1"), count: 2 }],
  ])("is read %s", async (_, model) => expectReading(await book(SHEET, model), TABLES));

  test.each([
    [
      "a maximum",
      SHEET,
      { maximise: true, constraints: ["D6:D7 <= E6:E7", "B8:C8 <= B9:C9"] },
      -(30 * 7 + 20 * 9),
    ],
    ["bounds on routes", SHEET, andAlso("B6 <= 25", "C6 >= 5"), 25 * 6 + 5 * 7 + 5 * 9 + 15 * 3],
    [
      "a production cost in the objective",
      SHEET.replace("B6:C7)", "B6:C7)+2*D6"),
      {},
      20 * 7 + 10 * 8 + 20 * 3,
    ],
    [
      "sites",
      `${SHEET.replace("B6:C7)", "B6:C7)+SUMPRODUCT(B11:B12,C11:C12)")}\nHull|100|1|=E6*C11\nStoke|200|1|=E7*C12`,
      { changing: "B6:C7,C11:C12", constraints: ["D6:D7 <= D11:D12", "B8:C8 = B9:C9", "C11:C12 bin"] },
      100 + 30 * 6 + 20 * 9,
    ],
  ])("may have %s", async (_, sheet, model, cost) => expectOptimum(await book(sheet, model), cost));

  const withSites = (capacity, paid, ...more) =>
    book(
      `${SHEET.replace("B6:C7)", "B6:C7)+SUM(E11:E12)")}\n${["Hull|100", "Stoke|200"]
        .map((site, at) =>
          `${site}|1|=${capacity}|=${paid}`.replaceAll("#", 11 + at).replaceAll("@", `E${6 + at}`),
        )
        .join("\n")}`,
      {
        changing: "B6:C7,C11:C12",
        constraints: ["D6:D7 <= D11:D12", "B8:C8 = B9:C9", "C11:C12 bin", ...more],
      },
    );
  test.each([
    ["IF(C#=1,@,0)", "B#*C#", [1, 0]],
    ["IF(C#,@,0)", "IF(C#>0.5,B#,0)", [1, 0]],
    ["IF(C#=0,0,@)", "B#*(C#>0)", [1, 0]],
    ["@*(1-C#)", "B#*(1-C#)", [0, 1]],
    ["IF(C#=1,0,@)", "B#-B#*C#", [0, 1]],
  ])("may switch a site by %s and %s", async (capacity, paid, switches) => {
    const bytes = await withSites(capacity, paid);
    await expectOptimum(bytes, 100 + 30 * 6 + 20 * 9);
    const { instance, solverModel } = await readInput(bytes);
    const filled = await fillWorkbook(bytes, solverModel, { flows: [], openSites: [instance.plants[0]] });
    const { Model } = (await loadSheetJs()).read(filled, { type: "array" }).Sheets;
    expect([Model.C11.v, Model.C12.v]).toEqual(switches);
  });

  test("may forbid a site to close", async () =>
    expectOptimum(await withSites("@*(1-C#)", "B#*(1-C#)", "C12 = 0"), 300 + 30 * 6 + 20 * 3));

  test("of a set cover is no distribution problem", async () => {
    const sheet = `Station|A|B|C|D\nBuild|0|0|0|0\nCost|3|4|5|6\nNorth|=B2+C2\nSouth|=C2+D2\nEast|=B2+D2+E2\nWest|=C2+E2\n=SUMPRODUCT(B2:E2,B3:E3)`;
    const model = { objective: "A8", changing: "B2:E2", constraints: ["B4:B7 >= 1", "B2:E2 bin"] };
    expect((await refusal(await book(sheet, model))).message).toMatch(/not a distribution problem/);
  });

  test("may be a list of arcs, through named ranges", async () => {
    const net = (row) => `=SUMIF(Tails,F${row},Flow)-SUMIF(Heads,F${row},Flow)`;
    const sheet = `From|To|Cost|Flow||Node|Out|Supply\nHull|Hub|1|0||Hull|${net(2)}|30\nHub|Leeds|2|0||Hub|${net(3)}|0\nHull|Leeds|4|0||Leeds|${net(4)}|-30\n\n=SUMPRODUCT(C2:C4,Flow)`;
    const names = { Tails: "Model!A2:A4", Heads: "Model!B2:B4", Flow: "Model!D2:D4" };
    const bytes = await solverWorkbook(
      { Model: sheet },
      { Model: { objective: "A6", changing: "Flow", constraints: ["G2:G4 = H2:H4", "D2 <= 20"] } },
      names,
    );
    await expectOptimum(bytes, 20 * 3 + 10 * 4);
    expect((await readInput(bytes)).instance.depots).toEqual(["Hub"]);
  });

  test.each([
    ["points at cells that are gone", SHEET, { objective: "#REF!" }, /cells that are gone/],
    ["has an empty objective", SHEET, { objective: "H20" }, /does not follow the changing cells/],
    ["goes round in a circle", SHEET.replace("B6:C7)", "B6:C7)+B10"), {}, /refers to itself/],
    [
      "forgets the supplies",
      SHEET,
      { constraints: ["B8:C8 >= B9:C9"] },
      /leaves out some or all of this capacity/,
    ],
    [
      "forgets a demand",
      SHEET,
      { constraints: ["D6:D7 <= E6:E7", "B8 >= B9"] },
      /leaves out some or all of this demand/,
    ],
  ])("gives way to the tables if it %s", async (_, sheet, model, doubt) => {
    const bytes = await book(sheet, model);
    await expectReading(bytes, TABLES, doubt);
    expect((await readInput(bytes, { kind: "assume", that: "tables" })).doubts).toEqual([]);
  });

  test("does not ship for nothing where a cost is blank, unless told to", async () => {
    const bytes = await book(SHEET.replace("Hull|6|9", "Hull|6|"));
    await expectOptimum(bytes, 240, /has no cost, so it was closed/);
    expect(await optimumOf(bytes, { kind: "assume", that: "solver" })).toMatchObject({
      cost: 180,
      doubts: [],
    });
  });

  test.each([
    [SHEET.replace("|50", "|29.5"), andAlso("B6:C7 int"), /whole truckloads/],
    [SHEET.replace("B6:C7)", "B6:C7)+B6*B6"), {}, /not linear/],
    [`${SHEET}\nMix|=B6-2*C7`, andAlso("B11 <= 0"), /a constraint of this kind/],
  ])("is refused where it asks for more (%#)", async (sheet, model, name) => {
    const bytes = await book(sheet, model);
    const { message, choices } = await refusal(bytes);
    expect(message).toMatch(name);
    expect(contents((await readInput(bytes, ...choices[0].corrections)).instance).demand).toEqual(
      TABLES.demand,
    );
  });

  const DIET =
    "|Oats|Milk\nBuy|0|0\nCost|3|4|=SUMPRODUCT(B2:C2,B3:C3)\nFat|2|5|=SUMPRODUCT(B2:C2,B4:C4)|9\nIron|7|1|=SUMPRODUCT(B2:C2,B5:C5)|8";
  const diet = { objective: "D3", changing: "B2:C2", constraints: ["D4:D5 >= E4:E5"] };

  test("of a diet is not a distribution problem", async () => {
    expect((await refusal(await solverWorkbook({ Diet: DIET }, { Diet: diet }))).message).toMatch(
      /not a distribution problem/,
    );
    await expectReading(
      await solverWorkbook({ Diet: DIET, Model: SHEET }, { Diet: diet, Model: MODEL }),
      TABLES,
      /Only number 2, "Model", was read/,
    );
  });
});

test("a model that carries stock from month to month asks for several periods", async () => {
  const sheet =
    "Month|1|2|3\nDemand|10|20|30\nCost|5|7|6\nMake|0|0|0\nStock|=B4-B2|=B5+C4-C2|=C5+D4-D2\n|=SUMPRODUCT(B3:D3,B4:D4)+SUM(B5:D5)";
  const model = { objective: "B6", changing: "B4:D4", constraints: ["B5:D5 >= 0", "B4:D4 <= 25"] };
  expect((await refusal(await book(sheet, model))).message).toMatch(/"Month" asks for several periods/);
});

describe("the saved plan", () => {
  async function results(bytes, format) {
    const reading = await readInput(bytes);
    return new TextDecoder().decode(
      await write(reading.instance, format, await solve(reading.instance), reading),
    );
  }

  test.each([
    [SHEET, "Your sheet's plan costs 380; the optimum is 240."],
    [
      SHEET.replace("10|20", "30|0").replace("20|0", "0|20"),
      "Your sheet's plan costs 240, which is the optimum.",
    ],
    [
      SHEET.replace("10|20", "0|0"),
      "Your sheet's plan costs 140, but breaks its own constraints; the optimum is 240.",
    ],
  ])("is compared with the optimum (%#)", async (sheet, sentence) =>
    expect(await results(await book(sheet), "txt")).toContain(sentence),
  );

  test.each(["txt", "csv", "json"])("and the open doubts stay with results as %s", async (format) => {
    const text = await results(await book(SHEET.replace("Hull|6|9", "Hull|6|")), format);
    expect(text).toMatch(/this route has no cost[\s\S]*Your sheet's plan/);
  });

  test("is replaced by the optimum, and nothing else in the workbook changes", async () => {
    const bytes = await solverWorkbook(
      { Notes: "Keep this", Model: SHEET.replace("20|0|", "20||") },
      { Model: MODEL },
    );
    const { instance, solverModel } = await readInput(bytes);
    const filled = await fillWorkbook(bytes, solverModel, await solve(instance));
    const { Model } = (await loadSheetJs()).read(filled, { type: "array" }).Sheets;
    expect(["B6", "C6", "B7", "C7", "D6", "B10"].map((cell) => Model[cell].v)).toEqual([
      30, 0, 0, 20, 30, 240,
    ]);
    expect(Model.B10.f).toBe("SUMPRODUCT(B2:C3,B6:C7)");
    const [before, after] = [bytes, filled].map((each) => unzipSync(each));
    expect(Object.keys(after).filter((part) => strFromU8(after[part]) !== strFromU8(before[part]))).toEqual([
      "xl/worksheets/sheet2.xml",
      "xl/workbook.xml",
    ]);
    expect((await readInput(filled)).solverModel.savedPlan).toEqual({ cost: 240, isFeasible: true });
    await expect(
      fillWorkbook(await workbook({ Model: "a" }, "ods"), solverModel, await solve(instance)),
    ).rejects.toThrow(/only an .xlsx/);
  });
});
