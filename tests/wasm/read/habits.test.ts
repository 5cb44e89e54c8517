// Layouts that come from the habits of a tool, a textbook or a trade.
import { describe, expect, test } from "vitest";
import { read } from "../../../wasm/src/read/read.ts";
import {
  DEMAND,
  depots,
  eachRoute,
  expectReading,
  MARKETS,
  PLANTS,
  ROUTES,
  readInput,
  refusal,
  SUPPLY,
  TABLEAU,
} from "./support.ts";

const COST_ROWS = "Hull,6,9,4\nStoke,7,3,8\nLuton,5,6,11\n";
const LIMITS = `\n\n${SUPPLY}\n${DEMAND}`;
const numbered = (word) => [1, 2, 3].map((number) => `${word} ${number}`);
const labelled = (supply, demand) => TABLEAU.replace("Supply", supply).replace("Demand", demand);
const transposed = (supply, demand) =>
  `,Hull,Stoke,Luton,${demand}\nLeeds,6,7,5,100\nYork,9,3,6,130\nDerby,4,8,11,110\n${supply},120,90,140,\n`;
const markdown = (csv) =>
  csv.trim().replace(/.+/g, ",$&,").replaceAll(",", "|").replace("\n", "\n|---|---|---|---|\n");
const withColumn = (header, ...cells) =>
  TABLEAU.trim()
    .split("\n")
    .map((line, at) => `${line},${[header, ...cells][at] ?? ""}`)
    .join("\n");

describe("a header that has lost its empty corner", () => {
  test.each([
    ["in a paste", TABLEAU.slice(1).replaceAll(",", "\t")],
    ["over a short row of demands", TABLEAU.slice(1).replace(/,\n$/, "")],
    ["in Markdown", markdown(TABLEAU.slice(1))],
    ["over costs alone", `Leeds,York,Derby\n${COST_ROWS}${LIMITS}`],
  ])("%s", async (_, text) => {
    const { notes } = await expectReading(text, depots());
    expect(notes[0]).toMatch(/A1: this header is one cell short/);
  });

  test("is not one that lacks its last label instead", () =>
    expectReading(
      `Acme${TABLEAU.replace(",Supply", "").replace(/,\n$/, "")}`,
      depots(),
      /E1: this column does not say/,
    ));
});

test.each([
  ["Units on hand", "Units ordered"],
  ["Maximum", "Minimum required"],
  ["Supply 2025", "Demand 2025"],
  ["ai", "bj"],
  ["Angebotsmenge", "Bedarfsmenge"],
  ["Disponibilità", "Richiesta"],
  ["Tillgång", "Efterfrågan"],
  ["供給量", "需要量"],
])("the margins %s and %s", (supply, demand) => expectReading(transposed(supply, demand), depots()));

