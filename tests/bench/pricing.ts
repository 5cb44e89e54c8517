// npm run bench -- pricing
// The pricing pass in WebAssembly beside a plain SIMD read of the same bytes, and beside itself without SIMD.
import { execFileSync } from "node:child_process";
import { mkdirSync, readdirSync } from "node:fs";
import { join } from "node:path";
import { emscriptenEnvironment } from "../../wasm/scripts/cmake.js";
import { ROOT, run } from "../../wasm/scripts/shell.js";
import { machine, rounded, startTable, times } from "./support/table.ts";

const FOLDER = join(ROOT, ".build/bench");
const SOURCES = [
  "tests/bench/pricing/pass.cpp",
  "core/pricing/pricer.cpp",
  ...readdirSync(join(ROOT, "core/model"))
    .filter((file) => file.endsWith(".cpp"))
    .map((file) => `core/model/${file}`),
];

function measure(name: string, flags: string[]): number[][] {
  const program = join(FOLDER, `${name}.cjs`);
  const settings = ["-sALLOW_MEMORY_GROWTH", "-sSINGLE_FILE", "-sENVIRONMENT=node"];
  run(["em++", "-std=c++20", "-O3", "-I.", ...flags, ...settings, ...SOURCES, "-o", program], {
    env: emscriptenEnvironment(),
  });
  // The plain read is one long call, which would otherwise stay on the engine's first, slow compiler.
  const output = execFileSync(process.execPath, ["--no-liftoff", program], { encoding: "utf8" });
  return output
    .trim()
    .split("\n")
    .map((line) => line.split(" ").map(Number));
}

mkdirSync(FOLDER, { recursive: true });
const simd = measure("simd", ["-msimd128"]);
const scalar = measure("scalar", []);
console.log(machine());
const columns = {
  Routes: 10,
  Pricing: 9,
  "Plain read": 10,
  "Pricing / read": 14,
  Scalar: 9,
  "Scalar / SIMD": 13,
};
const printRow = startTable("Time for a route, the best of many passes", columns);
const nanoseconds = (value: number): string => `${rounded(value)} ns`;
for (const [at, [routes, pricing, reading]] of simd.entries()) {
  const plain = scalar[at][1];
  printRow(
    routes.toLocaleString("en-US"),
    nanoseconds(pricing),
    nanoseconds(reading),
    times(pricing / reading),
    nanoseconds(plain),
    times(plain / pricing),
  );
}
