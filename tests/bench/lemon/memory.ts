// Prints the peak of the WebAssembly memory in one solve. It never shrinks, so each case needs a process of its own.
import { loadCore } from "../../../wasm/src/engine/load.ts";
import { solve } from "../../../wasm/src/solve.ts";
import { CASES } from "./cases.ts";

const [name, seed] = process.argv.slice(2);
await solve(CASES[name](Number(seed)));
console.log((await loadCore()).memoryBytes());
