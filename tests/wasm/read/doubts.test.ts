import { describe, expect, test } from "vitest";
import { InputError } from "../../../wasm/src/input-error.ts";
import {
  contents,
  DEMAND,
  depots,
  expectReading,
  MARKETS,
  PLANTS,
  ROUTES,
  readInput,
  refusal,
  SUPPLY,
  TABLEAU,
} from "./support.ts";

const at = (cell) => ({ file: "pasted", cell });
const lists = (...parts) => parts.join("\n");

/** Takes one choice of the only doubt, which must settle it. */
async function afterChoice(input, label: RegExp) {
  const { doubts } = await readInput(input);
  expect(doubts).toHaveLength(1);
  const reading = await readInput(
    input,
    ...doubts[0].choices.find((choice) => label.test(choice.label)).corrections,
  );
  expect(reading.doubts).toEqual([]);
  return contents(reading.instance);
}

describe("a name that is almost another", () => {
  test.each([
    ["in the demands", lists(ROUTES, SUPPLY, DEMAND.replace("Leeds", "Leds")), "A18", "Leeds"],
    ["in the supplies", lists(ROUTES, SUPPLY.replace("Stoke", "Stöke"), DEMAND), "A14", "Stoke"],
    ["on one route", lists(SUPPLY, DEMAND, ROUTES.replace("Luton,York", "Lutton,York")), "A19", "Luton"],
    ["on the first route", lists(ROUTES.replace("Hull,Leeds", "Hull.,Leeds"), SUPPLY, DEMAND), "A2", "Hull"],
    ["written out", lists(ROUTES, SUPPLY.replace("Stoke", "Stoke-on-Trent"), DEMAND), "A14", "Stoke"],
  ])("%s is named, and can be merged", async (_, input, cell, meant) => {
    const { doubts, notes } = await readInput(input);
    expect(doubts[0].place).toEqual(at(cell));
    expect(doubts[0].message).toContain(`is almost "${meant}"`);
    expect(notes).toContain(doubts[0].message);
    expect(await afterChoice(input, new RegExp(`Both are "${meant}"`))).toEqual(depots());
  });

  test("can be kept apart", async () => {
    const { demand } = await afterChoice(lists(ROUTES, SUPPLY, DEMAND.replace("Leeds", "Leds")), /two/);
    expect(demand).toEqual({ Leds: 100, York: 130, Derby: 110 });
  });

  test("is not suspected when both are in every table", () =>
    expectReading(TABLEAU.replace("Stoke", "Hall"), depots(["Hull", "Hall", "Luton"])));
});

test.each([
  [
    lists(ROUTES, SUPPLY.replace("Luton,140\n", ""), DEMAND),
    /A8: the plant "Luton" is not in the table of capacity, so it has no limit/,
  ],
  [lists(ROUTES, SUPPLY, `${DEMAND}Bath,5`), /A21: the market "Bath" is not in the table of delivery cost/],
  [lists(ROUTES, DEMAND), /no supply or capacity was found/],
  [TABLEAU.replace("120", ""), /E2: an empty capacity was read as no limit/],
  [TABLEAU.replace("120", "-"), /E2: "-" was read as no limit/],
  [TABLEAU.replace("130", ""), /C5: an empty demand was read as no demand/],
  [
    lists(ROUTES.replace("cost", "cost,distance").replace(/\d+$/gm, "$&,50"), SUPPLY, DEMAND),
    /D1: there is no freight rate, so the distance was added/,
  ],
  [
    lists(
      ROUTES,
      SUPPLY,
      DEMAND.replace("demand", "demand 2024,demand 2025")
        .replace(/\d+$/gm, "$&,50")
        .replace("2025,50", "2025"),
    ),
    /could be the demand/,
  ],
  [
    lists(ROUTES, SUPPLY, DEMAND, ROUTES.replace("Leeds,6", "Leeds,2")),
    /C22: both C23:C31 and C2:C10 could be the delivery cost, and they differ at C23/,
  ],
  [`${TABLEAU}\nmode,capacity\nRail,4\nVan,5`, /could be the size of the fleet or of one vehicle/],
])("what may surprise is doubted (%#)", async (input, doubt) => {
  expect((await readInput(input)).doubts.map(({ message }) => message)).toEqual([
    expect.stringMatching(doubt),
  ]);
});

test("of two grids that could be the costs, either can be chosen", async () => {
  const input = `${TABLEAU}\n,Leeds,York,Derby\nHull,1,2,3\nStoke,4,5,6\nLuton,7,8,9`;
  expect(await afterChoice(input, /B2:D4/)).toEqual(depots());
  expect(await afterChoice(input, /B8:D10/)).toEqual(
    depots(PLANTS, MARKETS, [
      [1, 2, 3],
      [4, 5, 6],
      [7, 8, 9],
    ]),
  );
});

test("a tableau with no words can be turned round", async () => {
  const input = ",,120,90,140\n,,Hull,Stoke,Luton\n100,Leeds,6,7,5\n130,York,9,3,6\n110,Derby,4,8,11";
  const turned = (await readInput(input)).doubts[0].choices.find(
    ({ label }) => label === "The other way round",
  );
  expect(contents((await readInput(input)).instance)).toEqual(depots());
  expect(contents((await readInput(input, ...turned.corrections)).instance)).toMatchObject({
    demand: depots().resourceLimit,
    resourceLimit: depots().demand,
  });
});

