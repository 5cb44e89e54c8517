// npm run bench -- lemon [--case A,B] [--seed N]
// Transportation and minimum-cost flow problems beside native LEMON. It needs g++ and Debian's liblemon-dev.
import { execFileSync } from "node:child_process";
import { fileURLToPath } from "node:url";
import { parseArgs } from "node:util";
import { CASES } from "./lemon/cases.ts";
import { buildLemon, timeLemon } from "./lemon/peer.ts";
import { listed, refuse } from "./support/cases.ts";
import { machine, milliseconds, rounded, startTable, times } from "./support/table.ts";
import { processorSeconds, timeFlowplan } from "./support/timing.ts";

const { values } = parseArgs({
  options: { case: { type: "string", default: "all" }, seed: { type: "string", default: "1" } },
});
const names = listed(values.case, Object.keys(CASES), "case");
if (!Number.isInteger(Number(values.seed))) refuse("--seed takes a whole number.");
if (!buildLemon()) refuse("LEMON did not compile. In Debian it needs g++ and liblemon-dev.");

function peakBytes(name: string): number {
  const script = fileURLToPath(new URL("lemon/memory.ts", import.meta.url));
  return Number(
    execFileSync(process.execPath, [...process.execArgv, script, name, values.seed], { encoding: "utf8" }),
  );
}

const megabytes = (bytes: number): string => (bytes > 0 ? `${rounded(bytes / 1e6)} MB` : "");

console.log(machine());
const printRow = startTable("Beside LEMON, in processor time", {
  Case: 11,
  Routes: 8,
  flowplan: 10,
  LEMON: 18,
  "LEMON / flowplan": 16,
  "WebAssembly memory": 18,
  "LEMON's process": 15,
});
for (const name of names) {
  const instance = CASES[name](Number(values.seed));
  const { seconds, solution } = await timeFlowplan(instance, "fast", processorSeconds);
  const lemon = await timeLemon(instance);
  if (Math.abs(lemon.cost - solution.cost) > 1e-9 * lemon.cost)
    throw new Error(`${name}: LEMON says ${lemon.cost}; flowplan says ${solution.cost}.`);
  const { rows, values: cells } = instance.deliveryCost;
  printRow(
    name,
    (rows ?? cells).length.toLocaleString("en-US"),
    milliseconds(seconds),
    `${milliseconds(lemon.seconds)}, ${lemon.algorithm}`,
    times(lemon.seconds / seconds),
    megabytes(peakBytes(name)),
    megabytes(lemon.bytes),
  );
}
console.log("\nEvery answer's proof was checked, and LEMON's costs agree.");
