// npm run bench -- hunt [--count N] [--from SEED] [--kind A,B] [--method A,B] [--keep FOLDER]
// Hunts for wrong answers and refusals among small instances with extreme numbers, judged in exact arithmetic.
import { mkdirSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { parseArgs } from "node:util";
import { explainConflict, solve } from "flowplan";
import { EXTREMES } from "../support/extremes.ts";
import { Verdict } from "../support/verdict.ts";
import { listed, refuse } from "./support/cases.ts";
import { startTable } from "./support/table.ts";

/** Of every hundred instances. A kind that needs the exact simplex for each one gets fewer. */
const SHARES: Record<keyof typeof EXTREMES, number> = {
  "tiny-members": 25,
  histograms: 8,
  "bell-curves": 8,
  decimals: 12,
  "huge-cost": 8,
  "huge-penalty": 3,
  general: 10,
  short: 5,
  flows: 10,
  networks: 8,
  sites: 3,
};
const KEPT_OF_A_SORT = 2;

const text = (value: string) => ({ type: "string", default: value }) as const;
const { values } = parseArgs({
  options: {
    count: text("1000000"),
    from: text("1"),
    kind: text("all"),
    method: text("all"),
    keep: { type: "string" },
  },
});
const [count, from] = [Number(values.count), Number(values.from)];
if (!Number.isInteger(count) || !Number.isInteger(from)) refuse("--count and --from take whole numbers.");
const kinds = listed(values.kind, Object.keys(EXTREMES), "kind");
const methods = listed(values.method, ["fast", "dantzig-wolfe"], "method");

/** By kind, method and the fault's words without its figures. */
const sorts = new Map<string, { count: number; first: string }>();

function record(kind: string, seed: number, method: string, fault: string, instance: object): void {
  const sort = `${kind}, ${method}: ${fault.replace(/\{.*\}|".*"|-?\d[\d.,e+-]*/g, "#")}`;
  const entry = sorts.get(sort) ?? { count: 0, first: `${kind}, ${method}, seed ${seed}: ${fault}` };
  sorts.set(sort, entry);
  if (++entry.count > KEPT_OF_A_SORT || !values.keep) return;
  mkdirSync(values.keep, { recursive: true });
  writeFileSync(
    join(values.keep, `${kind}-${seed}-${method}.json`),
    JSON.stringify({ ...instance, description: `${method}: ${fault}` }),
  );
}

const printRow = startTable(`From seed ${from}`, {
  Kind: 12,
  Instances: 9,
  Infeasible: 10,
  ...Object.fromEntries(methods.map((method) => [`Faults, ${method}`, method.length + 8])),
  Seconds: 7,
});
const allShares = kinds.reduce((sum, kind) => sum + SHARES[kind], 0);
for (const kind of kinds) {
  const [instances, start] = [Math.round((count * SHARES[kind]) / allShares), performance.now()];
  const faults = methods.map(() => 0);
  let infeasible = 0;
  for (let seed = from; seed < from + instances; seed++) {
    const extreme = EXTREMES[kind](seed);
    const verdict = new Verdict(extreme);
    for (const [at, method] of methods.entries()) {
      const [fault] = await solve(extreme.instance, { method, timeLimit: 10 })
        .then((solution) => {
          if (solution.status !== "infeasible") return verdict.faults(solution);
          if (at === 0) infeasible++;
          const sentence = explainConflict(extreme.instance, solution);
          return /NaN|undefined|null|∞|Infinity|\s-\d/.test(sentence)
            ? [`it reads: ${sentence}`]
            : verdict.faults(solution);
        })
        .catch((error) => [`it throws: ${error.message}`]);
      if (!fault) continue;
      faults[at]++;
      record(kind, seed, method, fault, extreme.instance);
    }
  }
  const figures = [instances, infeasible, ...faults, Math.round((performance.now() - start) / 1000)];
  printRow(kind, ...figures.map((figure) => figure.toLocaleString("en-US")));
}
console.log();
for (const { count, first } of sorts.values()) console.log(`${count} like ${first}`);
if (sorts.size === 0) console.log("No fault was found.");
process.exitCode = sorts.size > 0 ? 1 : 0;
