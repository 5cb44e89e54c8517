import { expect, test } from "vitest";
import { solve } from "../../wasm/src/solve.ts";
import { EXAMPLES } from "../../web/src/examples/index.ts";
import { lesson } from "../../web/src/examples/lesson.ts";
import { money, number, percent } from "../../web/src/format.ts";
import { PAGE_URL, screenshot, settled, useBrowser, violations } from "./browser.ts";
import { labelFaults } from "./pictures.ts";
import { NETWORK } from "./user.ts";

const browser = useBrowser();

const PLAIN = { method: "dantzig-wolfe", trace: true, smoothing: false, reuseColumns: false };
const { trace } = await solve(lesson(), PLAIN);

const PICTURE = ".stage-picture svg";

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
  if (round.costsCounted && round.number > 1)
    await sees(page, ".limit-price strong", prices.map((price) => money(price, "€")).join(" | "));

  await page.keyboard.press("ArrowRight");
  await sees(page, PICTURE, `plan ${plan}: ${euros(round.proposal.cost)}`);
  for (const used of use) await sees(page, ".limit-board", `${number(used)} of`);
  const shipped = round.proposal.plan.flows.map(({ quantity }) => `${number(quantity)} crates`);
  expect((await textOf(page, ".taken strong")).split(" | ").sort()).toEqual(shipped.sort());
  if (round.bound !== null) {
    await sees(page, PICTURE, `lower bound ${euros(round.bound)}`);
    await sees(page, ".formulas", `= ${euros(round.bound)}`);
  }

  await page.keyboard.press("ArrowRight");
  if (!round.accepted) return;
  for (const { weight } of round.mix) await sees(page, ".mix-table tbody", percent(weight));
  await sees(page, PICTURE, round.masterCost === null ? "No mix fits yet" : `mix ${euros(round.masterCost)}`);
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
      place: `Round 1, inner ${inner.number} of 4`,
      plan: `1.${inner.number}`,
      prices: inner.fleetPrices.slice(0, 1),
      use: (inner.accepted ? inner.proposal.fleetUse : inner.mixUse).slice(0, 1),
    });
  }
  await sees(page, ".stage-headline", "Plan 1 costs €320");
  await button(page, "↓ Inner rounds").click();
  await sees(page, ".stage-place", "inner 1 of");
  await page.keyboard.press("ArrowUp");
  await sees(page, ".stage-headline", "Plan 1 costs €320");
});

test("the slider and Play move on, and a link opens on the same step", async () => {
  const page = await openLesson();
  await page.getByRole("slider", { name: "Step" }).fill("7");
  await sees(page, ".stage-headline", "rises from €0 to €3.30 per crate");
  await sees(page, ".limit-board li", "Oven at South €0 → €3.30Plan 1 wanted 40 crates, and the limit is 30");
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
  await sees(page, ".role:first-child", "Oven at North (70 crates) and Oven at South (30 crates)");
  await sees(page, ".role:last-child", "the Van fleet (2 vans)");
  await button(page, "Skip to the first price").click();
  await sees(page, ".stage-headline", "€3.30 per crate");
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
  await sees(page, ".stage-place", "inner 1 of");
});

