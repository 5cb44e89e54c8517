// The student plays the master: any prices, the plan that they induce, and the bound that they prove.
import { sum } from "d3-array";
import { useMemo, useState } from "preact/hooks";
import type { Solved } from "../../state/solving.ts";
import { useAnswer } from "../../worker/use-answer.ts";
import { FormulaList } from "./formula-list.tsx";
import { LimitBoard } from "./limit-board.tsx";
import { trialFormulas } from "./other-formulas.ts";
import { PlanDiagram } from "./picture/plan-diagram.tsx";
import { PlanPlot } from "./picture/plan-plot.tsx";
import { PlanTable } from "./plan-table.tsx";
import { PriceInput } from "./price-input.tsx";
import { senseOf } from "./sense.ts";
import { Stage } from "./stage.tsx";
import { answerOf, pricedLimits, questionOf, trialPlot, trialWords } from "./trial.ts";

export function TryPrices({ solved }: { solved: Solved }) {
  const { instance, solution } = solved;
  const limits = useMemo(() => pricedLimits(solved), [solved]);
  // By name, so that they outlast an edit of the data.
  const [chosen, setChosen] = useState<Record<string, number>>({});
  const prices = limits.map(({ id }) => chosen[id] ?? 0);
  const { answer: trial, error } = useAnswer(instance, "tryPrices", [questionOf(limits, prices)]);
  const free = useAnswer(instance, "tryPrices", [{}]).answer;

  if (limits.length === 0)
    return (
      <p class="callout">
        Nothing is limited here, so there is nothing to price. Give a plant or a fleet a limit in the data.
      </p>
    );
  if (!trial || !free) {
    return (
      error && (
        <p class="callout bad">
          {error}{" "}
          <button type="button" onClick={() => setChosen({})}>
            Make everything free
          </button>
        </p>
      )
    );
  }

  // The trial's own prices lag behind a slider that is being dragged, and the picture must match its plan.
  const answer = answerOf(limits, trial);
  const rows = limits.map((limit) => ({
    limit,
    price: (
      <PriceInput
        limit={limit}
        price={prices[limit.at]}
        planCost={free.cost}
        onPrice={(price) => setChosen((old) => ({ ...old, [limit.id]: price }))}
      />
    ),
    used: answer.use[limit.at],
    rank: Math.abs(limit.finalPrice * limit.size),
  }));
  const worthOf = (areFleets: boolean) =>
    sum(limits, ({ at, size, list }) => ((list === "fleets") === areFleets ? answer.prices[at] * size : 0));
  const worths = { resources: worthOf(false), fleets: worthOf(true) };
  const plot = trialPlot(solved, limits, answer, answerOf(limits, free));
  const byRoute = [...trial.resources, ...trial.fleets].map(({ price }) => price);
  return (
    <>
      <div class="player controls no-print">
        <button type="button" onClick={() => setChosen({})}>
          Make everything free
        </button>
        {solution.status === "optimal" && (
          <button
            type="button"
            onClick={() =>
              setChosen(Object.fromEntries(limits.map(({ id, finalPrice }) => [id, finalPrice])))
            }
          >
            Show the optimal prices
          </button>
        )}
      </div>
      <Stage
        place="You are the master"
        words={trialWords(solved, limits, answer)}
        picture={(height) => <PlanPlot plot={plot} height={height} />}
        inputs={
          <LimitBoard
            rows={rows}
            heading={`Your prices${instance.currency ? ` in ${instance.currency}` : ""}, and the plan’s use`}
          />
        }
        aside={<PlanDiagram instance={instance} plan={trial} name="The plan" />}
        working={
          <>
            <PlanTable instance={instance} prices={byRoute} plan={trial} name="the plan" />
            <FormulaList
              formulas={trial.bound === null ? [] : trialFormulas(trial.bound, worths, senseOf(instance))}
            />
          </>
        }
      />
    </>
  );
}
