// npm run bench -- page [opening] [1] [10]
// The built page in Chromium: its size, how soon it draws its first plan, and its longest main-thread task at 1 and
// 10 million routes.
import { readFileSync } from "node:fs";
import { gzipSync } from "node:zlib";
import type { Page } from "playwright-core";
import { launchChromium, PAGE_FILE, PAGE_URL, settled, showView } from "../web/browser.ts";
import { drawn } from "../web/pictures.ts";
import { button, choose, MILLS, showTables, type } from "../web/user.ts";
import { idleTab } from "./support/browser.ts";
import { machine, milliseconds, startTable } from "./support/table.ts";
import { median } from "./support/timing.ts";

const OPENINGS = 9;

/** Milliseconds from opening the page until its first picture is painted. */
declare const firstPlan: Promise<number>;

/** Runs in the page, before its own script. */
function watchForFirstPlan(): void {
  const firstPlan = new Promise<number>((painted) => {
    // A timer set in a frame's callback fires once that frame has been painted.
    const look = () =>
      document.querySelector("main figure svg path")
        ? setTimeout(() => painted(performance.now()))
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

const browser = await launchChromium({ isWhole: true });

const isWanted = (part: string) => process.argv.length <= 2 || process.argv.includes(part);

async function openPage(fragment = ""): Promise<Page> {
  const page = await idleTab(browser);
  page.setDefaultTimeout(300_000);
  await page.addInitScript(watchForFirstPlan);
  await page.goto(PAGE_URL + fragment);
  return page;
}

async function timeOpenings(): Promise<void> {
  const printRow = startTable(`First drawn plan, in a new profile, ${OPENINGS} times`, {
    Address: 16,
    Median: 10,
    Least: 10,
  });
  const link = `#json=${encodeURIComponent(JSON.stringify(MILLS))}`;
  for (const [name, fragment] of Object.entries({ "The page alone": "", "A link with data": link })) {
    const openings: number[] = [];
    while (openings.length < OPENINGS) {
      const page = await openPage(fragment);
      openings.push((await page.evaluate(() => firstPlan)) / 1000);
      await page.close();
    }
    printRow(name, milliseconds(median(openings)), milliseconds(Math.min(...openings)));
  }
}

async function timeTasks(size: string, open: (page: Page) => Promise<unknown>, isSmaller: boolean) {
  const page = await openPage();
  await settled(page);
  const printRow = startTable(`${size} routes, from the click until it is drawn`, {
    Action: 40,
    Time: 10,
    "Longest task": 12,
    "Its processor time": 18,
  });
  const longest = { clock: 0, processor: 0 };

  async function measure(name: string, action: () => Promise<unknown>): Promise<void> {
    await browser.startTracing(page, { categories: ["toplevel"] });
    const start = performance.now();
    await action();
    await drawn(page);
    const seconds = (performance.now() - start) / 1000;
    await page.waitForTimeout(500);
    const { clock, processor } = longestTask(await browser.stopTracing());
    if (!(await page.locator('.status[data-state="optimal"]').isVisible()))
      throw new Error(`${name}: not optimal.`);
    printRow(name, ...[seconds, clock, processor].map(milliseconds));
    longest.clock = Math.max(longest.clock, clock);
    longest.processor = Math.max(longest.processor, processor);
  }
  const exported = (item: string) =>
    Promise.all([page.waitForEvent("download"), choose(page, "Export", item)]);

  await measure("Generate, solve, draw", () => open(page));
  const views = await page.getByRole("tablist", { name: "Views" }).getByRole("tab").allInnerTexts();
  for (const view of views.toReversed()) await measure(`Show ${view}`, () => showView(page, view));
  for (const picture of ["Diagram", "Tableau", "Map"])
    await measure(`Show the ${picture.toLowerCase()}`, () => button(page, picture).click());
  if (isSmaller) {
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
  }
  await measure("Edit a demand", () => type(page, "Demand", 1, 1, "7"));
  await measure("Show the routes' tables", () => showTables(page, "Routes"));
  await measure("Edit a delivery cost", () => type(page, "Delivery cost", 1, 1, "7"));
  await measure("Add a plant", () => button(page, "Add a plant").click());
  await measure("Undo", () => button(page, "Undo").click());
  if (isSmaller) {
    await measure("Export the results", () => exported("Results workbook"));
    await measure("Export the offline page", () => exported("Offline page"));
  }
  await measure("Reload", () => page.reload());
  printRow("The longest of all", "", milliseconds(longest.clock), milliseconds(longest.processor));
  await page.close();
}

async function generateTenMillion(page: Page): Promise<void> {
  await choose(page, "My work", "Random instance");
  await button(page, "Ten million").click();
  await button(page, "Generate").click();
  await page.getByRole("dialog").waitFor({ state: "hidden" });
}

console.log(`${machine()}, Chromium ${browser.version()}`);
console.log(`\nThe page is ${Math.ceil(gzipSync(readFileSync(PAGE_FILE)).length / 1000)} KB gzipped.`);
if (isWanted("opening")) await timeOpenings();
if (isWanted("1")) await timeTasks("A million", (page) => choose(page, "Examples", "million"), true);
if (isWanted("10")) await timeTasks("Ten million", generateTenMillion, false);
await browser.close();
