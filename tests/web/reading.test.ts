import * as XLSX from "@e965/xlsx";
import { expect, test } from "vitest";
import { solverWorkbook } from "../wasm/read/support.ts";
import { screenshot, settled, useBrowser, violations } from "./browser.ts";
import {
  button,
  cells,
  downloaded,
  exported,
  MILLS,
  paste,
  reload,
  showTables,
  TABLEAU,
  title,
  totalCost,
  type,
  upload,
} from "./user.ts";

const browser = useBrowser();

function workbook(sheets) {
  const book = XLSX.utils.book_new();
  for (const [name, rows] of Object.entries(sheets))
    XLSX.utils.book_append_sheet(book, XLSX.utils.aoa_to_sheet(rows), name);
  return XLSX.write(book, { type: "buffer", bookType: "xlsx" });
}

const rows = (text) => text.split("\n").map((row) => row.split(",").map((each) => Number(each) || each));

const COSTS =
  "Plant,Market,Cost\nHull,Leeds,4\nHull,York,6\nHull,Bath,9\nDerby,Leeds,5\nDerby,York,4\nDerby,Bath,7";
const PLANTS = "Plant,Capacity\nHull,50\nDerby,60";

async function accept(page) {
  await button(page, "Open and solve").click();
  return totalCost(page);
}

test("a student pastes a tableau anywhere and reads the answer", async () => {
  const page = await browser.open();
  await paste(page, TABLEAU);
  expect(await page.getByRole("dialog").innerText()).toContain("Found 2 plants and 3 markets");
  await page.keyboard.press("Enter");
  expect(await totalCost(page)).toBe(555);
  expect(await page.locator(".status").innerText()).toMatch(/Optimal.*proved/s);
  expect(await page.locator("main").innerText()).toContain("Derby");
});

test("the Paste button takes typed text", async () => {
  const page = await browser.open();
  await button(page, "Paste").click();
  await button(page, "Try the sample").click();
  await button(page, "Read it").click();
  expect(await accept(page)).toBe(555);
});

test("a planner opens a workbook, fixes a bad cell, edits, undoes and reloads", async () => {
  const page = await browser.open();
  const demand = rows("Market,Demand\nLeeds,30\nYork,4o\nBath,35");
  await upload(page, "mills.xlsx", workbook({ Costs: rows(COSTS), Plants: rows(PLANTS), Demand: demand }));
  expect(await page.locator(".callout.bad").innerText()).toMatch(/mills\.xlsx, sheet "Demand", B3.*4o/);
  expect(await page.locator("td.fault").innerText()).toBe("4o");
  expect(await button(page, "Open and solve").isDisabled()).toBe(true);
  await screenshot(page, "preview-fault");
  expect(await violations(page)).toEqual([]);

  await page.getByLabel("Read B3 as").fill("40");
  await page.keyboard.press("Enter");
  expect(await accept(page)).toBe(555);
  await type(page, "Demand", 1, 1, "20");
  await type(page, "Demand", 2, 1, "1");
  await button(page, "Undo").click();
  await reload(page);
  expect([await title(page), await totalCost(page)]).toEqual(["mills", 515]);
});

test("files dropped together are read together, and a column can be given another role", async () => {
  const page = await browser.open();
  const files = {
    "costs.csv": COSTS,
    "plants.csv": "Plant,Capacity,Levy\nHull,50,1\nDerby,60,1",
    "demand.csv": "Market,Demand\nLeeds,30\nYork,40\nBath,35",
  };
  const dataTransfer = await page.evaluateHandle((given) => {
    const transfer = new DataTransfer();
    for (const [name, text] of Object.entries(given)) transfer.items.add(new File([text], name));
    return transfer;
  }, files);
  await page.dispatchEvent("main", "dragover", { dataTransfer });
  await page.locator(".drop-target").waitFor();
  await page.dispatchEvent("main", "drop", { dataTransfer });
  await page.getByLabel("Levy").selectOption("Production cost");
  await page.getByText(/Found .* production cost/).waitFor();
  await screenshot(page, "preview-files");
  expect(await accept(page)).toBe(660);
});

