import { readFileSync } from "node:fs";
import { pathToFileURL } from "node:url";
import { expect, test } from "vitest";
import { generate, solve } from "../../wasm/src/index.ts";
import { pageInstance } from "../../web/src/model/instance.ts";
import { VALUES_A_TASK } from "../../web/src/model/tasks.ts";
import { PAGE_URL, settled, useBrowser } from "./browser.ts";
import {
  button,
  cell,
  choose,
  downloaded,
  exported,
  keptWork,
  MILLS,
  NETWORK,
  reload,
  sample,
  sharedLink,
  title,
  totalCost,
  type,
} from "./user.ts";

const browser = useBrowser();

/** Leeds takes 20 instead of 30, which costs 515. */
async function edited(options = {}) {
  const page = await browser.open({ instance: MILLS, ...options });
  await type(page, "Demand", 1, 1, "20");
  return page;
}

function putStoredWork({ entry, instance }) {
  for (const table of Object.values(instance)) {
    if (table.by) table.values = Float64Array.from(table.values, Number);
  }
  return new Promise((stored) => {
    indexedDB.open("flowplan").onsuccess = ({ target: { result: database } }) => {
      const transaction = database.transaction(["entries", "instances"], "readwrite");
      transaction.objectStore("entries").put(entry, entry.id);
      transaction.objectStore("instances").put(instance, entry.id);
      transaction.oncomplete = () => stored(database.close());
    };
  });
}

const storedSample = (version) => JSON.parse(readFileSync(sample(`stored-work-${version}.json`), "utf8"));

test("work survives a reload with its settings, and a later visit opens on it", async () => {
  const page = await edited();
  await page.getByLabel("Method", { exact: true }).selectOption("fast");
  await reload(page);
  expect(await totalCost(page)).toBe(515);
  expect(await page.getByLabel("Method", { exact: true }).inputValue()).toBe("fast");
  expect(await totalCost(await browser.open({ context: page.context() }))).toBe(515);
});

test("a table that is solved and stored in stretches arrives whole, and survives a reload", async () => {
  const options = { plants: 60, markets: 1000, transports: 10 };
  const instance = generate(options);
  expect(instance.deliveryCost.values.length).toBeGreaterThan(VALUES_A_TASK);
  const page = await browser.open({
    url: `${PAGE_URL}#generate=${encodeURIComponent(JSON.stringify(options))}`,
  });
  const before = await totalCost(page);
  expect(before).toBeCloseTo((await solve(instance)).cost, 0);
  await type(page, "Demand", 1, 1, "0");
  const after = await totalCost(page);
  expect(after).toBeLessThan(before);
  await reload(page);
  expect(await totalCost(page)).toBe(after);
  expect(await keptWork(page)).toHaveLength(1);
});

test("an example or a link leaves earlier work under My work", async () => {
  const page = await edited();
  await choose(page, "Examples", "canneries");
  expect(await totalCost(page)).toBe(153.675);
  await reload(page);
  expect(await totalCost(page)).toBe(153.675);
  await page.goto(
    `${PAGE_URL}#json=${encodeURIComponent(JSON.stringify({ ...MILLS, name: "From a link" }))}`,
  );
  await expect.poll(() => title(page)).toBe("From a link");
  expect(await keptWork(page)).toEqual(["Two mills"]);
  await choose(page, "My work", "Two mills");
  expect(await totalCost(page)).toBe(515);
});

test("a damaged link is reported, and the page opens on the last work", async () => {
  const page = await edited();
  await reload(page);
  const other = await browser.open({ context: page.context(), url: `${PAGE_URL}#v=1&data=eJyrVkrLL8pN` });
  expect(await other.getByRole("alert").innerText()).toContain("damaged or cut short");
  expect(await totalCost(other)).toBe(515);
});

test("two tabs that edit the same work keep both versions", async () => {
  const first = await edited();
  await reload(first);
  const second = await browser.open({ context: first.context() });
  await type(second, "Demand", 1, 1, "10");
  await reload(second);
  await first.bringToFront();
  await type(first, "Demand", 1, 1, "25");
  await first.getByText("Both versions are kept").waitFor();
  await reload(first);
  expect(await totalCost(first)).toBe(535);
  expect(await keptWork(first)).toEqual(["Two mills", "Two mills"]);
  await second.bringToFront();
  await reload(second);
  expect(await totalCost(second)).toBe(475);
});

test("with storage blocked, the page says so and keeps the work while it is open", async () => {
  const page = await edited({
    before: () => {
      indexedDB.open = () => {
        throw new DOMException("Denied", "SecurityError");
      };
    },
  });
  expect(await page.getByRole("alert").innerText()).toContain("blocks storage");
  expect(await page.evaluate(() => dispatchEvent(new Event("beforeunload", { cancelable: true })))).toBe(
    false,
  );
  await choose(page, "Examples", "canneries");
  expect(await totalCost(page)).toBe(153.675);
  await choose(page, "My work", "Two mills");
  expect(await totalCost(page)).toBe(515);
  const { bytes } = await downloaded(page, () => button(page, "Save to a file").click());
  expect(JSON.parse(bytes).demand.values).toEqual([20, 40, 35]);
});

