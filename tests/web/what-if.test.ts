import { expect, test } from "vitest";
import { showView, useBrowser } from "./browser.ts";
import { drawn, eachView, labelFaults, mark, plain, rowsOf, sentence } from "./pictures.ts";
import { button, cells, MILLS, totalCost, type } from "./user.ts";

const browser = useBrowser();

/** The mills with no tie. As Derby grows from 55 to 75 it takes Bath from Hull and saves 2 a unit; then nothing. */
const UNTIED = {
  ...MILLS,
  deliveryCost: {
    by: ["plant", "market"],
    values: [
      [4, 8, 9],
      [5, 4, 7],
    ],
  },
};

const tiles = async (page) => (await page.locator(".price-tiles li").allInnerTexts()).map(plain);

async function tryValue(page, value) {
  await page.getByLabel("Value", { exact: true }).fill(String(value));
  await page.keyboard.press("Enter");
  await drawn(page);
}

async function openWhatIf(instance) {
  const page = await browser.open({ instance, view: "What if" });
  await drawn(page);
  return page;
}

test("dragging a limit moves the cost, flows and prices, and leaves the data alone", async () => {
  const page = await openWhatIf(UNTIED);
  const { x, y, width } = await page.locator(".curve .target").boundingBox();
  const reach = Number(await page.getByRole("slider", { name: "Capacity at Derby" }).getAttribute("max"));
  const dragTo = async (value) => {
    await page.mouse.move(x + (width * value) / reach, y + 20, { steps: 4 });
    await drawn(page);
  };
  await dragTo(60);
  await page.mouse.down();
  await dragTo(70);
  expect(await sentence(page)).toBe(
    "With Capacity at Derby set to 70, the plan costs 535: 20 less than the baseline.",
  );
  expect(await mark(page, "Hull").locator("title").textContent()).toBe("Hull 35");
  expect(await rowsOf(page, "Changed flows")).toEqual([
    ["Hull", "Bath", "15", "5", "−10"],
    ["Derby", "Bath", "20", "30", "+10"],
  ]);
  await dragTo(100);
  expect(await tiles(page)).toContain("Capacity at Derby 0 ↓ from 2");
  await dragTo(40);
  expect(await sentence(page)).toBe(
    "With Capacity at Derby set to 40, no plan fits: the best leaves 15 units unmet.",
  );
  expect(await tiles(page)).toContain("Capacity at Hull At fault 100% used");
  await page.mouse.up();
  expect(await totalCost(page)).toBe(555);
  await button(page, "Reset").click();
  await expect.poll(() => sentence(page)).toContain("set to 60, the plan costs 555.");
});

test("the curve starts where a plan first fits, and has its kink where the price ends", async () => {
  const page = await openWhatIf(UNTIED);
  const reach = Number(await page.getByRole("slider").first().getAttribute("max"));
  const corners = await page.locator(".curve").evaluate((curve) => {
    const { x, width } = curve.querySelector(".target").getBBox();
    return [...curve.querySelector("polyline").points].map((point) => (point.x - x) / width);
  });
  expect(corners.map((share) => Math.round(share * reach))).toEqual([55, 75, reach]);
  expect(await page.locator(".curve .kink").count()).toBe(1);
});

test("the keyboard moves a demand, Apply writes it to the data, and Undo takes it back", async () => {
  const page = await openWhatIf(UNTIED);
  await page.locator("main").getByRole("button", { name: "Demand", exact: true }).click();
  await page.locator("main").getByLabel("Market", { exact: true }).selectOption("York");
  const slider = page.getByRole("slider", { name: "Demand for York" });
  await slider.press("ArrowRight");
  await slider.press("ArrowRight");
  await drawn(page);
  expect(await sentence(page)).toBe(
    "With demand for York set to 42, the plan costs 567: 12 more than the baseline.",
  );
  await button(page, "Apply to data").click();
  expect(await totalCost(page)).toBe(567);
  expect((await cells(page, "Demand")).flat()).toContain("42");
  await page.locator(".toast").getByRole("button", { name: "Undo" }).click();
  expect(await totalCost(page)).toBe(555);
  expect(await slider.inputValue()).toBe("40");
});

