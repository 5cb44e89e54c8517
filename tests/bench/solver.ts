// npm run bench -- [--size A,B] [--shape A,B|paper|networks|sites] [--method A,B] [--seed N] [--beside A,B | --alone] [--peer-limit SECONDS]
// The whole solve() call beside HiGHS (WebAssembly, same process) and native CLP, where it is installed.
import { generate } from "../../wasm/src/generate.ts";
import type { Solution } from "../../wasm/src/solution/types.ts";
import { askedFor, type Case, caseOf } from "./support/cases.ts";
import { hasVerdict, type PeerAnswer, timeClp, timeHighs } from "./support/peers.ts";
import { machine, milliseconds, startTable, times } from "./support/table.ts";
import { geometricMean, timeFlowplan } from "./support/timing.ts";

const asked = askedFor({ size: "class,small,medium", shape: "paper" });
const { peers } = asked;
const faults: string[] = [];

/** Below this, CLP's clock is too coarse for a ratio. */
const CLP_RESOLUTION = 0.05;

function expectAgreement(peer: string, answer: PeerAnswer, { status, cost, openSites }: Solution): void {
  const isSameCost =
    answer.cost === null ||
    Math.abs(answer.cost - Number(cost)) <= (openSites ? 2e-6 : 1e-7) * Math.abs(answer.cost);
  if (answer.status === status && isSameCost) return;
  throw new Error(`${peer} says ${answer.status}, ${answer.cost}; flowplan says ${status}, ${cost}.`);
}

async function measure({ options, method }: Case) {
  const instance = generate(options);
  const { seconds, solution } = await timeFlowplan(instance, method);
  const beside: { text: string; ratio?: number }[] = [];
  for (const peer of peers) {
    if (peer === "CLP" && solution.openSites) {
      beside.push({ text: "has no binaries" });
      continue;
    }
    const answer = await (peer === "CLP"
      ? timeClp(instance, asked.peerLimit)
      : timeHighs(instance, asked.peerLimit));
    if (hasVerdict(answer)) expectAgreement(peer, answer, solution);
    if (!hasVerdict(answer))
      beside.push({ text: answer.status === "timeLimit" ? "out of time" : answer.status });
    else if (peer === "CLP" && answer.seconds < CLP_RESOLUTION)
      beside.push({ text: `under ${milliseconds(CLP_RESOLUTION)}` });
    else
      beside.push({
        text: `${milliseconds(answer.seconds)}, ${answer.setting}`,
        ratio: answer.seconds / seconds,
      });
  }
  return { seconds, beside };
}

async function printTable(cases: Case[]): Promise<void> {
  const [{ size, method }] = cases;
  const peerColumns = peers.flatMap((peer) => [
    [peer, 20],
    [`${peer} / flowplan`, peer.length + 11],
  ]);
  const printRow = startTable(`${size}, method ${method}`, {
    Shape: 14,
    Routes: 10,
    flowplan: 10,
    ...Object.fromEntries(peerColumns),
  });
  const rows = [];
  for (const one of cases) {
    const row = await measure(one).catch(
      (error) => void faults.push(`${size}, ${one.shape}, ${method}: ${error}`),
    );
    if (!row) {
      printRow(one.shape, "", "FAULT");
      continue;
    }
    rows.push(row);
    printRow(
      one.shape,
      one.routes.toLocaleString("en-US"),
      milliseconds(row.seconds),
      ...row.beside.flatMap(({ text, ratio }) => [text, ratio ? times(ratio) : ""]),
    );
  }
  if (rows.length === 1 || rows.length < cases.length) return;
  const means = peers.flatMap((_, at) => {
    const ratios = rows.flatMap(({ beside }) => beside[at].ratio ?? []);
    if (ratios.length === 0) return ["", ""];
    return [
      ratios.length < rows.length ? `${ratios.length} of ${rows.length} shapes` : "",
      times(geometricMean(ratios)),
    ];
  });
  printRow("Geometric mean", "", milliseconds(geometricMean(rows.map(({ seconds }) => seconds))), ...means);
}

console.log(machine());
for (const method of asked.methods) {
  for (const size of asked.sizes)
    await printTable(asked.shapes.map((shape) => caseOf(size, shape, method, asked.seed)));
}
const agreement = peers.length === 0 ? "" : ", and every verdict of another solver agrees";
console.log(`\n${faults.join("\n") || `Every answer's proof was checked${agreement}.`}`);
process.exitCode = faults.length > 0 ? 1 : 0;
