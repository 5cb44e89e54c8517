import { readFileSync } from "node:fs";
import { expect, test } from "vitest";
import { PAGE_URL, screenshot, settled, useBrowser, violations } from "./browser.ts";
import {
  button,
  choose,
  clipboard,
  downloaded,
  MILLS,
  reload,
  sample,
  sharedLink,
  title,
  type,
} from "./user.ts";

const browser = useBrowser();

const headline = async (page) =>
  (await page.locator(".stage-headline").innerText()).replaceAll("\u00a0", " ");
const feedback = (page) => page.locator(".feedback").innerText();
const linkIn = (name) => PAGE_URL + readFileSync(sample(name), "utf8").trim();

async function press(page, keys) {
  for (const key of keys.split(" ")) {
    await page.keyboard.press(
      { "←": "ArrowLeft", "→": "ArrowRight", "↑": "ArrowUp", "↓": "ArrowDown" }[key] ?? key,
    );
  }
  await settled(page);
}

test("the lesson's steps go by keyboard, whole in the window, as docs/tableau.md tells them", async () => {
  const page = await browser.open({ example: "tableau", height: 720 });
  const lesson = readFileSync(new URL("../../docs/tableau.md", import.meta.url), "utf8");
  const told = [...lesson.matchAll(/^\| (\d+) \| (.+?) \|/gm)];
  expect(told.length).toBeGreaterThan(5);
  for (let step = 0; step <= 20; step++) {
    const sentence = told.find(([, at]) => Number(at) === step)?.[2];
    if (sentence) expect(await headline(page)).toBe(sentence);
    const { y, height } = await page.locator("svg.board").boundingBox();
    expect(y + height).toBeLessThanOrEqual(720);
    if (step === 9) expect(await violations(page)).toEqual([]);
    await press(page, "→");
  }
  await press(page, "Home");
  await page.getByLabel("First plan").selectOption("vogel");
  await page.getByLabel("First plan").blur();
  await settled(page);
  await press(page, "→");
  expect(await page.locator(".sums").innerText()).toContain("Hill’s row: 4 − 0 =\u00a04");
});

test("a plain problem opens on the tableau, which gives way when an edit makes it more", async () => {
  const page = await browser.open({ instance: MILLS, view: "Steps" });
  expect(await button(page, "Tableau").getAttribute("aria-pressed")).toBe("true");
  await button(page, "The paper’s rounds").click();
  await settled(page);
  expect(await page.locator("svg.board").count()).toBe(0);
  await button(page, "Tableau").click();
  await page.locator("svg.board").waitFor();
  const limited = await browser.open({
    instance: { ...MILLS, fleet: 500 },
    view: "Steps",
    context: page.context(),
  });
  expect(await button(limited, "Tableau").count()).toBe(0);
});

test("a link of version 1 opens on its step of the paper's method", async () => {
  const old = linkIn("link-1.txt");
  const page = await browser.open({ url: old });
  const automatic = await browser.open({ url: old.replace("method=dantzig-wolfe", "method=auto") });
  expect(await automatic.locator(".stage-place h2").innerText()).toMatch(/^Round 1\b/);
  expect(await headline(automatic)).toBe(await headline(page));
});

