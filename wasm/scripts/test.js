// npm test [-- core | wasm | web | install]
import { buildNative, NATIVE_BUILD } from "./cmake.js";
import { ensure } from "./setup.js";
import { chosen, main, npmTool, run } from "./shell.js";
import { BUILD_TOOLS, build } from "./stages.js";

/**
 * Each folder of tests, with what it needs.
 * @satisfies {Record<string, import("./prerequisites.js").ToolName[]>}
 */
const SUITES = {
  core: ["cmake", "make", "compiler", "doctest"],
  wasm: BUILD_TOOLS,
  web: [...BUILD_TOOLS, "chromium"],
  install: [...BUILD_TOOLS, "compiler", "chromium"],
};

await main((names) => {
  const suites = chosen(SUITES, names);
  ensure(suites.flatMap((suite) => SUITES[suite]));
  if (suites.includes("core")) {
    buildNative();
    run([`${NATIVE_BUILD}/core_tests`], { isResult: true });
  }
  const folders = suites.filter((suite) => suite !== "core").map((suite) => `tests/${suite}/`);
  if (folders.length === 0) return;
  build();
  const filters = names.length > 0 ? folders : [];
  run([...npmTool("vitest"), "run", "--config", "tests/vitest.config.ts", ...filters], { isResult: true });
});
