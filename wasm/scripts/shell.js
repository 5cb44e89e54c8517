import { spawnSync } from "node:child_process";
import { accessSync, constants, statSync } from "node:fs";
import { delimiter, join, resolve } from "node:path";
import { fileURLToPath } from "node:url";

export const ROOT = resolve(fileURLToPath(import.meta.url), "../../..");

/** A failure that its message explains, so that no stack is printed. */
export class Failure extends Error {}

/** @param {string} command */
export function findOnPath(command) {
  const folders = (process.env.PATH ?? "").split(delimiter).filter(Boolean);
  return folders.map((folder) => join(folder, command)).find(isProgram);
}

/** @param {string} path */
function isProgram(path) {
  try {
    accessSync(path, constants.X_OK);
    return statSync(path).isFile();
  } catch {
    return false;
  }
}

/**
 * @typedef {object} RunOptions
 * @property {NodeJS.ProcessEnv} [env] added to this process's
 * @property {boolean} [isResult] what it prints goes to standard output; progress goes to standard error
 */

/**
 * Runs a command in the project's root, on this terminal.
 * @param {string[]} words
 * @param {RunOptions} [options]
 */
export function succeeds([command, ...args], { env, isResult } = {}) {
  const { status, error } = spawnSync(command, args, {
    cwd: ROOT,
    env: { ...process.env, ...env },
    stdio: ["inherit", isResult ? "inherit" : process.stderr, "inherit"],
  });
  if (error) console.error(error.message);
  return status === 0;
}

/**
 * @param {string[]} words
 * @param {RunOptions} [options]
 */
export function run(words, options) {
  if (!succeeds(words, options)) throw new Failure(`Failed: ${words.join(" ")}`);
}

/**
 * What a command prints, or undefined if it is missing or fails.
 * @param {string[]} words
 */
export function outputOf([command, ...args], cwd = ROOT) {
  const { status, stdout } = spawnSync(command, args, { cwd, encoding: "utf8" });
  return status === 0 ? stdout : undefined;
}

/**
 * An npm package's command, on this Node: installing Emscripten may put an older one on the PATH.
 * @param {string} name
 */
export function npmTool(name) {
  return [process.execPath, join(ROOT, "node_modules/.bin", name)];
}

/**
 * The parts that the user named, in their proper order; all of them if none was named.
 * @template {string} Name
 * @param {Record<Name, unknown>} parts
 * @param {string[]} names
 */
export function chosen(parts, names) {
  const known = /** @type {Name[]} */ (Object.keys(parts));
  const unknown = names.find((name) => !Object.hasOwn(parts, name));
  if (unknown !== undefined)
    throw new Failure(`There is no "${unknown}". The choices are ${known.join(", ")}.`);
  return known.filter((name) => names.length === 0 || names.includes(name));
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
