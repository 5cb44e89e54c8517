// What each step of the paper's method puts on the stage.
import type { Round, Shortage, TransportationTable } from "#flowplan/page";
import { BoundsChart } from "./bounds-chart.tsx";
import { FormulaList } from "./formula-list.tsx";
import { stepWords } from "./framing.ts";
import { type BoardRow, LimitBoard } from "./limit-board.tsx";
import { relativeExcess } from "./limits.ts";
import { masterProgram, type Program } from "./master-program.ts";
import { MixTable } from "./mix-table.tsx";
import { finalMix, LIMIT_TEST, MODEL, tableFormulas } from "./other-formulas.ts";
import { PlanDiagram } from "./picture/plan-diagram.tsx";
import { PlanPlot } from "./picture/plan-plot.tsx";
import { roundPlot } from "./picture/plot.ts";
import { PlanTable } from "./plan-table.tsx";
import { priceChanges } from "./price-changes.ts";
import { Roles } from "./roles.tsx";
import { roundFormulas } from "./round-formulas.ts";
import { hasFewRoutes, routeRows, type Shipments } from "./route-rows.ts";
import {
  hasMix,
  isOpening,
  type Run,
  routePrices,
  type Scene,
  type Share,
  sceneOf,
  sendsPrices,
} from "./scene.ts";
import { senseOf } from "./sense.ts";
import { LimitTests, Transportation } from "./simplification-tables.tsx";
import type { Slide } from "./stage.tsx";
import type { Beat, Step } from "./timeline.ts";

type Visuals = Omit<Slide, "words">;

function priceBoard(scene: Scene) {
  const { price: write } = scene.sense;
  const rows = priceChanges(scene).map(({ limit, old, price, pressure, cause }): BoardRow => {
    const now = <strong>{write(price)}</strong>;
    return {
      limit,
      price:
        !sendsPrices(scene) || isOpening(scene)
          ? "no price yet"
          : old !== null && pressure !== 0
            ? [`${write(old)} → `, now]
            : now,
      cause,
      rank: Math.abs((price - (old ?? 0)) * limit.size) + Math.abs(Math.sign(scene.ownPrices[limit.at])),
    };
  });
  return <LimitBoard key="prices" heading="Prices, and why" rows={rows} />;
}

function boardOfUse(scene: Scene, heading: string, use: number[], showsPrices: boolean) {
  const rows = scene.limits.map((limit) => ({
    limit,
    price: showsPrices && `price ${scene.sense.price(scene.prices[limit.at])}`,
    used: use[limit.at],
    rank: relativeExcess(limit, use[limit.at]),
  }));
  return <LimitBoard key="use" heading={heading} rows={rows} />;
}

const MasterProgram = ({ legend, rows }: Program) => (
  <div class="master-program">
    <p>{legend}</p>
    <dl>
      {rows.map(([name, formula]) => (
        <div key={name}>
          <dt>{name}</dt>
          <dd>{formula}</dd>
        </div>
      ))}
    </dl>
  </div>
);

function boundsChart(run: Run, { round, siblings, isInner }: Scene, beat: Beat) {
  return (
    <BoundsChart
      rounds={siblings}
      current={round.number}
      lowerUpTo={round.number - (beat === "prices" ? 1 : 0)}
      upperUpTo={round.number - (beat === "mix" || (beat === "plan" && !round.accepted) ? 0 : 1)}
      isInner={isInner}
      sense={senseOf(run.instance)}
    />
  );
}

function roundTable(run: Run, scene: Scene, beat: Beat) {
  if (beat === "mix") return <MixTable scene={scene} />;
  const { round, planName } = scene;
  const plan = beat === "plan" ? round.proposal?.plan : undefined;
  if (plan === undefined && round.phase === "shortfall") return null;
  if (plan === null) return <p class="note">The record left this plan’s flows out, to save memory.</p>;
  return (
    <PlanTable
      instance={run.instance}
      prices={routePrices(scene)}
      costsCounted={round.costsCounted}
      plan={plan}
      name={`plan ${planName}`}
    />
  );
}

/** A master with no limits has no picture of its own, so the plan takes its place. */
function pictureOf(
  run: Run,
  scene: Scene | undefined,
  beat: Beat | "end",
  name: string,
  plan?: Shipments | null,
) {
  if (scene?.limits.length) {
    const plot = roundPlot(scene, beat);
    return (height: number) => <PlanPlot plot={plot} height={height} step={`${scene.planName} ${beat}`} />;
  }
  return (height: number) =>
    plan ? (
      <PlanDiagram instance={run.instance} plan={plan} name={name} height={height} />
    ) : (
      <Roles run={run} height={height} />
    );
}

/** (5′), if the trace kept the flows of every plan in the mix. */
function shipmentsOf(mix: Share[]): Shipments | undefined {
  if (mix.some(({ plan }) => !plan?.shipments)) return undefined;
  const weighted = <Part extends Shortage>(partsOf: (shipments: Shipments) => Part[]): Part[] =>
    mix.flatMap(({ plan, weight }) =>
      partsOf(plan?.shipments as Shipments).map((part) => ({ ...part, quantity: weight * part.quantity })),
    );
  return { flows: weighted(({ flows }) => flows), shortages: weighted(({ shortages }) => shortages) };
}

