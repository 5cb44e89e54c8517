// For source that runs unbundled, in tests and benchmarks. A bundle carries the bytes instead (scripts/embed-core.js).
import { readFile } from "node:fs/promises";

export const coreBytes = (): Promise<BufferSource> =>
  readFile(new URL("../../../.build/wasm/core.wasm", import.meta.url)).catch((cause) => {
    throw new Error("The core is not built. Run: npm run build -- core", { cause });
  });
