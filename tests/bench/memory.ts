// npm run bench -- memory [--size A,B] [--shape A,B] [--method A,B] [--seed N]
// The peak of the WebAssembly memory. It never shrinks, so list sizes in rising order.
import { loadCore } from "../../wasm/src/engine/load.ts";
import { generate } from "../../wasm/src/generate.ts";
import { solve } from "../../wasm/src/solve.ts";
import { askedFor, caseOf } from "./support/cases.ts";
import { rounded, startTable } from "./support/table.ts";

const { sizes, shapes, methods, seed } = askedFor({ size: "large,huge", shape: "geography" });

const printRow = startTable("Peak memory", {
  Size: 6,
  Shape: 14,
  Status: 10,
  Megabytes: 9,
  "Bytes a route": 13,
});
for (const size of sizes) {
  for (const shape of shapes) {
    for (const method of methods) {
      const { routes, options } = caseOf(size, shape, method, seed);
      const { status } = await solve(generate(options), { method });
      const bytes = (await loadCore()).memoryBytes();
      printRow(size, shape, status, rounded(bytes / 1e6), rounded(bytes / routes));
    }
  }
}
