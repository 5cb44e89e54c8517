// npm run bench [-- NAME] [-- its options]: builds, then runs tests/bench/NAME.ts. The default is "solver".
import { readdirSync } from "node:fs";
import { join, parse } from "node:path";
import { ensure } from "./setup.js";
import { chosen, main, ROOT, run } from "./shell.js";
import { BUILD_TOOLS, build } from "./stages.js";

const FOLDER = join(ROOT, "tests/bench");

await main((args) => {
  // Each file at the top of the folder is a benchmark; what they share is in folders.
  const files = readdirSync(FOLDER).filter((file) => /\.(ts|js|mjs)$/.test(file));
  const benchmarks = Object.fromEntries(files.map((file) => [parse(file).name, join(FOLDER, file)]));
  const isNamed = args.length > 0 && !args[0].startsWith("-");
  const [name] = chosen(benchmarks, isNamed ? args.splice(0, 1) : ["solver"]);
  ensure(BUILD_TOOLS);
  build();
  const node = [process.execPath, "--expose-gc", "--import", "./wasm/scripts/typescript-hooks.js"];
  run([...node, benchmarks[name], ...args], { isResult: true });
});
