// The rounds on paper: each step with its picture and its figures, and a worksheet to make them by hand.
import { capitalised, number } from "../../format.ts";
import { useAnswer } from "../../worker/use-answer.ts";
import { measure } from "../wording.ts";
import { stepWords, termsAt } from "./framing.ts";
import type { Handout, Section } from "./handout/section.ts";
import type { Limit } from "./limits.ts";
import { masterOf } from "./narration.ts";
import { PlotDrawing } from "./picture/plan-plot.tsx";
import { roundPlot } from "./picture/plot.ts";
import { plotLatex } from "./picture/plot-latex.ts";
import { priceChanges } from "./price-changes.ts";
import { figure, givenPlan, usesOf } from "./rounds-practice/questions.ts";
import { type Turn, turnsOf } from "./rounds-practice/tasks.ts";
import { type DemandRow, hasFewRoutes, quantityOn, routeRows, type Way } from "./route-rows.ts";
import { hasMix, type Run, type Scene, sceneOf, sendsPrices } from "./scene.ts";
import { senseOf } from "./sense.ts";
import { CAST } from "./terms.ts";
import { type Beat, placeOf, type Step } from "./timeline.ts";

type Table = string[][];

const PICTURE = { width: 340, height: 270 };
const MOST_ROWS = 40;
const MOST_TURNS = 12;

const abridged = ([headings, ...rows]: Table): Table => [
  headings,
  ...rows.slice(0, MOST_ROWS),
  ...(rows.length > MOST_ROWS
    ? [headings.map((_, at) => (at ? "" : `and ${rows.length - MOST_ROWS} more`))]
    : []),
];

const routeTable = (rows: DemandRow[], cell: (row: DemandRow, way: Way) => string): Table => [
  ["Demand", ...(rows[0]?.ways ?? []).map(({ name }) => name)],
  ...rows.map((row) => [
    `${row.name}, ${measure(row.size, row.unit)}`,
    ...row.ways.map((way) => cell(row, way)),
  ]),
];

const limitTable = (limits: Limit[], headings: string[], cells: (limit: Limit) => string[]): Table =>
  abridged([
    ["Limit", "Size", ...headings],
    ...limits.map((limit) => [limit.name, measure(limit.size, limit.unit), ...cells(limit)]),
  ]);

function problemOf(run: Run, rows: DemandRow[]): Pick<Section, "paragraphs" | "tables"> {
  const { sign, objective } = senseOf(run.instance);
  const costs = routeTable(rows, (_, { cost }) => (cost < Infinity ? figure(sign * cost) : "closed"));
  return {
    paragraphs: [
      ...CAST.map(({ name, meaning }) => `${name}: ${meaning}`),
      ...(rows.length > 0 ? [`The first table gives each route’s ${objective} for one unit.`] : []),
    ],
    tables: [costs, limitTable([...run.limits, ...run.fleets], [], () => [])],
  };
}

function figuresOf(scene: Scene, beat: Beat, rows: DemandRow[]): Pick<Section, "lines" | "tables"> {
  const { limits, plan, sense, round } = scene;
  const ofUse = (use: number[]) => limitTable(limits, ["Used"], ({ at }) => [number(use[at])]);
  if (beat === "mix") return { tables: round.artificial === 0 ? [ofUse(scene.mixUse)] : [] };
  if (beat === "plan") {
    const shipments = plan?.shipments;
    const shipped =
      shipments && routeTable(rows, (row, way) => number(quantityOn(shipments, row, way) || null));
    return { tables: [...(shipped ? [shipped] : []), ...(plan ? [ofUse(plan.use)] : [])] };
  }
  const changes = sendsPrices(scene) ? priceChanges(scene).filter(({ old, price }) => old || price) : [];
  return {
    lines: changes.slice(0, MOST_ROWS).map(({ limit, old, price, pressure, cause }) => {
      const was = old !== null && pressure !== 0 ? `${sense.price(old)} → ` : "";
      return `${limit.name}: ${was}${sense.price(price)}. ${cause}`;
    }),
  };
}

function drawn(scene: Scene, beat: Beat | "end"): Pick<Section, "picture" | "latex"> {
  if (scene.limits.length === 0) return {};
  const plot = roundPlot(scene, beat);
  return { picture: <PlotDrawing plot={plot} {...PICTURE} />, latex: plotLatex(plot) };
}

