import { describe, expect, test } from "vitest";
import {
  cellsOf,
  DEMAND,
  depots,
  expectReading,
  MARKETS,
  PLANTS,
  refusal,
  SUPPLY,
  TABLEAU,
} from "./support.ts";

const BODY = "Hull,6,9,4\nStoke,7,3,8\nLuton,5,6,11\n";
const numbered = (word) => [1, 2, 3].map((at) => `${word}${at}`);

function transposed(csv) {
  const rows = cellsOf(csv.trimEnd());
  const width = Math.max(...rows.map((row) => row.length));
  return Array.from({ length: width }, (_, column) => rows.map((row) => row[column] ?? "").join()).join("\n");
}

const shifted = (csv) => `\n\n${csv.replace(/^/gm, ",,")}`;

const EITHER_WAY = {
  plain: TABLEAU,
  "other words": TABLEAU.replace("Supply", "Available").replace("Demand", "Requirement"),
  "units in the margins' labels": TABLEAU.replace("Supply", "Capacity (t/week)").replace(
    "Demand",
    "Demand in tonnes",
  ),
  "words it does not know in the margins' labels": TABLEAU.replace("Supply", "Supply barrels").replace(
    "Demand",
    "Customer orders March",
  ),
  "totals in the margins' labels": TABLEAU.replace("Supply", "Total supply").replace(
    "Demand",
    "Total demand",
  ),
  "German words": TABLEAU.replace("Supply", "Angebot").replace("Demand", "Bedarf"),
  "a title in the corner": `Unit cost${TABLEAU}`,
  "both sums in the corner": TABLEAU.replace("110,\n", "110,350/340\n"),
  "margins first":
    ",Supply,Leeds,York,Derby\nDemand,,100,130,110\nHull,120,6,9,4\nStoke,90,7,3,8\nLuton,140,5,6,11",
  "gaps before the margins":
    ",Leeds,York,Derby,,Supply\nHull,6,9,4,,120\nStoke,7,3,8,,90\nLuton,5,6,11,,140\n,,,,,\nDemand,100,130,110,,",
  "gaps everywhere":
    ",Leeds,,York,,Derby,,Supply\nHull,6,,9,,4,,120\n\nStoke,7,,3,,8,,90\n\nLuton,5,,6,,11,,140\n\nDemand,100,,130,,110",
  "a row and a column of totals":
    ",Leeds,York,Derby,Supply,Total\nHull,6,9,4,120,19\nStoke,7,3,8,90,18\nLuton,5,6,11,140,22\nDemand,100,130,110,,\nTotal,18,18,23,,",
};

describe.each(Object.entries(EITHER_WAY))("a tableau with %s", (_, csv) => {
  test("as it is", () => expectReading(csv, depots()));
  test("transposed", () => expectReading(transposed(csv), depots()));
  test("away from the corner", () => expectReading(shifted(csv), depots()));
});

const SOLVER_PLAN = `Shipments,Leeds,York,Derby,Total out,,Supply
Hull,10,0,110,120,<=,120
Stoke,0,90,0,90,<=,90
Luton,90,40,0,130,<=,140
Total in,100,130,110
,=,=,=,,,Total cost
Demand,100,130,110,,,1450
`;

