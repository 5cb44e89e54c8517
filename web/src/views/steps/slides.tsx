// What each step puts on the stage.
import type { ComponentChildren } from "preact";
import type { Phase, Round, RoundBase, TransportationTable } from "#flowplan/page";
import { money, number } from "../../format.ts";
import { BoundsChart } from "./bounds-chart.tsx";
import { endWords, startWords, tableWords, testWords } from "./framing.ts";
import { PAGE_ROWS } from "./grid.tsx";
import { type BoardRow, LimitBoard } from "./limit-board.tsx";
import { type Limit, resourceLimits } from "./limits.ts";
import { MixTable } from "./mix-table.tsx";
import { roundWords } from "./narration.ts";
import { finalMix, LIMIT_TEST, MODEL, tableFormulas } from "./other-formulas.ts";
import { isWideTableau, PlanTable } from "./plan-table.tsx";
import { Roles } from "./roles.tsx";
import { type Formula, roundFormulas } from "./round-formulas.ts";
import { type Run, type Scene, sceneOf, totals } from "./scene.ts";
import { LimitTests, Transportation } from "./simplification-tables.tsx";
import type { Words } from "./stage.tsx";
import type { RoundStep, Step } from "./timeline.ts";

export interface Slide {
  words: Words;
  board?: ComponentChildren;
  table?: ComponentChildren;
  /** Whether the table needs the stage's whole width. */
  isTableWide?: boolean;
  chart?: ComponentChildren;
  formulas: Formula[];
}

/** When they do not fit on one page, the limits that matter just now come first. */
function ranked(rows: (BoardRow & { rank: number })[]): BoardRow[] {
  return rows.length <= PAGE_ROWS ? rows : rows.sort((a, b) => b.rank - a.rank);
}

function roundBoard({ instance }: Run, scene: Scene, beat: RoundStep["kind"]) {
  const { round, before, limits, prices, planName } = scene;
  const isMoney = round.costsCounted;
  const [useHeading, use] = {
    prices: [before ? "Used by the last mix" : "Available", before?.mixUse] as const,
    plan: [scene.use ? `Used by plan ${planName}` : "Available", scene.use] as const,
    mix: ["Used by the new mix", scene.mixUse] as const,
  }[beat];
  const rows = limits.map((limit) => {
    const overload = beat === "plan" ? (scene.overloads?.[limit.at] ?? 0) : 0;
    const price = prices[limit.at];
    const rank = overload > 0 ? 2 : Math.sign(price);
    return {
      limit,
      price: isMoney ? money(price, instance.currency) : number(price),
      used: use?.[limit.at],
      overload,
      rank,
    };
  });
  return (
    <LimitBoard
      rows={ranked(rows)}
      priceHeading={beat === "mix" ? undefined : isMoney ? "Price" : "Weight"}
      useHeading={useHeading}
      stressesPrices={beat === "prices"}
    />
  );
}

/** An infeasible instance's rounds solve three problems in turn, whose bounds have nothing to do with each other. */
function onSameProblem(rounds: RoundBase[], round?: RoundBase): RoundBase[] {
  const problemOf = (phase?: Phase) => (phase === "feasibility" ? "cost" : phase);
  return rounds.filter(({ phase }) => problemOf(phase) === problemOf(round?.phase));
}

function roundChart(run: Run, { round, siblings, isInner }: Scene, beat: RoundStep["kind"]) {
  return (
    <BoundsChart
      rounds={onSameProblem(siblings, round)}
      current={round.number}
      lowerUpTo={round.number - (beat === "prices" ? 1 : 0)}
      upperUpTo={round.number - (beat === "mix" || (beat === "plan" && !round.accepted) ? 0 : 1)}
      isInner={isInner}
      total={totals(run.instance)}
    />
  );
}

