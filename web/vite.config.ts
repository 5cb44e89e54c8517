import { defineConfig } from "vite";
import { embedCore } from "../wasm/scripts/embed-core.js";
import { licenceNotices } from "../wasm/scripts/notices.js";
import { thinCoastline } from "./build/coastline.ts";
import { fewerFormats } from "./build/fewer-formats.ts";
import { oneFile } from "./build/one-file.ts";

const notices = licenceNotices();

export default defineConfig({
  root: import.meta.dirname,
  logLevel: "warn",
  plugins: [
    thinCoastline(),
    fewerFormats(),
    embedCore(() => 'export { coreBytes } from "/src/loading/core-bytes.ts";'),
    notices.collect,
    oneFile(notices.text),
  ],
  build: {
    lib: {
      entry: {
        boot: "src/boot.ts",
        main: "src/main.tsx",
        solver: "src/worker/solver-worker.ts",
        clerk: "src/worker/clerk-worker.ts",
      },
      // A module inside a page has no address for another to import, so chunks find each other by `require`.
      formats: ["cjs"],
    },
    rolldownOptions: {
      // Importing a module of the package does nothing, so one that nobody uses is left out.
      treeshake: { moduleSideEffects: [{ test: /[\\/]wasm[\\/]src[\\/]/, sideEffects: false }] },
      checks: { pluginTimings: false },
      output: { entryFileNames: "[name]", chunkFileNames: "[name]", minifyInternalExports: true },
    },
    cssTarget: ["chrome123", "firefox120", "safari17.5"],
  },
});
