import { METHODS } from "../engine/options.ts";
import type { Instance } from "../instance/types.ts";
import { START_RULES } from "../solution/tableau.ts";
import type { Progress, SolveOptions } from "../solution/types.ts";
import { solve } from "../solve.ts";
import { readable } from "../write/columns.ts";
import { fillWorkbook } from "../write/filled-workbook.ts";
import { measureOf, outcome } from "../write/money.ts";
import { RESULT_FORMATS, write } from "../write/write.ts";
import { type Arguments, type Command, EXIT, refuseUsage } from "./arguments.ts";
import { INPUT_FLAGS, readingOf } from "./input.ts";
import { expectNotAnInput, outputFlags, outputFormat, print, save, say } from "./output.ts";

const SWITCHES = {
  "no-drop-limits": "dropLimits",
  "no-transportation": "transportation",
  "no-smoothing": "smoothing",
  "no-reuse-columns": "reuseColumns",
} as const;

function progressEverySecond(instance: Instance): (progress: Progress) => void {
  const measure = measureOf(instance);
  let next = 1;
  return ({ round, seconds, lowerBound, cost }) => {
    if (seconds < next) return;
    next = seconds + 1;
    const bounds = [
      lowerBound !== null && `${measure.bound} ${readable(measure.of(lowerBound))}`,
      cost !== null && `best plan ${readable(measure.of(cost))}`,
    ];
    say([`${seconds.toFixed(0)} s: round ${round}`, ...bounds].filter(Boolean).join(", "));
  };
}

function optionsOf(given: Arguments): SolveOptions {
  const ofPaper = ["trace", ...Object.keys(SWITCHES)].find((flag) => given.has(flag));
  const start = given.oneOf("start", START_RULES);
  const method = given.oneOf("method", METHODS) ?? (start ? "tableau" : ofPaper ? "dantzig-wolfe" : "fast");
  // The tableau's working is always printed, so --trace asks for nothing more there.
  const misplaced = method === "tableau" ? Object.keys(SWITCHES).find((flag) => given.has(flag)) : ofPaper;
  if (misplaced && method !== "dantzig-wolfe") refuseUsage(`--${misplaced} is for --method dantzig-wolfe.`);
  if (start && method !== "tableau") refuseUsage("--start is for --method tableau.");
  return {
    method,
    start,
    timeLimit: given.number("time-limit"),
    gap: given.number("gap"),
    trace: given.has("trace"),
    sensitivity: given.has("sensitivity"),
    ...Object.fromEntries(Object.entries(SWITCHES).map(([flag, option]) => [option, !given.has(flag)])),
  };
}

export const solveCommand: Command = {
  usage: "FILE... [options]",
  summary: "find the cheapest plan and its prices",
  flags: {
    method: { value: METHODS.join("|"), help: "the default is fast" },
    start: { value: START_RULES.join("|"), help: "the tableau's first plan; the default is vogel" },
    "time-limit": { value: "SECONDS", help: "stop then, with the best plan and bound so far" },
    gap: { value: "SHARE", help: "how near the best a choice of sites must be proved; the default is 1e-6" },
    json: { help: "print the solution as JSON" },
    ...outputFlags(RESULT_FORMATS, "the results"),
    fill: {
      value: "FILE",
      help: "write a copy of the input workbook with the plan in Solver's changing cells",
    },
    sensitivity: { help: "add ranges, reduced costs and site thresholds" },
    trace: { help: "print the rounds of dantzig-wolfe" },
    "no-drop-limits": { help: "dantzig-wolfe without simplification 1, test (11)" },
    "no-transportation": { help: "dantzig-wolfe without simplification 2, (12)–(15)" },
    "no-smoothing": { help: "dantzig-wolfe without price smoothing" },
    "no-reuse-columns": { help: "dantzig-wolfe without keeping inner columns" },
    ...INPUT_FLAGS,
  },
  async run(given) {
    const options = optionsOf(given);
    const path = given.text("output") ?? "-";
    const format = outputFormat(given, RESULT_FORMATS, given.has("json") ? "json" : "txt");
    if (given.has("json") && path === "-" && format !== "json")
      refuseUsage(`--json and --format ${format} both ask for standard output. Give -o FILE.`);
    await expectNotAnInput(path, given.files);
    const copy = given.text("fill");
    await expectNotAnInput(copy, given.files);
    const reading = await readingOf(given);
    const { instance, solverModel, files } = reading;
    if (copy !== undefined && !solverModel)
      refuseUsage("--fill needs a workbook whose Solver model was read.");
    if (copy === "-" || copy === path) refuseUsage("--fill needs a file of its own.");
    const onProgress = given.has("quiet") ? undefined : progressEverySecond(instance);
    const solution = await solve(instance, { ...options, onProgress });
    await save(path, await write(instance, format, solution, reading));
    const workbook = files.find(({ name }) => name === solverModel?.at.file);
    if (copy !== undefined && solverModel && workbook && "bytes" in workbook)
      await save(copy, await fillWorkbook(new Uint8Array(workbook.bytes), solverModel, solution));
    if (path !== "-") {
      const summary = `${solution.status}${solution.cost === null ? "" : `, ${outcome({ ...instance, currency: undefined }, solution.cost)}`}\n`;
      await print(given.has("json") ? await write(instance, "json", solution, reading) : summary);
    }
    return EXIT[solution.status];
  },
};
