import { expect, test } from "vitest";
import { EXAMPLES } from "../../web/src/examples/index.ts";
import { AWKWARD } from "./awkward-instances.ts";
import { screenshot, useBrowser, violations } from "./browser.ts";
import { drawn, eachView, labelFaults } from "./pictures.ts";

const browser = useBrowser();

const CASES = [
  ...EXAMPLES.map(({ id }) => [id, { example: id }]),
  ...Object.entries(AWKWARD).map(([name, instance]) => [name, { instance }]),
];

test.each(CASES)(
  "no label of %s overlaps or is cut off, in any view, at any width",
  async (name, source) => {
    const page = await browser.open(source);
    await eachView(page, async (view) => {
      for (const width of [375, 1920, 1280]) {
        await page.setViewportSize({ width, height: 800 });
        await drawn(page);
        expect.soft(await labelFaults(page), `${view} at ${width}`).toEqual([]);
        for (const colorScheme of process.env.SCREENSHOTS ? ["dark", "light"] : []) {
          await page.emulateMedia({ colorScheme });
          await screenshot(page, `${name}-${view}-${width}-${colorScheme}`);
        }
      }
    });
  },
  600_000,
);

test("the check of labels finds an overlap and a cut", async () => {
  const page = await browser.open({ example: "canneries" });
  await page.locator("figure svg text", { hasText: "Seattle" }).evaluate((label) => {
    label.after(label.cloneNode(true));
    label.parentElement.lastElementChild.setAttribute("x", "-50");
  });
  expect(await labelFaults(page)).toEqual([
    '"Seattle" overlaps "Seattle"',
    expect.stringContaining("is cut off"),
  ]);
});

test.each([
  ["dairies", 1280, "light"],
  ["dairies", 375, "dark"],
  ["canneries", 375, "light"],
  ["road-salt", 1280, "dark"],
])(
  "every view of %s passes axe at %i pixels, %s",
  async (example, width, scheme) => {
    const page = await browser.open({ example, width, dark: scheme === "dark" });
    await eachView(page, async (view) => {
      for (const summary of await page.locator("main summary").all()) await summary.click();
      expect.soft(await violations(page, "main"), view).toEqual([]);
    });
  },
  600_000,
);
