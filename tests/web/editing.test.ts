import { expect, test } from "vitest";
import { settled, useBrowser, violations } from "./browser.ts";
import {
  button,
  cell,
  cells,
  choose,
  clipboard,
  grid,
  MILLS,
  paste,
  showTables,
  TABLEAU,
  totalCost,
  type,
} from "./user.ts";

const browser = useBrowser();

test("an edit solves again, and undo and redo retrace it", async () => {
  const page = await browser.open({ instance: MILLS });
  expect(await totalCost(page)).toBe(555);
  await type(page, "Demand", 1, 1, "20");
  expect(await totalCost(page)).toBe(515);
  await page.keyboard.press("ControlOrMeta+z");
  expect(await totalCost(page)).toBe(555);
  await button(page, "Redo").click();
  expect(await totalCost(page)).toBe(515);
});

test("the keyboard alone reaches a table, moves in it, edits and cancels", async () => {
  const page = await browser.open({ instance: MILLS });
  const tabTo = async (selector: string) => {
    for (let presses = 0; presses < 30; presses++) {
      await page.keyboard.press("Tab");
      if (await page.evaluate((wanted) => document.activeElement?.matches(wanted), selector)) return;
    }
    throw new Error(`Tab never reached ${selector}.`);
  };
  await tabTo("[role=tab]");
  await page.keyboard.press("ArrowRight");
  await page.keyboard.press("ArrowRight");
  await tabTo("[role=grid]");
  for (const key of ["ArrowDown", "ArrowRight", "3", "Tab", "F2", "9", "9", "Escape", "ArrowUp", "Delete"]) {
    await page.keyboard.press(key);
  }
  expect(await cells(page, "Delivery cost")).toEqual([
    ["Plant", "Leeds", "York", "Bath"],
    ["Hull", "4", "6", "closed"],
    ["Derby", "5", "3", "7"],
  ]);
  expect(await totalCost(page)).toBe(530);
});

test("Enter returns to the column where the row began, and Tab goes on past a row's end", async () => {
  const page = await browser.open({ instance: MILLS });
  await showTables(page, "Routes");
  const typeFrom = async (column, keys) => {
    await cell(page, "Delivery cost", 1, column).click();
    for (const key of keys.split(" ")) await page.keyboard.press(key);
    return (await cells(page, "Delivery cost")).slice(1).map((row) => row.slice(1).join(" "));
  };
  expect(await typeFrom(1, "1 Tab 2 Tab 3 Enter 7 Tab Tab 9 Enter")).toEqual(["1 2 3", "7 4 9"]);
  expect(await typeFrom(2, "5 Tab 6 Tab 8 Tab 1 Tab")).toEqual(["1 5 6", "7 8 1"]);
  expect(await typeFrom(1, "2 Tab Enter 3 Enter")).toEqual(["2 5 6", "3 8 1"]);
});

test.each([375, 1280])("a homework table is typed in one go, by keyboard, at %i pixels", async (width) => {
  const page = await browser.open({ instance: { ...MILLS, name: "Other", demand: 1 }, width });
  await choose(page, "My work", "Type a table");
  const keys = async (text) => {
    for (const key of text.split(" "))
      await (/^[A-Z][a-z]+$/.test(key) ? page.keyboard.press(key) : page.keyboard.type(key));
  };
  await keys("2 Tab 3 Tab 4 Tab 6 Tab 9 Tab lots Enter");
  expect(await page.getByRole("alert").innerText()).toBe("Plant 1, Supply: “lots” is not a number.");
  await keys(
    "Backspace Backspace Backspace Backspace 50 Enter Tab 4 Tab 7 Tab 60 Enter 30 Tab 40 Tab 35 Enter",
  );
  expect(await page.getByRole("dialog").getByRole("status").innerText()).toBe("Supply 110, demand 105");
  expect(await violations(page, "dialog")).toEqual([]);
  await keys("Enter");
  await page.getByRole("dialog").waitFor({ state: "hidden" });
  expect(await totalCost(page)).toBe(555);
  await showTables(page, "Routes");
  expect((await cells(page, "Delivery cost"))[2]).toEqual(["Plant 2", "closed", "4", "7"]);
});

