import { readFileSync } from "node:fs";
import { gzipSync } from "node:zlib";
import { CORE_FILE, embedCore } from "../wasm/scripts/embed-core.js";

/** Keeps the core's bytes out of a bundle, in `code()`, which must run before it. Base64 hides a quarter of what gzip can find, so they are gzipped first. */
export const packedCore = () => ({
  plugin: embedCore(
    () => `export async function coreBytes() {
      const { body } = await fetch(self.packedCore);
      return new Response(body.pipeThrough(new DecompressionStream("gzip"))).arrayBuffer();
    }`,
  ),
  code: () =>
    `self.packedCore = "data:application/gzip;base64,${gzipSync(readFileSync(CORE_FILE), { level: 9 }).toString("base64")}";`,
});
