import { defineConfig } from "vite";
import { viteSingleFile } from "vite-plugin-singlefile";
import { licenceNotices } from "../wasm/scripts/notices.js";
import { thinCoastline } from "./coastline.ts";
import { contentSecurityPolicy } from "./content-security-policy.ts";
import { packedCore } from "./packed-core.ts";

const notices = licenceNotices();

export default defineConfig({
  root: import.meta.dirname,
  worker: { plugins: () => [notices.collect, packedCore()] },
  plugins: [
    thinCoastline(),
    notices.inPage,
    viteSingleFile({ removeViteModuleLoader: false }),
    contentSecurityPolicy(),
  ],
  build: { modulePreload: false, cssTarget: ["chrome123", "firefox120", "safari17.5"] },
});
