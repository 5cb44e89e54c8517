// Practice for the paper's rounds, and their handout. The student here reckons from the instance alone.
import { expect, test } from "vitest";
import { routeValues } from "../../wasm/src/engine/route-values.ts";
import { solve } from "../../wasm/src/solve.ts";
import { drawExercise } from "../../web/src/examples/exercises.ts";
import { lesson, PLAIN_STEPS } from "../../web/src/examples/lesson.ts";
import { pageInstance } from "../../web/src/model/instance.ts";
import { questionOf } from "../../web/src/views/steps/rounds-practice/questions.ts";
import { tasksOf, turnsOf } from "../../web/src/views/steps/rounds-practice/tasks.ts";
import { routeRows } from "../../web/src/views/steps/route-rows.ts";
import { routePrices, runOf } from "../../web/src/views/steps/scene.ts";
import { stepsOf } from "../../web/src/views/steps/timeline.ts";
import { smallNetwork } from "../support/networks.ts";
import { PAGE_URL, screenshot, useBrowser, violations } from "./browser.ts";
import { labelFaults, plain } from "./pictures.ts";
import { button, choose, clipboard, reload } from "./user.ts";

const browser = useBrowser();

async function questionsOf(instance, options = PLAIN_STEPS.switches) {
  const solution = await solve(instance, { method: "dantzig-wolfe", trace: true, ...options });
  const run = runOf({ instance: pageInstance(instance), options, solution }, solution.trace);
  const asked = [];
  for (const task of tasksOf(run, turnsOf(run, stepsOf(run.trace)))) {
    const { scene, picksRoutes } = task.turn;
    const rows = picksRoutes
      ? routeRows(run.instance, await routeValues(instance, routePrices(scene), true))
      : [];
    if (task.kind !== "review")
      asked.push({ ...task, scene, row: rows[task.picked], ...questionOf(run, task, rows) });
  }
  return { asked, solution };
}

const passes = (reply) => "right" in reply;

test.each([0, 20])(
  "with a revenue of %i, each seed's exercise takes just the right answers",
  async (revenue) => {
    const seen = new Set();
    for (let seed = 0; seed < 12; seed++) {
      const { name, ...instance } = await drawExercise("rounds", String(seed), solve);
      seen.add(JSON.stringify(instance));
      const { asked, solution } = await questionsOf(revenue ? { ...instance, format: 2, revenue } : instance);
      const [north, south] = instance.deliveryCost.values;
      const earned = revenue * instance.demand.values.reduce((sum, demand) => sum + demand);
      let [ties, bound] = [0, 0];
      for (const { kind, scene, picked, row, onWay, onEnters, number } of asked) {
        const price = Math.round(scene.prices[1]);
        expect(scene.prices[1]).toBeCloseTo(price, 9);
        const least = north.map((cost, town) => Math.min(cost, south[town] + price));
        const total = instance.demand.values.reduce((sum, demand, town) => sum + demand * least[town], 0);
        bound = total - price * instance.resourceLimit.values[1];
        if (kind === "route") {
          const valid = [north[picked], south[picked] + price].map((value) => value === least[picked]);
          expect(row.ways.map(onWay).map(passes)).toEqual(valid);
          ties += Number(valid.every(Boolean));
        } else if (kind === "enters") {
          const enters = total - earned < scene.round.threshold - 1e-6;
          expect([true, false].map(onEnters).map(passes)).toEqual([enters, !enters]);
        } else {
          const cost = kind === "total" ? total : bound;
          const right = revenue ? earned - cost : cost;
          expect([right - 1, right, right + 0.1].map(number.onAnswer).map(passes)).toEqual([
            false,
            true,
            false,
          ]);
        }
      }
      expect(ties).toBeGreaterThan(0);
      expect(bound - earned).toBeCloseTo(solution.cost, 9);
      expect(asked.length).toBeLessThanOrEqual(27);
    }
    expect(seen.size).toBe(12);
  },
);

test("the lesson is practised at both levels, and a slip is told its reason", async () => {
  const { asked } = await questionsOf(lesson());
  const find = (name, wanted) => asked.find(({ scene, kind }) => scene.planName === name && kind === wanted);
  expect([...new Set(asked.map(({ scene }) => scene.planName))]).toEqual([
    "1.1",
    "1.3",
    "1.4",
    "1",
    "3",
    "4",
    "5",
  ]);
  const { row, onWay } = find("1.3", "route");
  expect(plain(onWay(row.ways[0]).right)).toBe(
    "From North by Van, each crate comes to 1 + 22 × 0.1 = €3.20.",
  );
  const slips = [400, 360 + 2.5 * 30, 410].map(find("4", "total").number.onAnswer);
  expect(slips.map((reply) => plain(reply.wrong ?? reply.right))).toEqual([
    "400 is too low. Multiply each price by the plan’s use of that limit.",
    "It pays for what it uses, not for the limit.",
    "360 + 2.5 × 20 = €410.",
  ]);
  expect(find("4", "bound").number.onAnswer(360).wrong).toContain("That undoes what this plan pays.");
  expect(find("5", "enters").onEnters(true).wrong).toContain("A tie improves nothing.");
});

