import { expect, test } from "vitest";
import { showView, useBrowser, violations } from "./browser.ts";
import { chartRow, drawn, eachView, labelFaults, mark, plain, rowsOf, sentence } from "./pictures.ts";
import { button, cells, MILLS, showTables, title, totalCost, type, upload } from "./user.ts";

const browser = useBrowser();

const byLane = (...rows) => ({ by: ["plant", "market"], rows });

/** 30 go through the hub at 2 + 1, and 20 direct at 8, so the full lane is worth 5. */
const HUB = {
  format: 2,
  plants: ["Mill", "Hub"],
  markets: ["Hub", "York"],
  depots: ["Hub"],
  demand: { by: ["market"], rows: [["York", 50]] },
  deliveryCost: byLane(["Mill", "Hub", 2], ["Hub", "York", 1], ["Mill", "York", 8]),
  routeLimit: byLane(["Mill", "Hub", 30]),
};

const nodes = (page) => page.locator("figure .node title").allTextContents();

async function add(page, tab, label) {
  await showTables(page, tab);
  const offer = page.locator(".data-add", { hasText: `+ ${label} ` }).first();
  if (!(await offer.isVisible())) await page.locator(".data-rare summary").click();
  await offer.click();
}

test("a plain instance gains a depot from the keyboard, and losing it brings format 1 back", async () => {
  const page = await browser.open({ instance: MILLS });
  await showTables(page, "Plants");
  expect(await page.getByRole("button", { name: /Depot|Fixed cost|minimum/ }).count()).toBe(0);
  await page.locator(".data-rare summary").press("Enter");
  await page.getByRole("button", { name: /^\+ Depot/ }).press("Enter");
  expect(await totalCost(page)).toBe(555);
  expect(await violations(page, "aside")).toEqual([]);

  await showTables(page, "Routes");
  const [markets, ...rows] = await cells(page, "Delivery cost");
  const at = (plant, market) =>
    markets.includes("Bath")
      ? [rows.findIndex(([name]) => name === plant) + 1, markets.indexOf(market)]
      : [rows.findIndex(([name]) => name === market) + 1, markets.indexOf(plant)];
  await type(page, "Delivery cost", ...at("Hull", "Depot 1"), "1");
  await type(page, "Delivery cost", ...at("Depot 1", "Bath"), "2");
  // Bath's 35 come from Hull at 3, which leaves Hull only 15 for Leeds.
  expect(await totalCost(page)).toBe(35 * 3 + 15 * 4 + 15 * 5 + 40 * 4);
  expect(await nodes(page)).toContain("Depot 1 35");

  await showTables(page, "Plants");
  await button(page, "Remove Depot 1").click();
  expect(await totalCost(page)).toBe(555);
  await showTables(page, "Text");
  await expect.poll(() => page.locator("aside textarea").inputValue()).toContain('"format": 1');
});

test("each table of format 2 starts without changing the optimum, and then binds", async () => {
  const page = await browser.open({ instance: { ...MILLS, distance: 1, freightRate: 0 } });
  for (const [tab, table, row, column, value, total] of [
    ["Routes", "Lane limit", 1, 1, "10", 615],
    ["Routes", "Lane minimum", 2, 1, "5", 570],
    ["Plants", "Plant minimum", 1, 1, "50", 565],
    ["Demand", "Revenue", 1, 1, "100", 3000 - 555],
  ]) {
    await add(page, tab, table);
    expect(await totalCost(page), table).toBe(555);
    await type(page, table, row, column, value);
    expect(await totalCost(page), table).toBe(total);
    await button(page, `Remove ${table.toLowerCase()}`).click();
  }
  await add(page, "Routes", "Maximum distance");
  await type(page, "Maximum distance", 1, 1, "0.5");
  expect(await page.locator(".status .badge").innerText()).toBe("Infeasible");
});

test("stock is typed at a depot, and refused at a plant by name", async () => {
  const page = await browser.open({ instance: HUB });
  await add(page, "Plants", "Stock");
  await type(page, "Stock", 2, 1, "10");
  expect(await totalCost(page)).toBe(250 - 10 * 7);
  await type(page, "Stock", 1, 1, "10");
  expect(await page.getByRole("alert").innerText()).toMatch(/Mill.*depot/);
});

