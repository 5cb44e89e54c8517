import { existsSync, readFileSync, realpathSync, statSync } from "node:fs";
import { createRequire } from "node:module";
import { findOnPath } from "./shell.js";

const COMMANDS = ["chromium", "chromium-browser", "google-chrome-stable", "google-chrome"];

/**
 * The one that CHROMIUM names, or one on the PATH, or Playwright's own. The headless shell opens a page in half the
 * time, so the tests prefer it; the benchmarks time the whole browser, as people have it.
 */
export function findChromium({ isWhole = false } = {}) {
  const installed = (isWhole ? COMMANDS : ["chromium-headless-shell", ...COMMANDS])
    .map(findOnPath)
    .find((path) => path && !isSnap(path));
  return process.env.CHROMIUM || installed || playwrightsChromium();
}

/**
 * Ubuntu's Chromium and Firefox are snaps, or scripts that ask for one. A snap cannot read the tests' temporary files.
 * @param {string} path
 */
function isSnap(path) {
  if (realpathSync(path).endsWith("/snap")) return true;
  return statSync(path).size < 100_000 && readFileSync(path, "utf8").includes("/snap/bin/");
}

/** @returns {string | undefined} */
function playwrightsChromium() {
  try {
    const path = createRequire(import.meta.url)("playwright-core").chromium.executablePath();
    return existsSync(path) ? path : undefined;
  } catch {
    // The npm packages are not installed yet.
    return undefined;
  }
}

/** The one that FIREFOX names, or one on the PATH. */
export function findFirefox() {
  const installed = ["firefox-esr", "firefox"].map(findOnPath).find((path) => path && !isSnap(path));
  return process.env.FIREFOX || installed;
}

/** WebKitGTK's WebDriver server. */
export const findWebKit = () => findOnPath("WebKitWebDriver");
