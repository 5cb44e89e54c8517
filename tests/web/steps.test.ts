import { expect, test } from "vitest";
import { solve } from "../../wasm/src/solve.ts";
import { EXAMPLES } from "../../web/src/examples/index.ts";
import { lesson } from "../../web/src/examples/lesson.ts";
import { money, number, percent } from "../../web/src/format.ts";
import { PAGE_URL, screenshot, settled, useBrowser, violations } from "./browser.ts";

const browser = useBrowser();

const PLAIN = { method: "dantzig-wolfe", trace: true, smoothing: false, reuseColumns: false };
const { trace } = await solve(lesson(), PLAIN);

const euros = (value) => money(value, "€", 6);
const textOf = async (page, selector) =>
  (await page.locator(selector).allTextContents()).join(" | ").replace(/\s+/g, " ");
const sees = (page, selector, text) => expect.poll(() => textOf(page, selector)).toContain(text);
const button = (page, name) => page.getByRole("button", { name, exact: true });
const overflow = (page) => page.locator(".steps").evaluate((steps) => steps.scrollWidth - steps.clientWidth);

async function openLesson() {
  const page = await browser.open({ example: "lesson" });
  await page.getByText("Tables and formulas").click();
  return page;
}

/** From a round's prices, presses → through its steps and finds its numbers. */
async function followRound(page, round, { place, plan, prices, use }) {
  await sees(page, ".stage-place", place);
  const sent = prices.map((price) => (round.costsCounted ? money(price, "€") : number(price)));
  await sees(page, ".limit-board .sent", sent.join(" | "));

  await page.keyboard.press("ArrowRight");
  await sees(page, ".stage-headline", `Plan ${plan} costs ${euros(round.proposal.cost)}`);
  for (const used of use) await sees(page, ".limit-board", `${number(used)} of`);
  const shipped = round.proposal.plan.flows.map(({ quantity }) => `${number(quantity)} crates`);
  expect((await textOf(page, ".taken strong")).split(" | ").sort()).toEqual(shipped.sort());
  if (round.bound !== null) await sees(page, ".formulas", `= ${euros(round.bound)}`);
  await sees(page, ".steps .chart", `from prices: ${euros(round.bestBound)}`);

  await page.keyboard.press("ArrowRight");
  if (!round.accepted) return;
  for (const { weight } of round.mix) await sees(page, ".mix-table tbody", percent(weight));
  await sees(
    page,
    ".steps .chart",
    `best mix: ${round.masterCost === null ? "none yet" : euros(round.masterCost)}`,
  );
  await page.keyboard.press("ArrowRight");
}

test("the arrow keys step through the lesson, and every round shows the trace's numbers", async () => {
  const page = await openLesson();
  await page.keyboard.press("ArrowRight");
  for (const round of trace.rounds) {
    const place = `Round ${round.number} of 5`;
    await followRound(page, round, {
      place,
      plan: round.number,
      prices: round.prices,
      use: round.proposal.resourceUse,
    });
  }
  await sees(page, ".stage-headline", "€340 is the optimum");
  await page.keyboard.press("Home");
  await sees(page, ".stage-place", "The problem");
});

test("a round opens into its inner rounds, which lead back to its plan", async () => {
  const page = await openLesson();
  await page.keyboard.press("ArrowRight");
  await page.keyboard.press("ArrowDown");
  for (const inner of trace.rounds[0].inner) {
    await followRound(page, inner, {
      place: `Round 1, inner round ${inner.number} of 4`,
      plan: `1.${inner.number}`,
      prices: inner.fleetPrices.slice(0, 1),
      use: inner.proposal.fleetUse.slice(0, 1),
    });
  }
  await sees(page, ".stage-headline", "Plan 1 costs €320");
  await button(page, "↓ Inner rounds").click();
  await sees(page, ".stage-place", "inner round 1");
  await page.keyboard.press("ArrowUp");
  await sees(page, ".stage-headline", "Plan 1 costs €320");
});

test("the slider and Play move on, and a link opens on the same step", async () => {
  const page = await openLesson();
  await page.getByRole("slider", { name: "Step" }).fill("7");
  await sees(page, ".stage-headline", "prices Oven at South at €3.30 per crate");
  await sees(page, ".step-tableau", "5 → 8.3");
  await sees(page, ".formulas", "Plan 1: 320 + 3.3 × 40 = 452");
  await button(page, "Share").click();
  const link = page.getByRole("dialog").getByRole("textbox").first();
  await expect.poll(() => link.inputValue()).toContain("step=");
  const other = await browser.open({ url: await link.inputValue() });
  await sees(other, ".stage-headline", "€3.30 per crate");

  await other.getByRole("slider", { name: "Step" }).fill("13");
  await button(other, "Play").click();
  await sees(other, ".stage-place", "The answer");
  await button(other, "Play").waitFor();
});

test("the first step says which limits the master sees, and which the subproblem", async () => {
  const page = await openLesson();
  await sees(page, ".role:first-child li", "Oven at North: 70 crates | Oven at South: 30 crates");
  await sees(page, ".role:last-child li", "Every demand and route | Van fleet: 2 vans");
});

