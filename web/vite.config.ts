import { defineConfig } from "vite";
import { viteSingleFile } from "vite-plugin-singlefile";
import { licenceNotices } from "../wasm/scripts/notices.js";
import { thinCoastline } from "./coastline.ts";
import { contentSecurityPolicy } from "./content-security-policy.ts";
import { inlineWorkers } from "./inline-workers.ts";
import { treeshake } from "./tree-shaking.ts";

const notices = licenceNotices();

export default defineConfig({
  root: import.meta.dirname,
  plugins: [
    thinCoastline(),
    notices.inPage,
    viteSingleFile({ removeViteModuleLoader: false }),
    contentSecurityPolicy(),
    inlineWorkers([notices.collect]),
  ],
  build: {
    modulePreload: false,
    rolldownOptions: { treeshake },
    cssTarget: ["chrome123", "firefox120", "safari17.5"],
  },
});
