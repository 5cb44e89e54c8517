// LEMON, compiled natively: the peer for one product with no fleets. It is not charged for reading its network.
import { execFileSync } from "node:child_process";
import { mkdirSync } from "node:fs";
import { join } from "node:path";
import { ROOT, succeeds } from "../../../wasm/scripts/shell.js";
import type { Instance } from "../../../wasm/src/instance/types.ts";
import { allowedColumns } from "../../support/highs.ts";
import { Program } from "../../support/program.ts";
import { typicalRun } from "../support/timing.ts";

const RACE = join(ROOT, ".build/bench/lemon");

/** LEMON takes whole numbers, and generated costs are in hundredths. */
const CENTS = 100;

export function buildLemon(): boolean {
  mkdirSync(join(RACE, ".."), { recursive: true });
  const flags = ["-std=c++17", "-O3", "-w", "-DLEMON_ONLY_TEMPLATES"];
  return succeeds(["g++", ...flags, "tests/bench/lemon/race.cpp", "-o", RACE]);
}

/** A node for each demand, limited plant and stock, and a last one for what is left over. A limit of -1 is none. */
function dimacs(instance: Instance): string {
  const program = new Program(instance);
  const { rows } = program;
  const supplies = rows.slice(0, program.demandCount).map(({ value }) => -value);
  const nodes = new Map<number, number>();
  const arcs: string[] = [];
  for (const { kind, source, target, cost, uses } of allowedColumns(program)) {
    const rowOf = (wanted: string) => uses.find(([row]) => rows[row].kind === wanted)?.[0];
    if (kind === "stock") {
      supplies[target] += rows[rowOf("stock")].value;
      if (rows[rowOf("stock")].value > 0) nodes.set(rowOf("stock"), target + 1);
      continue;
    }
    const plant = rowOf("resource");
    if (source === undefined && !nodes.has(plant)) nodes.set(plant, supplies.push(rows[plant].value));
    const from = source === undefined ? nodes.get(plant) : source + 1;
    arcs.push(`a ${from} ${target + 1} 0 ${rows[rowOf("lane")]?.value ?? -1} ${Math.round(CENTS * cost)}`);
  }
  const spare = supplies.reduce((sum, supply) => sum + supply);
  if (spare > 0) {
    supplies.push(-spare);
    for (const node of nodes.values()) arcs.push(`a ${node} ${supplies.length} 0 -1 0`);
  }
  const lines = supplies.map((supply, at) => `n ${at + 1} ${supply}`);
  return `p min ${supplies.length} ${arcs.length}\n${lines.join("\n")}\n${arcs.join("\n")}\n`;
}

/** The faster of its network simplex and its cost scaling. */
export async function timeLemon(instance: Instance) {
  const input = dimacs(instance);
  const runs = [];
  for (const algorithm of ["simplex", "scaling"]) {
    const run = async () => {
      const [seconds, cents, bytes] = execFileSync(RACE, [algorithm], { input, encoding: "utf8" })
        .split(" ")
        .map(Number);
      return { algorithm, seconds, cost: cents / CENTS, bytes };
    };
    runs.push(await typicalRun(run, 5));
  }
  return runs.sort((one, other) => one.seconds - other.seconds)[0];
}
