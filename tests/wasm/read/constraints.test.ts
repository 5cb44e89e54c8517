// What a sheet lays down in a block of constraints, in signs or in sentences.
import { describe, expect, test } from "vitest";
import {
  DEMAND,
  depots,
  eachRoute,
  expectOptimum,
  expectReading,
  optimumOf,
  ROUTES,
  SUPPLY,
  TABLEAU,
} from "./support.ts";

const COSTS = "Cost,Leeds,York,Derby\nHull,6,9,4\nStoke,7,3,8\nLuton,5,6,11\n";
const SUPPLIES = { Hull: 120, Stoke: 90, Luton: 140 };
const DEMANDS = { Leeds: 100, York: 130, Derby: 110 };
const rows = (amounts, line) =>
  Object.entries(amounts)
    .map((pair) => `${line(...pair)}\n`)
    .join("");

describe("rows whose names say what they are", () => {
  describe.each([
    [",LHS,,RHS\n", ",0,<=,", ",0,>=,"],
    ["Constraint,Used,Sign,Limit\n", ",0,<=,", ",0,=,"],
    ["", ",0,<=,", ",0,=,"],
    ["Parameter,Value\n", ",", ","],
    ["", ",", ","],
  ])("under %j", (header, atMost, atLeast) =>
    test.each([
      ["Supply @", "Demand @"],
      ["@ capacity", "@ demand"],
      ["Available at @", "Required by @"],
      ["Supply constraint (@)", "Demand - @"],
    ])("%s and %s", (supply, demand) =>
      expectReading(
        `${COSTS}\n${header}${rows(SUPPLIES, (name, amount) => supply.replace("@", name) + atMost + amount)}${rows(DEMANDS, (name, amount) => demand.replace("@", name) + atLeast + amount)}`,
        depots(),
      ),
    ),
  );

  const NETWORK = `Inbound cost,North,South\nHull,1,5\nStoke,4,2\n\nOutbound cost,Leeds,York\nNorth,3,6\nSouth,7,1\n
,LHS,,RHS\nSupply Hull,0,<=,50\nSupply Stoke,0,<=,50\nDemand Leeds,0,>=,30\nDemand York,0,>=,40\nNorth balance,0,=,0\nSouth balance,0,=,0\n`;
  test("may have balances", () => expectOptimum(NETWORK, 30 * 4 + 40 * 3));
  test("may limit a depot", () =>
    expectOptimum(`${NETWORK}Capacity South,0,<=,35\n`, 30 * 4 + 35 * 3 + 5 * 7));
  test.each(["Hull via North,0,=,0", "Output Hull,0,>=,50"])("leave %s in doubt", (row) =>
    expectOptimum(NETWORK + row, 30 * 4 + 40 * 3, /A16: the constraint ".*" was not followed/),
  );
  test("may repeat a tableau", () =>
    expectReading(
      `${TABLEAU}\n,LHS,,RHS\n${rows(SUPPLIES, (name, amount) => `Supply ${name},0,<=,${amount}`)}${rows(DEMANDS, (name, amount) => `Demand ${name},0,=,${amount}`)}`,
      depots(),
    ));
});

describe("signs", () => {
  const plan = (signs) =>
    `${COSTS}\nPlan,Leeds,York,Derby,Sent,,Supply\n${rows(SUPPLIES, (name, amount) => `${name},0,0,0,0,${signs.shift()},${amount}`)}Demand,100,130,110`;
  test("that differ along a margin are a doubt", () =>
    expectReading(plan(["<=", "=", "<="]), depots(), /F8: the sign "=" was not followed/));

  test.each([
    ["<=", "="],
    ["=", ">="],
  ])("%s and %s tell the sides of an assignment", (down, across) =>
    expectOptimum(
      `Hours,Roof,Wall\nAnn,4,2\nBob,3,7\n\nPlan,Roof,Wall,Total\nAnn,0,1,1,${down},1\nBob,1,0,1,${down},1\nTotal,1,1\n,${across},${across}\n,1,1`,
      5,
    ),
  );
});

