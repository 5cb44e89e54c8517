// Format 2 from tables. The optima are worked by hand.
import { describe, expect, test } from "vitest";
import {
  contents,
  DEMAND,
  depots,
  eachRoute,
  expectOptimum,
  expectReading,
  optimumOf,
  ROUTES,
  readInput,
  SUPPLY,
  TABLEAU,
} from "./support.ts";

const blocks = (...parts) => parts.join("\n\n");
const besideSupply = (header, ...values) =>
  blocks(
    ROUTES,
    SUPPLY.replace("capacity", `capacity,${header}`).replace(
      /\d+$/gm,
      (supply) => `${supply},${values.shift()}`,
    ),
    DEMAND,
  );
const byPlant = (Hull, Stoke, Luton) => ({ Hull, Stoke, Luton });

describe("depots", () => {
  // Leeds is cheapest from Hull by North (1 + 3), and York from Stoke by South (2 + 1).
  const legs =
    "from,to,cost\nHull,North,1\nHull,South,5\nStoke,North,4\nStoke,South,2\nNorth,Leeds,3\nNorth,York,6\nSouth,Leeds,7\nSouth,York,1";
  const [supply, demand] = ["plant,supply\nHull,50\nStoke,50", "market,demand\nLeeds,30\nYork,40"];
  const inbound = ",North,South,Supply\nHull,1,5,50\nStoke,4,2,50";
  const outbound = ",Leeds,York\nNorth,3,6\nSouth,7,1\nDemand,30,40";
  const square =
    ",Hull,Stoke,North,South,Leeds,York,Supply\nHull,0,,1,5,,,50\nStoke,,0,4,2,,,50\nNorth,,,0,,3,6,0\nSouth,,,,0,7,1,0\nLeeds,,,,,0,,0\nYork,,,,,,0,0\nDemand,0,0,0,0,30,40";

  test.each(
    Object.entries({
      "one list": blocks(legs, supply, demand),
      "two grids": blocks(inbound, outbound),
      "two grids, the later first": blocks(outbound, inbound),
      "two grids of which one has a title": blocks(`Cost per tonne\n${inbound}`, outbound),
      "two grids and two lists": blocks(
        "Plant to depot\n,North,South\nHull,1,5\nStoke,4,2",
        "Depot to store\n,Leeds,York\nNorth,3,6\nSouth,7,1",
        supply,
        demand,
      ),
      "a list for each tier": {
        "in.csv": "plant,warehouse,cost\nHull,North,1\nHull,South,5\nStoke,North,4\nStoke,South,2",
        "out.csv": "warehouse,customer,cost\nNorth,Leeds,3\nNorth,York,6\nSouth,Leeds,7\nSouth,York,1",
        "a.csv": supply,
        "b.csv": demand,
      },
      "signed supplies": blocks(
        "node,net supply\nHull,50\nStoke,50\nNorth,0\nSouth,0\nLeeds,-30\nYork,-40",
        legs,
      ),
      "supplies with the minus sign": blocks(
        "node,supply/demand\nHull,-50\nStoke,-50\nNorth,0\nSouth,0\nLeeds,30\nYork,40",
        legs,
      ),
      "a supply and a demand for every node": blocks(
        "node,supply,demand\nHull,50,0\nStoke,50,0\nNorth,0,0\nSouth,0,0\nLeeds,0,30\nYork,0,40",
        legs,
      ),
      "a type for every node": blocks(
        "name,type,quantity\nHull,plant,50\nStoke,plant,50\nNorth,hub,0\nSouth,hub,0\nLeeds,customer,30\nYork,customer,40",
        legs,
      ),
      "one square grid": square,
      "one square grid with blanks": square.replace(/,0$/gm, ","),
      "one grid with the depots on both edges":
        ",North,South,Leeds,York,Supply\nHull,1,5,,,50\nStoke,4,2,,,50\nNorth,,,3,6,\nSouth,,,7,1,\nDemand,,,30,40,",
    }),
  )("from %s", (_, input) => expectOptimum(input, 30 * 4 + 40 * 3));

  test("have a throughput and a handling cost", () =>
    // Ten of York's must go from Hull by North, at 1 + 6.
    expectOptimum(
      blocks(legs, supply, demand, "warehouse,capacity,handling cost\nNorth,100,1\nSouth,30,2"),
      30 * 5 + 30 * 5 + 10 * 8,
    ));

  test("pay no production cost", () =>
    expectOptimum(
      blocks(legs, "plant,supply,production cost\nHull,50,1\nStoke,50,2", demand),
      30 * 5 + 40 * 5,
    ));

  test("hold what is called their stock", async () => {
    const { instance } = await readInput(blocks(legs, supply, demand, "depot,stock\nNorth,10\nSouth,0"));
    expect(instance.depots).toEqual(["North", "South"]);
    expect(contents(instance)).toMatchObject({
      stock: { North: 10 },
      resourceLimit: { Hull: 50, Stoke: 50 },
    });
  });

  test("may be candidates, under a rule", () =>
    expectOptimum(
      blocks(legs, supply, demand, "warehouse,fixed cost\nNorth,10\nSouth,20", "Open at most one warehouse."),
      10 + 30 * 4 + 20 * 7 + 20 * 10,
    ));

  test("are not made of towns that each have a plant and a market", async () => {
    const input = ",Hull,York,Supply\nHull,,9,120\nYork,7,,90\nDemand,50,60,";
    const { instance, doubts } = await readInput(input);
    expect([instance.depots, doubts.map(({ message }) => message)]).toEqual([
      undefined,
      [expect.stringMatching(/do not pass through/)],
    ]);
    expect((await readInput(input, ...doubts[0].choices[0].corrections)).instance.depots).toEqual([
      "Hull",
      "York",
    ]);
  });
});

