import { solve } from "flowplan";
import type { Instance } from "../../../wasm/src/instance/types.ts";
import type { Method } from "../../../wasm/src/solution/types.ts";
import { certificateFaults } from "../../support/certificate.ts";

export const median = (values: number[]): number =>
  values.toSorted((a, b) => a - b)[(values.length - 1) >> 1];

export const geometricMean = (values: number[]): number =>
  Math.exp(values.reduce((sum, value) => sum + Math.log(value), 0) / values.length);

/** Repeats a run for about a second, or three times if it is slower, or once if it takes over five; gives the median run. */
export async function typicalRun<Run extends { seconds: number }>(
  run: () => Promise<Run>,
  most = 200,
): Promise<Run> {
  globalThis.gc?.();
  const runs: Run[] = [];
  let total = 0;
  while (total < (runs.length < 3 ? 5 : 1) && runs.length < most) {
    runs.push(await run());
    total += runs[runs.length - 1].seconds;
  }
  const middle = median(runs.map(({ seconds }) => seconds));
  return runs.find(({ seconds }) => seconds === middle) as Run;
}

const wallSeconds = (): number => performance.now() / 1000;

/** Of all the process's threads, so the engine's compiler and collector count too. */
export function processorSeconds(): number {
  const { user, system } = process.cpuUsage();
  return (user + system) / 1e6;
}

/** Times the built package's whole solve() call, and throws unless the answer proves itself. */
export async function timeFlowplan(instance: Instance, method: Method, clock = wallSeconds) {
  let solution = await solve(instance, { method, timeLimit: 1 });
  const { seconds } = await typicalRun(async () => {
    const start = clock();
    solution = await solve(instance, { method });
    return { seconds: clock() - start };
  });
  const [fault] = certificateFaults(instance, solution);
  if (fault) throw new Error(`The answer is not proved: ${fault}.`);
  return { seconds, solution };
}