describe("a rule in prose", () => {
  const PAIRS = "Assign the crew\n\nHours,Roof,Wall\nAnn,4,2\nBob,3,7\nCy,5,5\n\n";
  test.each([
    "Demand must be met. Hull cannot ship to York.",
    "Minimise the cost; Hull must not supply Derby",
    "All orders must be filled but Stoke may not serve York",
    "At most 40 may pass through Stoke",
    "Hull cannot serve York",
    "The road from Hull to Derby is closed",
    "Hull doesn't deliver to Derby",
    "York only accepts goods from Stoke",
    "Luton is shut for maintenance",
    "Note: max 50 units per route",
    "No route can carry more than 50 units",
    "Production costs $3 per unit at Hull",
    "What is the cheapest plan if Hull cannot ship to Derby?",
    "York must receive at least half of its demand from Hull",
    "Each plant can serve at most one town",
  ])("is a doubt: %s", (rule) => expectReading(`${TABLEAU}\n${rule}`, depots(), /may be a rule/));
  test.each([
    "Each store must receive its demand. Plants cannot exceed capacity. Shipments must be whole numbers.",
    "It costs 6 to send a unit from Hull to Leeds",
    "Find the least cost of supplying Leeds and York from Hull and Stoke in 2025",
    "Costs do not include VAT",
  ])("is no doubt if it adds nothing: %s", (rule) => expectReading(`${TABLEAU}\n${rule}`, depots()));
  test.each(["-", "9999"])("is no doubt if %s closes the route that it forbids", async (mark) => {
    const { doubts } = await optimumOf(
      `${TABLEAU.replace("6,9,4", `6,${mark},4`)}\nHull cannot ship to York.`,
    );
    expect(doubts).toEqual([]);
  });
  test.each([
    "Worker Ann cannot do the wall job",
    "Each job needs one worker. Bob must be assigned to the wall.",
  ])("is a doubt in an assignment: %s", (rule) => expectOptimum(PAIRS + rule, 5, /may be a rule/));
  test.each([
    "Each builder can take at most one part.",
    "Every task must be done by exactly one person",
    "No worker can do more than one job. All jobs must be done.",
  ])("is no doubt if every assignment has it: %s", (rule) => expectOptimum(PAIRS + rule, 5));
});

describe("a parameter with a description", () => {
  const distances = eachRoute("plant,market,distance", (plant, market, cost) => `${plant},${market},${cost}`);
  const withRate = (parameters) => ({ distances, SUPPLY, DEMAND, parameters });
  const { deliveryCost: distance, ...sides } = depots();
  test.each([
    "name,value,description\nfreight,3,dollars per case per unit of distance",
    "parameter,value,unit\nrate,3,$/km",
    "symbol,value,meaning\nf,3,euros per tonne per km",
    "key,value,note\nfreight_rate,3,by distance",
  ])("%j", (text) => expectReading(withRate(text), { ...sides, distance, freightRate: { "": 3 } }));
  test.each(["Freight per 1000 km,3", "Cost per 100 km,3", "name,value,note\nfreight,3,per thousand km"])(
    "%j is on another scale than the distances",
    (text) =>
      expectReading(withRate(text), { ...sides, distance, freightRate: { "": 3 } }, /different units/),
  );
});

test.each(["market,Target", "Store,Target (units)", "Town,Target"])("%s is a list of demands", (header) =>
  expectReading({ ROUTES, SUPPLY, third: DEMAND.replace("market,demand", header) }, depots()),
);

test("a row of shortages is the demand that nothing else gives", () =>
  expectReading(
    `${SUPPLY}\n${COSTS}Shortage,100,130,110`,
    depots(),
    /"Shortage" does not say what it holds/,
  ));
