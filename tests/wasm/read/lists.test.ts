import { describe, expect, test } from "vitest";
import { solve } from "../../../wasm/src/solve.ts";
import {
  DEMAND,
  depots,
  eachRoute,
  expectReading,
  grid,
  ROUTES,
  readInput,
  refusal,
  SUPPLY,
  TABLEAU,
  workbook,
} from "./support.ts";

const withRoutes = (routes) => ({ "r.csv": routes, "p.csv": SUPPLY, "m.csv": DEMAND });
const withSupply = (supply) => ({ "r.csv": ROUTES, "p.csv": supply, "m.csv": DEMAND });
const withDemand = (demand) => ({ "r.csv": ROUTES, "p.csv": SUPPLY, "m.csv": demand });
const sideBySide = (gap, ...lists) =>
  Array.from({ length: 10 }, (_, row) =>
    lists.map((list) => list.split("\n")[row] || list.split("\n")[0].replace(/[^,]/g, "")).join(gap),
  ).join("\n");

test.each([
  "Plant,Market,Cost",
  "FACTORY,CUSTOMER,UNIT COST",
  "source_id,destination_id,cost_per_unit",
  "originId,destName,deliveryCost",
  "Origin ,Destination , Shipping cost [€/t]",
  "Supplier,Store,Freight",
  "Ship from,Ship to,Rate",
  "plant,warehouse,transport cost ($)",
  "warehouse,customer,cost",
  "Supply point,Demand point,Tariff",
  "Quarry,Yard,Cost",
  "Depot,Town,Cost",
  "Von,Nach,Kosten",
])("the header %s", (header) => expectReading(withRoutes(ROUTES.replace("from,to,cost", header)), depots()));

const LAYOUTS = {
  "on one sheet": `${SUPPLY}\n${DEMAND}\n${ROUTES}`,
  "with no gaps": SUPPLY + DEMAND + ROUTES,
  "under titles": `Plants\n${SUPPLY}\nMarkets\n${DEMAND}\nRoutes\n${ROUTES}`,
  "under titles, with no gaps": `Our plants\n${SUPPLY}Our markets\n${DEMAND}Our routes\n${ROUTES}`,
  "side by side": sideBySide(",,", SUPPLY, DEMAND, ROUTES),
  "side by side and touching": sideBySide(",", SUPPLY, DEMAND, ROUTES),
  "with the value first": withRoutes(
    eachRoute("cost,to,from", (plant, market, cost) => `${cost},${market},${plant}`),
  ),
  "with empty rows": withRoutes(ROUTES.replaceAll("\n", "\n,,\n")),
  "with empty columns": withRoutes(ROUTES.replaceAll(",", ",,")),
  "with a header that repeats": withRoutes(ROUTES.replace("Stoke,Leeds", "from,to,cost\nStoke,Leeds")),
  "in two files": { ...withRoutes(ROUTES.split("Stoke")[0]), "s.csv": ROUTES.replace(/Hull.*\n/g, "") },
  "with each plant named once": withRoutes(
    eachRoute("from,to,cost", (plant, market, cost, _, m) => `${m ? "" : plant},${market},${cost}`),
  ),
  "with subtotals": withRoutes(
    `${ROUTES.replace("Stoke,Leeds", "Hull Total,,19\nStoke,Leeds")}Grand Total,,59`,
  ),
  "with a total row": withSupply(`${SUPPLY}Total,350`),
  "with a total that has no label": withSupply(`${SUPPLY},350`),
  "with a note below": withSupply(`${SUPPLY}Figures are for May`),
  "with other columns": withSupply(
    "id,plant,city,zip,capacity,staff\n1,Hull,Kingston,10115,120,12\n2,Stoke,Hanley,20095,90,7\n3,Luton,Dunstable,80331,140,9",
  ),
  "with other columns after the routes": withRoutes(
    eachRoute(
      "Route,From,To,Ship,Unit Cost,Days,Remark",
      (plant, market, cost, p, m) => `R${p}${m},${plant},${market},0,${cost},${p + 1},ok`,
    ),
  ),
  "with an id and a name": withSupply("plant_id,plant_name,capacity\nP1,Hull,120\nP2,Stoke,90\nP3,Luton,140"),
  "with keys called name": {
    "r.csv": ROUTES,
    "p.csv": SUPPLY.replace("plant", "name"),
    "m.csv": DEMAND.replace("market", "city"),
  },
  "whose files say what they hold": {
    "r.csv": ROUTES,
    "supply.csv": SUPPLY.replace("capacity", "tons"),
    "demand.csv": DEMAND.replace("demand", "qty"),
  },
  "with no headers, in files that say what they hold": {
    "costs.csv": ROUTES.replace(/.*\n/, ""),
    "supply.csv": SUPPLY.replace(/.*\n/, ""),
    "demand.csv": DEMAND.replace(/.*\n/, ""),
  },
  "of places with a supply or a demand": `${ROUTES}\nnode,supply,demand\nHull,120,0\nStoke,90,\nLuton,140,0\nLeeds,0,100\nYork,,130\nDerby,0,110`,
  "whose names differ in case and spacing": withDemand(
    "market,demand\n LEEDS,100\nyork ,130\nＤｅｒｂｙ,110",
  ),
  "below export details": withRoutes(`Report,Routes\nExported,2024-05-01\nRows,9\n\n${ROUTES}`),
};

