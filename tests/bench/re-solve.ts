// npm run bench -- re-solve [--size A,B] [--shape A,B] [--seed N]
// A planner's solve after a 1% change to one priced limit, beside a cold solve.
import { createPlanner } from "flowplan";
import { generate } from "../../wasm/src/generate.ts";
import { askedFor, caseOf } from "./support/cases.ts";
import { machine, milliseconds, startTable, times } from "./support/table.ts";
import { median, timeFlowplan } from "./support/timing.ts";

const { sizes, shapes, seed } = askedFor({
  size: "medium",
  shape: "geography,common-unit,one-scarce,sparse,whole-numbers,no-geography",
});

console.log(machine());
const printRow = startTable("The median over every priced limit", {
  Size: 6,
  Shape: 14,
  Cold: 9,
  Warm: 9,
  "Cold / warm": 11,
});
for (const size of sizes) {
  for (const shape of shapes) {
    const instance = generate(caseOf(size, shape, "fast", seed).options);
    const cold = await timeFlowplan(instance, "fast");
    const planner = await createPlanner(instance);
    const seconds: number[] = [];
    for (const { plant, resource, limit, price } of planner.solve().resources) {
      if (price === 0 || limit === null) continue;
      for (const value of [limit * 1.01, limit]) {
        const start = performance.now();
        planner.set({ plant, resource }, value);
        const { status } = planner.solve();
        seconds.push((performance.now() - start) / 1000);
        if (status !== "optimal") throw new Error(`A re-solve ended ${status}.`);
      }
    }
    planner.close();
    const warm = median(seconds);
    printRow(size, shape, milliseconds(cold.seconds), milliseconds(warm), times(cold.seconds / warm));
  }
}