test("a list of routes may bound them", () =>
  expectReading(
    blocks(
      eachRoute("from,to,cost,capacity,minimum", (plant, market, cost) =>
        [plant, market, cost, cost === 3 ? 60 : "", cost === 11 ? 5 : ""].join(),
      ),
      SUPPLY,
      DEMAND,
    ),
    { ...depots(), routeLimit: { "Stoke/York": 60 }, routeMinimum: { "Luton/Derby": 5 } },
  ));

test("a second grid may bound the routes", () =>
  expectReading(blocks(TABLEAU, "Route capacities\n,Leeds,York,Derby\nHull,,50,\nStoke,70,,\nLuton,,,"), {
    ...depots(),
    routeLimit: { "Hull/York": 50, "Stoke/Leeds": 70 },
  }));

test.each([
  ["min", [5, 6, 7], "resourceMinimum"],
  ["fixed cost", [5, 6, 7], "fixedCost"],
  ["construction cost", [5, 6, 7], "buildCost"],
  ["construction cost", [5000, 6000, 7000], "fixedCost"],
  ["construction cost per unit", [5000, 6000, 7000], "buildCost"],
  ["construction cost", [50, 60, 70], "buildCost", /could be paid once or on each unit/],
  ["construction cost", [100, 120, 140], "fixedCost", /could be paid once or on each unit/],
  ["operating cost", [5000, 6000, 7000], "fixedCost", /could be paid once or on each unit/],
])("a plant's %s of %j is its %s", (header, values, table, ...doubts) =>
  expectReading(besideSupply(header, ...values), { ...depots(), [table]: byPlant(...values) }, ...doubts),
);

test.each(
  Object.entries({
    grids:
      "Capacity,Small,Large\nHull,40,100\nStoke,30,80\n\nFixed cost,Small,Large\nHull,100,300\nStoke,90,500",
    "a list":
      "plant,size,capacity,fixed cost\nHull,Small,40,100\nHull,Large,100,300\nStoke,Small,30,90\nStoke,Large,80,500",
    columns:
      "plant,small capacity,small fixed cost,large capacity,large fixed cost\nHull,40,100,100,300\nStoke,30,90,80,500",
  }),
)("sizes for a site, from %s", (_, sizes) =>
  expectOptimum(
    blocks(
      sizes,
      "from,to,cost\nHull,Leeds,1\nHull,York,2\nStoke,Leeds,3\nStoke,York,1",
      "market,demand\nLeeds,50\nYork,30",
    ),
    300 + 50 + 60,
  ),
);

