import { readFile } from "node:fs/promises";
import { fileURLToPath } from "node:url";

/** The built command is wasm/dist/cli.js, in a checkout and in an installed package alike. */
const TO_ROOT = "../../";

export const packagePath = (path: string): string => fileURLToPath(new URL(TO_ROOT + path, import.meta.url));

export const version = async (): Promise<string> =>
  JSON.parse(await readFile(packagePath("package.json"), "utf8")).version;