function roundTable(run: Run, scene: Scene, beat: RoundStep["kind"]) {
  if (beat === "mix") return <MixTable run={run} scene={scene} />;
  const { round, allPrices, planName } = scene;
  const plan = beat === "plan" ? round.proposal?.plan : undefined;
  if (plan === undefined && round.phase === "shortfall") return null;
  if (plan === null) return <p class="note">The record left this plan’s flows out, to save memory.</p>;
  return (
    <PlanTable
      instance={run.instance}
      prices={allPrices}
      costsCounted={round.costsCounted}
      plan={plan}
      name={`plan ${planName}`}
    />
  );
}

function roundSlide(run: Run, { kind, round, inner }: RoundStep): Slide {
  const scene = sceneOf(run, round, inner);
  return {
    words: roundWords(run, scene, kind),
    board: roundBoard(run, scene, kind),
    table: roundTable(run, scene, kind),
    isTableWide: kind !== "mix" && isWideTableau(run.instance),
    chart: roundChart(run, scene, kind),
    formulas: roundFormulas(run, scene, kind),
  };
}

const tableSlide = (run: Run, round: Round, table: TransportationTable): Slide => ({
  words: tableWords(run, round),
  table: <Transportation run={run} table={table} />,
  isTableWide: table.capacities.length > 3,
  chart: roundChart(run, sceneOf(run, round), "prices"),
  formulas: tableFormulas(totals(run.instance, round.costsCounted)(round.value)),
});

const startSlide = (run: Run): Slide => ({
  words: startWords(run),
  board:
    run.resources.length > 0 ? (
      <Roles resources={resourceLimits(run)} fleets={run.fleets} />
    ) : (
      <LimitBoard
        rows={[...resourceLimits(run), ...run.fleets].map((limit) => ({ limit }))}
        useHeading="Available"
      />
    ),
  chart: (
    <p class="note">The paper is B. S. Verkhovskii’s, of 1963. Numbers in brackets are its equations.</p>
  ),
  table: <PlanTable instance={run.instance} prices={[]} />,
  isTableWide: isWideTableau(run.instance),
  formulas: MODEL,
});

function endSlide(run: Run): Slide {
  const { instance, solution, trace } = run;
  const last = trace.rounds.at(-1);
  const hasPlan = solution.cost !== null;
  const rowOf = (uses: { used: number }[]) => (limit: Limit) => ({
    limit,
    price: money(limit.finalPrice, instance.currency),
    used: hasPlan ? uses[limit.at].used : undefined,
    rank: Math.sign(limit.finalPrice),
  });
  const rows = ranked([
    ...run.resources.map(rowOf(solution.resources)),
    ...run.fleets.map(rowOf(solution.fleets)),
  ]);
  const isOptimal = solution.status === "optimal";
  const prices = isOptimal ? [...solution.resources, ...solution.fleets].map(({ price }) => price) : [];
  return {
    words: endWords(run),
    board: (
      <LimitBoard
        rows={rows}
        priceHeading={isOptimal ? "Price" : undefined}
        useHeading={hasPlan ? "Used" : "Available"}
      />
    ),
    table: hasPlan && <PlanTable instance={instance} prices={prices} plan={solution} name="the final plan" />,
    isTableWide: isWideTableau(instance),
    chart: (
      <BoundsChart
        rounds={onSameProblem(trace.rounds, last)}
        lowerUpTo={Infinity}
        upperUpTo={Infinity}
        isInner={false}
        total={totals(instance)}
      />
    ),
    formulas: hasPlan && last?.mix.length ? [finalMix(last.mix.map(({ weight }) => weight))] : [],
  };
}

export function slideOf(run: Run, step: Step): Slide {
  switch (step.kind) {
    case "start":
      return startSlide(run);
    case "tests":
      return { words: testWords(run), table: <LimitTests run={run} />, formulas: [LIMIT_TEST] };
    case "table":
      return tableSlide(run, step.round, step.table);
    case "end":
      return endSlide(run);
    default:
      return roundSlide(run, step);
  }
}
