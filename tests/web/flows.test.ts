import { readFileSync } from "node:fs";
import { expect, test } from "vitest";
import { EXAMPLES } from "../../web/src/examples/index.ts";
import { AWKWARD, renamed } from "./awkward-instances.ts";
import { PAGE_URL, showView, useBrowser } from "./browser.ts";
import { chartRow, drawn, eachView, mark, plain, rowsOf, sentence } from "./pictures.ts";
import { button, downloaded, MILLS, sample, totalCost, upload } from "./user.ts";

const browser = useBrowser();

/** Each demand has one cheapest route: only Hull can use the barge, and only for salt. */
const SALT_AND_GRIT = {
  format: 1,
  plants: [
    { name: "Hull", x: 0, y: 0 },
    { name: "Derby", x: 0, y: 9 },
  ],
  markets: [
    { name: "Leeds", x: 9, y: 0 },
    { name: "York", x: 9, y: 9 },
  ],
  transports: ["Lorry", "Barge"],
  products: [
    { name: "Salt", unit: "t" },
    { name: "Grit", unit: "t" },
  ],
  demand: {
    by: ["market", "product"],
    values: [
      [10, 20],
      [30, 40],
    ],
  },
  deliveryCost: {
    by: ["plant", "market", "transport", "product"],
    rows: [
      ["Hull", "Leeds", "Barge", "Salt", 1],
      ["Hull", "York", "Barge", "Salt", 2],
      ["Hull", "Leeds", "Lorry", "Grit", 3],
      ["Derby", "York", "Lorry", "Grit", 4],
      ["Derby", "Leeds", "Lorry", "Grit", 5],
    ],
  },
};

const nodes = (page) =>
  page
    .locator("svg .node:not(.faint)")
    .evaluateAll((all) =>
      all.map((node) => node.querySelector("title").textContent.replace(/\s/g, " ")).sort(),
    );
const litRows = (page) => page.locator("tr.lit td:last-child").allInnerTexts();

// The figures and the prices of hours are from Fourer, Gay and Kernighan, AMPL: the steelP data.
test("an uploaded steelP shows its cost, flows and prices", async () => {
  const page = await browser.open();
  await upload(page, "steelp.json", readFileSync(sample("steelp.json")));
  expect(await totalCost(page)).toBe(1_392_175);
  expect(await sentence(page)).toMatch(/^3 plants send 6,900 units to 7 markets; the largest flow is/);
  expect(await nodes(page)).toEqual(expect.arrayContaining(["FRA 900", "STL 1,800", "LAF 1,000"]));
  expect(await rowsOf(page, "Flows")).toContainEqual(["GARY", "STL", "coils", expect.stringMatching(/^900/)]);
  expect(await page.getByLabel("Transport", { exact: true }).count()).toBe(0);

  await showView(page, "Prices");
  expect(await sentence(page)).toMatch(
    /^hours at GARY is at a turning point: raising it saves 2,800 a unit at first/,
  );
  await chartRow(page, "hours at CLEV").focus();
  await expect
    .poll(() => sentence(page))
    .toMatch(/^hours at CLEV is at a turning point: raising it saves 1,300 a unit at first/);
});

test("pointing at a market follows its goods back through the transports, and lights its rows", async () => {
  const page = await browser.open({ instance: SALT_AND_GRIT });
  expect(await nodes(page)).toEqual(["Derby 40 t", "Hull 60 t", "Leeds 30 t", "York 70 t"]);
  await button(page, "Transports").click();
  await mark(page, "Leeds").hover();
  await expect.poll(() => nodes(page)).toEqual(["Barge 10 t", "Hull 30 t", "Leeds 30 t", "Lorry 20 t"]);
  expect(await sentence(page)).toBe("Hull sends 30 t of Grit and Salt to Leeds by Lorry and Barge.");
  expect(await litRows(page)).toEqual(["10", "20"]);

  await page.getByRole("row", { name: "Derby" }).hover();
  await expect.poll(() => nodes(page)).toEqual(["Derby 40 t", "Lorry 40 t", "York 40 t"]);
});

