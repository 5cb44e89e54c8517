import { availableParallelism } from "node:os";
import { fileURLToPath } from "node:url";
import { defineConfig } from "vitest/config";

export default defineConfig({
  root: fileURLToPath(new URL("..", import.meta.url)),
  test: {
    include: ["tests/**/*.test.ts"],
    maxWorkers: Math.min(4, availableParallelism()),
    // Long limits, so that a slow and busy machine passes too.
    testTimeout: 300_000,
    hookTimeout: 300_000,
    expect: { poll: { timeout: 60_000 } },
    // The core is one large generated file, which Node loads as it is.
    server: { deps: { external: [/\/\.build\//, /\/wasm\/dist\//] } },
  },
});