test("a doubt is shown with its choices, and the choice is followed", async () => {
  const page = await browser.open();
  await paste(page, TABLEAU.replace("\t9\t", "\t1,200\t"));
  await screenshot(page, "preview-doubt");
  await page.locator(".callout.warn").getByRole("button", { name: "decimal comma" }).click();
  await page.locator(".callout.warn").waitFor({ state: "hidden" });
  await accept(page);
  await showTables(page, "Routes");
  expect((await cells(page, "Delivery cost"))[1]).toEqual(["Hull", "4", "6", "1.2"]);
});

test("a JSON instance opens at once, and bad input names its place and leaves it alone", async () => {
  const page = await browser.open();
  await upload(page, "mills.json", JSON.stringify(MILLS));
  expect(await totalCost(page)).toBe(555);
  const withDemand = (demand) =>
    JSON.stringify({ ...MILLS, name: "Bad", demand: { by: ["market"], ...demand } });
  for (const [name, content, message] of [
    ["a.json", withDemand({ rows: [["Yorc", 1]] }), /demand\.rows\[0\].*Yorc.*York/],
    ["b.json", withDemand({ values: [1, -2, 3] }), /demand.*York/],
    ["c.json", '{\n"format": 1,,', /line 2/],
    ["d.xlsx", workbook({ Costs: rows(COSTS) }).subarray(0, 900), /d\.xlsx/],
    ["e.png", Uint8Array.from({ length: 999 }, (_, at) => at % 31), /e\.png/],
  ]) {
    await upload(page, name, content);
    expect(await page.locator("dialog .callout.bad").innerText()).toMatch(message);
    await page.keyboard.press("Escape");
    await settled(page);
    expect([await title(page), await totalCost(page)]).toEqual(["Two mills", 555]);
  }
});

test("an open doubt stays with the answer until it is settled", async () => {
  const page = await browser.open();
  await paste(page, `${TABLEAU}\n\nBudget\t5000`);
  await accept(page);
  await reload(page);
  await page.locator(".status").getByText("1 open doubt").waitFor();
  await screenshot(page, "open-doubt");
  expect(await violations(page)).toEqual([]);
  expect(String((await exported(page, "Results as CSV")).bytes)).toMatch(/open doubt.*Budget/);
  await button(page, "That is right").click();
  await page.getByText("1 open doubt").waitFor({ state: "hidden" });
});

test("one of several problems is chosen, and a part that the model lacks is left out", async () => {
  const page = await browser.open();
  await paste(
    page,
    `${TABLEAU}\n\nSouth\n\tBath\tEly\tSupply\nCork\t1\t2\t30\nRye\t3\t5\t40\nDemand\t20\t25\nNo order may be split.`,
  );
  await button(page, 'Solve 2, "South"').click();
  await page.getByText(/asks for single sourcing/).waitFor();
  await screenshot(page, "preview-refusal");
  await button(page, "Let plants share a market").click();
  await page.getByText(/Found 2 plants/).waitFor();
  expect(await accept(page)).toBe(100);
});

test("a Solver workbook's plan is compared with the optimum, which can be saved into it", async () => {
  const page = await browser.open();
  const sheet =
    "Cost|Leeds|York\nHull|6|9\nStoke|7|3\n\nPlan|Leeds|York\nHull|10|20|=SUM(B6:C6)|50\nStoke|20|0|=SUM(B7:C7)|40\n|=B6+B7|=C6+C7\n|30|20\n|=SUMPRODUCT(B2:C3,B6:C7)";
  const model = { objective: "B10", changing: "B6:C7", constraints: ["D6:D7 <= E6:E7", "B8:C8 = B9:C9"] };
  await upload(page, "book.xlsx", await solverWorkbook({ Model: sheet }, { Model: model }));
  await screenshot(page, "preview-solver");
  await accept(page);
  await page.getByText("Your sheet's plan costs 380; the optimum is 240.").waitFor();
  await screenshot(page, "saved-plan");
  const { bytes } = await downloaded(page, () => button(page, "Save your workbook with this plan").click());
  expect(XLSX.read(bytes).Sheets.Model.B10.v).toBe(240);
});
