// What a person does at the page, for the tests to share.
import { mkdtempSync, readFileSync, rmSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import type { Page } from "playwright-core";
import { onTestFinished } from "vitest";
import { settled } from "./browser.ts";

/** Hull fills Leeds and has 20 left for Bath or York. The optimum is 120 + 160 + 140 + 135 = 555. */
export const MILLS = {
  format: 1,
  name: "Two mills",
  plants: ["Hull", "Derby"],
  markets: ["Leeds", "York", "Bath"],
  resourceLimit: { by: ["plant"], values: [50, 60] },
  demand: { by: ["market"], values: [30, 40, 35] },
  deliveryCost: {
    by: ["plant", "market"],
    values: [
      [4, 6, 9],
      [5, 4, 7],
    ],
  },
};

export const TABLEAU =
  "\tLeeds\tYork\tBath\tSupply\nHull\t4\t6\t9\t50\nDerby\t5\t4\t7\t60\nDemand\t30\t40\t35\t\n";

export const sample = (name: string): string => join(import.meta.dirname, "samples", name);

/** It uses every field of format 2. The samples whose names end in "network" hold it. */
export const NETWORK = JSON.parse(readFileSync(sample("network.json"), "utf8"));

export const button = (page: Page, name: string | RegExp) => page.getByRole("button", { name, exact: true });

export const title = (page: Page) => page.locator("h1").innerText();

export async function totalCost(page: Page): Promise<number> {
  await settled(page);
  return Number((await page.locator(".status .total").innerText()).replace(/[^\d.]/g, ""));
}

export async function choose(page: Page, menu: string, item: string): Promise<void> {
  await button(page, menu).click();
  await page.locator(".menu-item", { hasText: item }).first().click();
}

export const showTables = (page: Page, tab: string) =>
  page.getByRole("tablist", { name: "Tables" }).getByRole("tab", { name: tab }).click();

export const grid = (page: Page, name: string) => page.getByRole("grid", { name, exact: true });

/** Row 0 and column 0 are the headings. */
export const cell = (page: Page, table: string, row: number, column: number) =>
  grid(page, table).locator(`[aria-rowindex="${row + 1}"] [aria-colindex="${column + 1}"]`);

export const cells = (page: Page, table: string) =>
  grid(page, table)
    .getByRole("row")
    .evaluateAll((rows) => rows.map((row) => [...row.children].map((each) => each.textContent)));

export async function type(page: Page, table: string, row: number, column: number, text: string) {
  await cell(page, table, row, column).click();
  await page.keyboard.type(text);
  await page.keyboard.press("Enter");
  await settled(page);
}

export const clipboard = async (page: Page): Promise<string> => {
  await page.context().grantPermissions(["clipboard-read", "clipboard-write"]);
  return page.evaluate(() => navigator.clipboard.readText());
};

/** Through the real clipboard, wherever the focus is. */
export async function paste(page: Page, text: string): Promise<void> {
  await page.context().grantPermissions(["clipboard-read", "clipboard-write"]);
  await page.evaluate((copied) => navigator.clipboard.writeText(copied), text);
  await page.keyboard.press("ControlOrMeta+v");
  await settled(page);
}

export async function upload(page: Page, name: string, content: string | Uint8Array): Promise<void> {
  const chooser = page.waitForEvent("filechooser");
  await button(page, "Open").click();
  await (await chooser).setFiles({
    name,
    mimeType: "application/octet-stream",
    buffer: Buffer.from(content),
  });
  await settled(page);
}

/** The file that an action downloads. */
export async function downloaded(page: Page, action: () => Promise<unknown>) {
  const [download] = await Promise.all([page.waitForEvent("download"), action()]);
  const folder = mkdtempSync(join(tmpdir(), "flowplan-"));
  onTestFinished(() => rmSync(folder, { recursive: true }));
  const name = download.suggestedFilename();
  const path = join(folder, name);
  await download.saveAs(path);
  return { name, path, bytes: readFileSync(path) };
}

export const exported = (page: Page, item: string) => downloaded(page, () => choose(page, "Export", item));

export async function sharedLink(page: Page): Promise<string> {
  await button(page, "Share").click();
  const link = await page.getByRole("textbox", { name: "Link" }).inputValue();
  await page.keyboard.press("Escape");
  return link;
}

/** The names under My work, newest first. Opening the menu reads them afresh, so poll this. */
export async function keptWork(page: Page): Promise<string[]> {
  await button(page, "My work").click();
  await settled(page);
  const names = await page.locator(".menu-row .menu-item > span:first-child").allInnerTexts();
  await page.keyboard.press("Escape");
  return names;
}

/** A page with work that is still being written asks before it is left; this person waits instead. */
export async function reload(page: Page): Promise<void> {
  await page.waitForFunction(() => dispatchEvent(new Event("beforeunload", { cancelable: true })));
  await page.reload();
  await settled(page);
}
