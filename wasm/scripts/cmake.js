import { existsSync, readFileSync, realpathSync, rmSync, writeFileSync } from "node:fs";
import { availableParallelism } from "node:os";
import { delimiter, dirname, join } from "node:path";
import { findOnPath, outputOf, ROOT, run } from "./shell.js";

export const WASM_BUILD = ".build/wasm";
export const NATIVE_BUILD = ".build/native";
export const TIDY_BUILD = ".build/tidy";

/** Lets every checkout share one ccache, by keeping its own path out of the keys. */
const SHARED_CACHE = { CCACHE_BASEDIR: ROOT, CCACHE_NOHASHDIR: "1" };

export const jobs = () => process.env.CMAKE_BUILD_PARALLEL_LEVEL || String(availableParallelism());

export function configureWasm() {
  configure(WASM_BUILD, "em++", ["emcmake", "cmake", "-DCMAKE_BUILD_TYPE=Release"], emscriptenEnvironment());
}

/** Neither ccache nor clang-tidy can use precompiled headers. */
export function configureNative(folder = NATIVE_BUILD) {
  const ccache = findOnPath("ccache");
  const options = [
    "-DFLOWPLAN_TESTS=ON",
    "-DFLOWPLAN_SANITIZE=ON",
    `-DCMAKE_CXX_COMPILER_LAUNCHER=${ccache ? "ccache" : ""}`,
    `-DCMAKE_DISABLE_PRECOMPILE_HEADERS=${ccache || folder === TIDY_BUILD ? "ON" : "OFF"}`,
  ];
  configure(folder, "c++", ["cmake", ...options], {});
}

export function buildWasm() {
  configureWasm();
  compile(WASM_BUILD, emscriptenEnvironment());
}

export function buildNative() {
  configureNative();
  compile(NATIVE_BUILD, {});
}

/**
 * CMake keeps the compiler and the folder that it first saw, so a change of either starts afresh.
 * @param {string} folder
 * @param {string} compiler
 * @param {string[]} command
 * @param {NodeJS.ProcessEnv} env
 */
function configure(folder, compiler, command, env) {
  const stamp = join(ROOT, folder, "configured-for");
  const setting = `${ROOT}\n${findOnPath(compiler)}\n`;
  if (existsSync(stamp) && readFileSync(stamp, "utf8") !== setting)
    rmSync(dirname(stamp), { recursive: true });
  run([...command, "-S", ".", "-B", folder, "--log-level=WARNING"], { env });
  writeFileSync(stamp, setting);
}

/**
 * @param {string} folder
 * @param {NodeJS.ProcessEnv} env
 */
function compile(folder, env) {
  run(["cmake", "--build", folder, "--parallel", jobs()], { env: { ...SHARED_CACHE, ...env } });
}

export function emscriptenEnvironment() {
  /** @type {NodeJS.ProcessEnv} */
  const env = {};
  // Emscripten does not search the PATH for its wrapper.
  const ccache = findOnPath("ccache");
  if (ccache) env.EM_COMPILER_WRAPPER = ccache;
  const compiler = findOnPath("em++");
  const isDebians = compiler && outputOf(["dpkg", "-S", realpathSync(compiler)]);
  if (!isDebians) return env;
  // Debian's Emscripten needs Debian's acorn, which a Node from anywhere else does not look for.
  const files = outputOf(["dpkg", "-L", "node-acorn"])?.split("\n");
  const acorn = files?.find((path) => path.endsWith("/nodejs/acorn"));
  if (acorn) env.NODE_PATH = [process.env.NODE_PATH, dirname(acorn)].filter(Boolean).join(delimiter);
  return env;
}
