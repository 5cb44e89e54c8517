// npm run quick [-- WORD ...]: the loop for daily work. It builds what changed, checks the TypeScript, and runs the
// tests whose path has one of the words.
import { ensure } from "./setup.js";
import { main, npmTool, run } from "./shell.js";
import { BUILD_TOOLS, build } from "./stages.js";

/** One short file for each of solving, reading, writing and the page. */
const USUAL = ["solve/model", "read/tableau", "write/stored", "web/loading"];

await main((words) => {
  ensure([...BUILD_TOOLS, "chromium"]);
  run([process.execPath, "wasm/scripts/lint.js", "biome", "tsc"], { isResult: true });
  build();
  const filters = words.length > 0 ? words : USUAL;
  run([...npmTool("vitest"), "run", "--config", "tests/vitest.config.ts", ...filters], { isResult: true });
});
