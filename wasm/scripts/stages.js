import { existsSync } from "node:fs";
import { buildWasm } from "./cmake.js";
import { CORE_FILE } from "./embed-core.js";
import { chosen, npmTool, run } from "./shell.js";

/** @type {import("./prerequisites.js").ToolName[]} */
export const BUILD_TOOLS = ["emscripten", "cmake", "make"];

/** The build, in order. The package and the page each take in the core's output. */
const STAGES = {
  core: buildWasm,
  package() {
    run([...npmTool("vite"), "build", "--config", "wasm/vite.config.ts"]);
    run([...npmTool("tsc", "typescript"), "--project", "wasm/tsconfig.types.json"]);
  },
  page() {
    run([...npmTool("vite"), "build", "web"]);
  },
};

/** @param {string[]} [names] all the stages if empty */
export function build(names = []) {
  const lacksCore = names.length > 0 && !existsSync(CORE_FILE);
  for (const name of chosen(STAGES, lacksCore ? ["core", ...names] : names)) {
    console.error(`Building the ${name}`);
    STAGES[name]();
  }
}
