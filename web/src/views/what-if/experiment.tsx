// One quantity being dragged. The data stays as it is until the value is applied.
import { useMemo, useState } from "preact/hooks";
import type { CostCurve, Quantity, Solution } from "#flowplan/page";
import { tableNameOf, valueAt, withValue } from "../../model/tables.ts";
import { editAndSay } from "../../state/edit-and-say.ts";
import type { Solved } from "../../state/solving.ts";
import { instance as latest } from "../../state/work.ts";
import { Figure } from "../../ui/figure.tsx";
import { solver, tracer } from "../../worker/client.ts";
import { type Asked, useAnswer } from "../../worker/use-answer.ts";
import { usePointing } from "../flows/focus.ts";
import { legsOf } from "../flows/legs.ts";
import { Sankey, sankeyNote } from "../flows/sankey.tsx";
import { sankeyColumns } from "../flows/sankey-columns.ts";
import { Later } from "../later.tsx";
import { Readout } from "../readout.tsx";
import { quantityName, quantityUnit } from "../wording.ts";
import { BaselineControls, pinnedBaseline } from "./baseline.tsx";
import { Changes } from "./changes.tsx";
import { CostCurveChart } from "./cost-curve.tsx";
import { type Outcome, outcomeSentence, settingWords, valueWords } from "./outcome.ts";
import { PriceTiles } from "./price-tiles.tsx";
import { firstSpan, isSlowToTrace, spanWith } from "./span.ts";
import { ValueControls } from "./value-controls.tsx";

/** The nodes keep the order of the data's own plan, so that only the bands move. */
function FollowingFlows({
  solved: { instance, solution: own },
  solution,
}: {
  solved: Solved;
  solution: Solution;
}) {
  const columns = useMemo(
    () => sankeyColumns(instance, legsOf(own), { withIdle: true, isTight: true }),
    [own],
  );
  const legs = legsOf(solution);
  const drawing = { instance, columns, legs, pointing: usePointing(legs) };
  return (
    <Figure name="Flows" caption={<p class="note">{sankeyNote(instance, columns, legs)}</p>}>
      {(width) => <Sankey {...drawing} width={width} height={19} />}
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

export function Experiment({ solved, quantity }: { solved: Solved; quantity: Quantity }) {
  const { instance } = solved;
  const table = tableNameOf(quantity);
  const inData: Outcome = { quantity, value: valueAt(instance, table, quantity), solution: solved.solution };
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

  const trial = useAnswer(instance, "whatIf", isTrying ? [quantity, value] : null);
  const curve = useAnswer(instance, "costCurve", [quantity, span], isSlowToTrace(instance) ? tracer : solver);
  const outcome = (trial.about === instance && trial.answer) || inData;
  const { solution } = outcome;
  const baseline = pinnedBaseline()?.solution ?? solved.solution;

  const [name, unit] = [quantityName(instance, quantity), quantityUnit(instance, quantity)];
  const apply = () =>
    editAndSay(
      `Change ${name}`,
      withValue(latest.peek(), table, quantity, value),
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
