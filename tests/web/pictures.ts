// Reading the views as a person does, and finding labels that nobody could read.
import type { Page } from "playwright-core";
import { settled } from "./browser.ts";

/** Waits for the solve, and for whatever the view has asked since. */
export async function drawn(page: Page): Promise<void> {
  await settled(page);
  await page.waitForFunction(() => !document.querySelector('main [aria-busy="true"]'));
}

export const sentence = (page: Page, at = 0) =>
  page
    .locator(".readout")
    .nth(at)
    .evaluate((readout) => readout.firstChild?.textContent ?? "")
    .then(plain);

export const plain = (text: string | null): string => (text ?? "").replace(/\s+/g, " ").trim();

/** The rows in sight, without the heading. */
export const rowsOf = (page: Page, table: string) =>
  page
    .getByRole("table", { name: table, exact: true })
    .locator("tbody tr[aria-rowindex]")
    .evaluateAll((rows) => rows.map((row) => [...row.children].map((cell) => cell.textContent)));

const labelled = (page: Page, role: "button" | "img", name: string) =>
  page
    .locator("main svg")
    .getByRole(role, { name: new RegExp(`^${name}`) })
    .first();

/** A node, a legend's entry or a place on the map, by the start of its label. */
export const mark = (page: Page, name: string) => labelled(page, "button", name);

/** A row of a bar chart, by the start of its label. */
export const chartRow = (page: Page, name: string) => labelled(page, "img", name);

/** Every label of a picture that overlaps another or leaves the picture, and any number that is not one. */
export const labelFaults = (page: Page): Promise<string[]> =>
  page.evaluate(() => {
    const SLACK = 1.5;
    const faults: string[] = [];
    const main = document.querySelector("main") as HTMLElement;
    for (const box of [main, document.documentElement])
      if (box.scrollWidth > box.clientWidth) faults.push(`${box.tagName} scrolls sideways`);
    for (const box of main.querySelectorAll(".formulas, .tableau"))
      if (box.scrollWidth > box.clientWidth + SLACK) faults.push(`The ${box.className} overflow`);
    if (/\bNaN\b|undefined|Infinity/.test(main.innerHTML)) faults.push("A value is missing");
    for (const picture of main.querySelectorAll("figure svg")) {
      const frame = picture.getBoundingClientRect();
      const labels = [...picture.querySelectorAll("text")].map((label) => {
        const { left, right, top, bottom, height } = label.getBoundingClientRect();
        // A line's box is taller than its letters.
        return { text: label.textContent, left, right, top: top + height / 8, bottom: bottom - height / 8 };
      });
      for (const [at, a] of labels.entries()) {
        const outside = [
          frame.left - a.left,
          a.right - frame.right,
          frame.top - a.top,
          a.bottom - frame.bottom,
        ];
        if (Math.max(...outside) > SLACK) faults.push(`"${a.text}" is cut off`);
        for (const b of labels.slice(0, at)) {
          const across = Math.min(a.right, b.right) - Math.max(a.left, b.left);
          const down = Math.min(a.bottom, b.bottom) - Math.max(a.top, b.top);
          if (across > 0 && down > 0) faults.push(`"${a.text}" overlaps "${b.text}"`);
        }
      }
    }
    return faults;
  });

/** Shows each picture of Flows, each mode of Steps, and each other view in turn. */
export async function eachView(page: Page, look: (name: string) => Promise<void>): Promise<void> {
  const tabs = page.getByRole("tablist", { name: "Views" }).getByRole("tab");
  for (const view of await tabs.allInnerTexts()) {
    await tabs.getByText(view, { exact: true }).click();
    await drawn(page);
    const pictures = await page
      .getByRole("group", { name: /^(Picture|What Steps shows)$/ })
      .getByRole("button")
      .all();
    if (pictures.length === 0) await look(view);
    for (const picture of pictures) {
      await picture.click();
      await drawn(page);
      await look(await picture.innerText());
    }
  }
}
