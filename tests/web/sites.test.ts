import { expect, test } from "vitest";
import { warehouses, workshops } from "../../web/src/examples/sites.ts";
import { settled, showView, useBrowser, violations } from "./browser.ts";
import { drawn, mark, plain, sentence } from "./pictures.ts";
import { button, exported, MILLS, sharedLink, showTables, totalCost, type } from "./user.ts";

const browser = useBrowser();

async function siteRows(page) {
  await drawn(page);
  const rows = page.getByRole("table", { name: "Candidate sites" }).locator("tbody tr");
  return (await rows.allInnerTexts()).map(plain);
}

async function byNumber(page) {
  await drawn(page);
  return page
    .locator(".by-number [role=img]")
    .evaluateAll((points) => points.map((point) => point.ariaLabel));
}

const amount = (text) => Number(text.replace(/[^\d.]/g, ""));

const status = (page) => page.locator(".status").innerText().then(plain);

// The workshops' seven choices: W 290, C 260, E 290, WC 250, CE 250, WE 180, WCE 240.

test("each site has its costs, whom it serves and what forcing it would cost", async () => {
  const page = await browser.open({ example: "workshops" });
  expect(await siteRows(page)).toEqual([
    "West open 20 units to Ashby and Brook £50 £40 +£70 Close",
    "Centre closed £60 – +£60 Open",
    "East open 20 units to Cliff and Dale £50 £40 +£70 Close",
  ]);
  expect(await byNumber(page)).toEqual([
    "With 1 site (Centre), the best plan costs £260: £80 more than this plan.",
    "With 2 sites (West and East), the best plan costs £180.",
    "With 3 sites (West, Centre and East), the best plan costs £240: £60 more than this plan.",
  ]);
  expect(await violations(page, "main")).toEqual([]);
});

test("a site is forced and released by keyboard, and a link keeps the rule", async () => {
  const page = await browser.open({ example: "workshops" });
  await button(page, "Close West").press("Enter");
  expect(await totalCost(page)).toBe(250);
  await expect.poll(() => sentence(page)).toMatch(/Centre and East\..* Keeping West closed costs £70\.$/);
  const link = await sharedLink(page);
  expect(await totalCost(await browser.open({ url: link }))).toBe(250);
  await button(page, "Release West").press("Enter");
  expect(await totalCost(page)).toBe(180);
});

test("a click on the map costs what the list said that it would", async () => {
  const page = await browser.open({ example: "warehouses" });
  const before = await totalCost(page);
  const [, site, rise] = (await siteRows(page)).join("\n").match(/^(\S+) open .* \+\D*([\d,.]+) Close$/m);
  const parts = await page.locator(".site-list :is(.open, tfoot) .num:not(.site-change)").allInnerTexts();
  expect(parts.reduce((all, part) => all + amount(part), 0) / before).toBeCloseTo(1, 4);
  await mark(page, site).click();
  expect(((await totalCost(page)) - before) / amount(rise)).toBeCloseTo(1, 3);
  expect(await mark(page, site).locator("title").textContent()).toBe(`${site}, closed: release it`);
  await page.keyboard.press("ControlOrMeta+z");
  expect(await totalCost(page)).toBe(before);
});

test("a click that leaves no plan is explained, and the map stays to take it back", async () => {
  const siteRules = [{ sites: ["Lüneburg", "Magdeburg", "Osnabrück", "Koblenz"], atMost: 0 }];
  const page = await browser.open({ instance: { ...warehouses(), siteRules }, view: "Sites" });
  const before = await totalCost(page);
  await mark(page, "Erfurt").click();
  await settled(page);
  expect(await page.getByRole("region", { name: "Why no plan fits" }).innerText()).toContain(
    "With the sites that the rules allow, a demand of 184,000 t cannot be met: the best plan found delivers 124,000 t",
  );
  await mark(page, "Erfurt").click();
  expect(await totalCost(page)).toBe(before);
});

test("rules are edited in words, and those that clash are explained", async () => {
  const page = await browser.open({ example: "workshops", width: 375, dark: true });
  await button(page, "Add a rule").click();
  expect(await totalCost(page)).toBe(180);
  await page.getByLabel("Number of sites", { exact: true }).fill("1");
  await page.keyboard.press("Enter");
  expect(await totalCost(page)).toBe(260);
  await page.getByText("of all the sites").click();
  await page.getByRole("checkbox", { name: "Centre" }).uncheck();
  expect(await totalCost(page)).toBe(250);
  expect(await violations(page, "main")).toEqual([]);

  await page.getByLabel("Kind of rule").selectOption("at least");
  await page.getByLabel("Number of sites", { exact: true }).fill("3");
  await page.keyboard.press("Enter");
  await settled(page);
  expect(await page.getByRole("region", { name: "Why no plan fits" }).innerText()).toMatch(/at least 3/);
  await button(page, "Remove the rule: Open at least 3 of West and East").click();
  expect(await totalCost(page)).toBe(180);
});