test("a bad entry is refused with its place, and changes nothing", async () => {
  const page = await browser.open({ instance: MILLS });
  for (const [column, text, message] of [
    [1, "lots", "Demand, York: “lots” is not a number."],
    [1, "-5", "Demand, York: “-5” may not be negative."],
    [0, "Bath", "There is already a market “Bath”."],
  ] as const) {
    await type(page, "Demand", 2, column, text);
    expect(await page.getByRole("alert").innerText()).toContain(message);
    await page.keyboard.press("Escape");
    await cell(page, "Demand", 1, 1).click();
  }
  expect(await button(page, "Undo").getAttribute("aria-disabled")).toBe("true");
});

test("a range is pasted as one edit, and copied back out", async () => {
  const page = await browser.open({ instance: MILLS });
  await showTables(page, "Routes");
  await cell(page, "Delivery cost", 1, 2).click();
  await paste(page, "1\t2\r\n3\t\r\n");
  await page.keyboard.press("ControlOrMeta+a");
  await page.keyboard.press("ControlOrMeta+c");
  expect(await clipboard(page)).toBe("Plant\tLeeds\tYork\tBath\nHull\t4\t1\t2\nDerby\t5\t3\t");
  await button(page, "Undo").click();
  expect(await totalCost(page)).toBe(555);
});

test("a whole tableau pasted into a table is offered to the reader", async () => {
  const page = await browser.open({ instance: MILLS });
  await cell(page, "Demand", 1, 1).click();
  await paste(page, TABLEAU);
  await button(page, "Read it as new work").click();
  await page.getByRole("dialog").getByText("Found 2 plants and 3 markets").waitFor();
});

test("members are added, renamed and removed", async () => {
  const page = await browser.open({ instance: MILLS });
  await showTables(page, "Routes");
  await button(page, "Add a plant").click();
  expect(await totalCost(page)).toBe(555);
  await page.keyboard.type("Wells");
  for (const key of ["Tab", "End", "1", "Enter"]) await page.keyboard.press(key);
  expect((await cells(page, "Delivery cost"))[3]).toEqual(["Wells", "closed", "closed", "1"]);
  expect(await totalCost(page)).toBe(315);
  await cell(page, "Delivery cost", 0, 1).click();
  await button(page, "Remove Leeds").click();
  expect(await totalCost(page)).toBe(195);
});

test("a table, a set and an axis that the instance lacks can be added", async () => {
  const page = await browser.open({ instance: MILLS });
  await showTables(page, "Plants");
  await button(page, /^\+ Production cost/).click();
  await type(page, "Production cost", 1, 1, "1");
  expect(await totalCost(page)).toBe(600);

  await showTables(page, "Names");
  await button(page, "+ Products").click();
  await button(page, "Add a product").click();
  await showTables(page, "Routes");
  await page.getByRole("group", { name: "Delivery cost varies by" }).getByLabel("product").check();
  await page.getByLabel("Product shown in delivery cost").selectOption("Product 2");
  await type(page, "Delivery cost", 1, 1, "2");
  await showTables(page, "Demand");
  await type(page, "Demand", 1, 2, "5");
  expect(await totalCost(page)).toBe(615);
});

test("the Text tab applies JSON, and keeps a draft that it refuses", async () => {
  const page = await browser.open({ instance: MILLS });
  await showTables(page, "Text");
  const text = page.getByLabel("The instance as JSON");
  await expect.poll(() => text.inputValue()).toContain('"Two mills"');
  const misspelt = JSON.stringify({ ...MILLS, resourceCosts: 1 });
  await text.fill(misspelt);
  await button(page, "Apply").click();
  expect(await page.getByRole("alert").innerText()).toMatch(/resourceCosts.*resourceCost/);
  await showTables(page, "Demand");
  await showTables(page, "Text");
  expect(await text.inputValue()).toBe(misspelt);
  await text.fill(misspelt.replace("resourceCosts", "resourceCost"));
  await button(page, "Apply").click();
  expect(await totalCost(page)).toBe(660);
});

test("a long table draws only what is in sight, and edits its far corner", async () => {
  const page = await browser.open();
  await choose(page, "My work", "Random instance");
  await button(page, "Company").click();
  await button(page, "Generate").click();
  await page.getByRole("dialog").waitFor({ state: "hidden" });
  await settled(page);
  await showTables(page, "Routes");
  await cell(page, "Delivery cost", 1, 1).click();
  for (const key of ["ControlOrMeta+End", "7", "Enter"]) await page.keyboard.press(key);
  const corner = cell(page, "Delivery cost", 250, 20);
  expect(await corner.innerText()).toBe("7");
  expect(await grid(page, "Delivery cost").getByRole("gridcell").count()).toBeLessThan(250);
});
