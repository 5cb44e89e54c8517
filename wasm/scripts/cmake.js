import { existsSync } from "node:fs";
import { availableParallelism } from "node:os";
import { delimiter, dirname, join } from "node:path";
import { findOnPath, outputOf, ROOT, run } from "./shell.js";

export const WASM_BUILD = ".build/wasm";
export const NATIVE_BUILD = ".build/native";

/** Lets every checkout share one ccache, by keeping its own path out of the keys. */
const SHARED_CACHE = { CCACHE_BASEDIR: ROOT, CCACHE_NOHASHDIR: "1" };

export function configureWasm() {
  configure(WASM_BUILD, ["emcmake", "cmake", "-DCMAKE_BUILD_TYPE=Release"], emscriptenEnvironment());
}

export function configureNative() {
  const launcher = findOnPath("ccache") ? ["-DCMAKE_CXX_COMPILER_LAUNCHER=ccache"] : [];
  configure(NATIVE_BUILD, ["cmake", "-DFLOWPLAN_TESTS=ON", "-DFLOWPLAN_SANITIZE=ON", ...launcher], {});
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
 * Only the first time: after that, the build itself runs CMake again when it must.
 * @param {string} folder
 * @param {string[]} command
 * @param {NodeJS.ProcessEnv} env
 */
function configure(folder, command, env) {
  if (["Makefile", "build.ninja"].some((file) => existsSync(join(ROOT, folder, file)))) return;
  run([...command, "-S", ".", "-B", folder, "-DCMAKE_EXPORT_COMPILE_COMMANDS=ON"], env);
}

/**
 * @param {string} folder
 * @param {NodeJS.ProcessEnv} env
 */
function compile(folder, env) {
  const jobs = process.env.CMAKE_BUILD_PARALLEL_LEVEL ?? String(availableParallelism());
  run(["cmake", "--build", folder, "--parallel", jobs], { ...SHARED_CACHE, ...env });
}

function emscriptenEnvironment() {
  /** @type {NodeJS.ProcessEnv} */
  const env = {};
  if (findOnPath("ccache")) env.EM_COMPILER_WRAPPER = "ccache";
  // Debian's Emscripten needs Debian's acorn, which a Node from anywhere else does not look for.
  const debianFiles = outputOf(["dpkg", "-L", "node-acorn"])?.split("\n");
  const acorn = debianFiles?.find((path) => path.endsWith("/nodejs/acorn"));
  if (acorn) env.NODE_PATH = [process.env.NODE_PATH, dirname(acorn)].filter(Boolean).join(delimiter);
  return env;
}
