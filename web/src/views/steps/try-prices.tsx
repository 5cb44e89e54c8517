// The student plays the master: any prices, the plan that they induce, and the bound that they prove.
import { sum } from "d3-array";
import { useMemo, useState } from "preact/hooks";
import type { LimitUse, PriceTrial, TrialPrices } from "#flowplan/page";
import type { Solved } from "../../state/solving.ts";
import { useAnswer } from "../../worker/use-answer.ts";
import { BoundGauge } from "./bound-gauge.tsx";
import { FormulaList } from "./formula-list.tsx";
import { PAGE_ROWS } from "./grid.tsx";
import { LimitBoard } from "./limit-board.tsx";
import { fleetLimits, type Limit, resourceLimits } from "./limits.ts";
import { type Breach, breaches } from "./narration.ts";
import { trialFormulas } from "./other-formulas.ts";
import { PlanTable } from "./plan-table.tsx";
import { PriceInput } from "./price-input.tsx";
import { totals } from "./scene.ts";
import type { Words } from "./stage.tsx";
import { Stage } from "./stage.tsx";

const idOf = ({ key }: Limit): string => JSON.stringify(key);

const SAME = 1e-9;

function trialWords({ instance, solution }: Solved, trial: PriceTrial, over: Breach[]): Words {
  const total = totals(instance);
  const { bound, cost } = trial;
  const headline = `At your prices the cheapest plan costs ${total(cost)}${breaches(over)}.`;
  if (bound === null)
    return { headline, detail: ["Some demand has no open route, and no price can change that."] };
  const proof = `Your prices prove that no plan that fits costs less than ${total(bound)}.`;
  if (solution.status === "infeasible") {
    return {
      headline,
      detail: [proof, "Here no plan fits at all, so the right prices push that bound as high as you like."],
    };
  }
  if (solution.status === "stopped" || solution.cost === null) return { headline, detail: [proof] };
  const isBest = solution.cost - bound <= SAME * Math.abs(solution.cost);
  const advice = isBest
    ? [
        "That is the optimum: no prices do better.",
        (over.length > 0 || cost - solution.cost > SAME * Math.abs(solution.cost)) &&
          "At these prices some routes tie, and the best plan splits demands between them. That is why the master must mix plans.",
      ]
    : [
        `That is ${total(solution.cost - bound)} below the optimum.`,
        "Raise the price of what is overloaded, and lower the price of what is left over.",
      ];
  return { headline, detail: [proof, ...advice] };
}

export function TryPrices({ solved }: { solved: Solved }) {
  const { instance, solution } = solved;
  const limits = useMemo(() => {
    const all = [...resourceLimits(solved), ...fleetLimits(solved)];
    // When they do not fit on one page, those that are worth most come first.
    return all.length <= PAGE_ROWS ? all : all.sort((a, b) => b.finalPrice * b.size - a.finalPrice * a.size);
  }, [solved]);
  const [prices, setPrices] = useState<Record<string, number>>({});
  const priceOf = (limit: Limit): number => prices[idOf(limit)] ?? 0;
  const asked: Required<Pick<TrialPrices, "resources" | "fleets">> = { resources: [], fleets: [] };
  const byLimit = new Array<number>(solution.resources.length + solution.fleets.length).fill(0);
  for (const limit of limits.filter(priceOf)) {
    const [{ key, at }, price] = [limit, priceOf(limit)];
    if ("plant" in key) asked.resources.push({ ...key, price });
    else asked.fleets.push({ ...key, price });
    byLimit["plant" in key ? at : solution.resources.length + at] = price;
  }
  const { answer: trial, error } = useAnswer(instance, "tryPrices", [asked]);
  const free = useAnswer(instance, "tryPrices", [{}]).answer;

  if (limits.length === 0)
    return (
      <p class="callout">
        Nothing is limited here, so there is nothing to price. Give a plant or a fleet a limit in the data.
      </p>
    );
  if (error) return <p class="callout bad">{error}</p>;
  if (!trial || !free) return null;

  const rows = limits.map((limit) => {
    const { used, overload } = ("plant" in limit.key ? trial.resources : trial.fleets)[limit.at] ?? {};
    const onPrice = (price: number) => setPrices((old) => ({ ...old, [idOf(limit)]: price }));
    const price = <PriceInput limit={limit} price={priceOf(limit)} planCost={free.cost} onPrice={onPrice} />;
    return { limit, price, used, overload };
  });
  const optimum = solution.status === "optimal" ? solution.cost : null;
  const total = totals(instance);
  // From the trial's own prices, which lag behind a slider that is being dragged.
  const worthOf = (uses: LimitUse[]) => sum(uses, ({ price, limit }) => price * (limit ?? 0));
  const worths = { resources: worthOf(trial.resources), fleets: worthOf(trial.fleets) };
  return (
    <>
      <div class="player controls no-print">
        <button type="button" onClick={() => setPrices({})}>
          Make everything free
        </button>
        {optimum !== null && (
          <button
            type="button"
            onClick={() =>
              setPrices(Object.fromEntries(limits.map((limit) => [idOf(limit), limit.finalPrice])))
            }
          >
            Show the optimal prices
          </button>
        )}
      </div>
      <Stage
        place="You set the prices"
        words={trialWords(
          solved,
          trial,
          rows.filter(({ overload }) => overload > 0),
        )}
        picture={
          <>
            <LimitBoard
              rows={rows}
              priceHeading={instance.currency ? `Your price, ${instance.currency}` : "Your price"}
              useHeading="Used by the plan"
            />
            <PlanTable instance={instance} prices={byLimit} plan={trial} name="the plan" />
          </>
        }
        aside={
          optimum !== null &&
          trial.bound !== null &&
          free.bound !== null && (
            <BoundGauge bound={trial.bound} free={free.bound} optimum={optimum} total={total} />
          )
        }
        working={
          <FormulaList formulas={trial.bound === null ? [] : trialFormulas(trial.bound, worths, total)} />
        }
      />
    </>
  );
}
