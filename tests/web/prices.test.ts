import { expect, test } from "vitest";
import { showView, useBrowser } from "./browser.ts";
import { chartRow, drawn, mark, plain, rowsOf, sentence } from "./pictures.ts";
import { button, MILLS } from "./user.ts";

const browser = useBrowser();

const withLimits = (values) => ({ ...MILLS, resourceLimit: { by: ["plant"], values } });

// Bath is the last to take Derby's output, which is 2 cheaper than Hull's: from 55, where Hull is full, to 75.
test("a limit has its price in words, its symbol and its range", async () => {
  const page = await browser.open({ instance: MILLS, view: "Prices" });
  expect(await sentence(page)).toBe(
    "Capacity at Derby: one unit more saves 2. That rate holds from 55 to 75.",
  );
  expect(await page.locator(".symbol").first().textContent()).toBe("(−πir(1) = 2)");
  await chartRow(page, "Capacity at Hull").hover();
  await expect
    .poll(() => sentence(page))
    .toBe("Capacity at Hull has 5 to spare, so more of it is worth nothing.");
  await page.getByText("The limits as a table").click();
  await expect
    .poll(() => rowsOf(page, "Limits"))
    .toEqual([
      ["Capacity at Derby", "60", "60", "2", "55", "75"],
      ["Capacity at Hull", "45", "50", "0", "45", "∞"],
    ]);
});

// From 74.5, only half a unit more finds a use, so a whole one saves 1 and not the price of 2.
test("a price whose range ends within one unit is not called that unit's saving", async () => {
  const page = await browser.open({ instance: withLimits([50, 74.5]), view: "Prices" });
  expect(await sentence(page)).toBe(
    "Capacity at Derby has a price of 2 a unit. That rate holds from 55 to 75, so a whole unit more may save less.",
  );
});

// Only 0.6 more finds a use at the rate of 5, so a whole unit saves 3.
test("neither Prices nor Flows gives a rate as the effect of a whole unit that it is not", async () => {
  const instance = {
    format: 1,
    plants: ["P", "Q", "R"],
    markets: ["A", "B"],
    resourceLimit: { by: ["plant"], values: [10.4, 50, 50] },
    demand: { by: ["market"], values: [11, 20] },
    deliveryCost: {
      by: ["plant", "market"],
      values: [
        [1, null],
        [6, 2],
        [9, 3],
      ],
    },
  };
  const page = await browser.open({ instance });
  await mark(page, "P").hover();
  await expect
    .poll(() => sentence(page))
    .toBe("P sends 10.4 units to A. Capacity at P has a price of 5 a unit.");
  await showView(page, "Prices");
  expect(await sentence(page)).toMatch(/to 11, so a whole unit more may save less\.$/);
  expect(await page.locator("main").innerText()).not.toMatch(/one (unit )?(more|less)/i);
});

test("a limit's bar is as long as its price", async () => {
  const byPlant = (...values) => ({ by: ["plant"], values });
  const tables = { resourceLimit: byPlant(10, 50, 90), deliveryCost: byPlant(1, 7, 9) };
  const instance = { format: 1, plants: ["P", "Q", "R"], markets: ["Town"], demand: 100, ...tables };
  const page = await browser.open({ instance, view: "Prices" });
  const bars = (plant) =>
    chartRow(page, `Capacity at ${plant}`)
      .locator("g rect")
      .evaluateAll((all) => all.map((bar) => bar.getBBox().width));
  const [[p], [q], r] = [await bars("P"), await bars("Q"), await bars("R")];
  expect(p / q).toBeCloseTo(8 / 2, 3);
  expect(r).toEqual([]);
});

test("a degenerate optimum says so, with the worth of one more and of one less", async () => {
  const page = await browser.open({ instance: withLimits([50, 75]), view: "Prices" });
  expect(await page.locator(".caveats").innerText()).toContain("These prices are not the only ones");
  await chartRow(page, "Capacity at Derby").focus();
  await expect
    .poll(() => sentence(page))
    .toBe(
      "Capacity at Derby is at a turning point: raising it changes nothing, and lowering it costs 2 a unit at first.",
    );
});

test("a delivered price is drawn in its parts", async () => {
  const instance = {
    ...withLimits([50, 10]),
    markets: ["York"],
    demand: 40,
    productionCost: 1,
    deliveryCost: { by: ["plant"], values: [6, 4] },
    fleet: 9,
    productivity: 10,
  };
  const page = await browser.open({ instance, view: "Prices" });
  expect(await sentence(page, 1)).toMatch(/^York has a price of 7 a unit\b.*: 1 production/);
  const widths = await chartRow(page, "York")
    .locator("g rect")
    .evaluateAll((bars) => bars.map((bar) => bar.getBBox().width + 1));
  expect(widths[0] / widths.reduce((all, width) => all + width)).toBeCloseTo(1 / 7, 3);
  expect(await page.locator(".caveats").count()).toBe(0);
});

test("any route says how much cheaper it must become, or over what costs it stays", async () => {
  const page = await browser.open({ instance: MILLS, view: "Prices" });
  expect(await page.locator(".caveats").innerText()).toContain("This plan is not the only best one");
  expect(await sentence(page, 2)).toBe(
    "Delivery from Derby to Leeds costs 5 a unit. It must become 3 cheaper before it is used.",
  );
  await page
    .getByRole("region", { name: "Route costs" })
    .getByLabel("Plant", { exact: true })
    .selectOption("Hull");
  await drawn(page);
  expect(await sentence(page, 2)).toBe(
    "Delivery from Hull to Leeds costs 4 a unit and carries 30. The plan stays the best for a cost up to 7.",
  );
  await button(page, "Used routes").click();
  await expect.poll(() => rowsOf(page, "Used routes")).toContainEqual(["Hull", "Leeds", "4", "−∞", "7"]);
});

test("a closed route is called closed", async () => {
  const deliveryCost = {
    by: ["plant", "market"],
    values: [
      [4, 6, 9],
      [null, 4, 7],
    ],
  };
  const page = await browser.open({ instance: { ...MILLS, deliveryCost }, view: "Prices" });
  const routes = page.getByRole("region", { name: "Route costs" });
  await routes.getByLabel("Plant", { exact: true }).selectOption("Derby");
  await routes.getByLabel("Market", { exact: true }).selectOption("Leeds");
  await expect.poll(() => sentence(page, 2)).toBe("Delivery from Derby to Leeds is closed.");
});

test("sites say what is built, and how much cheaper the others must be", async () => {
  const instance = {
    format: 1,
    plants: ["Old", "Near", "Far"],
    markets: ["Town"],
    demand: 100,
    resourceLimit: { by: ["plant"], values: [70, 60, 60] },
    deliveryCost: { by: ["plant"], values: [1, 2, 6] },
    buildCost: { by: ["plant"], values: [0, 10, 9] },
  };
  const page = await browser.open({ instance, view: "Sites" });
  expect(plain(await page.locator("main .lead").innerText())).toBe(
    "Of 2 candidate sites, the plan builds at Near. Far comes nearest: it would be built if it were 3 / unit cheaper.",
  );
  await page.getByText("The sites as a table").click();
  await expect
    .poll(() => rowsOf(page, "Sites"))
    .toEqual([
      ["Capacity at Near", "30", "60", "10", "–"],
      ["Capacity at Far", "0", "60", "9", "3"],
    ]);
});
