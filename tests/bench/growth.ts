// npm run bench -- growth [--size A,B] [--shape A,B] [--method A,B] [--seed N]
// How the time for one route changes with size.
import { generate } from "../../wasm/src/generate.ts";
import { askedFor, caseOf } from "./support/cases.ts";
import { machine, milliseconds, rounded, startTable, times } from "./support/table.ts";
import { timeFlowplan } from "./support/timing.ts";

const { sizes, shapes, methods, seed } = askedFor({ size: "small,medium,large,huge", shape: "geography" });

console.log(machine());
for (const method of methods) {
  for (const shape of shapes) {
    const columns = { Size: 6, Routes: 10, Time: 10, "A route": 9, "Against the row above": 21 };
    const printRow = startTable(`${shape}, method ${method}`, columns);
    let before: number | undefined;
    for (const size of sizes) {
      const { routes, options } = caseOf(size, shape, method, seed);
      const { seconds } = await timeFlowplan(generate(options), method);
      const each = (seconds / routes) * 1e9;
      printRow(
        size,
        routes.toLocaleString("en-US"),
        milliseconds(seconds),
        `${rounded(each)} ns`,
        before ? times(each / before) : "",
      );
      before = each;
    }
  }
}