const LAYOUTS = {
  "a title, notes and a result around it": `Transportation problem\nWeek 4\n\n${TABLEAU}\nCosts are per pallet\nTotal cost,1450\nPrepared in,2024`,
  "a title straight above": `Shipping costs\n${TABLEAU}`,
  "a title in the second column": `,Shipping costs\n${TABLEAU}`,
  "a title that speaks of supply and demand": `Supply and demand\n${TABLEAU}`,
  "From and To in the corner": `From \\ To${TABLEAU}`,
  "To in the corner": `To${TABLEAU}`,
  "a banner, and tall header cells":
    "Source,Destination,,,Supply\n,Leeds,York,Derby,\nHull,6,9,4,120\nStoke,7,3,8,90\nLuton,5,6,11,140\nDemand,100,130,110,",
  "a banner beside the middle row":
    ",,To,,,\n,,Leeds,York,Derby,Supply\n,Hull,6,9,4,120\nFrom,Stoke,7,3,8,90\n,Luton,5,6,11,140\n,Demand,100,130,110,",
  "the demand's label under the banner":
    ",,Leeds,York,Derby,Supply\nPlants,Hull,6,9,4,120\n,Stoke,7,3,8,90\n,Luton,5,6,11,140\nDemand,,100,130,110,",
  "its columns reversed": TABLEAU.replace(/^.+$/gm, (line) => line.split(",").reverse().join()),
  "a column of remarks":
    ",Leeds,York,Derby,Supply,Remarks\nHull,6,9,4,120,new\nStoke,7,3,8,90,\nLuton,5,6,11,140,closes in May\nDemand,100,130,110,,",
  "a row of units": TABLEAU.replace("\n", "\n,€/t,€/t,€/t,t\n"),
  "a solved plan below": `Unit cost,Leeds,York,Derby\n${BODY}\n${SOLVER_PLAN}`,
  "a solved plan above": `${SOLVER_PLAN}\nUnit cost,Leeds,York,Derby\n${BODY}`,
  "a plan below, and no titles": `,Leeds,York,Derby\n${BODY}\n${SOLVER_PLAN.replace("Shipments", "")}`,
  "a plan above, and no titles": `${SOLVER_PLAN.replace("Shipments", "")}\n,Leeds,York,Derby\n${BODY}`,
  "a plan with no gap above it": `Unit cost,Leeds,York,Derby\n${BODY}${SOLVER_PLAN}`,
  "a plan not yet filled in": `Costs,Leeds,York,Derby\n${BODY}\nDecision variables\n,Leeds,York,Derby,Shipped,,Capacity\nHull,,,,0,<=,120\nStoke,,,,0,<=,90\nLuton,,,,0,<=,140\nReceived,0,0,0\n,>=,>=,>=\nDemand,100,130,110`,
  "a plan at its side":
    "Costs,,,,,,Plan\n,Leeds,York,Derby,Supply,,,Leeds,York,Derby\nHull,6,9,4,120,,Hull,10,0,110\nStoke,7,3,8,90,,Stoke,0,90,0\nLuton,5,6,11,140,,Luton,90,40,0\nDemand,100,130,110",
  "a plan whose sums are called supply": `${TABLEAU}\nSolution,Leeds,York,Derby,Supply\nHull,10,0,110,120\nStoke,0,90,0,90\nLuton,90,40,0,130\nDemand,100,130,110,340`,
  "lists for its margins": { "costs.csv": `,Leeds,York,Derby\n${BODY}`, "a.csv": SUPPLY, "b.csv": DEMAND },
  "lists for its margins, and markets in its rows": `${transposed(`,Leeds,York,Derby\n${BODY}`)}\n\n${SUPPLY}\n${DEMAND}`,
  "a supply column, and a list of demands": `plant,Leeds,York,Derby,capacity\nHull,6,9,4,120\nStoke,7,3,8,90\nLuton,5,6,11,140\n\n${DEMAND}`,
  "its margins as strips": `Cost,Leeds,York,Derby\n${BODY}\nPlant,Hull,Stoke,Luton\nCapacity,120,90,140\n\n,Leeds,York,Derby\nDemand,100,130,110`,
  "its margins under titles": `Costs\n,Leeds,York,Derby\n${BODY}\nSupply\nHull,120\nStoke,90\nLuton,140\n\nDemand\nLeeds,100\nYork,130\nDerby,110`,
  "its margins as columns with no key header": `Costs\n,Leeds,York,Derby\n${BODY}\n,Supply,,,Demand\nHull,120,,Leeds,100\nStoke,90,,York,130\nLuton,140,,Derby,110`,
  "the sums of supply and demand below": `${TABLEAU}\nTotal supply,350\nTotal demand,340`,
};

test.each(Object.entries(LAYOUTS))("a tableau with %s", (_, input) => expectReading(input, depots()));

describe("names", () => {
  const renamed = (plants, markets) =>
    [...plants, ...markets].reduce(
      (csv, name, at) => csv.replace([...PLANTS, ...MARKETS][at], name),
      TABLEAU,
    );
  test.each([
    [numbered("Plant "), numbered("Market ")],
    [numbered("Supply "), numbered("Demand ")],
    [numbered("S"), numbered("D")],
    [numbered(""), numbered("")],
    [
      ["101", "205", "310"],
      ["7", "8", "12"],
    ],
    [
      ["A", "B", "C"],
      ["X", "Y", "Z"],
    ],
    [
      ["X", "Y", "Z"],
      ["K", "L", "M"],
    ],
    [
      ["M", "N", "O"],
      ["W", "X", "Y"],
    ],
    [
      ["Warehouse A", "Warehouse B", "Warehouse C"],
      ["Store", "Outlet", "Depot"],
    ],
    [
      ["Costa Rica", "Total Oil", "Stockholm"],
      ["Market Harborough", "Cap Ferrat", "Long Beach"],
    ],
    [
      ["Пермь", "北京", "القاهرة"],
      ["Αθήνα", "東京", "Łódź"],
    ],
    [
      ["<img src=x>", "=1+1", "__proto__"],
      ["constructor", "@home", "a'b"],
    ],
    [MARKETS.toReversed(), ["Perth", "Bath", "Ely"]],
  ])("such as %j and %j", async (plants, markets) => {
    const csv =
      plants[0] === "Derby"
        ? TABLEAU.replace(/^.*/, ",Perth,Bath,Ely,Supply").replace(
            /Hull|Stoke|Luton/g,
            (name) => plants[PLANTS.indexOf(name)],
          )
        : renamed(plants, markets);
    await expectReading(csv, depots(plants, markets));
    await expectReading(transposed(csv), depots(plants, markets));
  });

  test("the same towns as plants and as markets", () =>
    expectReading(TABLEAU.replace("Leeds,York,Derby", "Hull,Stoke,Luton"), depots(PLANTS, PLANTS)));
});