test("a bar is as tall as its quantity, and its bands fill it", async () => {
  const page = await browser.open({ instance: SALT_AND_GRIT });
  const bar = (name) =>
    mark(page, name)
      .locator(".bar")
      .evaluate((rect) => rect.getBBox().height);
  expect((await bar("York")) / (await bar("Leeds"))).toBeCloseTo(70 / 30, 3);
  const covered = await mark(page, "York")
    .locator(".bar")
    .evaluate((rect) => {
      const { x, y, height } = rect.getBBox();
      const bands = [...document.querySelectorAll(".bands path")];
      const colorAt = (share) =>
        bands
          .filter((band) => band.isPointInFill({ x: x - 1, y: y + share * height }))
          .map((band) => band.getAttribute("fill"));
      return Array.from({ length: 7 }, (_, at) => colorAt((at + 0.5) / 7))
        .flat()
        .sort();
    });
  expect(covered).toEqual([...Array(3).fill("var(--product-0)"), ...Array(4).fill("var(--product-1)")]);
});

test("the keyboard holds a focus, which lasts on the map until Escape", async () => {
  const page = await browser.open({ instance: SALT_AND_GRIT });
  await mark(page, "Derby").press("Enter");
  await button(page, "Map").click();
  await expect.poll(() => nodes(page)).toEqual(["Derby, plant", "York, market"]);
  await mark(page, "Hull").press("Escape");
  await expect.poll(() => litRows(page)).toEqual([]);
});

test("filters narrow the picture and the table, and the table sorts", async () => {
  const page = await browser.open({ instance: SALT_AND_GRIT });
  await page.locator("main").getByLabel("Transport", { exact: true }).selectOption("Lorry");
  await expect.poll(() => sentence(page)).toMatch(/^2 plants send 60 t to 2 markets/);
  await page.getByRole("button", { name: "Quantity" }).click();
  await expect
    .poll(() => rowsOf(page, "Flows"))
    .toEqual([
      ["Derby", "York", "Lorry", "Grit", "40"],
      ["Hull", "Leeds", "Lorry", "Grit", "20"],
    ]);
  await page.locator("main").getByLabel("Product", { exact: true }).selectOption("Salt");
  await page.getByText("No flow matches these filters.").waitFor();
});

test("the tableau has one product's quantities, costs, closed routes and prices", async () => {
  const page = await browser.open({ instance: SALT_AND_GRIT });
  await button(page, "Tableau").click();
  await page.locator("main").getByLabel("Product", { exact: true }).selectOption("Grit");
  const lines = async () => (await page.locator(".tableau tr").allInnerTexts()).map(plain);
  await expect
    .poll(lines)
    .toEqual([
      "Leeds York Sent",
      "Hull 3 20 Lorry closed 20",
      "Derby 5 Lorry 4 40 Lorry 40",
      "Demand 20 40",
      "Price 3 4",
    ]);
});

// Derby is full, and its price of 2 brings its costs to York and Bath up to Hull's.
test("a plain tableau has the plants' prices beside the markets', which prove its plan", async () => {
  const page = await browser.open({ instance: MILLS });
  await button(page, "Tableau").click();
  const margins = () => page.locator(".tableau td.margin").allInnerTexts();
  await expect.poll(margins).toEqual(["45", "50", "0", "60", "60", "2"]);
  expect(plain(await page.locator(".tableau tfoot tr").last().innerText())).toBe("Price 4 6 9");
  expect(await page.locator(".figure .note").innerText()).toContain("so no plan is cheaper");
});

// Near's capacity costs 10 to build on top of its delivery at 2, so Old, at 1, earns the other 11.
test("a tableau's prices prove its plan when capacity has to be built", async () => {
  const byPlant = (...values) => ({ by: ["plant"], values });
  const tables = { resourceLimit: byPlant(70, 60), deliveryCost: byPlant(1, 2), buildCost: byPlant(0, 10) };
  const instance = { format: 1, plants: ["Old", "Near"], markets: ["Town"], demand: 100, ...tables };
  const page = await browser.open({ instance });
  await button(page, "Tableau").click();
  await expect
    .poll(async () => (await page.locator(".tableau :is(tbody, tfoot) tr").allInnerTexts()).map(plain))
    .toEqual(["Old 1 70 70 70 11", "Near 12 30 30 60 0", "Demand 100", "Price 12"]);
});

