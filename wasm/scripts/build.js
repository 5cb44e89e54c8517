// npm run build [-- core | package | page]
import { ensure } from "./setup.js";
import { main } from "./shell.js";
import { BUILD_TOOLS, build } from "./stages.js";

await main((stages) => {
  ensure(BUILD_TOOLS);
  build(stages);
});