test("with storage full, the stored version stays, and saving resumes when there is room", async () => {
  const page = await edited();
  await reload(page);
  await page.evaluate(() => {
    const { put } = IDBObjectStore.prototype;
    window.isFull = true;
    IDBObjectStore.prototype.put = function (...args) {
      if (window.isFull && this.name === "entries") throw new DOMException("Full", "QuotaExceededError");
      return put.apply(this, args);
    };
  });
  await type(page, "Demand", 1, 1, "10");
  expect(await page.getByRole("alert").innerText()).toContain("storage is full");
  expect(await totalCost(await browser.open({ context: page.context() }))).toBe(515);

  await page.bringToFront();
  await page.evaluate(() => Object.assign(window, { isFull: false }).isFull);
  await type(page, "Demand", 1, 1, "25");
  await page.getByRole("alert").waitFor({ state: "hidden" });
  await reload(page);
  expect(await totalCost(page)).toBe(535);
});

/** As on iOS, which never asks before it closes a page. */
function withoutBeforeUnload() {
  addEventListener("beforeunload", (event) => event.stopImmediatePropagation());
}

test("a page that is closed unasked loses neither a write on its way nor a cell being typed", async () => {
  const page = await edited({ before: withoutBeforeUnload });
  await reload(page);
  await page.evaluate(() => {
    IDBObjectStore.prototype.get = () => ({});
  });
  await type(page, "Demand", 1, 1, "10");
  await cell(page, "Demand", 2, 1).click();
  await page.keyboard.type("30");
  await page.reload();
  expect(await totalCost(page)).toBe(415);
  expect(await keptWork(page)).toEqual(["Two mills"]);
  expect(await page.evaluate(() => localStorage.length)).toBe(0);
});

test("a page that is put in the background stores the cell being typed", async () => {
  const page = await browser.open({ instance: MILLS });
  await cell(page, "Demand", 1, 1).click();
  await page.keyboard.type("20");
  await page.evaluate(() => {
    Object.defineProperty(document, "hidden", { value: true });
    document.dispatchEvent(new Event("visibilitychange"));
  });
  expect(await totalCost(await browser.open({ context: page.context() }))).toBe(515);
  expect(await keptWork(page)).toEqual(["Two mills"]);
});

test("a note of unsaved work of version 1 still opens, and a damaged or later one is left", async () => {
  const page = await browser.open();
  const note = readFileSync(sample("unsaved-work-1.json"), "utf8");
  const notes = { a: "{", b: note.replace('"version":1', '"version":2'), c: note };
  await page.evaluate((all) => {
    for (const [id, text] of Object.entries(all)) localStorage.setItem(`flowplan-unsaved-${id}`, text);
  }, notes);
  const later = await browser.open({ context: page.context() });
  expect([await totalCost(later), await keptWork(later)]).toEqual([515, ["Two mills"]]);
  expect(await later.evaluate(() => localStorage.length)).toBe(2);
});

test("deleting work can be undone", async () => {
  const page = await edited();
  await button(page, "My work").click();
  await button(page, "Delete Two mills").click();
  await page.getByText("Deleted “Two mills”").waitFor();
  await page.keyboard.press("Escape");
  await settled(page);
  expect(await title(page)).not.toBe("Two mills");
  await page.locator(".toast").getByRole("button", { name: "Undo" }).click();
  await choose(page, "My work", "Two mills");
  expect(await totalCost(page)).toBe(515);
});

test.each([
  [1, "the paper’s method"],
  [2, "the tableau"],
])("stored work of version %i still opens, by %s", async (version, method) => {
  const page = await browser.open();
  await page.evaluate(putStoredWork, storedSample(version));
  const later = await browser.open({ context: page.context() });
  expect([await title(later), await totalCost(later)]).toEqual(["Two mills", 570]);
  expect(await later.locator(".method :checked").innerText()).toBe(`${method} (auto)`);
});

test("a stored network with sites still opens, and is whole after an edit, a reload, a link and a saved page", async () => {
  const held = async (page) => pageInstance(JSON.parse((await exported(page, "JSON instance")).bytes));
  const first = await browser.open();
  await first.evaluate(putStoredWork, storedSample("2-network"));
  const page = await browser.open({ context: first.context() });
  expect(await held(page)).toEqual(pageInstance(NETWORK));
  await type(page, "Demand", 2, 1, "90");
  await reload(page);
  const linked = await browser.open({ url: await sharedLink(page) });
  const { path } = await exported(linked, "Offline page");
  expect(await held(await browser.open({ url: pathToFileURL(path).href }))).toEqual(
    pageInstance({ ...NETWORK, demand: { by: ["market"], values: [0, 90, 80] } }),
  );
});

test("work from a later release is reported and left as it is", async () => {
  const page = await browser.open();
  const work = storedSample(2);
  work.entry.version++;
  await page.evaluate(putStoredWork, work);
  const later = await browser.open({ context: page.context() });
  expect(await later.getByRole("alert").innerText()).toContain("saved by a later flowplan");
  expect(await keptWork(later)).toEqual(["Two mills"]);
});
