import { expect, test } from "vitest";
import { screenshot, settled, useBrowser, violations } from "./browser.ts";
import { button, choose, paste, showTables, TABLEAU } from "./user.ts";

const browser = useBrowser();

/** How far the page, or a panel that should only scroll down, runs past its right edge. */
const overflow = (page) =>
  page.evaluate(() => {
    const boxes = [...document.querySelectorAll("html, main, .data-content, .dialog-body")];
    return Math.max(...boxes.map((box) => box.scrollWidth - box.clientWidth));
  });

test.each([
  [375, "light"],
  [375, "dark"],
  [1280, "light"],
  [1280, "dark"],
  [1920, "light"],
])("at %i pixels, %s, every panel, menu and dialog fits and passes axe", async (width, scheme) => {
  const page = await browser.open({ width, dark: scheme === "dark" });
  const check = async (name, scope) => {
    await settled(page);
    await screenshot(page, `${name}-${width}-${scheme}`);
    expect.soft(await overflow(page), name).toBe(0);
    expect.soft(await violations(page, scope), name).toEqual([]);
  };
  await check("opening");
  expect.soft(await page.locator(".grid.runs-on").count(), "the first tables fit the panel").toBe(0);
  for (const [name, scope] of [
    ["Examples", "header"],
    ["My work", "header"],
    ["Export", "header"],
    ["Paste", "dialog"],
    ["Share", "dialog"],
    ["Help", "dialog"],
  ]) {
    await button(page, name).click();
    await check(name, scope);
    await page.keyboard.press("Escape");
    expect(await page.evaluate(() => document.activeElement.textContent)).toBe(name);
  }
  await choose(page, "My work", "Random instance");
  await check("generator", "dialog");
  await page.keyboard.press("Escape");
  await paste(page, TABLEAU);
  await check("preview", "dialog");
  await page.keyboard.press("Escape");

  if (width === 375) await button(page, "Show data").click();
  for (const tab of ["Demand", "Plants", "Routes", "Fleets", "Names", "Text"]) {
    await showTables(page, tab);
    await check(tab, "aside");
  }
});