test.each(Object.entries(LAYOUTS))("lists %s", (_, input) => expectReading(input, depots()));

test("one flat list may repeat each supply and demand", () =>
  expectReading(
    eachRoute("from,to,cost,supply,demand", (plant, market, cost, p, m) =>
      [plant, market, cost, [120, 90, 140][p], [100, 130, 110][m]].join(),
    ),
    depots(),
  ));

test("keys may be numbers", () =>
  expectReading(
    `${eachRoute("from,to,cost", (_plant, _market, cost, p, m) => [p + 1, m + 1, cost].join())}\n\nplant_id,capacity\n1,120\n2,90\n3,140\n\nmarket_id,demand\n1,100\n2,130\n3,110`,
    depots(["1", "2", "3"], ["1", "2", "3"]),
  ));

test("what is passed over is noted", async () => {
  const { notes } = await readInput(LAYOUTS["with other columns"]);
  expect(notes).toContain('p.csv: passed over "id" (A1), "city" (C1), "zip" (D1), "staff" (F1).');
  expect(notes).toContain("p.csv, E2:E4: capacity by plant.");
});

test("a bare cost takes its meaning from its keys", () =>
  expectReading(
    `${ROUTES}\n${DEMAND}\nplant,resource,limit,cost\nHull,Pulp,1,2\nStoke,Pulp,3,4\nLuton,Pulp,5,6\n\nplant,cost\nHull,7\nStoke,8\nLuton,9`,
    {
      ...depots(),
      resourceLimit: { "Hull/Pulp": 1, "Stoke/Pulp": 3, "Luton/Pulp": 5 },
      resourceCost: { "Hull/Pulp": 2, "Stoke/Pulp": 4, "Luton/Pulp": 6 },
      productionCost: { Hull: 7, Stoke: 8, Luton: 9 },
    },
  ));

test("a tableau's margins may give other tables", () =>
  expectReading(
    ",Leeds,York,Derby,Supply,Production cost,Build cost\nHull,6,9,4,120,1,\nStoke,7,3,8,90,2,\nLuton,5,6,11,140,3,5\nDemand,100,130,110\nPenalty,20,30,40",
    {
      ...depots(),
      productionCost: { Hull: 1, Stoke: 2, Luton: 3 },
      buildCost: { Luton: 5 },
      shortageCost: { Leeds: 20, York: 30, Derby: 40 },
    },
  ));

test("distances and a freight rate", async () => {
  const { deliveryCost: distance, ...rest } = depots();
  await expectReading(`Distance (miles)\n${TABLEAU}\nFreight rate,0.09`, {
    ...rest,
    distance,
    freightRate: { "": 0.09 },
  });
  await expectReading(`Cost per km,2\n\nkm${TABLEAU}`, { ...rest, distance, freightRate: { "": 2 } });
  await expectReading(
    `${TABLEAU}\nFreight rate,0.09`,
    { ...rest, distance, freightRate: { "": 0.09 } },
    /read as the distance/,
  );
  await expectReading(
    {
      ...withRoutes(ROUTES.replace("cost", "distance_km")),
      "t.csv": "mode,cost per km,vehicles,capacity\nRail,1,4,50\nVan,2,6,8",
    },
    {
      ...rest,
      distance,
      freightRate: { Rail: 1, Van: 2 },
      fleet: { Rail: 4, Van: 6 },
      productivity: { Rail: 50, Van: 8 },
    },
  );
});

