// One problem in the words and layouts of other people.
import { expect, test } from "vitest";
import {
  DEMAND,
  depots,
  eachRoute,
  expectOptimum,
  expectReading,
  ROUTES,
  readInput,
  SUPPLY,
  TABLEAU,
  workbook,
} from "./support.ts";

const BODY = ",Leeds,York,Derby\nHull,6,9,4\nStoke,7,3,8\nLuton,5,6,11\n";
const labelled = (supply, demand) => TABLEAU.replace("Supply", supply).replace("Demand", demand);
const withColumn = (header, route, value) => ({
  routes: eachRoute(
    `from,to,cost,${header}`,
    (plant, market, cost) => `${plant},${market},${cost},${`${plant}/${market}` === route ? value : ""}`,
  ),
  SUPPLY,
  DEMAND,
});

test.each([
  ["Loads on hand", "Loads needed"],
  ["Load available", "Load required"],
  ["Boxes in stock", "Cases demanded"],
  ["Capacity", "Contracts (t)"],
])("the margins may be called %j and %j", (supply, demand) =>
  expectReading(labelled(supply, demand), depots()),
);

test("a last row that no other block knows is the demand that nothing else gives", () =>
  expectReading(`${SUPPLY}\nCost${BODY}Intake,100,130,110`, depots(), /"Intake" does not say what it holds/));

test("a margin's label may stand under another margin", () =>
  expectOptimum(
    "Plant,Production cost,Capacity,Leeds,York\nHull,2,50,6,9\nStoke,2,40,7,3\n,,Demand,30,20",
    240 + 100,
  ));

test.each(["Haulage £/t", "Transport (EUR/t)", "Pumping cost"])("the cost may be called %j", (header) =>
  expectReading({ routes: ROUTES.replace("cost", header), SUPPLY, DEMAND }, depots()),
);

test.each(["Max tonnes on lane", "Max drums", "Most that can be sent"])(
  "a lane's limit may be called %j",
  (header) =>
    expectReading(withColumn(header, "Stoke/York", 80), { ...depots(), routeLimit: { "Stoke/York": 80 } }),
);

test.each(["Minimum order", "Take-or-pay"])("a lane's minimum may be called %j", (header) =>
  expectReading(withColumn(header, "Stoke/Leeds", 10), { ...depots(), routeMinimum: { "Stoke/Leeds": 10 } }),
);

test("one limit may hold for every lane", () =>
  expectReading(`${TABLEAU}\nMax per route,100`, { ...depots(), routeLimit: { "": 100 } }));

test("a number on one route is a doubt, though it equals a supply", () =>
  expectReading(withColumn("Tender", "Stoke/York", 90), depots(), /"Tender"\) was not used/));

test.each(["Selling price", "Price paid", "Sales value per t"])(
  "%j under an aim of profit is earned",
  (label) => expectOptimum(`Goal: maximise profit\n\n${TABLEAU}${label},20,20,20`, 1450 - 20 * 340),
);

test("a rate and a fee may have words of their own", () =>
  expectOptimum(
    `Road miles\n${TABLEAU}\nTrucker charges $ per load per mile,2\nplus toll per load,1`,
    2 * 1450 + 340,
  ));

test("a size may be named once for its fixed cost and its capacity", () =>
  expectOptimum(
    ",Leeds,York,Fixed cost,Low capacity,Fixed cost,High capacity\nHull,6,9,10,20,100,50\nStoke,7,3,10,20,500,50\nDemand,30,20",
    240 + 100 + 10,
  ));

test("one list may give each place's kind, coordinates and amount", () =>
  expectOptimum(
    "Site,Type,X,Y,Quantity\nP,Plant,0,0,90\nQ,Plant,10,0,90\nA,Customer,3,4,10\nB,Customer,13,4,20\n\nCost per km,2",
    2 * 5 * 30,
  ));

test("scores are maximised if more is said to be better, and are otherwise a doubt", async () => {
  const grid = ",Task 1,Task 2\nAnn,6,9\nBob,7,3";
  await expectOptimum(`Scores (higher is better)\n${grid}`, -16);
  await expectOptimum(`Scores\n${grid}`, 9, /may be something to have the most of/);
});

test.each([
  ["the title Transportation", `Transportation\n${TABLEAU}`],
  ["a title that ends in the cost", `Bricks sent to sites: cost per pack\n${TABLEAU}`],
  [
    "Vogel's penalties",
    `${labelled("Supply,Row penalty", "Demand").replace(/(120|90|140)\n/g, "$1,2\n")}Column penalty,1,3,4`,
  ],
])("%s raises no doubt", (_, text) => expectReading(text, depots()));

test("sheets named for seasons are problems or hidden, and neither periods nor products", async () => {
  const sheets = { Spring: TABLEAU.replace("6,9,4", "1,1,1"), Autumn: TABLEAU };
  const hideFirst = (book) => {
    book.Workbook = { Sheets: [{ Hidden: 1 }, {}] };
  };
  await expectReading(await workbook(sheets, "xlsx", hideFirst), depots());
  expect((await readInput(await workbook(sheets))).problems.names).toEqual(["Spring", "Autumn"]);
});

test("tableaux that share one market are separate problems", async () => {
  const { problems } = await readInput(
    `${TABLEAU}\nSouth\n,Derby,Ely,Supply\nCork,1,2,30\nRye,3,5,40\nDemand,20,25`,
  );
  expect(problems.names).toHaveLength(2);
});

test.each([
  ["Ann,x,9,4\nBob,7,3,8\nCy,9,6,11", 16],
  ["Ann,6,9,4\nBob,7,3,8\nCy,7,6,", 14],
  ["Ann,-,9,4\nBob,7,-,8\nCy,7,6,-", 17],
])("an assignment may forbid the pairing in its corner (%#)", (rows, cost) =>
  expectOptimum(`Worker,Cut,Sew,Pack\n${rows}`, cost),
);
