// npm run lint [-- biome | tsc | clang-format | clang-tidy]
import { readdirSync } from "node:fs";
import { join } from "node:path";
import { configureNative, configureWasm, jobs, TIDY_BUILD, WASM_BUILD } from "./cmake.js";
import { ensure } from "./setup.js";
import { chosen, Failure, main, npmTool, outputOf, ROOT, succeeds } from "./shell.js";
import { BUILD_TOOLS } from "./stages.js";

function cppFiles() {
  return ["core", "wasm/bindings", "tests"]
    .flatMap((folder) =>
      readdirSync(join(ROOT, folder), { recursive: true, encoding: "utf8" }).map((file) =>
        join(folder, file),
      ),
    )
    .filter((file) => /\.(cpp|h)$/.test(file));
}

/** The core and its tests as the native compiler sees them; the bindings and the SIMD kernel as Emscripten does. */
function tidyCommands() {
  configureNative(TIDY_BUILD);
  configureWasm();
  const tidy = ["run-clang-tidy", "-quiet", "-j", jobs(), "-p"];
  const target = (outputOf(["em++", "--cflags"]) ?? "").trim().split(/\s+/);
  return [
    [...tidy, TIDY_BUILD],
    [...tidy, WASM_BUILD, ...target.map((flag) => `-extra-arg=${flag}`), "/wasm/bindings/|/core/pricing/"],
  ];
}

/** @satisfies {Record<string, { needs: import("./prerequisites.js").ToolName[], commands: () => string[][] }>} */
const LINTERS = {
  biome: {
    needs: [],
    commands: () => [[...npmTool("biome", "@biomejs/biome"), "check", "--error-on-warnings"]],
  },
  tsc: {
    needs: [],
    commands: () => ["wasm", "web"].map((project) => [...npmTool("tsc", "typescript"), "--project", project]),
  },
  "clang-format": {
    needs: ["clangFormat"],
    commands: () => [["clang-format", "--dry-run", "--Werror", ...cppFiles()]],
  },
  "clang-tidy": { needs: [...BUILD_TOOLS, "compiler", "doctest", "clangTidy"], commands: tidyCommands },
};

await main((names) => {
  const linters = chosen(LINTERS, names);
  ensure(linters.flatMap((name) => LINTERS[name].needs));
  // Every one runs, so that a single pass shows all the faults.
  const failed = linters.filter((name) => {
    console.error(`Checking with ${name}`);
    const passes = LINTERS[name].commands().map((words) => succeeds(words, { isResult: true }));
    return passes.includes(false);
  });
  if (failed.length > 0) throw new Failure(`Faults were found by ${failed.join(", ")}.`);
});