test("with several resources and fleets, cost, rent and the plant's price still make up the market's price", async () => {
  const page = await browser.open({ example: "dairies" });
  await button(page, "Tableau").click();
  await page.locator(".tableau .rent").first().waitFor();
  const gaps = await page.locator(".tableau").evaluate((table) => {
    const value = (cell) => cell.textContent.split("+").reduce((all, part) => all + Number(part.trim()), 0);
    const prices = [...table.querySelectorAll("tfoot tr:last-child td")].map(value);
    return [...table.querySelectorAll("tbody .corner")].map((corner) => {
      const cell = corner.closest("td");
      const gap = value(corner) + value(cell.parentElement.lastElementChild) - prices[cell.cellIndex - 1];
      return { gap, isFilled: cell.matches(".filled") };
    });
  });
  // Three figures of one decimal each are added.
  expect(gaps.filter(({ gap, isFilled }) => gap < -0.21 || (isFilled && gap > 0.21))).toEqual([]);
  expect(gaps.length, "a cell with two transports has two corners").toBeGreaterThan(4 * 6);
});

test("every example's diagram is whole in a window 720 pixels high", async () => {
  const page = await browser.open({ example: "dairies", height: 720 });
  for (const { id } of EXAMPLES.filter(({ id }) => id !== "million")) {
    await page.goto(`${PAGE_URL}#example=${id}&view=flows`);
    await drawn(page);
    const { y, height } = await page.locator("figure svg").boundingBox();
    expect.soft(y + height, id).toBeLessThanOrEqual(720);
  }
});

test("a band from a plant straight to a market has its quantity on it", async () => {
  const page = await browser.open({ instance: { ...MILLS, resourceLimit: null } });
  expect((await page.locator(".band-amounts text").allTextContents()).sort()).toEqual(["30", "35", "40"]);
});

test("on a phone, the quantities of a table that is too wide stay in sight", async () => {
  const page = await browser.open({ instance: AWKWARD["long-names"], width: 375 });
  const { x, width } = await page.locator(".table tbody td.num").first().boundingBox();
  expect(x + width).toBeLessThanOrEqual(375);
});

test("with one plant, the tableau's rows are the transports", async () => {
  const page = await browser.open({ example: "aircraft", view: "Flows" });
  await button(page, "Tableau").click();
  const rows = () => page.locator(".tableau tbody th").allInnerTexts();
  await expect.poll(rows).toEqual(["Type A", "Type B", "Type C", "Type D", "Unmet"]);
});

test("a large plan groups its small members, says so, and loses nothing", async () => {
  const page = await browser.open({ instance: AWKWARD["200-plants"] });
  expect(await page.locator("figcaption").innerText()).toContain("The smaller plants are grouped");
  const grouped = (await nodes(page)).flatMap((label) => /(\d+) plants/.exec(label)?.[1] ?? []).map(Number);
  const named = (await nodes(page)).length - grouped.length - AWKWARD["200-plants"].markets.length;
  expect(named).toBeGreaterThan(4);
  expect(grouped.reduce((all, size) => all + size)).toBe(200 - named);
});

test("one market among a thousand is chosen by typing its name", async () => {
  const page = await browser.open({ example: "million", view: "Prices" });
  const prices = page.getByRole("region", { name: "Delivered prices" });
  await prices.getByLabel("Market", { exact: true }).fill("Bramwick");
  await page.keyboard.press("Enter");
  const names = () => prices.locator("svg .row title").allTextContents();
  await expect.poll(names).toEqual(Array(10).fill(expect.stringMatching(/ in Bramwick$/)));
});

test("hostile names stay text in every view and in every exported picture", async () => {
  const hostile = (name) => `<img src=x onerror=alert(1)>"]]>&${name}`;
  const page = await browser.open({ instance: renamed(hostile), width: 1920 });
  page.on("dialog", () => expect.fail("A name ran as a script."));
  let pictures = 0;
  await eachView(page, async (view) => {
    if (view === "The paper’s rounds") await button(page, "Next →").click();
    await expect.poll(() => page.locator("main").textContent()).toContain(hostile(""));
    expect(await page.locator("main img").count()).toBe(0);
    // The pictures of bounds hold no names.
    for (const save of await page.getByRole("button", { name: /(?<![Bb]ounds?) as SVG$/ }).all()) {
      const { bytes } = await downloaded(page, () => save.click());
      const parsed = await page.evaluate((text) => {
        const svg = new DOMParser().parseFromString(text, "image/svg+xml");
        return {
          strays: svg.querySelectorAll("parsererror, img, script").length,
          text: svg.documentElement.textContent,
        };
      }, bytes.toString());
      expect(parsed).toEqual({ strays: 0, text: expect.stringContaining("<img src=x") });
      pictures++;
    }
    await drawn(page);
  });
  expect(pictures).toBeGreaterThanOrEqual(9);
});
