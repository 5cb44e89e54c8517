import { greatest } from "d3-array";
import { useEffect, useMemo, useState } from "preact/hooks";
import { type Datum, datum, datumId } from "../../model/datum.ts";
import type { Solved } from "../../state/solving.ts";
import { tracer } from "../../worker/client.ts";
import { legsOf } from "../flows/legs.ts";
import type { ViewProps } from "../index.ts";
import { atFault, byRent, limitsOf } from "../prices/limits.ts";
import { closedSites, hasChoice } from "../sites/choice.ts";
import { Experiment } from "./experiment.tsx";
import { QuantityChoice, quantityIn } from "./quantity-choice.tsx";
import "../views.css";
import "./what-if.css";

/** What is most worth dragging first: the limits at fault, the dearest limits, the largest delivery. */
function suggestionsFor({ instance, solution }: Solved): Datum[] {
  const closed = closedSites(instance, solution);
  const { market = "", product = "" } = greatest(legsOf(solution), ({ quantity }) => quantity) ?? {};
  return [
    ...atFault(solution.conflict),
    ...limitsOf(solution)
      .filter(({ key }) => !closed.has(key.plant ?? ""))
      .sort(byRent),
    datum("demand", { market, product }),
  ];
}

export function WhatIfView({ solved }: ViewProps) {
  const { instance, solution } = solved;
  const suggestions = useMemo(() => suggestionsFor(solved), [solution]);
  const [chosen, setChosen] = useState(suggestions[0]);
  // It holds a copy of a large instance.
  useEffect(() => () => tracer.stop(), []);
  const quantity = quantityIn(instance, chosen.kind, chosen.key);
  return (
    <>
      {solution.openSites && !hasChoice(solution) && (
        <p class="callout notice">
          <strong>Each trial chooses the sites afresh.</strong> There are none to hold yet, so there is no
          curve.
        </p>
      )}
      {hasChoice(solution) && (
        <p class="callout notice">
          <strong>The curve and the trials hold the sites as chosen.</strong> Apply to data chooses them
          afresh.
        </p>
      )}
      <QuantityChoice
        instance={instance}
        quantity={quantity}
        suggestions={suggestions}
        onChoose={setChosen}
      />
      <Experiment key={datumId(quantity)} solved={solved} quantity={quantity} />
    </>
  );
}
