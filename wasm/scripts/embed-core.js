import { readFileSync } from "node:fs";
import { join } from "node:path";
import { WASM_BUILD } from "./cmake.js";
import { ROOT } from "./shell.js";

export const CORE_FILE = join(ROOT, WASM_BUILD, "core.wasm");

const inBase64 = () => `
  export async function coreBytes() {
    const text = atob("${readFileSync(CORE_FILE, "base64")}");
    const bytes = new Uint8Array(text.length);
    for (let at = 0; at < text.length; at++) bytes[at] = text.charCodeAt(at);
    return bytes;
  }`;

/**
 * A Vite plugin that frees a bundle of the core's file.
 * @param {() => string} [source] the module that stands in for src/engine/core-bytes.ts
 * @returns {import("vite").Plugin}
 */
export const embedCore = (source = inBase64) => ({
  name: "embed-core",
  enforce: "pre",
  load: { filter: { id: /\/engine\/core-bytes\.ts$/ }, handler: () => source() },
  // Emscripten's script names the file beside it, which every later bundler would go looking for.
  transform: {
    filter: { id: /\/\.build\/wasm\/core\.js$/ },
    handler: (code) => code.replaceAll("import.meta.url", '"file:///"'),
  },
});
