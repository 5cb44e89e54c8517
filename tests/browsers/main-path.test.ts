// What a class does with the page, in WebKit and Firefox. A missing browser is a failure.
import { afterAll, beforeAll, describe, expect, test } from "vitest";
import { MOST_SHARED_CHARACTERS } from "../../web/src/link/fragment.ts";
import { PAGE_URL } from "../web/browser.ts";
import { MILLS, TABLEAU } from "../web/user.ts";
import { launch, OTHER_BROWSERS } from "./web-driver.ts";

const FIRST_DEMAND = '[aria-label="Demand"] [aria-rowindex="2"] [aria-colindex="2"]';
const linkTo = (instance) => `${PAGE_URL}#json=${encodeURIComponent(JSON.stringify(instance))}`;

describe.each(Object.keys(OTHER_BROWSERS))("%s", (name) => {
  let browser: Awaited<ReturnType<typeof launch>>;
  beforeAll(async () => {
    browser = await launch(name);
  });
  afterAll(() => browser?.close());

  const costs = (total: string) => expect.poll(() => browser.text(".status .total")).toBe(total);

  test("it solves the first example, and draws every view", async () => {
    await browser.open(PAGE_URL);
    await browser.find("main figure svg path");
    expect(await browser.text(".status")).toMatch(/Optimal.*proved/s);
    const tabs = '[aria-label="Views"] [role=tab]';
    const views = await browser.run(
      (all) => [...document.querySelectorAll(all)].map((tab) => tab.textContent),
      tabs,
    );
    expect(views.length).toBeGreaterThan(3);
    for (const view of views.toReversed()) {
      await browser.click(tabs, view);
      await browser.find(`${tabs}[aria-selected=true]`, view);
      await browser.find("main [role=tabpanel] :is(figure, table, button)");
      expect(await browser.text("main")).not.toContain("could not be drawn");
    }
    await browser.click("main button", "Map");
    await browser.find("main figure svg path[class*=land]");
  });

  test("formulas keep their − and ∑ where the text's font has neither", async () => {
    await browser.open(`${PAGE_URL}#example=lesson&view=prices`);
    await browser.find("main table");
    await browser.run(() => {
      // Charter, as Apple's devices have it.
      const fonts = "local('DejaVu Serif'), local('Liberation Serif')";
      document.styleSheets[0].insertRule(
        `@font-face { font-family: Charter; src: ${fonts}; unicode-range: U+20-7E }`,
      );
      document.body.innerHTML = `<math style="font: 3rem var(--font-prose)"><mo>−</mo><mo>∑</mo><mi>x</mi></math>`;
      return document.fonts.load("3rem Charter").then(() => null);
    });
    for (const at of [0, 1]) {
      const drawn = await browser.picture();
      await browser.run(
        (sign) => document.querySelectorAll("mo")[sign].style.setProperty("opacity", "0"),
        at,
      );
      expect(drawn.equals(await browser.picture()), "−∑"[at]).toBe(false);
    }
  });

  test("a pasted table is read, edited, kept and shared", async () => {
    await browser.open(PAGE_URL);
    await browser.click("header button", "Paste");
    await browser.run(
      (field, text) => {
        field.value = text;
        field.dispatchEvent(new Event("input", { bubbles: true }));
      },
      await browser.find("dialog textarea"),
      TABLEAU,
    );
    await browser.click("dialog .primary:enabled");
    await browser.find("dialog :is(table, [role=grid])");
    await browser.click("dialog .primary:enabled");
    await costs("555");

    await browser.click(FIRST_DEMAND);
    await browser.type("20\n");
    await costs("515");
    await browser.click("header button", "Share");
    const link = await browser.run((field) => field.value, await browser.find(".copyable input"));
    await browser.open(PAGE_URL);
    await costs("515");

    await browser.click(FIRST_DEMAND);
    await browser.type("10");
    await browser.reload();
    await costs("475");

    await browser.open(link);
    await costs("515");
  });

  test("exports can be opened again", async () => {
    await browser.open(linkTo(MILLS));
    await costs("555");
    await browser.run(() => {
      // No WebDriver command takes a download or drops a file, so the one is handed to the other.
      const { createObjectURL } = URL;
      URL.createObjectURL = (blob) => createObjectURL(Object.assign(window, { blob }).blob);
      HTMLAnchorElement.prototype.click = function () {
        window.saved = new File([window.blob], this.download);
      };
    });
    const save = async (item: string, ending: string) => {
      await browser.click("header button", "Export");
      await browser.click(".menu-item", item);
      await expect.poll(() => browser.run(() => window.saved?.name ?? "")).toContain(ending);
    };
    await save("Results as CSV", ".csv");
    expect(await browser.run(() => window.saved.text())).toContain("Hull,Leeds");
    await save("Offline page", ".html");
    await browser.click(FIRST_DEMAND);
    await browser.type("20\n");
    await costs("515");
    await browser.run(() => {
      const chosen = new DataTransfer();
      chosen.items.add(window.saved);
      const picker = document.querySelector("header input[type=file]");
      picker.files = chosen.files;
      picker.dispatchEvent(new Event("change"));
    });
    await costs("555");
  });

  test("the longest link that Share makes opens", async () => {
    const padding = "x".repeat(MOST_SHARED_CHARACTERS);
    await browser.open(`${linkTo({ ...MILLS, name: "From afar" })}&padding=${padding}`);
    await browser.find("h1", "From afar");
  });
});