describe("corrections", () => {
  test("a failed read shows the cell, and its text can be mended", async () => {
    const input = TABLEAU.replace("Stoke,7,3", "Stoke,7,3x");
    const { place, account } = await refusal(input);
    expect(account.sheets[0].preview[2]).toEqual({ row: 2, cells: ["Stoke", "7", "3x", "8", "90"] });
    expect(account.sheets[0].blocks).toHaveLength(1);
    expect(contents((await readInput(input, { kind: "cell", at: place, text: "3" })).instance)).toEqual(
      depots(),
    );
  });

  test("cells can be added below the last row", async () => {
    const added = ["Demand", "100", "130", "110"].map((text, column) => ({
      kind: "cell",
      at: at(`${"ABCD"[column]}5`),
      text,
    }));
    expect(contents((await readInput(TABLEAU.split("\nDemand")[0], ...added)).instance)).toEqual(depots());
  });

  test("columns can be given roles, and the later correction holds", async () => {
    const input = lists(
      ROUTES.replace("from,to,cost", "aa,bb,cc,dd").replace(/\d+$/gm, "99,$&"),
      SUPPLY,
      DEMAND,
    );
    const roles = [
      ["A1", "plant"],
      ["B1", "market"],
      ["C1", "deliveryCost"],
      ["C1", "ignore"],
      ["D1", "deliveryCost"],
    ];
    const { instance, doubts } = await readInput(
      input,
      ...roles.map(([cell, role]) => ({ kind: "role", at: at(cell), role })),
    );
    expect([contents(instance), doubts]).toEqual([depots(), []]);
  });

  test("a grid's body can be given to another table", async () => {
    const { instance } = await readInput(TABLEAU, { kind: "role", at: at("B2"), role: "distance" });
    expect(contents(instance).distance).toEqual(depots().deliveryCost);
  });

  test("a block can be passed over", async () => {
    const { instance, doubts } = await readInput(`${TABLEAU.replace("Hull,6", "Hull,2")}\n${TABLEAU}`, {
      kind: "ignoreBlock",
      at: at("C3"),
    });
    expect([contents(instance), doubts]).toEqual([depots(), []]);
  });

  test("confirming every part's own role changes nothing", async () => {
    for (const input of [TABLEAU, lists(ROUTES, SUPPLY, DEMAND)]) {
      const parts = (await readInput(input)).sheets[0].blocks.flatMap((block) => block.parts);
      const { instance } = await readInput(
        input,
        ...parts.map((part) => ({ kind: "role", at: part.at, role: part.role })),
      );
      expect(contents(instance)).toEqual(depots());
    }
  });

  test.each([
    [{ kind: "role", at: at("B2"), role: "weight" }, /corrections\[0\]/],
    [{ kind: "cell", at: at("2B"), text: "" }, /corrections\[0\]/],
    [null, /corrections\[0\]/],
    [
      { kind: "ignoreBlock", at: { file: "other", cell: "A1" } },
      /corrections\[0\]: there is no file "other"/,
    ],
    [
      { kind: "ignoreBlock", at: { ...at("A1"), sheet: "Costs" } },
      /corrections\[0\]: "pasted" has no sheet "Costs"/,
    ],
  ])("%j is refused", async (correction, message) => {
    const error = await refusal(TABLEAU, correction);
    expect(error).toBeInstanceOf(InputError);
    expect(error.message).toMatch(message);
  });

  test("a role for a cell that names no part is doubted", async () => {
    const { doubts } = await readInput(TABLEAU, { kind: "role", at: at("C3"), role: "distance" });
    expect(doubts.map(({ message }) => message)).toEqual([
      expect.stringMatching(/C3: no column, margin or grid starts here/),
    ]);
  });
});

describe("the account", () => {
  test("says what was taken from where, as plain data", async () => {
    const reading = await readInput(TABLEAU);
    expect(structuredClone(reading)).toEqual(reading);
    expect(
      reading.sheets[0].blocks[0].parts.map((part) => [
        part.at.cell,
        part.role,
        Object.values(part.area).join(),
      ]),
    ).toEqual([
      ["A2", "plant", "1,0,3,0"],
      ["B1", "market", "0,1,0,3"],
      ["B2", "deliveryCost", "1,1,3,3"],
      ["E1", "resourceLimit", "1,4,3,4"],
      ["A5", "demand", "4,1,4,3"],
    ]);
  });

  test("of a long list is short, and holds the faulty row", async () => {
    const rows = Array.from({ length: 5000 }, (_, row) => `Hull,M${row},${row === 3000 ? "oops" : 1}`);
    const { account, place } = await refusal(`from,to,cost\n${rows.join("\n")}\n\n${DEMAND}`);
    expect(place.cell).toBe("C3002");
    expect(account.sheets[0].preview.length).toBeLessThan(100);
    expect(account.sheets[0].preview).toContainEqual({ row: 3001, cells: ["Hull", "M3000", "oops"] });
  });
});
