// One quantity being dragged. The data stays as it is until the value is applied.
import { max, nice } from "d3-array";
import { useMemo, useState } from "preact/hooks";
import type { Quantity } from "../../../../wasm/src/solution/sensitivity.ts";
import { tableNameOf, tableOf, valueAt, withValue } from "../../model/tables.ts";
import { say } from "../../state/messages.ts";
import type { Solved } from "../../state/solving.ts";
import { edit, instance as latest, undo } from "../../state/work.ts";
import { Figure } from "../../ui/figure.tsx";
import { useAnswer } from "../../worker/use-answer.ts";
import { usePointing } from "../flows/focus.ts";
import { legsOf } from "../flows/legs.ts";
import { Sankey, sankeyNote } from "../flows/sankey.tsx";
import { sankeyColumns } from "../flows/sankey-columns.ts";
import { byRent, limitsOf, quantityId } from "../prices/limits.ts";
import { Readout } from "../readout.tsx";
import { quantityName, quantityUnit } from "../wording.ts";
import { BaselineControls, pinnedBaseline } from "./baseline.tsx";
import { Changes } from "./changes.tsx";
import { CostCurveChart } from "./cost-curve.tsx";
import { type Outcome, outcomeSentence, settingWords, valueWords } from "./outcome.ts";
import { PriceTiles } from "./price-tiles.tsx";

const MOST_TILES = 12;

const roundedUp = (value: number): number => nice(0, value, 5)[1];

/** Twice the present value; for no limit, twice its use; for 0, twice its largest neighbour. */
function firstReach({ instance, solution }: Solved, quantity: Quantity): number {
  const table = tableNameOf(quantity);
  const value = valueAt(instance, table, quantity);
  const use = [...solution.resources, ...solution.fleets].find(
    (other) => quantityId(other) === quantityId(quantity),
  );
  const neighbour = () => max(tableOf(instance, table).values.filter(Number.isFinite));
  return roundedUp(2 * ((value === Infinity ? use?.used : value) || neighbour() || 1));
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
  const [farthest, setFarthest] = useState(() => firstReach(solved, quantity));
  const reach = inData.value > farthest && inData.value < Infinity ? roundedUp(inData.value) : farthest;
  const tryValue = (next: number): void => setTried({ value: next, insteadOf: inData.value });
  const jumpTo = (next: number): void => {
    tryValue(next);
    setFarthest(Math.max(firstReach(solved, quantity), next < Infinity ? roundedUp(next) : 0));
  };

  const trial = useAnswer(instance, "whatIf", isTrying ? [quantity, value] : null);
  const curve = useAnswer(instance, "costCurve", [quantity, { from: 0, to: reach }]);
  const outcome = (trial.about === instance && trial.answer) || inData;
  const { solution } = outcome;
  const baseline = pinnedBaseline()?.solution ?? solved.solution;

  const columns = useMemo(() => sankeyColumns(instance, legsOf(solved.solution), true), [solved]);
  const tiles = useMemo(() => {
    const limits = limitsOf(solved.solution);
    const ids = (limits.length > MOST_TILES ? limits.sort(byRent) : limits)
      .slice(0, MOST_TILES)
      .map(quantityId);
    return ids.includes(quantityId(quantity)) ? ids : [quantityId(quantity), ...ids.slice(0, MOST_TILES - 1)];
  }, [solved]);
  const legs = useMemo(() => legsOf(solution), [solution]);
  const pointing = usePointing(legs);

  const name = quantityName(instance, quantity);
  const unit = quantityUnit(instance, quantity);
  const apply = (): void => {
    const next = withValue(latest.peek(), table, quantity, value);
    edit(`Change ${name}`, next);
    say(`The data now has ${settingWords(instance, { ...outcome, value })}.`, {
      label: "Undo",
      run: () => latest.peek() === next && undo(),
    });
  };
  const valueControls = (
    <div class="controls what-if-value no-print">
      <label>
        <input
          type="number"
          aria-label="Value"
          min={0}
          step="any"
          placeholder="no limit"
          value={value === Infinity ? "" : Number(value.toPrecision(12))}
          onChange={({ currentTarget: input }) =>
            input.reportValidity() && input.value !== "" && jumpTo(input.valueAsNumber)
          }
        />
        {unit}
      </label>
      <button type="button" class="primary" disabled={!isTrying} onClick={apply}>
        Apply to data
      </button>
      <button type="button" class="quiet" disabled={!isTrying} onClick={() => jumpTo(inData.value)}>
        Reset
      </button>
    </div>
  );
  const curveNote = curve.pending
    ? "Working out the curve…"
    : (curve.error ??
      (curve.answer?.complete
        ? "The curve is exact, and its slope is the price."
        : "There are too many kinks to find them all, so the curve is exact only at its corners."));
  return (
    <div aria-busy={trial.pending || curve.pending}>
      <Readout isLive>{trial.error ?? outcomeSentence(instance, outcome, baseline)}</Readout>
      <div class="what-if-pictures">
        <Figure name="Cost curve" caption={<p class="note">{curveNote}</p>}>
          {(width) => (
            <>
              <CostCurveChart
                curve={curve.pending ? undefined : curve.answer}
                reach={reach}
                value={value}
                now={pointOf(outcome)}
                inData={pointOf(inData)}
                name={`${table === "demand" ? "Demand for " : ""}${name}${unit ? `, ${unit}` : ""}`}
                valueText={valueWords(instance, quantity, value)}
                currency={instance.currency}
                width={width}
                onChange={tryValue}
              />
              {valueControls}
            </>
          )}
        </Figure>
        <Figure name="Flows" caption={<p class="note">{sankeyNote(instance, columns, legs)}</p>}>
          {(width) => (
            <Sankey
              instance={instance}
              columns={columns}
              legs={legs}
              pointing={pointing}
              width={width}
              height={19}
            />
          )}
        </Figure>
      </div>
      <PriceTiles instance={instance} ids={tiles} solution={solution} baseline={baseline} />
      <h2>What changed</h2>
      <BaselineControls instance={instance} outcome={outcome} />
      <Changes instance={instance} baseline={baseline} solution={solution} />
    </div>
  );
}
