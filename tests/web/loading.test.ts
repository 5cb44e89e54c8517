import { mkdtempSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { pathToFileURL } from "node:url";
import { expect, onTestFinished, test } from "vitest";
import { unpack } from "../../web/src/loading/unpack.ts";
import { workbook } from "../wasm/read/support.ts";
import { PAGE_FILE, showView, useBrowser } from "./browser.ts";
import { button, choose, MILLS, TABLEAU, totalCost } from "./user.ts";

const browser = useBrowser();

const html = readFileSync(PAGE_FILE, "utf8");
const start = html.slice(0, html.indexOf('<pre id="licence-notices"'));

function cutShort(): string {
  const folder = mkdtempSync(join(tmpdir(), "flowplan-"));
  onTestFinished(() => rmSync(folder, { recursive: true }));
  writeFileSync(join(folder, "start.html"), start);
  return pathToFileURL(join(folder, "start.html")).href;
}

test("the workbook library, the reader, the map and the other views lie packed at the file's end", async () => {
  const packs = [...html.slice(start.length).matchAll(/-pack">([^<]*)/g)];
  const packed = String(await Promise.all(packs.map(([, text]) => unpack(text).text())));
  for (const word of ["SheetJS", "no table was found", "Topology", "Try your own prices"])
    expect([start.includes(word), packed.includes(word)], word).toEqual([false, true]);
});

test("the start of the file draws a link's plan, and says what it then lacks", async () => {
  const page = await browser.open({ url: cutShort(), instance: MILLS });
  expect(await totalCost(page)).toBe(555);
  await page.locator("main figure svg path").first().waitFor({ state: "attached" });
  await showView(page, "Prices");
  expect(await page.locator("main .callout").innerText()).toContain("cut short");
  await choose(page, "Export", "Results as CSV");
  await page.locator(".toasts").getByText("cut short").waitFor();
});

test("the page's SheetJS, which has fewer parsers, reads each kind of workbook", async () => {
  const page = await browser.open();
  for (const [at, kind] of ["xlsx", "xls", "ods"].entries()) {
    // Each unit less at Leeds saves 4.
    const rows = TABLEAU.replace("\t30\t", `\t${30 - at}\t`).replaceAll("\t", ",");
    const buffer = Buffer.from(await workbook({ Plan: rows }, kind));
    await page.setInputFiles("input[type=file]", { name: `plan.${kind}`, mimeType: "", buffer });
    await button(page, "Open and solve").click();
    await expect.poll(() => totalCost(page), { message: kind }).toBe(555 - 4 * at);
  }
});