test("a student works a teacher's link by keyboard, their own way at a tie, and never sees the answer", async () => {
  // From the north-west corner, the one pivot empties two corners. The optimum is 170.
  const instance = {
    ...MILLS,
    markets: ["Leeds", "York"],
    resourceLimit: { by: ["plant"], values: [30, 40] },
    demand: { by: ["market"], values: [40, 30] },
    deliveryCost: { by: ["plant", "market"], values: [6, 3, 2, 4] },
  };
  const teacher = await browser.open({
    url: `${PAGE_URL}#start=north-west&step=5&json=${encodeURIComponent(JSON.stringify(instance))}`,
  });
  await button(teacher, "Share").click();
  await teacher.getByLabel("For practice").check();
  const page = await browser.open({ url: await teacher.getByRole("textbox", { name: "Link" }).inputValue() });
  const expectHidden = async () =>
    expect(await page.locator("#app").innerHTML()).not.toMatch(/[>"\s]170[<,.\s]|Optimal/);
  await expectHidden();
  expect(await page.getByRole("tablist", { name: "Views" }).getByRole("tab").allInnerTexts()).toEqual([
    "Steps",
  ]);
  await button(page, "Export").click();
  expect(await page.locator(".menu-item", { hasText: "Results workbook" }).isDisabled()).toBe(true);
  await press(page, "Escape");

  await page.getByRole("button", { name: /^Hull → Leeds/ }).focus();
  await press(page, "→ Enter");
  expect(await feedback(page)).toBe(
    "Not yet. A cell above or to the left of Hull → York is not crossed out.",
  );
  expect(await violations(page)).toEqual([]);
  await press(page, "← Enter");
  await press(page, "4 0 Enter");
  expect(await feedback(page)).toBe("Not yet. Hull’s row has only 30 left.");
  for (const keys of ["3 0 Enter", "↓ Enter", "1 0 Enter", "→ Enter", "3 0 Enter"]) await press(page, keys);

  await press(page, "4 Enter 6 Enter 8 Enter");
  expect(await feedback(page)).toBe(
    "Not yet. Derby → Leeds is filled, so v(Leeds) + u(Derby) must be 2. Yours are 6 and 4.",
  );
  expect(await violations(page)).toEqual([]);
  await screenshot(page, "practice");
  for (const keys of ["- 4 Enter", "↑ Enter", "↓ Enter ← Enter ↑ Enter", "3 0 Enter"])
    await press(page, keys);
  await expectHidden();

  await press(page, "↓ → Enter");
  expect(await feedback(page)).toBe("Right. Derby → York leaves, and the new plan’s cost is 170.");
  await page.getByLabel("u(Derby)").waitFor();
  await reload(page);
  await page.getByLabel("u(Derby)").waitFor();
  expect(await page.getByRole("cell", { name: "cost 6, holds 0" }).count()).toBe(1);
  await button(page, "Show me").click();
  await button(page, "No cell improves the plan").press("Enter");
  expect(await headline(page)).toMatch(/^Done\. .* optimal, with a cost of 170\.$/);

  await type(page, "Demand", 1, 1, "35");
  expect(await page.locator(".stage-place h2").innerText()).toBe("First plan, cell 1 of 4");
});

test("an exercise's link of version 2 gives the same numbers, and one with no seed draws its own", async () => {
  const page = await browser.open({ url: linkIn("exercise-2.txt"), width: 375, dark: true });
  expect(await title(page)).toBe("Exercise 7");
  const cells = await page
    .getByRole("table", { name: "The tableau in words" })
    .getByRole("cell")
    .allTextContents();
  expect(cells.map((text) => Number(/\d+/.exec(text)))).toEqual([
    6, 6, 2, 1, 20, 6, 1, 1, 4, 60, 11, 4, 5, 7, 25, 25, 35, 15, 30,
  ]);
  expect(await page.evaluate(() => document.documentElement.scrollWidth)).toBe(375);
  expect(await violations(page)).toEqual([]);

  await button(page, "Share").click();
  await page.getByLabel("A different exercise for each student").check();
  const student = await browser.open({ url: await page.getByRole("textbox", { name: "Link" }).inputValue() });
  const drawn = await title(student);
  expect(drawn).toMatch(/^Exercise \d{6}$/);
  await reload(student);
  expect(await title(student)).toBe(drawn);
  expect(await sharedLink(student)).toContain("practice=1");
});

test("the working goes to paper, to LaTeX and to pictures, with names as text", async () => {
  const instance = { ...MILLS, plants: ["<b>R&D", "\\input{x}"] };
  const page = await browser.open({ instance, view: "Steps", before: () => (window.print = () => {}) });
  await press(page, "End");
  await page.context().grantPermissions(["clipboard-read", "clipboard-write"]);
  await choose(page, "Handout", "Copy this step");
  const latex = await clipboard(page);
  expect(latex).toContain("with a cost of 555");
  expect(latex).toContain(String.raw`\textless{}b\textgreater{}R\&D\rule[-1.2ex]{0pt}{3.8ex} & \textbf{30}`);
  expect(latex).not.toContain("\\input");
  const svg = await downloaded(page, () => button(page, "Save Tableau as SVG").click());
  expect(String(svg.bytes)).toContain("&lt;b&gt;R&amp;D");
  const png = await downloaded(page, () => button(page, "Save Tableau as PNG").click());
  expect(String(png.bytes.subarray(1, 4))).toBe("PNG");

  const steps = Number(await page.getByRole("slider", { name: "Step" }).getAttribute("max")) + 1;
  await choose(page, "Handout", "Print every step");
  await page.emulateMedia({ media: "print" });
  expect(await page.locator("svg.board:visible").count()).toBe(steps);
  await page.evaluate(() => dispatchEvent(new Event("afterprint")));
  await expect.poll(() => page.locator("svg.board:visible").count()).toBe(1);
});
