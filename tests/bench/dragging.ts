// npm run bench -- dragging
// The What if view in Chromium, with its slider moved in every frame: how often a newly solved plan is drawn.
import { EXAMPLES } from "../../web/src/examples/index.ts";
import { launchChromium, PAGE_URL, showView } from "../web/browser.ts";
import { drawn } from "../web/pictures.ts";
import { machine, milliseconds, rounded, startTable } from "./support/table.ts";

const SECONDS = 3;

/** Runs in the page. It sweeps the slider to and fro, and counts the frames that show a new answer. */
async function drag(seconds: number) {
  const slider = document.querySelector(".curve-slider") as HTMLInputElement;
  const outcome = document.querySelector(".readout") as HTMLElement;
  const tasks: number[] = [];
  new PerformanceObserver((list) => tasks.push(...list.getEntries().map(({ duration }) => duration))).observe(
    { type: "longtask" },
  );
  let [frames, plans, direction, shown] = [0, 0, 1, outcome.textContent];
  const start = performance.now();
  while (performance.now() - start < 1000 * seconds) {
    if (slider.value === slider.max || slider.value === slider.min)
      direction = slider.value === slider.max ? -1 : 1;
    slider.stepUp(direction);
    slider.dispatchEvent(new Event("input", { bubbles: true }));
    await new Promise(requestAnimationFrame);
    frames++;
    if (outcome.textContent !== shown) plans++;
    shown = outcome.textContent;
  }
  const elapsed = (performance.now() - start) / 1000;
  return { frames: frames / elapsed, plans: plans / elapsed, longest: Math.max(0, ...tasks) };
}

const browser = await launchChromium({ isWhole: true });
console.log(machine());
const printRow = startTable("Dragging", {
  Example: 12,
  "Frames a second": 15,
  "New plans a second": 18,
  "Longest task": 12,
});
for (const { id } of EXAMPLES) {
  const page = await browser.newPage({ viewport: { width: 1280, height: 1000 } });
  page.setDefaultTimeout(300_000);
  await page.goto(`${PAGE_URL}#example=${id}`);
  await showView(page, "What if");
  await drawn(page);
  const { frames, plans, longest } = await page.evaluate(drag, SECONDS);
  printRow(id, rounded(frames), rounded(plans), longest > 0 ? milliseconds(longest / 1000) : "under 50 ms");
  await page.close();
}
await browser.close();