test("moving a price changes the plan, the overloads and the bound", async () => {
  const page = await openLesson();
  await button(page, "Try your own prices").click();
  await page.getByText("Tables and formulas").click();
  await sees(page, ".stage-headline", "costs €180, but breaks 2 limits");
  await sees(
    page,
    ".stage-words",
    "Round 1’s plan costs €320, not €180, because its subproblem must fit the Van fleet.",
  );
  // 40 crates of 30, and 10 vans of 2: the overloads are a quarter and four fifths of their bars.
  const overloads = await page
    .locator(".use-bar > :last-child")
    .evaluateAll((bars) => bars.map((bar) => bar.style.width));
  expect(overloads).toEqual(["0%", "25%", "80%"]);
  await page.getByRole("slider", { name: "Price of Van fleet" }).fill("30");
  await sees(page, ".stage-headline", "costs €240");
  await sees(page, PICTURE, "lower bound €300");
  await sees(page, ".step-tableau", "1 → 4");
  // The plan's €240 and its 4 vans at €30, less the fleet's 2 vans.
  await sees(page, ".formula-term strong", "€360 | €60");

  const oven = page.getByRole("spinbutton", { name: "Price of Oven at South" });
  await oven.fill("6");
  await sees(page, PICTURE, "lower bound €220");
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

test("with sites, Steps says that they are held as chosen, or that no choice gives any rounds", async () => {
  const page = await browser.open({ instance: NETWORK, view: "Steps" });
  await sees(page, ".stage-words", "with the sites held as chosen");
  await button(page, "Try your own prices").press("Enter");
  await sees(page, ".stage-words", "With the sites as chosen");
  const shut = await browser.open({ instance: { ...NETWORK, maxDistance: 1 }, view: "Steps" });
  await sees(shut, ".steps .callout", "no rounds to show");
});

test("200 plants get the paper's rounds on request, a page of limits at a time", async () => {
  const options = { plants: 200, markets: 30, transports: 2 };
  const page = await browser.open({
    url: `${PAGE_URL}#view=steps&generate=${encodeURIComponent(JSON.stringify(options))}`,
  });
  await button(page, "Run the paper’s method for 5 seconds").click();
  await sees(page, ".role", "200 limits");
  await button(page, "Next →").click();
  await sees(page, ".limit-board .pager", "Limits 1–4 of 200");
  await page.keyboard.press("End");
  await sees(page, ".stage-place", "The answer");
  await sees(page, ".limit-board .pager", "Limits 1–4 of");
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

test("a newcomer is told what the paper is, and is led to the lesson", async () => {
  const page = await browser.open();
  await sees(page, ".results-head", "“The paper” is Verkhovskii’s, of 1963");
  await button(page, "Start the lesson").press("Enter");
  await sees(page, "h1", "A lesson");
  await sees(page, ".stage-place", "The problem");
  expect(await button(page, "Start the lesson").count()).toBe(0);
});

test("the subproblem’s line slides down from the master’s, unless the reader asks for less motion", async () => {
  const page = await browser.open({ example: "lesson" });
  await button(page, "Skip to the first price").click();
  /** Where the lowered line starts, in every frame of the next step. */
  const heights = () =>
    page.evaluate(async () => {
      dispatchEvent(new KeyboardEvent("keydown", { key: "ArrowRight" }));
      const seen = [];
      await Promise.resolve();
      for (let isMoving = true; isMoving; await new Promise(requestAnimationFrame)) {
        const line = document.querySelector(".plot-lowered");
        if (line) seen.push(line.getPointAtLength(0).y);
        isMoving = !line || document.querySelector(".plot").dataset.moving === "true";
      }
      return seen;
    });
  const moving = await heights();
  expect(moving.at(-1)).toBeGreaterThan(moving[0]);
  await page.emulateMedia({ reducedMotion: "reduce" });
  await page.keyboard.press("ArrowLeft");
  expect(await heights()).toEqual([moving.at(-1)]);
});

test.each(["lesson", "dairies"])(
  "every picture of %s is whole in the window, with its sentence and controls",
  async (example) => {
    const page = await browser.open({ example, view: "Steps" });
    await page.emulateMedia({ reducedMotion: "reduce" });
    for (const [width, height] of [
      [1280, 720],
      [1366, 768],
      [375, 667],
    ]) {
      await page.setViewportSize({ width, height });
      if (width === 375) await button(page, "Hide data").click();
      await page.keyboard.press("Home");
      for (const key of [
        ...Array(10).fill("ArrowRight"),
        "ArrowDown",
        ...Array(8).fill("ArrowRight"),
        "ArrowUp",
        "End",
      ]) {
        await page.keyboard.press(key);
        await page.evaluate(() => new Promise(requestAnimationFrame));
        const where = `${await textOf(page, ".stage-place h2")} at ${width}`;
        const boxes = await page
          .locator(`.player, .stage-headline, ${PICTURE}`)
          .evaluateAll((parts) => parts.map((part) => part.getBoundingClientRect().toJSON()));
        expect(
          boxes.filter(({ top, bottom, right }) => top < 0 || bottom > height || right > width),
          where,
        ).toEqual([]);
        if (boxes.length === 3)
          expect(boxes[2].width * boxes[2].height, where).toBeGreaterThan((width * height) / 5);
        else expect(where).toContain("Before the rounds");
        expect(await labelFaults(page), where).toEqual([]);
      }
    }
  },
);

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
