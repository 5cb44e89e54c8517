// npm start [-- the options of "flowplan serve"]
import { ensure } from "./setup.js";
import { main, run } from "./shell.js";
import { BUILD_TOOLS, build } from "./stages.js";

await main((options) => {
  ensure(BUILD_TOOLS);
  build();
  run([process.execPath, "wasm/dist/cli.js", "serve", ...options], { isResult: true });
});