test("each mark closes a route", async () => {
  for (const mark of ["", "-", ".", "x", "X", "M", "inf", "∞", "—", "n/a"]) {
    const closed = [
      [null, 9, 4],
      [7, 3, 8],
      [5, 6, null],
    ];
    await expectReading(
      TABLEAU.replace("Hull,6", `Hull,${mark}`).replace("6,11", `6,${mark}`),
      depots(PLANTS, MARKETS, closed),
    );
  }
});

test("a tableau may have one plant or one market", async () => {
  await expectReading(",Leeds,Supply\nHull,6,120\nStoke,7,90\nDemand,100,", {
    demand: { Leeds: 100 },
    resourceLimit: { Hull: 120, Stoke: 90 },
    deliveryCost: { "Hull/Leeds": 6, "Stoke/Leeds": 7 },
  });
  await expectReading(",Leeds,York,Supply\nHull,6,9,300\nDemand,100,130,", {
    demand: { Leeds: 100, York: 130 },
    resourceLimit: { Hull: 300 },
    deliveryCost: { "Hull/Leeds": 6, "Hull/York": 9 },
  });
});

describe("margins that do not say what they are are used, with a doubt", () => {
  const unsure = [
    /does not say what it holds. It was read as the capacity/,
    /does not say what it holds. It was read as the demand/,
  ];
  const guess = /"Hull" is a plant and "Leeds" is a market/;
  test.each([
    ["no labels", TABLEAU.replace("Supply", "").replace("Demand", "")],
    ["totals", TABLEAU.replace("Supply", "Total").replace("Demand", "Total")],
    ["Welsh", TABLEAU.replace("Supply", "Cyflenwad").replace("Demand", "Galw")],
  ])("%s", (_, csv) => expectReading(csv, depots(), guess, ...unsure));

  test("margins first, beyond an empty row", () =>
    expectReading(
      ",,100,130,110\n\n,,Leeds,York,Derby\n120,Hull,6,9,4\n90,Stoke,7,3,8\n140,Luton,5,6,11",
      depots(),
      guess,
      ...unsure,
    ));

  test("numbers alone", () =>
    expectReading(
      "6,9,4,120\n7,3,8,90\n5,6,11,140\n100,130,110",
      depots(numbered("Plant "), numbered("Market ")),
      ...unsure,
    ));

  test("strips with no names", () =>
    expectReading(
      `Cost,Leeds,York,Derby\n${BODY}\n\nNotes\n\nSupply,120,90,140\nDemand,100,130,110`,
      depots(),
      /Hull" is a plant/,
      /in order, from "Hull"/,
      /in order, from "Leeds"/,
    ));

  test("a matrix and two strips", () =>
    expectReading(
      "Costs\n6,9,4\n7,3,8\n5,6,11\n\nSupply\n120,90,140\n\nDemand\n100,130,110",
      depots(numbered("Plant "), numbered("Market ")),
    ));
});

test("a sign that the model does not follow is doubted", () =>
  expectReading(
    `Cost,Leeds,York,Derby\n${BODY}\n${SOLVER_PLAN.replace(",=,=,=", ",<=,<=,<=")}`,
    depots(),
    /B11: the sign "<=" was not followed/,
  ));

test.each([
  ["Stoke,7,3", "Stoke,7,three", "C3", /expected a number for the delivery cost, found "three"/],
  ["Hull,6", "Hull,six", "B2", /found "six"/],
  ["4,120", "4,about 120", "E2", /expected a number for the capacity/],
  ["11,140", "11,#REF!", "E4", /found "#REF!"/],
  [",130", ",-130", "C5", /a demand cannot be negative/],
  [",130", ",inf", "C5", /expected a number for the demand/],
  [",130", ",13O", "C5", /found "13O"/],
  ["Luton", "Hull", "E4", /a second capacity for plant "Hull"; the first is in E2/],
  ["Derby", "leeds", "D5", /a second demand for market "Leeds"; the first is in B5/],
  ["Stoke", "", "A3", /the name of the plant is missing/],
  ["York", "", "C1", /the name of the market is missing/],
])("changing %j to %j is refused at %s", async (from, to, cell, message) => {
  const error = await refusal(TABLEAU.replace(from, to));
  expect(error.message).toMatch(message);
  expect(error.place).toEqual({ file: "pasted", cell });
});
