// npm run bench -- first-solve [--size A,B] [--shape A,B] [--method A,B] [--seed N]
// The first solve in a fresh Chromium against later ones, and the loading of the core that comes before it.
import { join } from "node:path";
import { ROOT } from "../../wasm/scripts/shell.js";
import { serveFolder } from "../support/static-server.ts";
import { launchChromium } from "../web/browser.ts";
import { idleTab } from "./support/browser.ts";
import { askedFor, type Case, caseOf } from "./support/cases.ts";
import { machine, milliseconds, startTable, times } from "./support/table.ts";
import { median } from "./support/timing.ts";

const { sizes, shapes, methods, seed } = askedFor({ size: "class,small,medium,large", shape: "geography" });
const FRESH_BROWSERS = 3;

/** Runs in the page. The first time is that of a solve with one route, which loads the core. */
async function solveRepeatedly({ options, method }: Pick<Case, "options" | "method">): Promise<number[]> {
  const { generate, solve } = await import(`${location.origin}/index.js`);
  const instance = generate(options);
  const loading = performance.now();
  await solve({ format: 1, plants: ["A"], markets: ["B"], demand: 1, deliveryCost: 1 }, { method });
  const seconds = [(performance.now() - loading) / 1000];
  for (let run = 0; run < 8; run++) {
    const start = performance.now();
    const { status } = await solve(instance, { method });
    seconds.push((performance.now() - start) / 1000);
    if (status !== (options.shape === "infeasible" ? "infeasible" : "optimal"))
      throw new Error(`It ended ${status}.`);
    // The optimising compiler finishes in the background.
    await new Promise((done) => setTimeout(done, 50));
  }
  return seconds;
}

async function inFreshBrowser(url: string, { options, method }: Case): Promise<number[]> {
  const browser = await launchChromium({ isWhole: true });
  try {
    const page = await idleTab(browser);
    await page.goto(url);
    return await page.evaluate(solveRepeatedly, { options, method });
  } finally {
    await browser.close();
  }
}

console.log(machine());
const server = await serveFolder(join(ROOT, "wasm/dist"));
for (const method of methods) {
  for (const shape of shapes) {
    const printRow = startTable(`${shape}, method ${method}`, {
      Size: 6,
      Loading: 10,
      First: 10,
      Later: 10,
      "First / later": 13,
    });
    for (const size of sizes) {
      const trials = [];
      while (trials.length < FRESH_BROWSERS)
        trials.push(await inFreshBrowser(server.url, caseOf(size, shape, method, seed)));
      const [loading, first] = [0, 1].map((at) => median(trials.map((seconds) => seconds[at])));
      const later = median(trials.flatMap((seconds) => seconds.slice(4)));
      printRow(size, milliseconds(loading), milliseconds(first), milliseconds(later), times(first / later));
    }
  }
}
server.close();
