// npm run bench -- page
// The built page in Chromium: how soon it draws its first plan, and its longest main-thread task at a million routes.
import type { Page } from "playwright-core";
import { launchChromium, PAGE_URL, settled, showView } from "../web/browser.ts";
import { button, choose, showTables, type } from "../web/user.ts";
import { idleTab } from "./support/browser.ts";
import { machine, milliseconds, startTable } from "./support/table.ts";
import { median } from "./support/timing.ts";

const OPENINGS = 5;

/** Milliseconds from opening the page until its first picture is painted. */
declare const firstPlan: Promise<number>;

/** Runs in the page, before its own script. */
function watchForFirstPlan(): void {
  const firstPlan = new Promise<number>((drawn) => {
    // A timer set in a frame's callback fires once that frame has been painted.
    const look = () =>
      document.querySelector("main figure svg path")
        ? setTimeout(() => drawn(performance.now()))
        : requestAnimationFrame(look);
    look();
  });
  Object.assign(window, { firstPlan });
}

interface TraceEvent {
  name: string;
  pid: number;
  tid: number;
  args: { name?: string };
  /** Microseconds on the clock, and of the thread's own processor time. */
  dur?: number;
  tdur?: number;
}

/** In seconds. Processor time leaves out the waits of a busy machine. */
function longestTask(trace: Buffer): { clock: number; processor: number } {
  const events: TraceEvent[] = JSON.parse(String(trace)).traceEvents;
  const mains = events.filter(({ name, args }) => name === "thread_name" && args.name === "CrRendererMain");
  const tasks = events.filter(
    (event) => event.dur && mains.some(({ pid, tid }) => pid === event.pid && tid === event.tid),
  );
  if (tasks.length === 0) throw new Error("The trace has no task of the main thread.");
  const longest = (key: "dur" | "tdur") =>
    tasks.reduce((most, task) => Math.max(most, task[key] ?? 0), 0) / 1e6;
  return { clock: longest("dur"), processor: longest("tdur") };
}

const browser = await launchChromium();

async function openPage(): Promise<Page> {
  const page = await idleTab(browser);
  page.setDefaultTimeout(300_000);
  await page.addInitScript(watchForFirstPlan);
  await page.goto(PAGE_URL);
  return page;
}

console.log(machine());
const openings: number[] = [];
while (openings.length < OPENINGS) {
  const page = await openPage();
  openings.push((await page.evaluate(() => firstPlan)) / 1000);
  await page.close();
}
console.log(
  `\nFirst drawn plan, in a new profile: ${milliseconds(median(openings))} (median of ${OPENINGS})`,
);

const page = await openPage();
await settled(page);
const printRow = startTable("From the click until it is drawn", {
  Action: 40,
  Time: 10,
  "Longest task": 12,
  "Its processor time": 18,
});

async function measure(name: string, action: () => Promise<unknown>): Promise<void> {
  await browser.startTracing(page, { categories: ["toplevel"] });
  const start = performance.now();
  await action();
  await settled(page);
  const seconds = (performance.now() - start) / 1000;
  await page.waitForTimeout(500);
  const { clock, processor } = longestTask(await browser.stopTracing());
  if (!(await page.locator('.status[data-state="optimal"]').isVisible()))
    throw new Error(`${name}: not optimal.`);
  printRow(name, ...[seconds, clock, processor].map(milliseconds));
}

await measure("A million routes: generate, solve, draw", () => choose(page, "Examples", "million"));
const views = await page.getByRole("tablist", { name: "Views" }).getByRole("tab").allInnerTexts();
for (const view of views.toReversed()) await measure(`Show ${view}`, () => showView(page, view));
await showView(page, "Steps");
await measure("Run the paper's method for its rounds", async () => {
  await button(page, /^Run the paper/).click();
  await button(page, "Next →").waitFor();
});
await measure("Step through a round, and inside it", async () => {
  await button(page, "Next →").focus();
  for (const key of ["Right", "Right", "Down", "Right", "Right", "Up", "Right"]) {
    await page.keyboard.press(`Arrow${key}`);
    await settled(page);
  }
});
await measure("Try the optimal prices", async () => {
  await button(page, "Try your own prices").click();
  await button(page, "Show the optimal prices").click();
  await page.getByText("That is the optimum").waitFor();
});
await showView(page, "Flows");
for (const picture of ["Diagram", "Tableau", "Map"])
  await measure(`Show the ${picture.toLowerCase()}`, () => button(page, picture).click());
await measure("Edit a demand", () => type(page, "Demand", 1, 1, "7"));
await measure("Show the routes' tables", () => showTables(page, "Routes"));
await measure("Edit a delivery cost", () => type(page, "Delivery cost", 1, 1, "7"));
await measure("Add a plant", () => button(page, "Add a plant").click());
await measure("Undo", () => button(page, "Undo").click());
await measure("Export the results", () =>
  Promise.all([page.waitForEvent("download"), choose(page, "Export", "Results workbook")]),
);
await measure("Export the offline page", () =>
  Promise.all([page.waitForEvent("download"), choose(page, "Export", "Offline page")]),
);
await measure("Reload", () => page.reload());
await measure("Ten million: generate, solve, draw", async () => {
  await choose(page, "My work", "Random instance");
  await button(page, "Ten million").click();
  await button(page, "Generate").click();
  await page.getByRole("dialog").waitFor({ state: "hidden" });
});
await browser.close();
