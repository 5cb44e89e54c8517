// The general solvers. Neither is charged for building or reading its linear program.
import { spawnSync } from "node:child_process";
import { mkdtempSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import type { Instance } from "../../../wasm/src/instance/types.ts";
import { write } from "../../../wasm/src/write/write.ts";
import { type HighsAnswer, mixedProgram, runHighs } from "../../support/highs.ts";
import { Program } from "../../support/program.ts";
import { typicalRun } from "./timing.ts";

export type PeerAnswer = HighsAnswer & { setting: string };

export const hasVerdict = ({ status }: HighsAnswer): boolean =>
  status === "optimal" || status === "infeasible";

const HIGHS_SETTINGS = {
  simplex: { solver: "simplex", presolve: "off" },
  presolve: { solver: "simplex", presolve: "on" },
  ipm: { solver: "ipm", presolve: "off" },
};

/** Its branch and cut, to flowplan's own gap, with each route or each site linked to the site's binary. */
const SEARCH_SETTINGS = {
  "by route": { links: "route", mip_rel_gap: 1e-6 },
  "by site": { links: "site", mip_rel_gap: 1e-6 },
};

/** The fastest of these settings. One that falls well behind an earlier one is cut short. */
export async function timeHighs(instance: Instance, timeLimit: number): Promise<PeerAnswer> {
  const program = new Program(instance);
  const settings = program.fixedCosts.size > 0 ? SEARCH_SETTINGS : HIGHS_SETTINGS;
  const answers: PeerAnswer[] = [];
  const finished = () => answers.filter(hasVerdict).sort((a, b) => a.seconds - b.seconds);
  for (const [setting, { links, ...options }] of Object.entries(settings)) {
    const data = mixedProgram(program, links);
    const limit = Math.min(timeLimit, 1.2 * (finished()[0]?.seconds ?? Infinity) + 0.5);
    const answer = await typicalRun(() =>
      runHighs(data, (run) => run, { ...options, time_limit: limit }),
    ).catch((error) => {
      console.error(`HiGHS (${setting}) failed: ${error}`);
      return { status: "failed", cost: null, seconds: Number.NaN };
    });
    answers.push({ ...answer, setting });
  }
  return finished()[0] ?? answers[0];
}

/** Native CLP's dual simplex, by its own clock: processor time, in hundredths of a second. */
export async function timeClp(instance: Instance, timeLimit: number): Promise<PeerAnswer> {
  const folder = mkdtempSync(join(tmpdir(), "flowplan-bench-"));
  try {
    const file = join(folder, "plan.mps");
    writeFileSync(file, await write(instance, "mps"));
    const { stdout } = spawnSync("clp", [file, "-seconds", `${timeLimit}`, "-dualSimplex"], {
      encoding: "utf8",
    });
    const [, verdict, cost, seconds] =
      /^(\w+) objective (\S+) - \d+ iterations time ([\d.]+)/m.exec(stdout) ?? [];
    const status =
      { Optimal: "optimal", PrimalInfeasible: "infeasible", Stopped: "timeLimit" }[verdict] ?? "failed";
    return {
      status,
      cost: status === "optimal" ? Number(cost) : null,
      seconds: Number(seconds),
      setting: "dual",
    };
  } finally {
    rmSync(folder, { recursive: true });
  }
}