const COSTS_BESIDE = { demands: 4, ways: 4 };

/** Whether the routes' costs fit beside the picture. */
function hasFewCosts({ instance }: Run): boolean {
  const rows = hasFewRoutes(instance) ? routeRows(instance) : [];
  return rows.length > 0 && rows.length <= COSTS_BESIDE.demands && rows[0].ways.length <= COSTS_BESIDE.ways;
}

function roundSlide(run: Run, scene: Scene, beat: Beat): Visuals {
  const { round, outer, plan, limits } = scene;
  const name = `${plan?.isCircle ? "Circle" : "Plan"} ${scene.planName}`;
  const shipped = beat === "prices" ? null : round.proposal?.plan;
  const mixAside = () => {
    const mixed = limits.length > 0 && shipmentsOf(scene.mix);
    const program = beat === "mix" && masterProgram(scene);
    return (
      <>
        {program && <MasterProgram {...program} />}
        {mixed && <PlanDiagram instance={run.instance} plan={mixed} name="The mix" />}
        {boardOfUse(scene, "The mix uses", scene.mixUse, false)}
      </>
    );
  };
  // What the inner master hands up is its mix, and not the plan that it last turned down.
  const handsUp = scene.isInner && !round.accepted && round.number === outer.innerCount && outer.proposal;
  // The first price has new terms to explain, which leave no room.
  const isFirstPrice = scene.neighbour(-1)?.round.phase === "feasibility";
  const showsCosts = beat === "prices" && round.costsCounted && !isFirstPrice && hasFewCosts(run);
  const asides = {
    prices: () => (
      <>
        {!(showsCosts && isOpening(scene)) && priceBoard(scene)}
        {showsCosts && roundTable(run, scene, beat)}
      </>
    ),
    plan: () =>
      handsUp ? (
        mixAside()
      ) : (
        <>
          {shipped && limits.length > 0 && <PlanDiagram instance={run.instance} plan={shipped} name={name} />}
          {plan && !plan.isCircle && boardOfUse(scene, `${name} uses`, plan.use, hasMix(scene))}
        </>
      ),
    mix: () => round.artificial === 0 && mixAside(),
  };
  return {
    picture: pictureOf(run, scene, beat, name, shipped),
    aside: asides[beat](),
    working: (
      <>
        {!showsCosts && roundTable(run, scene, beat)}
        <FormulaList formulas={roundFormulas(run, scene, beat)} />
        {boundsChart(run, scene, beat)}
      </>
    ),
  };
}

const tableSlide = (run: Run, round: Round, table: TransportationTable): Visuals => ({
  picture: <Transportation run={run} table={table} costsCounted={round.costsCounted} />,
  isWide: table.capacities.length > 3,
  working: (
    <FormulaList
      formulas={tableFormulas(senseOf(run.instance, round.costsCounted).amount(round.value ?? 0))}
    />
  ),
});

const startSlide = (run: Run): Visuals => ({
  picture: (height) => <Roles run={run} height={height} />,
  working: (
    <>
      <PlanTable instance={run.instance} prices={[]} />
      <FormulaList formulas={MODEL} />
      <p class="note">
        The equations are numbered as in B. S. Verkhovskii,{" "}
        <cite>An algorithm for optimizing the production and distribution of heterogeneous products</cite>{" "}
        (1963).
      </p>
    </>
  ),
});

const FINAL_PLAN_PIXELS = 170;

function endSlide(run: Run): Visuals {
  const { instance, solution, trace } = run;
  const last = trace.rounds.at(-1);
  const scene = last && sceneOf(run, last);
  const plan = solution.cost === null ? undefined : solution;
  const isOptimal = solution.status === "optimal";
  const prices = isOptimal ? [...solution.resources, ...solution.fleets].map(({ price }) => price) : [];
  const table = plan && <PlanTable instance={instance} prices={prices} plan={plan} name="the final plan" />;
  const isTableBeside = Boolean(scene?.limits.length) && hasFewCosts(run);
  return {
    picture: pictureOf(run, scene, "end", "The final plan", plan),
    aside: scene?.limits.length ? (
      <>
        {isTableBeside && table}
        {plan && !isTableBeside && (
          <PlanDiagram instance={instance} plan={plan} name="The final plan" height={FINAL_PLAN_PIXELS} />
        )}
        {plan ? boardOfUse(scene, "The last mix uses", scene.mixUse, isOptimal) : priceBoard(scene)}
      </>
    ) : undefined,
    working: (
      <>
        {!isTableBeside && table}
        <FormulaList
          formulas={plan && last?.mix.length ? [finalMix(last.mix.map(({ weight }) => weight))] : []}
        />
        {scene && boundsChart(run, scene, "mix")}
      </>
    ),
  };
}

function visualsOf(run: Run, step: Step): Visuals {
  switch (step.kind) {
    case "start":
      return startSlide(run);
    case "tests":
      return { picture: <LimitTests run={run} />, working: <FormulaList formulas={[LIMIT_TEST]} /> };
    case "table":
      return tableSlide(run, step.round, step.table);
    case "end":
      return endSlide(run);
    default:
      return roundSlide(run, sceneOf(run, step.round, step.inner), step.kind);
  }
}

export const slideOf = (run: Run, step: Step): Slide => ({
  words: stepWords(run, step),
  ...visualsOf(run, step),
});