test("on any network, each sum that is shown gives an answer that passes", async () => {
  const reckoned = (sum) =>
    Function(`return ${sum.replaceAll("×", "*").replaceAll("−", "-").replaceAll(",", "")}`)();
  let sums = 0;
  for (let seed = 0; seed < 80; seed++) {
    const { asked } = await questionsOf(smallNetwork(seed, { isReal: seed % 2 === 0 }), {
      smoothing: seed % 3 === 0,
    });
    for (const { ask, help, answer, number } of asked) {
      expect(`${ask} ${help} ${answer}`).not.toMatch(/undefined|NaN|null|false|∞|–/);
      if (!number || !answer.includes("=")) continue;
      expect(number.onAnswer(reckoned(answer.split("=")[0])), `${seed}: ${answer}`).toHaveProperty("right");
      sums++;
    }
  }
  expect(sums).toBeGreaterThan(100);
});

test("exercise 7 keeps its numbers, and is worked to its end by keyboard", async () => {
  const page = await browser.open({ url: `${PAGE_URL}#v=2&exercise=rounds&seed=7`, height: 720 });
  await page.emulateMedia({ reducedMotion: "reduce" });
  const feedback = () => page.locator(".feedback").innerText().then(plain);
  /** Each answer waits for the focus to be on a control of its question. */
  async function answer(...answers) {
    for (const keys of answers) {
      await page.locator(".stage :is(button, input):focus").waitFor();
      if (keys === "next") await page.keyboard.press("Tab");
      else await page.keyboard.type(keys);
      await page.keyboard.press("Enter");
    }
  }
  await button(page, "Ash from North: 9").focus();
  await answer("");
  expect(await feedback()).toBe("Not yet. From North, each crate comes to €9. Another comes to less.");
  await answer("next", "next", "next", "", "450", "450", "");
  await button(page, "Ash from South: 7 1 crate of Oven").waitFor();
  expect(await violations(page)).toEqual([]);
  await screenshot(page, "rounds-practice");
  await answer("", "", "next", "", "530");
  expect(await feedback()).toBe("Not yet. That is its cost alone. Count the prices too.");
  await answer("680", "");
  await reload(page);
  expect(await page.locator("main").innerText()).not.toMatch(/480|490|510|Round \d of/);
  expect([await violations(page), await labelFaults(page)]).toEqual([[], []]);
  await page.getByLabel("Lower bound", { exact: true }).focus();
  await answer("480", "");
  // At €2 both Ash and Birch tie, and each goes its own way.
  await answer("", "next", "next", "", "590", "next");
  expect(await feedback()).toContain("Right. Its reduced cost is €590 − €590 = €0");
  await answer("510", "");
  await expect.poll(() => page.locator(".stage-headline").innerText()).toContain("€510 is the optimum");
});

test("the rounds go to paper and to LaTeX with names as text, and in practice only those made", async () => {
  const instance = { ...lesson(), plants: ["<b>R&D", "\\input{x}"] };
  const url = `${PAGE_URL}#v=2&view=steps&off=smoothing+reuseColumns&json=${encodeURIComponent(JSON.stringify(instance))}`;
  const page = await browser.open({ url, before: () => (window.print = () => {}) });
  const copied = async (item) => {
    await choose(page, "Handout", item);
    return clipboard(page);
  };
  await page.context().grantPermissions(["clipboard-read", "clipboard-write"]);
  await button(page, "Skip to the first price").click();
  await page.keyboard.press("ArrowRight");
  await expect
    .poll(() => copied("Copy this step"))
    .toContain(String.raw`from \textless{}b\textgreater{}R\&D by Van`);
  expect(await clipboard(page)).toMatch(/\\begin\{picture\}.*\{lower bound €321\}/s);
  const whole = await copied("Copy every step");
  expect(whole).toContain("Round 5, inner 1");
  expect(whole).not.toMatch(/\\input|NaN|undefined/);
  expect(new Set(whole.match(/[^\n -~]/g))).toEqual(new Set("€’–"));

  await choose(page, "Handout", "Print every step");
  expect(await page.locator(".handout section").count()).toBe(whole.match(/\\subsection/g).length);
  expect(await page.locator(".handout svg").last().textContent()).toContain("mix €340");
  await button(page, "Practise").click();
  await choose(page, "Handout", "Print a blank worksheet");
  expect(await page.locator(".handout").textContent()).toContain("Does it enter, if π₀ = €452?");
  const made = await copied("Copy the steps so far");
  expect(made).toContain("Round 1, inner 1");
  expect(made).not.toMatch(/€180|€340|of 5/);
});