test.each(
  Object.entries({
    "bold Markdown": markdown(TABLEAU.replace(/\d+/g, "**$&**")),
    "a footnote's star": `${TABLEAU.replace("6,9", "6,9*")}* with a toll`,
    "counted things": TABLEAU.replace(/\d{3}|90/g, "$& cars"),
    "a corner split over two rows": `To${TABLEAU.replace("\n", "\nFrom\n")}`,
    "a unit under the margin's word": `,,,,Supply\n${labelled("(million kWh)", "Demand")}`,
    "a column of row numbers": `No.,Plant${TABLEAU.replace(/^(?=[HSL])/gm, "#,")
      .replace("#", "1")
      .replace("#", "2")
      .replace("#", "3")
      .replace("Demand", ",Demand")}`,
    "a row of averages": TABLEAU.replace("Demand", "Average,6,6,7.67\nDemand"),
    "a column of working beyond the supply": withColumn("Row difference", 2, 4, 1),
    "names after From and To": `,To Leeds,To York,To Derby\n${COST_ROWS.replace(/^(?=.)/gm, "From ")}${LIMITS}`,
    "names before colons": `${ROUTES}\nSupply\nHull:,120\nStoke:,90\nLuton:,140\n\n${DEMAND}`,
    "a title with a word for each column": `Transportation cost per car lot\n${TABLEAU.replace(/([^,\n]*)(?:,|(?=\n))/g, (_, cell) => cell.padEnd(9))}`,
    "a pivot table": `${ROUTES}\n${SUPPLY.replace("plant,capacity", "Row Labels,Sum of Capacity")}Grand Total,350\n\n${DEMAND}`,
    "routes with arrows":
      eachRoute("Lane,$/unit", (plant, market, cost) => `${plant} -> ${market},${cost}`) + LIMITS,
    "routes with dashes":
      eachRoute("Route,Cost", (plant, market, cost) => `${plant}-${market},${cost}`) + LIMITS,
    "pandas' index":
      eachRoute(",source,target,cost", (plant, market, cost, p, m) => [3 * p + m, plant, market, cost]) +
      LIMITS,
    "mills that receive": `${ROUTES.replace("from,to", "Vendor,Mill")}\n${SUPPLY.replace("plant", "Vendor")}\n${DEMAND.replace("market", "Mills")}`,
    "a list with a weak key under a wider one": `${ROUTES}\n${SUPPLY.replace("plant,capacity", "warehouse,stock")}\n${DEMAND}`,
    "a vague word beside the plain one": `${ROUTES}\n${SUPPLY}\nmarket,deficit,demand\nLeeds,0,100\nYork,0,130\nDerby,0,110`,
    "dashes under the header": `${ROUTES}\n${SUPPLY}\n${DEMAND.replace("\n", "\n,-\n")}`,
    "dashes under a tableau's header": TABLEAU.replace("\n", "\n,-,-,-,-\n"),
    "order numbers": `${ROUTES}\n${SUPPLY}\norder_no,customer,demand\n5001,Leeds,100\n5002,York,130\n5003,Derby,110`,
    "ids beside the names that a grid uses": `id,name,capacity\n1,Hull,120\n2,Stoke,90\n3,Luton,140\n\n${DEMAND}\nCost,Leeds,York,Derby\n${COST_ROWS}`,
    "a column that names each row's table": `${eachRoute("parameter,from,to,value", (...route) => `cost,${route.slice(0, 3)}`)}
supply,Hull,,120\nsupply,Stoke,,90\nsupply,Luton,,140\ndemand,,Leeds,100\ndemand,,York,130\ndemand,,Derby,110`,
    "a plan of ones above the costs": `,Leeds,York,Derby,Sum,Supply\nHull,1,1,1,3,120\nStoke,1,1,1,3,90\nLuton,1,1,1,3,140\nDemand,100,130,110\n\n,Leeds,York,Derby\n${COST_ROWS}`,
    "limits that only their signs name": `Cost,Leeds,York,Derby\n${COST_ROWS}
Variables,Leeds,York,Derby,LHS,Sign,RHS\nHull,0,0,110,110,<=,120\nStoke,0,90,0,90,<=,90\nLuton,100,40,0,140,<=,140
LHS,100,130,110\nSign,>=,>=,>=\nRHS,100,130,110`,
  }),
)("%s", (_, text) => expectReading(text, depots()));

test("margins in place of names", () =>
  expectReading(
    "Supply \\ Demand,100,130,110\n120,6,9,4\n90,7,3,8\n140,5,6,11",
    depots(numbered("Plant"), numbered("Market")),
  ));

test("costs under a banner, with the demands above it", () =>
  expectReading(
    ",Demands by store -->,100,130,110\nPlants:,Supply,Shipping costs from plant to store:\nHull,120,6,9,4\nStoke,90,7,3,8\nLuton,140,5,6,11",
    depots(PLANTS, numbered("Market")),
  ));

test("words close a route", () =>
  expectReading(
    TABLEAU.replace("6,9", "6,no route").replace("7,3", "Not allowed,3"),
    depots(PLANTS, MARKETS, [
      [6, null, 4],
      [null, 3, 8],
      [5, 6, 11],
    ]),
  ));