test("a pinned baseline lasts through an edit and a change of view", async () => {
  const page = await openWhatIf(UNTIED);
  await tryValue(page, 70);
  await button(page, "Pin this plan").click();
  await showView(page, "Flows");
  await type(page, "Demand", 1, 1, "31");
  await showView(page, "What if");
  expect(await sentence(page)).toContain("the plan costs 559: 24 more than the baseline.");
  expect(await rowsOf(page, "Changed flows")).toContainEqual(["Hull", "Leeds", "30", "31", "+1"]);
});

test("a market can be renamed while a value is being tried", async () => {
  const page = await openWhatIf(UNTIED);
  await tryValue(page, 70);
  await type(page, "Demand", 1, 0, "Ripon");
  await drawn(page);
  expect(await mark(page, "Ripon").locator("title").textContent()).toBe("Ripon 30");
  expect(await sentence(page)).toContain("the plan costs 535");
});

test("a fleet with no limit can be given one, and a value that the solver refuses is explained", async () => {
  const instance = {
    ...UNTIED,
    transports: ["Lorry", "Van"],
    distance: { by: ["transport"], values: [0, 1] },
  };
  const page = await openWhatIf(instance);
  await button(page, "Fleet").click();
  await expect.poll(() => sentence(page)).toContain("With no limit on Lorry fleet, the plan costs 555.");
  await tryValue(page, 100);
  expect(await sentence(page)).toContain("the plan costs 560: 5 more");
  await tryValue(page, "1e200");
  expect(await sentence(page)).toContain("1e+200");
  await tryValue(page, 95);
  expect(await sentence(page)).toContain("the plan costs 565: 10 more");
  expect(await page.locator(".curve polyline").getAttribute("points")).not.toBe("");
});

test("an infeasible instance is explained, drawn in part, and repaired by one click that can be undone", async () => {
  const page = await browser.open({
    instance: { ...MILLS, resourceLimit: { by: ["plant"], values: [50, 40] } },
  });
  const notice = page.getByRole("region", { name: "Why no plan fits" });
  expect(plain(await notice.innerText())).toMatch(
    /^Demand is 105 and the plants can make 90\. Limits at fault Capacity at Hull \(50\), Capacity at Derby \(40\)/,
  );
  expect(await sentence(page)).toBe(
    "2 plants send 90 units to 3 markets, which leaves Bath short by 15 units.",
  );
  expect(await mark(page, "Unmet demand").textContent()).toBe("Unmet demand 15");
  expect(await mark(page, "Bath").locator("title").textContent()).toBe("Bath 20 of 35");

  await button(page, "Allow shortages").click();
  await notice.waitFor({ state: "hidden" });
  expect(await totalCost(page)).toBe(30 * 4 + 40 * 4 + 20 * 9 + 15 * 100);
  expect(await page.locator(".shortage-share").innerText()).toBe("1,500 of it for unmet demand");
  await page.locator(".toast").getByRole("button", { name: "Undo" }).click();
  await notice.waitFor();
});

test("What if opens on a limit at fault, and raising it repairs the instance", async () => {
  const page = await openWhatIf({ ...UNTIED, resourceLimit: { by: ["plant"], values: [50, 40] } });
  await tryValue(page, 65);
  expect(await sentence(page)).toBe(
    "With Capacity at Hull set to 65, the plan costs 595, and every limit is met.",
  );
  await button(page, "Apply to data").click();
  expect(await totalCost(page)).toBe(595);
});

test("a solve that stops early says what is known, in every view", async () => {
  const before = () => {
    const post = Worker.prototype.postMessage;
    Worker.prototype.postMessage = function (request) {
      if (request.name === "solve") request.args[0].timeLimit = 0;
      post.call(this, request);
    };
  };
  const page = await browser.open({ example: "dairies", before });
  await eachView(page, async () => {
    expect(await page.locator(".notice").innerText()).toContain(
      "The solve stopped before it reached the optimum.",
    );
    expect(await page.locator("main").innerText()).not.toContain("could not be drawn");
    expect(await labelFaults(page)).toEqual([]);
  });
});