function sectionOf(run: Run, steps: Step[], at: number, isAlone: boolean, rows: DemandRow[]): Section {
  const step = steps[at];
  const { headline, detail, moral } = stepWords(run, step);
  const section: Section = {
    title: placeOf(step) + (step.round ? `: ${step.kind}` : ""),
    paragraphs: [headline, detail.filter(Boolean).join(" "), moral || ""],
  };
  const last = run.trace.rounds.at(-1);
  if (step.kind === "start") {
    const { paragraphs, tables } = problemOf(run, rows);
    Object.assign(section, { tables, paragraphs: [...section.paragraphs, ...paragraphs] });
  } else if (step.kind === "end") {
    const shipped = routeTable(rows, (row, way) => number(quantityOn(run.solution, row, way) || null));
    Object.assign(
      section,
      last && drawn(sceneOf(run, last), "end"),
      run.solution.cost !== null && { tables: [shipped] },
    );
  } else if (step.round && step.kind !== "table") {
    const scene = sceneOf(run, step.round, step.inner);
    // Later rounds' inner pictures would fill pages, and look like the first's.
    const isDrawn = isAlone || !step.inner || step.round.number === 1;
    Object.assign(section, figuresOf(scene, step.kind, rows), isDrawn && drawn(scene, step.kind));
  }
  const terms = termsAt(run, steps, at).map(({ name, meaning }) => `${name}: ${meaning}`);
  return { ...section, paragraphs: [...section.paragraphs, ...terms] };
}

function blankTurn(run: Run, turn: Turn, rows: DemandRow[]): Section {
  const { scene, step, picksRoutes } = turn;
  const { limits, prices, sense, round } = scene;
  const canJudge = hasMix(scene) && round.smoothing === 0;
  const routes = routeTable(picksRoutes ? rows : [], (row, way) =>
    way.cost < Infinity
      ? [figure(sense.sign * way.cost), ...usesOf(run, scene, row, way).map(({ text }) => text)].join(", ")
      : "closed",
  );
  return {
    title: placeOf(step),
    paragraphs: [
      picksRoutes
        ? `Mark each demand’s ${sense.cheapest} route at the ${masterOf(scene)}’s prices. A cell gives a unit’s ${sense.objective}, and what it uses of the priced limits.`
        : givenPlan(turn),
      "The plan’s total at these prices:",
      canJudge ? `Does it enter, if π₀ = ${sense.total(round.threshold)}?` : "",
      `${capitalised(sense.bound)}:`,
    ],
    tables: [limitTable(limits, ["Price"], ({ at }) => [sense.amount(prices[at])]), routes],
  };
}

const tidied = ({ paragraphs, tables, ...rest }: Section): Section => ({
  ...rest,
  paragraphs: paragraphs.filter(Boolean),
  tables: tables?.filter(({ length }) => length > 1),
});

/** A longer trace is printed without the inner rounds, but for those of the round on show. */
const MOST_STEPS = 400;

/** Of the first `count` steps. */
export function useRoundsHandout(run: Run, steps: Step[], current: number, count = steps.length): Handout {
  const { answer } = useAnswer(run.instance, "routeValues", hasFewRoutes(run.instance) ? [[], true] : null);
  const hasShortages = run.instance.shortageCost !== undefined || run.solution.status === "infeasible";
  const rows = answer ? routeRows(run.instance, answer, { hasShortages }) : [];
  const printed = [...steps.keys()].filter(
    (at) =>
      at < count &&
      (steps.length <= MOST_STEPS || !steps[at].inner || steps[at].round === steps[current].round),
  );
  return {
    title: "The paper’s rounds",
    count: printed.length,
    current: printed.indexOf(current),
    section: (at, isAlone) => tidied(sectionOf(run, steps, printed[at], isAlone, rows)),
    worksheet: () =>
      [
        { title: "The problem", ...problemOf(run, rows) },
        ...turnsOf(run, steps)
          .slice(0, MOST_TURNS)
          .map((turn) => blankTurn(run, turn, rows)),
      ].map(tidied),
  };
}
