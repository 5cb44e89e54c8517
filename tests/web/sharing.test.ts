import { readFileSync, writeFileSync } from "node:fs";
import { dirname, join } from "node:path";
import { pathToFileURL } from "node:url";
import { deflateSync, gzipSync } from "node:zlib";
import * as XLSX from "@e965/xlsx";
import { expect, onTestFinished, test } from "vitest";
import { generate } from "../../wasm/src/generate.ts";
import { read } from "../../wasm/src/read/read.ts";
import { solve } from "../../wasm/src/solve.ts";
import { serveFolder } from "../support/static-server.ts";
import { PAGE_FILE, PAGE_URL, settled, showView, useBrowser, violations } from "./browser.ts";
import {
  button,
  choose,
  downloaded,
  exported,
  keptWork,
  MILLS,
  sample,
  sharedLink,
  showTables,
  title,
  totalCost,
  type,
} from "./user.ts";

const browser = useBrowser();

const openView = (page) =>
  page.getByRole("tablist", { name: "Views" }).getByRole("tab", { selected: true }).innerText();

async function servedFromSubFolder() {
  const server = await serveFolder(join(dirname(PAGE_FILE), "../.."));
  onTestFinished(server.close);
  return `${server.url}/web/dist/index.html`;
}

test("the page is at most 750 KB gzipped, and shows the notices of its libraries", async () => {
  expect(gzipSync(readFileSync(PAGE_FILE)).length).toBeLessThanOrEqual(750_000);
  const page = await browser.open();
  await button(page, "Help").click();
  await page.getByText("their licences").click();
  expect(await page.locator(".licences").innerText()).toMatch(/papaparse.*preact.*musl/s);
});

