import { defineConfig } from "vite";
import { embedCore } from "./scripts/embed-core.js";
import { licenceNotices } from "./scripts/notices.js";

/** Every library is bundled: the package has no dependencies, and a plain module script needs no import map. */
export default defineConfig({
  root: import.meta.dirname,
  plugins: [embedCore(), licenceNotices().inFile],
  logLevel: "warn",
  build: {
    target: "es2022",
    minify: false,
    lib: { entry: { index: "src/index.ts", cli: "src/cli/main.ts" }, formats: ["es"] },
    rolldownOptions: {
      external: [/^node:/],
      output: { entryFileNames: "[name].js", chunkFileNames: "chunks/[name].js" },
    },
  },
});
