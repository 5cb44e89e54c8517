// npm test [-- core | wasm | web]
import { buildNative, NATIVE_BUILD } from "./cmake.js";
import { main, npmTool, run } from "./shell.js";
import { build } from "./stages.js";

await main((suites) => {
  buildNative();
  run([`${NATIVE_BUILD}/core_tests`]);
  if (suites.join() === "core") return;
  build();
  run([npmTool("vitest"), "run", "--config", "tests/vitest.config.ts"]);
});