test("Prices and What if say that they hold the sites, and do; Apply chooses afresh", async () => {
  const page = await browser.open({ instance: { ...workshops(), resourceLimit: 40 }, view: "Prices" });
  await page.getByText("These prices and ranges hold the sites as chosen.").waitFor();
  await showView(page, "What if");
  await page.getByText("The curve and the trials hold the sites as chosen.").waitFor();
  await page.getByLabel("Value", { exact: true }).fill("0");
  await page.keyboard.press("Enter");
  await drawn(page);
  // The other open one serves all four, and the idle one's 50 is still paid.
  expect(await sentence(page)).toMatch(/set to 0, the plan costs £340: £160 more/);
  await button(page, "Apply to data").click();
  expect(await totalCost(page)).toBe(250);
});

test("with no plan, What if says that it chooses the sites afresh, and does", async () => {
  const instance = { ...workshops(), resourceLimit: 30, siteRules: [{ atMost: 1 }] };
  const page = await browser.open({ instance, view: "What if" });
  await page.getByText("Each trial chooses the sites afresh.").waitFor();
  await button(page, "Resource").click();
  await page.locator("main").getByLabel("Plant", { exact: true }).selectOption("East");
  await page.getByLabel("Value", { exact: true }).fill("40");
  await page.keyboard.press("Enter");
  await drawn(page);
  expect(await sentence(page)).toMatch(/the plan costs £290, and every limit is met\.$/);
});

test("a fixed cost is typed beside a build cost, and a negative one is refused at its place", async () => {
  const buildCost = { by: ["plant"], values: [1, 0] };
  const page = await browser.open({ instance: { ...MILLS, buildCost }, view: "Sites" });
  expect(await totalCost(page)).toBe(600);
  await showTables(page, "Plants");
  await page.locator(".data-rare summary").click();
  await page.getByRole("button", { name: /^\+ Fixed cost/ }).click();
  await type(page, "Fixed cost", 1, 1, "100");
  expect(await totalCost(page)).toBe(700);
  expect((await siteRows(page))[0]).toMatch(/^Hull open .* no plan Close$/);
  await page.getByRole("heading", { name: "What is built, with the sites held as chosen" }).waitFor();
  await type(page, "Fixed cost", 1, 1, "-5");
  expect(await page.getByRole("alert").innerText()).toMatch(/Hull/);
});

/** Nearly equal costs and tight capacities, which no bound closes in hours. */
function endless() {
  let seed = 1;
  const random = (low, span) => {
    seed = (seed * 48271) % 2147483647;
    return low + (seed % span);
  };
  const list = (length, make) => Array.from({ length }, (_, at) => make(at));
  const [plants, markets] = [list(150, (at) => `Site ${at}`), list(150, (at) => `Town ${at}`)];
  const values = plants.map(() => markets.map(() => random(1000, 1000)));
  return {
    format: 2,
    plants,
    markets,
    demand: 1,
    fixedCost: 3000,
    deliveryCost: { by: ["plant", "market"], values },
  };
}

test("a long search shows its gap closing, and Stop keeps its best plan for every view and export", async () => {
  const page = await browser.open({ example: "workshops" });
  const chooser = page.waitForEvent("filechooser");
  await button(page, "Open").click();
  await (await chooser).setFiles({
    name: "endless.json",
    mimeType: "application/json",
    buffer: Buffer.from(JSON.stringify(endless())),
  });
  await expect.poll(() => status(page)).toMatch(/^Solving no plan under .*, best plan .*, gap [\d.]+%/);
  await page.getByRole("tab", { name: "Sites" }).click();
  await page.getByLabel("The gap as the search closes it").waitFor();
  await button(page, "Stop").click();

  const cost = await totalCost(page);
  expect(await status(page)).toMatch(/^Stopped Total cost/);
  expect(await sentence(page)).toMatch(/^The best plan so far opens \d+ of 150 sites/);
  await expect.poll(() => page.locator("tr.open .site-running").first().innerText()).toMatch(/^[\d,]+$/);
  const notice = await page.locator(".notice").innerText();
  const bound = amount(notice.match(/less than (\S+), a gap/)[1]);
  expect(bound).toBeGreaterThan(150 * 1000);
  expect(bound).toBeLessThan(cost);

  await showView(page, "Flows");
  expect(await sentence(page)).toMatch(/send 150 units to 150 markets/);
  const { bytes } = await exported(page, "CSV");
  expect(String(bytes).match(/Site \d+,Town \d+/g).length).toBeGreaterThanOrEqual(150);
  expect(await totalCost(page)).toBe(cost);
});
