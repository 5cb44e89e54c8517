// npm test [-- core | wasm | web | browsers | install]
import { buildNative, NATIVE_BUILD } from "./cmake.js";
import { canHave, ensure } from "./setup.js";
import { chosen, main, npmTool, run } from "./shell.js";
import { BUILD_TOOLS, build } from "./stages.js";

/** @type {import("./prerequisites.js").ToolName[]} */
const OTHER_BROWSERS = ["firefox", "webKit", "screen"];

/**
 * Each folder of tests, with what it needs.
 * @satisfies {Record<string, import("./prerequisites.js").ToolName[]>}
 */
const SUITES = {
  core: ["cmake", "make", "compiler", "doctest"],
  wasm: BUILD_TOOLS,
  web: [...BUILD_TOOLS, "chromium"],
  browsers: [...BUILD_TOOLS, ...OTHER_BROWSERS],
  install: [...BUILD_TOOLS, "compiler", "chromium"],
};

await main((names) => {
  // A Mac cannot have WebKitGTK. A suite that is named is never left out.
  const lacksBrowsers = names.length === 0 && !canHave(OTHER_BROWSERS);
  const suites = chosen(SUITES, names).filter((suite) => suite !== "browsers" || !lacksBrowsers);
  ensure(suites.flatMap((suite) => SUITES[suite]));
  if (suites.includes("core")) {
    buildNative();
    run([`${NATIVE_BUILD}/core_tests`], { isResult: true });
  }
  const folders = suites.filter((suite) => suite !== "core").map((suite) => `tests/${suite}/`);
  if (folders.length === 0) return;
  build();
  run([...npmTool("vitest"), "run", "--config", "tests/vitest.config.ts", ...folders], { isResult: true });
  if (lacksBrowsers)
    console.error("Not run: the tests in WebKit and Firefox. For what they need: npm test -- browsers");
});