describe("gains", () => {
  const grid = ",Leeds,York,Supply\nHull,6,,50\nStoke,7,3,40\nDemand,30,20,";

  test.each(["Profit per unit", "Maximise the total\n"])("under %j keep a blank route closed", (title) =>
    expectOptimum(title + grid, -(20 * 3 + 20 * 7 + 10 * 6)),
  );

  test("may be selling prices", () => expectOptimum(`${grid}\nSelling price,10,20,`, 30 * 6 + 20 * 3 - 700));

  test("leave a losing demand unmet only if it is a ceiling", async () => {
    const input = `${grid}\nSelling price,5,20,`;
    await expectOptimum(input, 30 - 20 * 17, /met at a loss/);
    expect(await optimumOf(input, { kind: "assume", that: "demand-ceiling" })).toMatchObject({
      cost: -20 * 17,
      doubts: [],
    });
    await expectOptimum(input.replace("Demand", "Max demand"), -20 * 17);
  });

  test("are not assumed of a bare price", () =>
    expectOptimum(`${grid}\nPrice,10,20,`, 240, /nothing says whether "Price" is to be earned/));
});

test("fees are added to the costs", () =>
  expectOptimum(
    blocks(
      "from,to,distance,toll\nHull,Leeds,100,2\nStoke,Leeds,130,",
      SUPPLY.replace("Luton,140\n", ""),
      "market,demand\nLeeds,100",
      "Cost per km,0.05\nLoading fee,1",
    ),
    90 * 7.5 + 10 * 8,
  ));

test("coordinates give the distances", async () => {
  const places = "plant,x,y,supply\nHull,0,0,10\nStoke,9,9,10\n\nmarket,x,y,demand\nLeeds,3,4,10";
  await expectOptimum(blocks(places, "Cost per km,2"), 100);
  await expectOptimum(blocks(places, "Cost per km,2\nDetour factor,1.5"), 150);
  const { instance } = await readInput(blocks(places.replaceAll("x,y", "lat,lon"), "Cost per mile,2"));
  expect(instance.distance).toEqual({ from: "coordinates", unit: "mile" });
});

test.each([
  ["Worker,Cut,Weld\nAnn,1,4\nBob,2,9", 6],
  ["Hours for each job\n,Cut,Weld,Pack\nAnn,1,4,7\nBob,2,9,4", 5],
  ["Hours for each job\n,Cut,Weld\nAnn,1,4\nBob,2,9\nCy,8,3", 4],
  ["Assign them to maximise the score\n,Cut,Weld\nAnn,1,4\nBob,2,9", -10],
  [",Cut,Weld\nAnn,1,4\nBob,2,9", 6, /read as an assignment/],
])("%j is an assignment", (input, cost, ...doubts) => expectOptimum(input, cost, ...doubts));

test("signs may make the supplies exact and the demands ceilings", () =>
  expectOptimum(
    ",Leeds,York\nHull,6,9\nStoke,7,3\n\nPlan,Leeds,York,Sent,,Supply\nHull,0,0,0,=,50\nStoke,0,0,0,=,40\nReceived,0,0\n,<=,<=\nDemand,45,70",
    45 * 6 + 5 * 9 + 40 * 3,
  ));

test("a list may touch the tableau's side", () =>
  expectReading(
    ",Leeds,York,Derby,Supply,Plant,Production cost\nHull,6,9,4,120,Luton,3\nStoke,7,3,8,90,Hull,1\nLuton,5,6,11,140,Stoke,2\nDemand,100,130,110",
    { ...depots(), productionCost: byPlant(1, 2, 3) },
  ));