test("members keep their coordinates and units", async () => {
  const { instance, doubts } = await readInput({
    "r.csv": ROUTES,
    "p.csv": "Plant,Latitude,Longitude,Capacity\nHull,53.74,-0.33,120\nStoke,53° N,2.18 W,90\nLuton,,,140",
    "m.csv": "market,x,y,demand\nLeeds,1,2,100\nYork,3,4,130\nDerby,5,6,110",
    "g.csv": "product,unit\nBoard,t",
  });
  expect(instance.plants).toEqual([
    { name: "Hull", lat: 53.74, lon: -0.33 },
    { name: "Stoke", lat: 53, lon: -2.18 },
    "Luton",
  ]);
  expect(instance.markets[1]).toEqual({ name: "York", x: 3, y: 4 });
  expect(instance.products).toEqual([{ name: "Board", unit: "t" }]);
  expect(doubts).toEqual([]);
});

test("one list may place both plants and markets", async () => {
  const { instance } = await expectReading(
    `${TABLEAU}\ncity,lat,lng\nHull,53.7,-0.3\nYork,54,-1.1\nParis,48.9,2.4`,
    depots(),
  );
  expect([instance.plants[0], instance.markets[1]]).toEqual([
    { name: "Hull", lat: 53.7, lon: -0.3 },
    { name: "York", lat: 54, lon: -1.1 },
  ]);
});

describe("several products or transports", () => {
  const [plants, markets] = [
    ["Hull", "Stoke"],
    ["Leeds", "York"],
  ];
  const [first, second] = [
    [
      [1, 2],
      [3, 4],
    ],
    [
      [5, 6],
      [7, 8],
    ],
  ];
  const [one, two] = [",Leeds,York\nHull,1,2\nStoke,3,4\n", ",Leeds,York\nHull,5,6\nStoke,7,8\n"];
  const costs = (a, b) => ({
    ...grid(plants, markets, first, `/${a}`),
    ...grid(plants, markets, second, `/${b}`),
  });
  const supply = "plant,supply\nHull,50\nStoke,60\n";
  const resourceLimit = { Hull: 50, Stoke: 60 };
  const demands = "Demand,Board,Tissue\nLeeds,10,20\nYork,30,40\n";
  const byProduct = {
    resourceLimit,
    demand: grid(
      markets,
      ["Board", "Tissue"],
      [
        [10, 20],
        [30, 40],
      ],
    ),
    deliveryCost: costs("Board", "Tissue"),
  };
  const plain = `${supply}\nmarket,demand\nLeeds,10\nYork,30\n`;
  const byTransport = { resourceLimit, demand: { Leeds: 10, York: 30 }, deliveryCost: costs("Rail", "Road") };

  test.each([
    ["Board", "Tissue"],
    ["Shipping cost of board", "Shipping cost of tissue"],
    ["Cost: Board (€/t)", "Cost: Tissue (€/t)"],
    ["Product:,Board", "Product:,Tissue"],
  ])("a grid for each product, under %j", (a, b) =>
    expectReading(`${a}\n${one}\n${b}\n${two}\n${demands}\n${supply}`, byProduct),
  );

  test("a grid for each product, named in its corner", () =>
    expectReading(`Board${one}\nTissue${two}\n${demands}\n${supply}`, byProduct));

  test("a sheet for each product", async () =>
    expectReading(await workbook({ Board: one, Tissue: two, Data: `${demands}\n${supply}` }), byProduct));

  test("a file for each transport", () =>
    expectReading({ "cost_Rail.csv": one, "cost_Road.csv": two, "data.csv": plain }, byTransport));

  test.each([
    ["Rail", "Road"],
    ["Cost by Rail", "Cost by Road"],
    ["Mode: Rail", "Mode: Road"],
  ])("a grid for each transport, under %j", (a, b) =>
    expectReading(`${a}\n${one}\n${b}\n${two}\n${plain}`, byTransport),
  );

  test.each([
    ["two rows of headers", ",Rail,,Road,\n,Leeds,York,Leeds,York\nHull,1,2,5,6\nStoke,3,4,7,8"],
    ["two columns of names", "plant,mode,Leeds,York\nHull,Rail,1,2\n,Road,5,6\nStoke,Rail,3,4\n,Road,7,8"],
    [
      "a column for each",
      "Cost\nfrom,to,Rail,Road\nHull,Leeds,1,5\nHull,York,2,6\nStoke,Leeds,3,7\nStoke,York,4,8",
    ],
    [
      "a cost column for each",
      "from,to,Rail cost,Road cost\nHull,Leeds,1,5\nHull,York,2,6\nStoke,Leeds,3,7\nStoke,York,4,8",
    ],
  ])("%s", (_, csv) =>
    expectReading(`${csv}\n\n${plain}\nmode,fleet\nRail,3\nRoad,4`, {
      ...byTransport,
      fleet: { Rail: 3, Road: 4 },
    }),
  );

  test("a tableau with a demand row for each product", () =>
    expectReading(
      `Board\n${one}Demand,10,30\n\nTissue\n${two}Demand,20,40\n\n${supply}`,
      byProduct,
      /read as the products "Board", "Tissue"/,
    ));

  test("grids under titles give any table", () =>
    expectReading(
      `Delivery cost\n${one}\nProductivity\n${two}\n${demands}\nResource limits\n,Pulp,Power\nHull,1,2\nStoke,3,4\n\nResource use\n,Board,Tissue\nPulp,5,6\nPower,7,8\n\nProduction costs\n,Hull,Stoke\nBoard,1,3\nTissue,2,4\n\nresource,unit\nPulp,t\nPower,MWh`,
      {
        demand: byProduct.demand,
        deliveryCost: grid(plants, markets, first),
        productivity: grid(plants, markets, second),
        resourceLimit: grid(plants, ["Pulp", "Power"], first),
        resourceUse: { "Board/Pulp": 5, "Tissue/Pulp": 6, "Board/Power": 7, "Tissue/Power": 8 },
        productionCost: grid(plants, ["Board", "Tissue"], first),
      },
    ));

  test("a capacity by plant and product limits that product alone", async () => {
    const capacities =
      "plant,product,capacity\nHull,Board,15\nHull,Tissue,25\nStoke,Board,99\nStoke,Tissue,99";
    const made = async (text) => {
      const { flows } = await solve((await readInput(text)).instance);
      return ["Board", "Tissue"].map((name) =>
        flows
          .filter(({ plant, product }) => plant === "Hull" && product === name)
          .reduce((sum, { quantity }) => sum + quantity, 0),
      );
    };
    const base = `Cost,Leeds,York\nHull,1,1\nStoke,3,3\n\n${demands}\n${capacities}`;
    expect(await made(base)).toEqual([15, 25]);
    const [board, tissue] = await made(`${base}\n\nplant,capacity\nHull,30\nStoke,999`);
    expect(board + tissue).toBeCloseTo(30);
    expect(board).toBeLessThanOrEqual(15);
  });
});

