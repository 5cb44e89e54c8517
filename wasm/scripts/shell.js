import { spawnSync } from "node:child_process";
import { accessSync, constants } from "node:fs";
import { delimiter, join, resolve } from "node:path";
import { fileURLToPath } from "node:url";

export const ROOT = resolve(fileURLToPath(import.meta.url), "../../..");

/** A failure that its message explains, so that no stack is printed. */
export class Failure extends Error {}

/** @param {string} command */
export function findOnPath(command) {
  const folders = (process.env.PATH ?? "").split(delimiter).filter(Boolean);
  return folders.map((folder) => join(folder, command)).find(isExecutable);
}

/** @param {string} path */
function isExecutable(path) {
  try {
    accessSync(path, constants.X_OK);
    return true;
  } catch {
    return false;
  }
}

/**
 * Runs a command in the project's root, on this terminal.
 * @param {string[]} words
 * @param {NodeJS.ProcessEnv} [env] added to this process's
 */
export function run([command, ...args], env = {}) {
  const { status, error } = spawnSync(command, args, {
    cwd: ROOT,
    env: { ...process.env, ...env },
    stdio: "inherit",
  });
  if (status !== 0)
    throw new Failure(`Failed: ${[command, ...args].join(" ")}\n${error?.message ?? ""}`.trim());
}

/**
 * What a command prints, or undefined if it is missing or fails.
 * @param {string[]} words
 */
export function outputOf([command, ...args]) {
  const { status, stdout } = spawnSync(command, args, { cwd: ROOT, encoding: "utf8" });
  return status === 0 ? stdout : undefined;
}

/** @param {string} name a command that an npm package provides */
export function npmTool(name) {
  return join(ROOT, "node_modules/.bin", name);
}

/** @param {(args: string[]) => void | Promise<void>} script */
export async function main(script) {
  try {
    await script(process.argv.slice(2));
  } catch (error) {
    if (!(error instanceof Failure)) throw error;
    console.error(error.message);
    process.exitCode = 1;
  }
}
