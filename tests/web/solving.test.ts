import { expect, test } from "vitest";
import { PAGE_URL, settled, useBrowser } from "./browser.ts";
import { button, cell, choose, MILLS, totalCost, type } from "./user.ts";

const browser = useBrowser();

const method = (page) => page.getByLabel("Method", { exact: true });
const chosenMethod = (page) => method(page).locator("option:checked").innerText();

/** The paper's method needs minutes for this. */
const LARGE = `${PAGE_URL}#generate=${JSON.stringify({ plants: 100, markets: 500, transports: 2, products: 2, resources: 3 })}`;

/** Lets a test hold back the next solve, or answer it as a failing worker would. */
function interceptSolves() {
  const { postMessage } = Worker.prototype;
  Worker.prototype.postMessage = function (request) {
    const intercept = request.name === "solve" && window.nextSolve;
    if (!intercept) return postMessage.call(this, request);
    window.nextSolve = undefined;
    intercept(this, () => postMessage.call(this, request));
  };
}

test("classroom sizes use the tableau or the paper's method, and larger ones the fast method, unless told otherwise", async () => {
  const limited = await browser.open({ instance: { ...MILLS, fleet: 500 } });
  expect(await chosenMethod(limited)).toBe("the paper’s method (auto)");
  const page = await browser.open({ instance: MILLS });
  expect(await chosenMethod(page)).toBe("the tableau (auto)");
  await method(page).selectOption("fast");
  expect([await totalCost(page), await chosenMethod(page)]).toEqual([555, "the fast method"]);
  expect(await chosenMethod(await browser.open({ url: LARGE }))).toBe("the fast method (auto)");
});

test("a long solve shows its progress, stops, and the page carries on", async () => {
  const page = await browser.open({ url: LARGE });
  const cost = await totalCost(page);
  await method(page).selectOption("dantzig-wolfe");
  await page
    .locator(".status .progress")
    .getByText(/round \d/)
    .waitFor();
  await button(page, "Stop").click();
  expect(await page.locator(".status").innerText()).toMatch(/Stopped.*Solve again/s);
  await method(page).selectOption("fast");
  expect(await totalCost(page)).toBe(cost);
});

test("a long solve gives way to newer work", async () => {
  const page = await browser.open({ url: LARGE });
  await method(page).selectOption("dantzig-wolfe");
  await button(page, "Stop").waitFor();
  await choose(page, "Examples", "canneries");
  expect(await totalCost(page)).toBe(153.675);
});

test("a late answer never overwrites a newer one", async () => {
  const page = await browser.open({ instance: MILLS, before: interceptSolves });
  await page.evaluate(() => {
    window.nextSolve = (_, send) => Object.assign(window, { release: send });
  });
  await cell(page, "Demand", 1, 1).click();
  await page.keyboard.type("20\n");
  await page.keyboard.press("ArrowUp");
  await page.keyboard.type("10\n");
  await page.evaluate(() => window.release());
  expect(await totalCost(page)).toBe(475);
});

test.each([
  ["dies", { type: "error", message: "unreachable" }, "stopped unexpectedly (unreachable)"],
  [
    "runs out of memory",
    { type: "message", data: { kind: "failure", message: "Array buffer allocation failed" } },
    "ran out of memory",
  ],
])("a worker that %s is reported and replaced", async (_, event, message) => {
  const page = await browser.open({ instance: MILLS, before: interceptSolves });
  await page.evaluate(({ type, ...detail }) => {
    window.nextSolve = (worker) =>
      worker.dispatchEvent(new (type === "error" ? ErrorEvent : MessageEvent)(type, detail));
  }, event);
  await type(page, "Demand", 1, 1, "20");
  expect(await page.getByRole("alert").innerText()).toContain(message);
  await page.getByText("from before the last change").waitFor();
  await button(page, "Solve again").click();
  expect(await totalCost(page)).toBe(515);
});

test("the generator refuses a size past the limit, and the page keeps what it had", async () => {
  const page = await browser.open({ instance: MILLS });
  await choose(page, "My work", "Random instance");
  await page.getByRole("dialog").getByLabel("Markets", { exact: true }).fill("9000000");
  await button(page, "Generate").click();
  expect(await page.getByRole("alert").innerText()).toContain("the most is 25,000,000");
  await page.keyboard.press("Escape");
  await settled(page);
  expect(await totalCost(page)).toBe(555);
});
