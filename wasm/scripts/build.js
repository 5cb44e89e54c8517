// npm run build [-- core | package | page]
import { Failure, main } from "./shell.js";
import { build, STAGES } from "./stages.js";

await main((names) => {
  const stages = Object.keys(STAGES);
  const unknown = names.find((name) => !stages.includes(name));
  if (unknown) throw new Failure(`There is no stage "${unknown}". The stages are ${stages.join(", ")}.`);
  build(names.length > 0 ? names : stages);
});
