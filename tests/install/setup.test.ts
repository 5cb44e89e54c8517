// The set-up scripts run in a copy of the project, with nothing on the PATH but fakes that log their calls.
import { spawnSync } from "node:child_process";
import { cpSync, mkdirSync, mkdtempSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { beforeEach, expect, test } from "vitest";
import { expectRecentNode } from "../../wasm/scripts/prerequisites.js";
import { ROOT } from "../../wasm/scripts/shell.js";

const APT_INSTALL = "apt-get install -y --no-install-recommends";
let home: string;

beforeEach(() => {
  home = mkdtempSync(join(tmpdir(), "flowplan-setup-"));
  cpSync(join(ROOT, "wasm/scripts"), join(home, "wasm/scripts"), { recursive: true });
  mkdirSync(join(home, "bin"));
  writeFileSync(join(home, "package.json"), '{ "type": "module" }');
  writeFileSync(join(home, "os-release"), "ID=debian\n");
  lock({});
  return () => rmSync(home, { recursive: true });
});

function lock(versions: Record<string, string>) {
  const entries = Object.entries(versions).map(([name, version]) => [`node_modules/${name}`, { version }]);
  const packages = { "": { devDependencies: versions }, ...Object.fromEntries(entries) };
  writeFileSync(join(home, "package-lock.json"), JSON.stringify({ packages }));
}

function fake(name: string, body = "") {
  writeFileSync(join(home, "bin", name), `#!/bin/sh\n${body}\n`, { mode: 0o755 });
}

const logging = (name: string, body = "") => fake(name, `echo "[${name} $*]" >&2\n${body}`);

/** A fake's line that brings commands into being. */
const provide = (...names: string[]) =>
  names.map((name) => `/bin/cp ${home}/bin/id ${home}/bin/${name}`).join("; ");

function debian({ user = 0, installs = ["emcmake", "cmake", "make"] } = {}) {
  fake("id", `echo ${user}`);
  fake("env", 'shift; exec "$@"');
  logging("apt-get", `if [ "$1" = install ]; then :; ${provide(...installs)}\nfi`);
}

function node(args: string[], env = {}) {
  const { status, stderr } = spawnSync(process.execPath, args, {
    cwd: home,
    env: { PATH: join(home, "bin"), HOME: home, ...env },
    encoding: "utf8",
  });
  return { status, said: stderr, calls: [...stderr.matchAll(/^\[(.*)\]$/gm)].map(([, call]) => call) };
}

function ensure(...tools: string[]) {
  const script = `import { ensure } from "./wasm/scripts/setup.js"; import { main } from "./wasm/scripts/shell.js";
    main(() => ensure(${JSON.stringify(tools)}, { osRelease: "os-release" }));`;
  return node(["--input-type=module", "--eval", script]);
}

test("root is told what is missing, and then only that is installed", () => {
  debian();
  fake("make");
  const { status, said, calls } = ensure("emscripten", "cmake", "make");
  expect(status).toBe(0);
  expect(said).toMatch(/^Missing: Emscripten, CMake\.\nInstalling with:/);
  expect(calls).toEqual(["apt-get update", `${APT_INSTALL} emscripten cmake`]);
  expect(ensure("emscripten", "cmake", "make")).toEqual({ status: 0, said: "", calls: [] });
});

test("an emsdk on the PATH is used as it is", () => {
  debian();
  fake("emcmake");
  expect(ensure("emscripten", "cmake").calls).toEqual(["apt-get update", `${APT_INSTALL} cmake`]);
});

test("another user installs through sudo", () => {
  debian({ user: 1000 });
  logging("sudo", '[ "$1" = -n ] || exec "$@"');
  const { status, calls } = ensure("cmake");
  expect(status).toBe(0);
  expect(calls).toContain(`sudo env DEBIAN_FRONTEND=noninteractive ${APT_INSTALL} cmake`);
});

test.each([
  ["no sudo", () => {}],
  ["a sudo that wants a password, and no terminal", () => fake("sudo", "exit 1")],
])("with %s, the commands are printed and none is run", (_, arrange) => {
  debian({ user: 1000 });
  arrange();
  const { status, said, calls } = ensure("emscripten", "compiler");
  expect([status, calls]).toEqual([1, []]);
  expect(said).toContain(
    `sudo apt-get update\n  sudo env DEBIAN_FRONTEND=noninteractive ${APT_INSTALL} emscripten g++\n`,
  );
});

test("a failed update is passed over, and a failed install prints what is left", () => {
  debian();
  logging("apt-get", "exit 100");
  const { status, said, calls } = ensure("cmake");
  expect([status, calls.length]).toEqual([1, 2]);
  expect(said).toMatch(/That failed\. Run this, then try again:\n\n {2}env .* cmake\n/);
});

test("an install that brings nothing is noticed", () => {
  debian({ installs: [] });
  expect(ensure("cmake")).toMatchObject({
    status: 1,
    said: expect.stringContaining("Still missing: CMake."),
  });
});

test("without apt, it says how to get Emscripten", () => {
  expect(ensure("emscripten")).toMatchObject({
    status: 1,
    said: expect.stringContaining("emsdk install latest"),
  });
});

test("Debian's Chromium comes from apt", () => {
  debian({ installs: ["chromium"] });
  expect(ensure("chromium")).toMatchObject({
    status: 0,
    calls: ["apt-get update", `${APT_INSTALL} chromium chromium-headless-shell`],
  });
});

test("Ubuntu's snap is passed over for Playwright's Chromium", () => {
  debian();
  writeFileSync(join(home, "os-release"), "ID=ubuntu\nID_LIKE=debian\n");
  fake("chromium-browser", "# exec /snap/bin/chromium");
  logging("npx", provide("google-chrome"));
  expect(ensure("chromium")).toMatchObject({
    status: 0,
    calls: ["npx playwright-core install --with-deps --no-shell chromium"],
  });
});

test("Firefox and WebKit come from Debian's apt, and Ubuntu is told where Firefox is", () => {
  debian({ installs: ["firefox-esr", "WebKitWebDriver", "Xvfb"] });
  writeFileSync(join(home, "os-release"), "ID=ubuntu\n");
  fake("firefox", "# exec /snap/bin/firefox");
  expect(ensure("firefox")).toEqual({ status: 1, said: expect.stringContaining("set FIREFOX"), calls: [] });
  writeFileSync(join(home, "os-release"), "ID=debian\n");
  expect(ensure("firefox", "webKit", "screen")).toMatchObject({
    status: 0,
    calls: ["apt-get update", `${APT_INSTALL} firefox-esr webkit2gtk-driver xvfb`],
  });
});

test("where WebKit cannot be had, its tests are asked for only by name", () => {
  const missing = (...names: string[]) => node(["wasm/scripts/test.js", ...names]).said.split("\n")[0];
  expect(missing()).toMatch(/^Missing: (?!.*WebKit).*Emscripten/);
  expect(missing("browsers")).toContain("Firefox, WebKit");
});

test("on Windows, tools are found by PATHEXT, and batch files are run by cmd.exe", () => {
  const PATHEXT = ".EXE;.BAT;.CMD;";
  const onWindows = (...tools: string[]) => {
    // The modules that read the platform as they load keep this machine's.
    const script = `import "node:child_process"; Object.defineProperty(process, "platform", { value: "win32" });
      const { ensure } = await import("./wasm/scripts/setup.js"); const { main } = await import("./wasm/scripts/shell.js");
      main(() => ensure(${JSON.stringify(tools)}));`;
    return node(["--input-type=module", "--eval", script], { PATHEXT, comspec: "cmd.exe" });
  };
  for (const file of ["emcmake", "cmake.exe", "ninja.exe", "npm.cmd", "npm"]) fake(file);
  expect(onWindows("emscripten", "cmake", "make").said).toMatch(/^Missing: Emscripten\.\n.*\\emsdk install/s);
  fake("emcmake.bat");
  logging("cmd.exe");
  lock({ vite: "2.0.0" });
  expect(onWindows("emscripten", "cmake", "make")).toMatchObject({
    status: 0,
    calls: [expect.stringContaining(`/d /s /c ""${home}/bin/npm.cmd" "install" "--no-save"`)],
  });
});

test("npm packages are installed, without root, when absent or out of date", () => {
  debian({ user: 1000 });
  logging("npm");
  lock({ vite: "2.0.0" });
  const installs = () => ensure().calls.filter((call) => call.startsWith("npm install")).length;
  expect(installs()).toBe(1);
  mkdirSync(join(home, "node_modules/vite"), { recursive: true });
  writeFileSync(join(home, "node_modules/vite/package.json"), '{ "version": "1.0.0" }');
  expect(installs()).toBe(1);
  writeFileSync(join(home, "node_modules/vite/package.json"), '{ "version": "2.0.0" }');
  expect(installs()).toBe(0);
});

test.each([
  ["start", "emscripten cmake make"],
  ["test", "cmake make g++ doctest-dev emscripten"],
])("npm %s asks for its tools before any npm package is there", (script, packages) => {
  debian({ installs: [] });
  expect(node([`wasm/scripts/${script}.js`]).calls.join("\n")).toContain(`${APT_INSTALL} ${packages}`);
});

test("npm install in the checkout builds nothing, and packing changes no system package", () => {
  debian();
  const prepare = (command: string, project: string) =>
    node(["wasm/scripts/prepare.js"], { npm_command: command, npm_config_local_prefix: project });
  expect(prepare("install", home)).toEqual({ status: 0, said: "", calls: [] });
  for (const refused of [prepare("pack", home), prepare("install", tmpdir())]) {
    expect(refused).toEqual({
      status: 1,
      said: expect.stringContaining(`${APT_INSTALL} emscripten`),
      calls: [],
    });
  }
});

test("a Node too old for the build's tools is refused", () => {
  for (const version of ["18.19.0", "20.18.3", "21.7.0", "22.11.0"]) {
    expect(() => expectRecentNode(version)).toThrow(`this is ${version}`);
  }
  for (const version of ["20.19.0", "22.12.0", "24.0.0"])
    expect(() => expectRecentNode(version)).not.toThrow();
});

test("the lock file names no registry", () => {
  expect(readFileSync(join(ROOT, "package-lock.json"), "utf8")).not.toMatch(/"resolved": "\w+:/);
});
