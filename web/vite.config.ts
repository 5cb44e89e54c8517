import { defineConfig } from "vite";
import { viteSingleFile } from "vite-plugin-singlefile";
import { contentSecurityPolicy } from "./content-security-policy.ts";

export default defineConfig({
  root: import.meta.dirname,
  plugins: [viteSingleFile({ removeViteModuleLoader: false }), contentSecurityPolicy()],
  build: { modulePreload: false, cssTarget: ["chrome123", "firefox120", "safari17.5"] },
});
