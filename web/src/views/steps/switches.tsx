// The method's four switches, each with what it saves: the instance is solved again with that one turned over.
import type { TraceCounts } from "#flowplan/page";
import { count } from "../../format.ts";
import { type Switches as Positions, switches } from "../../state/settings.ts";
import { isClassroomSize } from "../../state/solving.ts";
import { useAnswer } from "../../worker/use-answer.ts";
import type { Run } from "./scene.ts";

interface Switch {
  name: keyof Positions;
  label: string;
  meaning: string;
  /** Why it can change nothing here, if so. */
  moot: (run: Run) => string | false;
  work: (counts: TraceCounts) => string[];
}

const rounds = ({ rounds, innerRounds }: TraceCounts): string[] => [
  count(rounds, "round"),
  ...(innerRounds > 0 ? [count(innerRounds, "inner round")] : []),
];

const SWITCHES: Switch[] = [
  {
    name: "dropLimits",
    label: "Drop limits that cannot bind",
    meaning: "The paper’s simplification 1, test (11).",
    moot: ({ trace }) =>
      !trace.limitTests.some((test) => test.inessential) && "No limit passes the test here.",
    work: (counts) => [`${count(counts.masterRows, "limit")} in the master`, count(counts.rounds, "round")],
  },
  {
    name: "transportation",
    label: "Solve each round as one transportation problem",
    meaning: "The paper’s simplification 2, (12)–(15).",
    moot: ({ trace }) =>
      !trace.commonUnit && "It cannot apply here: what a vehicle carries depends on the route.",
    work: (counts) => [count(counts.rounds, "round"), count(counts.innerRounds, "inner round")],
  },
  {
    name: "smoothing",
    label: "Smooth the prices",
    meaning: "Later than the paper. It damps their swings, which pays on larger instances.",
    moot: () => false,
    work: rounds,
  },
  {
    name: "reuseColumns",
    label: "Reuse inner plans",
    meaning: "Later than the paper. The inner master keeps its plans from round to round.",
    moot: ({ trace }) => trace.criterion === "transportation" && "There are no inner rounds here.",
    work: rounds,
  },
];

/** Within the time that the worker is left to finish a call that is no longer wanted. */
const COMPARISON_SECONDS = 0.6;

function SwitchRow({ run, name, label, meaning, moot, work }: Switch & { run: Run }) {
  const { instance, options, trace, solution } = run;
  const isOn = options[name] ?? true;
  const reason = moot(run);
  const turned = { ...options, [name]: !isOn, sensitivity: false, timeLimit: COMPARISON_SECONDS };
  const compares = !reason && isClassroomSize(instance) && solution.status !== "stopped";
  const other = useAnswer(instance, "countWork", compares ? [turned] : null);
  const otherWork = other.pending ? "…" : other.answer ? work(other.answer).join(", ") : "switch to see";
  const [on, off] = isOn
    ? [work(trace.counts).join(", "), otherWork]
    : [otherWork, work(trace.counts).join(", ")];
  return (
    <li>
      <label>
        <input
          type="checkbox"
          checked={switches.value[name]}
          onChange={(event) => (switches.value = { ...switches.value, [name]: event.currentTarget.checked })}
        />{" "}
        {label}
      </label>
      <span class="note">{meaning}</span>
      {reason ? (
        <span class="note">{reason}</span>
      ) : (
        <>
          <span class={isOn ? "switch-now" : undefined}>On: {on}</span>
          <span class={isOn ? undefined : "switch-now"}>Off: {off}</span>
        </>
      )}
    </li>
  );
}

export function Switches({ run }: { run: Run }) {
  return (
    <>
      <h2>What each shortcut saves</h2>
      <p class="note">
        They change the rounds, never the optimum. The last two are later ideas than the paper’s. So is
        keeping earlier plans, which each master here always does.
      </p>
      <ul class="switches">
        {SWITCHES.map((entry) => (
          <SwitchRow key={entry.name} run={run} {...entry} />
        ))}
      </ul>
    </>
  );
}