test("a full lane is marked and priced, is part of a delivered price, and can be dragged", async () => {
  const page = await browser.open({ instance: HUB });
  expect(await sentence(page)).toMatch(/^Mill sends 50 units, partly through Hub, to York;/);
  expect(await page.locator(".bands .walls").count()).toBe(1);
  expect(await rowsOf(page, "Flows")).toContainEqual(["Mill", "Hub", "full", "30"]);

  await showView(page, "Prices");
  expect(await sentence(page)).toBe("Lane Mill → Hub: one unit more saves 5. That rate holds from 0 to 50.");
  await chartRow(page, "Hub").focus();
  await expect
    .poll(() => sentence(page, 1))
    .toBe("Hub has a price of 7 a unit, from Mill: 2 delivery and 5 lane rent.");

  await showView(page, "What if");
  await page.getByLabel("Value", { exact: true }).fill("60");
  await page.keyboard.press("Enter");
  await drawn(page);
  expect(await sentence(page)).toBe(
    "With Lane Mill → Hub set to 60, the plan costs 150: 100 less than the baseline.",
  );
  expect(await page.locator(".curve .kink").count()).toBe(1);
  await button(page, "Apply to data").click();
  expect(await totalCost(page)).toBe(150);
});

test("a delivered price is followed leg by leg, and depots are on the map", async () => {
  const page = await browser.open({ example: "spring-water" });
  await button(page, "Map").click();
  expect(await mark(page, "Toledo").locator("title").textContent()).toBe("Toledo, depot");
  await showView(page, "Prices");
  await chartRow(page, "Bilbao").focus();
  await expect.poll(() => sentence(page, 1)).toMatch(/^Bilbao has a price of €63\.93 .* through Zaragoza:/);
  const legs = await rowsOf(page, "The legs of the price");
  expect(legs.map(([name]) => name)).toEqual([expect.stringMatching(/→ Zaragoza$/), "Zaragoza → Bilbao"]);
  expect(Number(legs[1].at(-1))).toBeCloseTo(63.93, 2);
});

test("a network in which every place passes goods on opens as a graph", async () => {
  const places = ["A", "B", "C", "D"];
  const instance = {
    format: 2,
    plants: places,
    markets: places,
    depots: places,
    stock: { by: ["plant"], rows: [["A", 9]] },
    demand: { by: ["market"], rows: [["D", 7]] },
    deliveryCost: byLane(["A", "B", 1], ["B", "D", 1], ["A", "C", 2], ["C", "D", 2], ["D", "A", 1]),
    routeLimit: 5,
  };
  const page = await browser.open({ instance, width: 375, dark: true });
  await drawn(page);
  expect((await nodes(page)).sort()).toEqual(["A +7", "B", "C", "D −7"]);
  const amounts = await page.locator(".graph .band-amounts text").allTextContents();
  expect(amounts.sort()).toEqual(["2 of 5", "2 of 5", "5 of 5", "5 of 5"]);
  expect(await page.locator(".graph .walls").count()).toBe(2);
  await mark(page, "C").press("Enter");
  await expect.poll(() => sentence(page)).toBe("A sends 2 units to C. C sends 2 units to D.");
  expect([await labelFaults(page), await violations(page, "main")]).toEqual([[], []]);
});

test("with revenue every view speaks of profit, and none of a negative cost", async () => {
  const page = await browser.open({ example: "apples" });
  expect(plain(await page.locator(".status").innerText())).toContain("Total profit £106,100");
  await eachView(page, async (view) => {
    const text = await page.locator("main").innerText();
    expect.soft(text, view).not.toMatch(/[−-]£?106|total cost|costs? (of )?[−-]£/i);
  });
});

test("a conflict names its lanes, and a minimum above its limit offers no shortages", async () => {
  const page = await browser.open({ instance: { ...HUB, routeLimit: 20 } });
  const notice = page.getByRole("region", { name: "Why no plan fits" });
  expect(await notice.innerText()).toContain("Lane Mill → York (20)");
  await add(page, "Routes", "Lane minimum");
  await type(page, "Lane minimum", 1, 1, "25");
  expect(await notice.innerText()).toContain("Minimum on Mill → Hub (25)");
  expect(await button(page, "Allow shortages").count()).toBe(0);
});

test("a sparse network too large for the page is refused with the way to solve it, and nothing is lost", async () => {
  const names = (kind) => Array.from({ length: 6000 }, (_, at) => `${kind}${at}`);
  const [plants, markets] = [names("P"), names("M")];
  const deliveryCost = byLane(...plants.map((plant, at) => [plant, markets[at], 1]));
  const page = await browser.open({ instance: MILLS });
  await upload(page, "chain.json", JSON.stringify({ format: 1, plants, markets, demand: 1, deliveryCost }));
  expect(await page.getByRole("dialog").innerText()).toMatch(
    /too large for the page.*6,000 plants × 6,000 markets make 36,000,000.*flowplan solve/s,
  );
  await page.keyboard.press("Escape");
  expect([await title(page), await totalCost(page)]).toEqual(["Two mills", 555]);
});