test("a step past the end is the last, and the arrow keys of the data stay with the data", async () => {
  const page = await browser.open({ url: `${PAGE_URL}#example=lesson&step=9999` });
  await sees(page, ".stage-place", "The answer");
  await page.getByRole("gridcell", { name: "40", exact: true }).click();
  await page.keyboard.press("ArrowLeft");
  await settled(page);
  await sees(page, ".stage-place", "The answer");
});

test("a round opens into its transportation table, and the switches show what they save", async () => {
  const { instance } = EXAMPLES.find(({ id }) => id === "grain");
  const on = (await solve(instance(), PLAIN)).trace;
  const off = (await solve(instance(), { ...PLAIN, transportation: false })).trace.counts;
  const page = await browser.open({ example: "grain" });
  await page.keyboard.press("ArrowRight");
  await page.keyboard.press("ArrowDown");
  const { value, plant, quantity } = on.rounds[0].table.rows[0].cells.find((cell) => cell?.quantity);
  await sees(page, ".taken", `${number(value)} ${plant} ${number(quantity)} t`);
  expect(await violations(page)).toEqual([]);

  const work = `Off: ${off.rounds} rounds, ${off.innerRounds} inner rounds`;
  await sees(page, ".switches", work);
  await page.getByRole("checkbox", { name: "Solve each round as one transportation problem" }).uncheck();
  await sees(page, ".switch-now", work);
  await sees(page, ".stage-place", "inner round 1");
});

test("moving a price changes the plan, the overloads and the bound", async () => {
  const page = await openLesson();
  await button(page, "Try your own prices").click();
  await page.getByText("Tables and formulas").click();
  await sees(
    page,
    ".stage-headline",
    "costs €180, but overloads Oven at South by 10 crates and the Van fleet by 8 vans",
  );
  await page.getByRole("slider", { name: "Price of Van fleet" }).fill("30");
  await sees(
    page,
    ".stage-headline",
    "costs €240, but overloads Oven at South by 10 crates and the Van fleet by 2 vans",
  );
  await sees(page, ".steps .chart", "Your lower bound: €300");
  await sees(page, ".step-tableau", "1 → 4");
  // The plan's €240 and its 4 vans at €30, less the fleet's 2 vans.
  await sees(page, ".formula-term strong", "€360 | €60");

  const oven = page.getByRole("spinbutton", { name: "Price of Oven at South" });
  await oven.fill("6");
  await sees(page, ".steps .chart", "Your lower bound: €220");
  await oven.fill("-1");
  await oven.blur();
  expect(await oven.inputValue()).toBe("6");

  await button(page, "Show the optimal prices").click();
  await sees(page, ".stage-words", "less than €340. That is the optimum");
  expect(await oven.inputValue()).toBe("2");
  expect(await violations(page)).toEqual([]);
});

test("an answer of the fast method offers the paper's rounds", async () => {
  const page = await browser.open({ url: `${PAGE_URL}#example=lesson&method=fast` });
  await button(page, "Solve by the paper’s method").click();
  await sees(page, ".stage-place", "The problem");
});

test("200 plants get the paper's rounds on request, a page of limits at a time", async () => {
  const options = { plants: 200, markets: 30, transports: 2 };
  const page = await browser.open({
    url: `${PAGE_URL}#view=steps&generate=${encodeURIComponent(JSON.stringify(options))}`,
  });
  await button(page, "Run the paper’s method for 5 seconds").click();
  await sees(page, ".role", "200 resource limits");
  await button(page, "Next →").click();
  await sees(page, ".step-grid .pager", "Rows 1–12 of 200");
  await page.keyboard.press("End");
  await sees(page, ".stage-place", "The answer");
  await sees(page, ".limit-board .pager", "Rows 1–12 of 202");
  expect(await overflow(page)).toBe(0);
});

test("long names stay text, and fit a phone", async () => {
  const plants = ["<img src=x onerror=alert(1)>", "Nordwestdeutschegroßbäckereigenossenschaft".repeat(2)];
  const page = await browser.open({ instance: { ...lesson(), plants }, view: "Steps", width: 375 });
  for (let presses = 0; presses < 9; presses++) {
    await page.keyboard.press("ArrowRight");
    expect(await overflow(page)).toBe(0);
  }
  await sees(page, ".limit-board", `Oven at ${plants[0]}`);
  expect(await page.locator(".steps img").count()).toBe(0);
});

const SCREENS = [{ width: 375 }, { width: 1280, dark: true }, { width: 1920 }];

test.each(
  EXAMPLES.filter(({ id }) => id !== "million").map(({ id }, at) => [id, SCREENS[at % SCREENS.length]]),
)("%s fits %o with no violation", async (example, screen) => {
  const page = await browser.open({ example, view: "Steps", ...screen });
  for (const [at, keys] of [
    [],
    ["ArrowRight", "ArrowRight"],
    ["ArrowRight"],
    ["ArrowDown"],
    ["ArrowUp", "End"],
  ].entries()) {
    for (const key of keys) await page.keyboard.press(key);
    await settled(page);
    expect(await overflow(page)).toBe(0);
    expect(await violations(page)).toEqual([]);
    await screenshot(page, `steps-${example}-${at}`);
  }
});
