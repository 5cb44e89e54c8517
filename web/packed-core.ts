import { gzipSync } from "node:zlib";
import type { Plugin } from "vite";

const INLINED = /(?<=["']data:application\/octet-stream;base64,)AGFzbQ[\w+/=]+/;
const EXPORTED = /export default (\w+);?\s*$/;

/**
 * Takes the core's WebAssembly out of a bundle, into `code()`, which must run before that bundle. It is gzipped
 * first, since base64 hides a quarter of what gzip can find. An Emscripten that inlines it some other way is
 * left alone.
 */
export function packedCore(): { plugin: Plugin; code: () => string } {
  let packed = "";
  const plugin: Plugin = {
    name: "packed-core",
    transform: {
      filter: { id: /\/\.build\/wasm\/core\.js$/ },
      handler(code) {
        const [base64, create] = [INLINED.exec(code)?.[0], EXPORTED.exec(code)?.[1]];
        if (!base64 || !create) return null;
        packed = gzipSync(Buffer.from(base64, "base64"), { level: 9 }).toString("base64");
        return `${code.replace(INLINED, "").replace(EXPORTED, "")}
          export default async function () {
            const { body } = await fetch(self.packedCore);
            const wasm = new Response(body.pipeThrough(new DecompressionStream("gzip")));
            return ${create}({ wasmBinary: await wasm.arrayBuffer() });
          }`;
      },
    },
  };
  return { plugin, code: () => `self.packedCore = "data:application/gzip;base64,${packed}";` };
}
