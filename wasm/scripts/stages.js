import { buildWasm } from "./cmake.js";
import { npmTool, run } from "./shell.js";

/** The build, in order. Each stage needs the core's output. */
export const STAGES = {
  core: buildWasm,
  package() {
    run([npmTool("vite"), "build", "--config", "wasm/vite.config.ts"]);
    run([npmTool("tsc"), "--project", "wasm/tsconfig.types.json"]);
  },
  page() {
    run([npmTool("vite"), "build", "web"]);
  },
};

/** @param {string[]} [names] */
export function build(names = Object.keys(STAGES)) {
  for (const [name, stage] of Object.entries(STAGES)) {
    if (!names.includes(name)) continue;
    console.error(`Building the ${name}`);
    stage();
  }
}
