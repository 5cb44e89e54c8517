import { spawnSync } from "node:child_process";
import { accessSync, constants, readFileSync, statSync } from "node:fs";
import { delimiter, join, resolve } from "node:path";
import { fileURLToPath } from "node:url";

export const ROOT = resolve(fileURLToPath(import.meta.url), "../../..");

/** A failure that its message explains, so that no stack is printed. */
export class Failure extends Error {}

export const IS_WINDOWS = process.platform === "win32";

/** On Windows a file with none of these endings cannot be run: emsdk and npm keep shell scripts beside their .bat and .cmd. */
const ENDINGS = IS_WINDOWS
  ? (process.env.PATHEXT || ".COM;.EXE;.BAT;.CMD").toLowerCase().split(";").filter(Boolean)
  : [""];

/** @param {string} command */
export function findOnPath(command) {
  const folders = (process.env.PATH ?? "").split(delimiter).filter(Boolean);
  return folders.flatMap((folder) => ENDINGS.map((ending) => join(folder, command + ending))).find(isProgram);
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
 * Node starts a batch file only through cmd.exe, which takes one line.
 * @param {string[]} words
 * @param {Omit<import("node:child_process").SpawnSyncOptions, "encoding">} options
 */
function spawn([command, ...args], options) {
  const program = (IS_WINDOWS && findOnPath(command)) || command;
  if (!/\.(bat|cmd)$/.test(program)) return spawnSync(program, args, options);
  const line = [program, ...args].map((word) => `"${word}"`).join(" ");
  return spawnSync(line, { ...options, shell: true });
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
export function succeeds(words, { env, isResult } = {}) {
  const { status, error } = spawn(words, {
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
export function outputOf(words, cwd = ROOT) {
  const { status, stdout } = spawn(words, { cwd });
  return status === 0 ? String(stdout) : undefined;
}

/**
 * An npm package's command, on this Node: installing Emscripten may put an older one on the PATH.
 * On Windows node_modules/.bin holds no JavaScript, so the package is asked.
 * @param {string} name
 * @param {string} [from] the package, if its name differs
 */
export function npmTool(name, from = name) {
  const folder = join(ROOT, "node_modules", from);
  const { bin } = JSON.parse(readFileSync(join(folder, "package.json"), "utf8"));
  return [process.execPath, join(folder, bin[name])];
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
