import { existsSync } from "node:fs";
import { fileURLToPath } from "node:url";
import { defineConfig } from "vite";
import { licenceNotices } from "./scripts/notices.js";

const root = fileURLToPath(new URL(".", import.meta.url));
const entries = Object.entries({ index: "src/index.ts", cli: "src/cli/main.ts" });

/** Every library is bundled: the package has no dependencies, and a plain module script needs no import map. */
export default defineConfig({
  root,
  plugins: [licenceNotices().inFile],
  logLevel: "warn",
  build: {
    target: "es2022",
    minify: false,
    lib: {
      entry: Object.fromEntries(entries.filter(([, path]) => existsSync(root + path))),
      formats: ["es"],
    },
    rolldownOptions: {
      external: [/^node:/],
      output: { entryFileNames: "[name].js", chunkFileNames: "chunks/[name].js" },
    },
  },
});
