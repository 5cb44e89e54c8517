import { existsSync, mkdtempSync, readFileSync, rmSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { findChromium, findFirefox, findWebKit } from "./browsers.js";
import { Failure, findOnPath, IS_WINDOWS, outputOf, ROOT } from "./shell.js";

/**
 * @typedef {object} Tool
 * @property {string} title
 * @property {() => unknown} find truthy when the tool is there
 * @property {string} apt its packages in Debian and Ubuntu
 * @property {string} elsewhere how to get it without apt
 */

/**
 * @param {string} title
 * @param {string} command
 * @param {string} apt
 * @returns {Tool}
 */
const commandTool = (title, command, apt) => ({
  title,
  find: () => findOnPath(command),
  apt,
  elsewhere: `# Install ${title} with your package manager, so that "${command}" is on the PATH.`,
});

/** @satisfies {Record<string, Tool>} */
export const TOOLS = {
  emscripten: {
    ...commandTool("Emscripten", "emcmake", "emscripten"),
    elsewhere: IS_WINDOWS
      ? "git clone https://github.com/emscripten-core/emsdk ..\\emsdk && ..\\emsdk\\emsdk install latest && " +
        "..\\emsdk\\emsdk activate latest"
      : "git clone https://github.com/emscripten-core/emsdk ~/emsdk && ~/emsdk/emsdk install latest && " +
        "~/emsdk/emsdk activate latest && source ~/emsdk/emsdk_env.sh",
  },
  cmake: commandTool("CMake", "cmake", "cmake"),
  // On Windows, emcmake writes no makefile that a plain Make can run.
  make: IS_WINDOWS ? commandTool("Ninja", "ninja", "ninja-build") : commandTool("Make", "make", "make"),
  compiler: commandTool("a C++ compiler", "c++", "g++"),
  doctest: {
    title: "doctest",
    find: () => cmakeFinds("doctest"),
    apt: "doctest-dev",
    elsewhere:
      "git clone https://github.com/doctest/doctest ~/doctest && cmake -S ~/doctest -B ~/doctest/build " +
      "-DDOCTEST_WITH_TESTS=OFF -DDOCTEST_WITH_MAIN_IN_STATIC_LIB=OFF && sudo cmake --install ~/doctest/build",
  },
  chromium: {
    title: "Chromium",
    find: () => findChromium(),
    apt: "chromium chromium-headless-shell",
    elsewhere: "npm install && npx playwright-core install --no-shell chromium",
  },
  firefox: {
    title: "Firefox",
    find: findFirefox,
    apt: "firefox-esr",
    elsewhere:
      "# Unpack Firefox from https://www.mozilla.org/firefox/, and set FIREFOX to the program's path.",
  },
  webKit: {
    title: "WebKit",
    find: findWebKit,
    apt: "webkit2gtk-driver",
    elsewhere: '# Install WebKitGTK, so that "WebKitWebDriver" is on the PATH. It exists only for Linux.',
  },
  screen: commandTool("Xvfb", "Xvfb", "xvfb"),
  clangFormat: commandTool("clang-format", "clang-format", "clang-format"),
  clangTidy: commandTool("clang-tidy", "run-clang-tidy", "clang-tidy"),
};

/** @typedef {keyof typeof TOOLS} ToolName */

/** @param {string} name */
function cmakeFinds(name) {
  const scratch = mkdtempSync(join(tmpdir(), "flowplan-"));
  const question = [`-DNAME=${name}`, "-DCOMPILER_ID=GNU", "-DLANGUAGE=CXX", "-DMODE=EXIST"];
  const answer = outputOf(["cmake", "--find-package", ...question], scratch);
  rmSync(scratch, { recursive: true });
  return answer !== undefined;
}

/** @param {string} path from the project's root */
function readJson(path) {
  return existsSync(join(ROOT, path)) ? JSON.parse(readFileSync(join(ROOT, path), "utf8")) : undefined;
}

/** Whether each npm package that the project names is there, in the lock file's version. */
export function hasNpmPackages() {
  const locked = readJson("package-lock.json").packages;
  return Object.keys(locked[""].devDependencies).every(
    (name) =>
      readJson(`node_modules/${name}/package.json`)?.version === locked[`node_modules/${name}`].version,
  );
}

/** The build's tools need a later Node than the built package does. */
export function expectRecentNode(version = process.versions.node) {
  const [major, minor] = version.split(".").map(Number);
  if ((major === 20 && minor >= 19) || (major === 22 && minor >= 12) || major > 22) return;
  throw new Failure(
    `Building needs Node 20.19, or 22.12 or later; this is ${version}. Get one from https://nodejs.org, ` +
      "or run the same command on a borrowed one, such as:\n\n  npx --yes --package node@22 -- npm start",
  );
}