test.each([
  [
    withRoutes(`${ROUTES}Hull,York,5`),
    "r.csv",
    "C11",
    /a second delivery cost for plant "Hull", market "York"; the first is in C3/,
  ],
  [withRoutes(ROUTES.replace("Hull,Derby", "Hull,")), "r.csv", "B4", /the name of the market is missing/],
  [withRoutes(ROUTES.replace("Stoke,Leeds", ",Leeds")), "r.csv", "A5", /the name of the plant is missing/],
  [withSupply(SUPPLY.replace("90", "ninety")), "p.csv", "B3", /found "ninety"/],
  [withSupply(SUPPLY.replace("120", "lots")), "p.csv", "B2", /found "lots"/],
  [withSupply(SUPPLY.replace("140", "1.4.0")), "p.csv", "B4", /found "1.4.0"/],
  [withSupply("plant,lat,lon,capacity\nHull,153,0,120"), "p.csv", "B2", /from -90 to 90/],
  [withSupply("plant,lat,lon,capacity\nHull,53,,120"), "p.csv", "A2", /needs both lat and lon/],
])("a fault in a list names its cell (%#)", async (input, file, cell, message) => {
  const error = await refusal(input);
  expect(error.message).toMatch(message);
  expect(error.place).toEqual({ file, cell });
});

test("a block with neither keys nor numbers is passed over", () =>
  expectReading({ a: TABLEAU, b: "lat\n-\nlat" }, depots()));

test("a missing table is named", async () => {
  expect((await refusal(`${ROUTES}\n${SUPPLY}`)).message).toMatch(/no demand was found/);
  expect((await refusal(`${DEMAND}\n${SUPPLY}`)).message).toMatch(/no delivery cost was found/);
});