test("a link from a sub-folder carries the data, the view and the step to another browser", async () => {
  const page = await browser.open({ url: await servedFromSubFolder(), instance: MILLS });
  await type(page, "Demand", 1, 1, "20");
  await showView(page, "Steps");
  await page.keyboard.press("ArrowRight");
  await settled(page);
  const link = await sharedLink(page);
  expect(link).toMatch(/\/web\/dist\/index\.html#v=2&.*step=1&/);
  const other = await browser.open({ url: link });
  expect([await totalCost(other), await openView(other)]).toEqual([515, "Steps"]);
  expect(await sharedLink(other)).toBe(link);
});

test("a link too long for Firefox still opens here, and is not made again", async () => {
  const instance = generate({ plants: 100, markets: 1000 });
  const values = Array.from({ length: 100_000 }, (_, at) => 2 + Math.sin(at));
  const json = JSON.stringify(
    { ...instance, deliveryCost: { by: ["plant", "market"], values } },
    (_, value) => (ArrayBuffer.isView(value) ? [...value] : value),
  );
  const data = deflateSync(json).toString("base64url");
  expect(data.length).toBeGreaterThan(2 ** 20);
  const page = await browser.open({ url: `${PAGE_URL}#v=1&data=${data}` });
  expect(await page.locator(".status").innerText()).toMatch(/Optimal.*100,000 routes/s);
  await button(page, "Share").click();
  await page.getByText("too large for a link").waitFor();
});

test("the saved page opens offline on its own data, and can be saved again", async () => {
  let page = await browser.open({ instance: MILLS, view: "Prices" });
  for (const [demand, cost] of [
    ["20", 515],
    ["10", 475],
  ]) {
    await type(page, "Demand", 1, 1, demand);
    const { name, path } = await exported(page, "Offline page");
    expect(name).toBe("two-mills.html");
    const context = await page.context().browser().newContext({ offline: true });
    page = await browser.open({ url: pathToFileURL(path).href, context });
    expect([await totalCost(page), await openView(page)]).toEqual([cost, "Prices"]);
  }
});

test.each([1, 2])(
  "what a saved page of version %i holds still opens, and so does such a page dropped on this one",
  async (version) => {
    const page = await browser.open();
    const { path } = await exported(page, "Offline page");
    const payload = readFileSync(sample(`saved-page-${version}.html`), "utf8");
    writeFileSync(path, readFileSync(PAGE_FILE, "utf8").replace("</head>", `${payload}</head>`));
    expect(await totalCost(await browser.open({ url: pathToFileURL(path).href }))).toBe(555);
    await page.setInputFiles("input[type=file]", path);
    await expect.poll(() => title(page)).toBe("Two mills");
  },
);

test("an embedded page shows the results alone, and keeps nothing", async () => {
  const url = await servedFromSubFolder();
  const page = await browser.open({ url, instance: MILLS });
  await button(page, "Share").click();
  const frame = await page.getByLabel("Frame for course notes").inputValue();
  const notes = await page.context().newPage();
  // From another origin, as course notes are: a frame of the same origin may always fill the screen.
  await notes.goto(new URL("/notes.html", url.replace("127.0.0.1", "localhost")).href);
  await notes.setContent(frame);
  const embedded = notes.frameLocator("iframe");
  expect(await embedded.locator(".status .total").innerText()).toBe("555");
  expect(await embedded.locator("html").evaluate(() => document.fullscreenEnabled)).toBe(true);
  expect(await embedded.getByRole("button", { name: "Examples" }).count()).toBe(0);
  await embedded.getByRole("button", { name: "Show data" }).click();
  await embedded.getByRole("gridcell", { name: "30" }).click();
  await notes.keyboard.type("20\n");
  await expect.poll(() => embedded.locator(".status .total").innerText()).toBe("515");
  expect(await keptWork(await browser.open({ url, context: page.context() }))).toEqual([]);
});

test("the policy forbids a request even to the page's own server", async () => {
  const url = await servedFromSubFolder();
  const page = await (await browser.open()).context().newPage();
  await page.goto(url);
  const refused = await page.evaluate(
    () =>
      new Promise((resolve) => {
        addEventListener("securitypolicyviolation", (event) => resolve(event.effectiveDirective));
        fetch(location.href).then(
          () => resolve("fetched"),
          () => {},
        );
      }),
  );
  expect(refused).toBe("connect-src");
});

test("each export holds what is on the page", async () => {
  const page = await browser.open({ instance: MILLS });
  await type(page, "Demand", 1, 1, "20");
  for (const item of ["Data workbook", "JSON instance"]) {
    const { instance } = await read([await exported(page, item)]);
    expect((await solve(instance)).cost).toBeCloseTo(515, 9);
  }
  expect(String((await exported(page, "LP model")).bytes)).toMatch(/minimize.*Leeds.*= 20\b/is);
  expect(String((await exported(page, "MPS model")).bytes)).toMatch(/ROWS.*Leeds.*ENDATA/s);
  expect(String((await exported(page, "Results as CSV")).bytes)).toMatch(/Hull,Leeds,.*20/);
  const results = XLSX.read((await exported(page, "Results workbook")).bytes);
  expect(XLSX.utils.sheet_to_csv(results.Sheets[results.SheetNames[0]])).toContain("515");
  const template = await downloaded(page, () => choose(page, "My work", "Blank template"));
  expect(XLSX.read(template.bytes).SheetNames.join()).toMatch(/demand/i);
});

test("a picture is saved as an SVG that stands alone, and as a PNG", async () => {
  const page = await browser.open({ instance: MILLS });
  const save = (format) =>
    downloaded(page, () =>
      button(page, new RegExp(`as ${format}$`))
        .first()
        .click(),
    );
  const svg = String((await save("SVG")).bytes);
  expect(svg).toContain("Leeds");
  expect(svg).not.toContain("var(--");
  const png = (await save("PNG")).bytes;
  expect(png.readUInt32BE(16)).toBe(2 * Number(/width="(\d+)"/.exec(svg)[1]));
});

test("print leaves out the controls and the data, and is light", async () => {
  const page = await browser.open({ dark: true });
  await page.emulateMedia({ media: "print" });
  expect(await page.locator("header, aside, [role=tablist]").filter({ visible: true }).count()).toBe(0);
  expect(await page.evaluate(() => getComputedStyle(document.body).color)).toBe("rgb(29, 34, 41)");
  expect(await page.locator("main").evaluate((main) => main.scrollHeight - main.clientHeight)).toBe(0);
});

test("names that look like markup or formulas stay text everywhere", async () => {
  const [markup, formula, closer] = ["<img src=x onerror=alert(1)>", "=1+1", '"></script><b id=x>'];
  const instance = {
    ...MILLS,
    name: markup,
    description: closer,
    plants: [markup, formula],
    markets: [closer, "@x", "-y"],
  };
  const page = await browser.open({ instance });
  const intruders = (target) => target.locator("img, b#x").count();
  for (const view of await page.getByRole("tablist", { name: "Views" }).getByRole("tab").allInnerTexts()) {
    await showView(page, view);
    expect(await intruders(page), view).toBe(0);
  }
  for (const tab of ["Routes", "Names", "Text"]) {
    await showTables(page, tab);
    expect(await intruders(page), tab).toBe(0);
  }
  await showView(page, "Flows");
  expect(await violations(page)).toEqual([]);

  const svg = String(
    (
      await downloaded(page, () =>
        button(page, /as SVG$/)
          .first()
          .click(),
      )
    ).bytes,
  );
  const parsed = await page.evaluate((text) => {
    const picture = new DOMParser().parseFromString(text, "image/svg+xml");
    return {
      odd: picture.querySelectorAll("parsererror, img, script").length,
      text: picture.documentElement.textContent,
    };
  }, svg);
  expect(parsed).toEqual({ odd: 0, text: expect.stringContaining(formula) });

  expect(String((await exported(page, "Results as CSV")).bytes)).not.toMatch(/(^|,)"?(=1|@x|-y)/m);
  for (const item of ["Results workbook", "Data workbook"]) {
    const sheets = Object.values(XLSX.read((await exported(page, item)).bytes).Sheets);
    const named = sheets.flatMap(Object.values).filter((each) => each?.v === formula);
    expect(named.length).toBeGreaterThan(0);
    expect(named.filter(({ t, f }) => t !== "s" || f)).toEqual([]);
  }
  expect(String((await exported(page, "LP model")).bytes).replace(/^\\.*/gm, "")).not.toMatch(/<img|=1\+1/);

  const saved = await browser.open({ url: pathToFileURL((await exported(page, "Offline page")).path).href });
  expect([await title(saved), await intruders(saved), await totalCost(saved)]).toEqual([markup, 0, 555]);
});
