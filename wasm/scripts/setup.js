// Installs what a command needs. Like all that it imports, it runs before any npm package is there.
import { existsSync, readFileSync } from "node:fs";
import { expectRecentNode, hasNpmPackages, TOOLS } from "./prerequisites.js";
import { Failure, findOnPath, outputOf, succeeds } from "./shell.js";

/** @typedef {import("./prerequisites.js").Tool} Tool */
/** @typedef {{ words: string[], needsRoot?: boolean, mayFail?: boolean }} Step */

const OS_RELEASE = "/etc/os-release";

/**
 * The flags undo what an npm that called this script may have put in the environment.
 * @type {Step}
 */
const NPM_INSTALL = {
  words:
    "npm install --no-save --include=dev --ignore-scripts --no-audit --no-fund --global=false --dry-run=false".split(
      " ",
    ),
};

/**
 * Says what is missing and installs it, or fails with the commands to run.
 * @param {import("./prerequisites.js").ToolName[]} names
 * @param {{ mayChangeSystem?: boolean, osRelease?: string }} [options]
 */
export function ensure(names, { mayChangeSystem = true, osRelease = OS_RELEASE } = {}) {
  expectRecentNode();
  const missing = [...new Set(names)].map((name) => TOOLS[name]).filter((tool) => !tool.find());
  const lacksPackages = !hasNpmPackages();
  const titles = [...missing.map((tool) => tool.title), ...(lacksPackages ? ["the npm packages"] : [])];
  if (titles.length === 0) return;
  console.error(`Missing: ${titles.join(", ")}.`);

  const beyondApt = missing.filter((tool) => !isInApt(tool, osRelease));
  if (beyondApt.length > 0) {
    throw byHand(
      "That cannot be installed with apt-get here.",
      beyondApt.map((tool) => tool.elsewhere),
    );
  }
  const steps = plan(missing, lacksPackages, isUbuntu(osRelease));
  const asRoot = outputOf(["id", "-u"])?.trim() === "0" ? [] : ["sudo"];
  const commands = steps.map(({ words, needsRoot }) => (needsRoot ? [...asRoot, ...words] : words));
  const lines = commands.map((words) => words.join(" "));
  if (missing.length > 0 && !mayChangeSystem) throw byHand("Packing installs no system package.", lines);
  if (missing.length > 0 && asRoot.length > 0 && !canSudo()) throw byHand("Installing needs root.", lines);

  console.error(`Installing with:\n\n${indented(lines)}\n`);
  steps.forEach((step, at) => {
    if (!succeeds(commands[at]) && !step.mayFail) throw byHand("That failed.", lines.slice(at));
  });
  const absent = missing.filter((tool) => !tool.find());
  if (absent.length > 0) {
    const reason = `Still missing: ${absent.map((tool) => tool.title).join(", ")}.`;
    throw byHand(
      reason,
      absent.map((tool) => tool.elsewhere),
    );
  }
}

/**
 * Whether each tool is there, or can be installed. Ubuntu has Firefox only as a snap.
 * @param {import("./prerequisites.js").ToolName[]} names
 */
export const canHave = (names, osRelease = OS_RELEASE) =>
  names.every((name) => TOOLS[name].find() || isInApt(TOOLS[name], osRelease));

/**
 * @param {Tool} tool
 * @param {string} osRelease
 */
const isInApt = (tool, osRelease) =>
  findOnPath("apt-get") && !(tool === TOOLS.firefox && isUbuntu(osRelease));

/**
 * @param {Tool[]} missing
 * @param {boolean} lacksPackages
 * @param {boolean} onUbuntu its Chromium is a snap, so Playwright fetches one instead
 * @returns {Step[]}
 */
function plan(missing, lacksPackages, onUbuntu) {
  const fetchesChromium = onUbuntu && missing.includes(TOOLS.chromium);
  const packages = missing
    .filter((tool) => !(fetchesChromium && tool === TOOLS.chromium))
    .flatMap((tool) => tool.apt.split(" "));
  const install = [
    "env",
    "DEBIAN_FRONTEND=noninteractive",
    "apt-get",
    "install",
    "-y",
    "--no-install-recommends",
  ];
  /** @type {Step[]} */
  const steps = lacksPackages ? [NPM_INSTALL] : [];
  if (packages.length > 0) {
    // One dead source fails the update, though the others are all that is needed.
    steps.push({ words: ["apt-get", "update"], needsRoot: true, mayFail: true });
    steps.push({ words: [...install, ...packages], needsRoot: true });
  }
  // Playwright calls sudo itself, for the browser's libraries alone.
  if (fetchesChromium)
    steps.push({ words: "npx playwright-core install --with-deps --no-shell chromium".split(" ") });
  return steps;
}

/** @param {string} osRelease */
function isUbuntu(osRelease) {
  return existsSync(osRelease) && /^ID(_LIKE)?=.*\bubuntu\b/m.test(readFileSync(osRelease, "utf8"));
}

/** With no terminal, nobody can answer a question for a password. */
function canSudo() {
  return findOnPath("sudo") && (process.stdin.isTTY || outputOf(["sudo", "-n", "true"]) !== undefined);
}

/** @param {string[]} lines */
const indented = (lines) => lines.map((line) => `  ${line}`).join("\n");

/**
 * @param {string} reason
 * @param {string[]} lines
 */
const byHand = (reason, lines) => new Failure(`${reason} Run this, then try again:\n\n${indented(lines)}\n`);