test("a production cost beside each route's cost is the plant's", () =>
  expectReading(
    eachRoute("plant,market,production cost,freight", (plant, market, cost, p) => [
      plant,
      market,
      p + 1,
      cost,
    ]) + LIMITS,
    { ...depots(), productionCost: { Hull: 1, Stoke: 2, Luton: 3 } },
  ));

test.each([
  ["a plan's word on the only margin", labelled("Output", "Allocation"), /"Allocation" does not say/],
  ["a row of potentials", `${TABLEAU}vj,5,6,4`, /both B6:D6 and B2:D4/],
  [
    "a grid of what a plan costs",
    `${TABLEAU}\nShipping cost,Leeds,York,Derby,Total\nHull,0,0,440,440\nStoke,0,270,0,270\nLuton,500,240,0,740`,
    /B2:D4 was used/,
  ],
  ["a supply in thousands", labelled("Supply (000s)", "Demand"), /different units/],
  ["tonnes against kilograms", labelled("Supply (t)", "Demand (kg)"), /different units/],
  ["a column with no header", withColumn("", 1, 5, 2), /F1: these numbers have no header/],
  [
    "a second cost",
    eachRoute("from,to,freight,winter cost", (...route) => `${route.slice(0, 3)},1`) + LIMITS,
    /"winter cost" was not added/,
  ],
  [
    "letters for headers",
    eachRoute("i,j,c", (...route) => route.slice(0, 3)) + LIMITS.replace("plant", "i").replace("market", "j"),
    /"c" does not say/,
  ],
])("%s is doubted", (_, text, doubt) => expectReading(text, depots(), doubt));

test("one list may have its limits after their keys", () =>
  expectReading(
    eachRoute("plant,capacity,market,demand,cost", (plant, market, cost, p, m) => [
      plant,
      [120, 90, 140][p],
      market,
      [100, 130, 110][m],
      cost,
    ]),
    depots(),
  ));

test("a plant's price is its production cost, with a doubt", () =>
  expectReading(
    withColumn("Price per ton", 1, 2, 3),
    { ...depots(), productionCost: { Hull: 1, Stoke: 2, Luton: 3 } },
    /paid or received/,
  ));

test("hours per unit use up the capacity, with a doubt", () =>
  expectReading(
    `${TABLEAU}\nproduct,hours per unit\nBolts,2`,
    { ...depots(), resourceUse: { Bolts: 2 } },
    /uses up the capacity/,
  ));

test("an untitled grid of markets and new names is the demand, with a doubt", async () => {
  const demand = {
    "Leeds/Bolts": 1,
    "Leeds/Nuts": 2,
    "York/Bolts": 3,
    "York/Nuts": 4,
    "Derby/Bolts": 5,
    "Derby/Nuts": 6,
  };
  await expectReading(
    `Market,Bolts,Nuts\nLeeds,1,2\nYork,3,4\nDerby,5,6\n\n${SUPPLY}\n${ROUTES}`,
    { ...depots(), demand },
    /no title/,
  );
});

test.each(["4¹", "4④"])("%s is not a number", async (cell) => {
  const { place } = await refusal(TABLEAU.replace(",4,", `,${cell},`));
  expect(place.cell).toBe("D2");
});

test("a row of demands that are not numbers is refused at its first", async () => {
  const { place } = await refusal(TABLEAU.replace("100,130,110", "~100,~130,~110"));
  expect(place.cell).toBe("B5");
});

test("passing over a cell that no block holds is doubted", async () => {
  const { doubts } = await readInput(TABLEAU, { kind: "ignoreBlock", at: { file: "pasted", cell: "Z50" } });
  expect(doubts.map(({ place }) => place.cell)).toEqual(["Z50"]);
});

test("an unknown option is refused", () =>
  expect(read([{ name: "plan", text: TABLEAU }], { correction: [] } as never)).rejects.toThrow(
    /Did you mean "corrections"/,
  ));
