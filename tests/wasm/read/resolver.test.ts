// Several problems, what the model does not hold, and the account of every number.
import { describe, expect, test } from "vitest";
import {
  contents,
  DEMAND,
  depots,
  eachRoute,
  expectReading,
  ROUTES,
  readInput,
  refusal,
  SUPPLY,
  TABLEAU,
  workbook,
} from "./support.ts";

const blocks = (...parts) => parts.join("\n\n");
const OTHER = ",Bath,Ely,Supply\nCork,1,2,30\nRye,3,4,40\nDemand,20,25,";

describe("several problems", () => {
  const dearer = (text) => text.replace(",6", ",60");

  test.each([
    ["with other names", () => blocks(`North\n${TABLEAU}`, `South\n${OTHER}`), OTHER, ["North", "South"]],
    [
      "with the same names",
      () => blocks(`Exercise 1\n${TABLEAU}`, `Exercise 2\n${dearer(TABLEAU)}`),
      dearer(TABLEAU),
      ["Exercise 1", "Exercise 2"],
    ],
    ["on two sheets", () => workbook({ Apples: TABLEAU, Pears: OTHER }), OTHER, ["Apples", "Pears"]],
    [
      "as lists",
      () => ({ "a.csv": blocks(ROUTES, SUPPLY, DEMAND), "b.csv": blocks(dearer(ROUTES), SUPPLY, DEMAND) }),
      dearer(TABLEAU),
      ["a.csv", "b.csv"],
    ],
  ])("%s are kept apart", async (_, make, second, names) => {
    const input = await make();
    const first = await expectReading(input, depots(), /there are 2 separate problems/);
    expect(first.problems).toEqual({ names, chosen: 1 });
    const chosen = await readInput(input, ...first.doubts[0].choices[1].corrections);
    expect([contents(chosen.instance), chosen.doubts]).toEqual([
      contents((await readInput(second)).instance),
      [],
    ]);
    expect((await refusal(input, { kind: "problem", number: 3 })).message).toMatch(/there are 2 problems/);
  });

  test("a copy is not another", () => expectReading(blocks(TABLEAU, TABLEAU), depots()));

  test("a remark goes with the nearest", async () => {
    const input = blocks(TABLEAU, OTHER, "Each market must be served by one plant only.");
    await expectReading(input, depots(), /2 separate problems/);
    expect((await refusal(input, { kind: "problem", number: 2 })).message).toMatch(/single sourcing/);
  });
});

test.each([
  [
    blocks(
      ROUTES,
      SUPPLY,
      "market,week,demand\nLeeds,1,100\nLeeds,2,5\nYork,1,130\nYork,2,5\nDerby,1,110\nDerby,2,5",
    ),
    "B19",
    /several periods/,
  ],
  [blocks(ROUTES, SUPPLY, "Demand,Jan,Feb\nLeeds,100,5\nYork,130,5\nDerby,110,5"), "B19", /several periods/],
  [
    blocks(ROUTES, SUPPLY, "market,Demand Q1,Demand Q2\nLeeds,100,5\nYork,130,5\nDerby,110,5"),
    "C19",
    /several periods/,
  ],
  [`${TABLEAU}Demand in week 2,5,5,5`.replace("Demand,", "Demand in week 1,"), "A6", /several periods/],
  [blocks(TABLEAU, "No customer may be split between plants"), "A8", /single sourcing/],
  [blocks(TABLEAU, "Goods travel only in full truckloads"), "A8", /whole truckloads/],
  [blocks(TABLEAU, "There is a volume discount above 50 t"), "A8", /not linear/],
  [
    blocks(
      eachRoute("from,to,cost,setup cost", (...route) => `${route.slice(0, 3)},90`),
      SUPPLY,
      DEMAND,
    ),
    "D1",
    /fixed costs on routes/,
  ],
  [
    blocks(TABLEAU, "Fixed charge\n,Leeds,York,Derby\nHull,90,80,70\nStoke,60,50,40\nLuton,30,20,10"),
    "B10",
    /fixed costs on routes/,
  ],
])("what the model does not hold is refused by name, with a way to go on (%#)", async (input, cell, name) => {
  const { message, place, choices } = await refusal(input);
  expect([message, place.cell]).toEqual([expect.stringMatching(name), cell]);
  const { instance, doubts, notes } = await readInput(input, ...choices[0].corrections);
  expect([contents(instance), doubts]).toEqual([depots(), []]);
  expect(notes).toContainEqual(expect.stringMatching(/went on without/));
});

describe("the account", () => {
  const withColumn = (header) =>
    blocks(ROUTES, SUPPLY.replace("capacity", `capacity,${header}`).replace(/\d+$/gm, "$&,$&7"), DEMAND);

  test.each([
    [withColumn("yield"), /C13: the numbers in C14:C16 \("yield"\) were not used/],
    [blocks(TABLEAU, "Budget,5000"), /the number in B8 \("Budget"\) was not used/],
    [
      blocks(TABLEAU, "Emissions\n,Leeds,York,Derby\nHull,9,8,7\nStoke,6,5,4\nLuton,3,2,1"),
      /could be the delivery cost/,
    ],
    [blocks(TABLEAU, "Hull must send York at least 20"), /may be a rule/],
  ])("doubts what could change the answer, until that is settled (%#)", async (input, doubt) => {
    const { doubts } = await expectReading(input, depots(), doubt);
    const settled = await readInput(input, ...doubts[0].choices[0].corrections);
    expect([contents(settled.instance), settled.doubts]).toEqual([depots(), []]);
  });

  test.each([
    withColumn("staff"),
    withColumn("postal code"),
    blocks(TABLEAU, "Total cost,1450\nNumber of plants,3"),
    blocks(TABLEAU, "All demand must be met in full."),
  ])("lets by what cannot (%#)", (input) => expectReading(input, depots()));

  test("gives every doubt a way to settle it", async () => {
    const input = TABLEAU.replace("120", "");
    const [{ choices }] = (await readInput(input)).doubts;
    expect((await readInput(input, ...choices[0].corrections)).doubts).toEqual([]);
  });
});
