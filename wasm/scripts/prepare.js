// npm runs this before it packs the project, and when it installs the project from a git URL or a folder.
// It never runs for someone who installs the tarball.
import { realpathSync } from "node:fs";
import { ensure } from "./setup.js";
import { main, ROOT } from "./shell.js";
import { BUILD_TOOLS, build } from "./stages.js";

const { npm_command: command, npm_config_local_prefix: project, npm_config_global: global } = process.env;
const isInCheckout = global !== "true" && project !== undefined && realpathSync(project) === ROOT;

await main(() => {
  // It also runs after a plain "npm install" in the checkout, which should need no compiler.
  if (isInCheckout && command !== "pack" && command !== "publish") return;
  ensure(BUILD_TOOLS, { mayChangeSystem: false });
  build();
});
