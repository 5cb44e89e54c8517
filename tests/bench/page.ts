// npm run bench -- page
// The built page in Chromium: how soon it draws its first plan, and its longest main-thread task at a million routes.
import type { Page } from "playwright-core";
import { launchChromium, PAGE_URL, settled, showView } from "../web/browser.ts";
import { button, choose, showTables, type } from "../web/user.ts";
import { machine, milliseconds, startTable } from "./support/table.ts";
import { median } from "./support/timing.ts";

const OPENINGS = 5;

interface Watch {
  /** Milliseconds since the page was opened. */
  firstPlan: Promise<number>;
  /** The browser reports only tasks over 50 ms. */
  longTasks: number[];
}

declare const watch: Watch;

/** Runs in the page, before its own script. */
function startWatching(): void {
  const longTasks: number[] = [];
  new PerformanceObserver((list) =>
    longTasks.push(...list.getEntries().map(({ duration }) => duration)),
  ).observe({
    type: "longtask",
  });
  const firstPlan = new Promise<number>((drawn) => {
    // A timer set in a frame's callback fires once that frame has been painted.
    const look = () =>
      document.querySelector("main figure svg path")
        ? setTimeout(() => drawn(performance.now()))
        : requestAnimationFrame(look);
    look();
  });
  Object.assign(window, { watch: { firstPlan, longTasks } satisfies Watch });
}

const browser = await launchChromium();

async function openPage(): Promise<Page> {
  const page = await browser.newPage({ viewport: { width: 1280, height: 800 } });
  page.setDefaultTimeout(300_000);
  await page.addInitScript(startWatching);
  await page.goto(PAGE_URL);
  return page;
}

console.log(machine());
const openings: number[] = [];
while (openings.length < OPENINGS) {
  const page = await openPage();
  openings.push((await page.evaluate(() => watch.firstPlan)) / 1000);
  await page.close();
}
console.log(
  `\nFirst drawn plan, in a new profile: ${milliseconds(median(openings))} (median of ${OPENINGS})`,
);

const page = await openPage();
await settled(page);
const printRow = startTable("From the click until it is drawn", { Action: 40, Time: 10, "Longest task": 12 });

async function measure(name: string, action: () => Promise<unknown>): Promise<void> {
  await page.evaluate(() => watch.longTasks.splice(0));
  const start = performance.now();
  await action();
  await settled(page);
  const seconds = (performance.now() - start) / 1000;
  await page.waitForTimeout(500);
  const longest = Math.max(0, ...(await page.evaluate(() => watch.longTasks)));
  if (!(await page.locator('.status[data-state="optimal"]').isVisible()))
    throw new Error(`${name}: not optimal.`);
  printRow(name, milliseconds(seconds), longest > 0 ? milliseconds(longest / 1000) : "under 50 ms");
}

await measure("A million routes: generate, solve, draw", () => choose(page, "Examples", "million"));
const views = await page.getByRole("tablist", { name: "Views" }).getByRole("tab").allInnerTexts();
for (const view of views.toReversed()) await measure(`Show ${view}`, () => showView(page, view));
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
