// Drives the built page (web/dist/index.html) in real Chromium:
//   const browser = useBrowser();
//   test("…", async () => {
//     const page = await browser.open({ example: "canneries", view: "Prices", width: 375, dark: true });
//     expect(await violations(page)).toEqual([]);
//     await screenshot(page, "prices"); // written only when SCREENSHOTS names a folder
//   });
// A test fails if its page throws, logs an error or makes a request.
import { join } from "node:path";
import { fileURLToPath, pathToFileURL } from "node:url";
import axe from "axe-core";
import { type Browser, type BrowserContext, chromium, type Page } from "playwright-core";
import { afterAll, afterEach, beforeAll, expect } from "vitest";
import { findChromium } from "../../wasm/scripts/browsers.js";

export const PAGE_FILE = fileURLToPath(new URL("../../web/dist/index.html", import.meta.url));
export const PAGE_URL = pathToFileURL(PAGE_FILE).href;

const PATIENCE_MS = 60_000;

export function launchChromium({ isWhole = false } = {}): Promise<Browser> {
  const executablePath = findChromium({ isWhole });
  if (!executablePath)
    throw new Error("Chromium is not on the PATH. Install it, or set CHROMIUM to its path.");
  return chromium.launch({ executablePath, args: ["--disable-gpu", "--disable-quic"] });
}

export interface OpenOptions {
  /** An example's id. */
  example?: string;
  /** Any instance that JSON can hold. */
  instance?: object;
  /** A tab's label. */
  view?: string;
  url?: string;
  width?: number;
  height?: number;
  dark?: boolean;
  /** Shares stored work with an earlier page: `page.context()`. */
  context?: BrowserContext;
  /** Runs in the page before its own script. */
  before?: () => void;
}

/** Waits until the latest solve has ended and been drawn. */
export async function settled(page: Page): Promise<void> {
  const frames = () =>
    page.evaluate(() => new Promise((done) => requestAnimationFrame(() => requestAnimationFrame(done))));
  await frames();
  await page.locator('.toasts[data-busy="false"]').waitFor({ state: "attached" });
  await page.locator('.status[data-state]:not([data-state="solving"])').waitFor({ state: "attached" });
  await frames();
  while ((await page.locator("[data-unpacking]").count()) > 0) await frames();
}

export async function showView(page: Page, label: string): Promise<void> {
  await page.getByRole("tablist", { name: "Views" }).getByRole("tab", { name: label, exact: true }).click();
  await settled(page);
}

function addressOf({ url = PAGE_URL, example, instance }: OpenOptions): string {
  if (instance) return `${url}#json=${encodeURIComponent(JSON.stringify(instance))}`;
  return example ? `${url}#example=${example}` : url;
}

/** One Chromium for the test file, and a fresh profile for each page. */
export function useBrowser() {
  let browser: Browser;
  const faults: string[] = [];
  beforeAll(async () => {
    browser = await launchChromium();
  }, PATIENCE_MS);
  afterEach(async () => {
    for (const context of browser.contexts()) await context.close();
    expect(faults.splice(0)).toEqual([]);
  }, PATIENCE_MS);
  afterAll(() => browser?.close(), PATIENCE_MS);

  return {
    async open(options: OpenOptions = {}): Promise<Page> {
      const { width = 1280, height = width > 1280 ? 1080 : 800, dark, before, view } = options;
      const page = await (options.context ?? (await browser.newContext())).newPage();
      page.setDefaultTimeout(PATIENCE_MS);
      await page.setViewportSize({ width, height });
      await page.emulateMedia({ colorScheme: dark ? "dark" : "light" });
      page.on("pageerror", (error) => faults.push(String(error)));
      page.on("console", (entry) => entry.type() === "error" && faults.push(entry.text()));
      page.on("request", (request) => {
        const isOwn = request.isNavigationRequest() || /^(blob|data):/.test(request.url());
        if (!isOwn) faults.push(`A request to ${request.url()}`);
      });
      if (before) await page.addInitScript(before);
      await page.goto(addressOf(options));
      await settled(page);
      if (view) await showView(page, view);
      return page;
    },
  };
}

/** What axe-core finds, one line for each element at fault. */
export async function violations(page: Page, scope = "html"): Promise<string[]> {
  await page.evaluate(axe.source);
  const found = (await page.evaluate(
    `axe.run(${JSON.stringify(scope)}, { resultTypes: ["violations"] })`,
  )) as axe.AxeResults;
  return found.violations.flatMap(({ id, nodes }) => nodes.map(({ html }) => `${id}: ${html.slice(0, 200)}`));
}

/** The window is stretched for the picture, so that the results show to their end. */
export async function screenshot(page: Page, name: string): Promise<void> {
  const folder = process.env.SCREENSHOTS;
  const size = page.viewportSize();
  if (!folder || !size) return;
  const hidden = await page.locator("main").evaluate((main) => main.scrollHeight - main.clientHeight);
  await page.setViewportSize({ width: size.width, height: size.height + hidden });
  await page.screenshot({ path: join(folder, `${name}.png`), fullPage: true });
  await page.setViewportSize(size);
}
