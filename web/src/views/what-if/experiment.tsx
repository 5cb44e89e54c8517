// One quantity being dragged. The data stays as it is until the value is applied.

import { useMemo, useState } from "preact/hooks";
import type { CostCurve, Solution } from "#flowplan/page";
import { type Datum, datumValue } from "../../model/datum.ts";
import { withValue } from "../../model/tables.ts";
import { editAndSay } from "../../state/edit-and-say.ts";
import type { Solved } from "../../state/solving.ts";
import { instance as latest } from "../../state/work.ts";
import { Figure } from "../../ui/figure.tsx";
import { besideSearch, tracer } from "../../worker/client.ts";
import { type Asked, useAnswer } from "../../worker/use-answer.ts";
import { usePointing } from "../flows/focus.ts";
import { legsOf } from "../flows/legs.ts";
import { diagramPicture, kindsOf, pictureOf } from "../flows/pictures.tsx";
import { diagramOf, MOST_NODES_WHEN_TIGHT } from "../flows/sankey-columns.ts";
import { Later } from "../later.tsx";
import { objectiveOf, signOf } from "../objective.ts";
import { Readout } from "../readout.tsx";
import { hasChoice, withSitesHeld } from "../sites/choice.ts";
import { SECONDS_EACH } from "../sites/use-choices.ts";
import { datumName, datumUnit } from "../wording.ts";
import { BaselineControls, pinnedBaseline } from "./baseline.tsx";
import { Changes } from "./changes.tsx";
import { CostCurveChart } from "./cost-curve.tsx";
import { type Outcome, outcomeSentence, settingWords, valueWords } from "./outcome.ts";
import { PriceTiles } from "./price-tiles.tsx";
import { firstSpan, isSlowToTrace, spanWith } from "./span.ts";
import { ValueControls } from "./value-controls.tsx";

const DIAGRAM = { withIdle: true, mostNodes: MOST_NODES_WHEN_TIGHT };

/** Without depots the nodes keep the order of the data's own plan, so that only the bands move. */
function FollowingFlows({
  solved: { instance, solution: own },
  solution,
}: {
  solved: Solved;
  solution: Solution;
}) {
  const kept = useMemo(
    () => (instance.depots ? undefined : diagramOf(instance, legsOf(own), DIAGRAM)),
    [own],
  );
  const legs = legsOf(solution);
  const picture = useMemo(
    () =>
      kept
        ? diagramPicture(instance, legs, kept)
        : pictureOf(kindsOf(instance, legs).first, instance, legs, DIAGRAM),
    [kept, legs],
  );
  const pointing = usePointing(legs);
  return (
    <Figure name="Flows" caption={<p class="note">{picture.note}</p>}>
      {(width) => picture.draw({ instance, solution, legs, pointing, width, height: 21 })}
    </Figure>
  );
}

function curveNote({ pending, answer, error }: Asked<CostCurve>): string | undefined {
  if (pending) return "Working out the curve…";
  if (!answer) return error;
  if (!answer.complete) return "Not every kink was found, so the curve is exact only where it was solved.";
  return answer.points.length > 0
    ? "The curve is exact, and its slope is the price."
    : "No value here is enough on its own.";
}

const pointOf = ({ value, solution: { status, cost } }: Outcome) =>
  status === "optimal" && cost !== null ? { value, cost } : null;

export function Experiment({ solved, quantity }: { solved: Solved; quantity: Datum }) {
  const { instance } = solved;
  const table = quantity.kind;
  const inData: Outcome = { quantity, value: datumValue(instance, quantity), solution: solved.solution };
  // A tried value lapses when the data's own changes, by Apply, Undo or an edit.
  const [tried, setTried] = useState<{ value: number; insteadOf: number } | null>(null);
  if (tried && tried.insteadOf !== inData.value) setTried(null);
  const value = tried?.insteadOf === inData.value ? tried.value : inData.value;
  const isTrying = value !== inData.value;
  const [chosenSpan, setSpan] = useState(() => firstSpan(solved, quantity));
  const span = spanWith(chosenSpan, inData.value);
  const tryValue = (next: number): void => setTried({ value: next, insteadOf: inData.value });
  const jumpTo = (next: number): void => {
    tryValue(next);
    setSpan(spanWith(firstSpan(solved, quantity), next));
  };

  const held = useMemo(() => withSitesHeld(instance, solved.solution), [solved]);
  const worker = besideSearch(instance);
  const searches = solved.solution.openSites !== undefined && !hasChoice(solved.solution);
  const seconds = searches ? SECONDS_EACH : undefined;
  const trial = useAnswer(held, "whatIf", isTrying ? [quantity, value, seconds] : null, worker);
  const curve = useAnswer(
    held,
    "costCurve",
    searches ? null : [quantity, span],
    isSlowToTrace(instance) ? tracer : worker,
  );
  const outcome = (trial.about === held && trial.answer) || inData;
  const { solution } = outcome;
  const baseline = pinnedBaseline()?.solution ?? solved.solution;

  const [name, unit] = [datumName(instance, quantity), datumUnit(instance, quantity)];
  const apply = () =>
    editAndSay(
      `Change ${name}`,
      withValue(latest.peek(), table, quantity.key, value),
      `The data now has ${settingWords(instance, { ...outcome, value })}.`,
    );
  return (
    <div aria-busy={trial.pending || curve.pending}>
      <Readout isLive>{trial.error ?? outcomeSentence(instance, outcome, baseline)}</Readout>
      <div class="what-if-pictures">
        <Figure name="Cost curve" caption={<p class="note">{curveNote(curve)}</p>}>
          {(width) => (
            <>
              <CostCurveChart
                curve={curve.pending ? undefined : curve.answer}
                span={span}
                value={value}
                now={pointOf(outcome)}
                inData={pointOf(inData)}
                name={`${table === "demand" ? "Demand for " : ""}${name}${unit ? `, ${unit}` : ""}`}
                valueText={valueWords(instance, quantity, value)}
                title={`Total ${objectiveOf(instance)}`}
                sign={signOf(instance)}
                currency={instance.currency}
                width={width}
                onChange={tryValue}
              />
              <ValueControls
                {...{ value, unit, isTrying }}
                onType={jumpTo}
                onApply={apply}
                onReset={() => jumpTo(inData.value)}
              />
            </>
          )}
        </Figure>
        <Later solution={solution}>
          <FollowingFlows solved={solved} solution={solution} />
        </Later>
      </div>
      <PriceTiles solved={solved} outcome={outcome} baseline={baseline} />
      <h2>What changed</h2>
      <BaselineControls instance={instance} outcome={outcome} />
      <Later solution={solution}>
        <Changes instance={instance} baseline={baseline} solution={solution} />
      </Later>
    </div>
  );
}
