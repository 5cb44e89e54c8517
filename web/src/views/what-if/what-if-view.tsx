import { greatest } from "d3-array";
import { useEffect, useMemo, useState } from "preact/hooks";
import type { Quantity, Solution } from "#flowplan/page";
import { tableNameOf } from "../../model/tables.ts";
import { tracer } from "../../worker/client.ts";
import { legsOf } from "../flows/legs.ts";
import type { ViewProps } from "../index.ts";
import { byRent, limitsOf, quantityId } from "../prices/limits.ts";
import { Experiment } from "./experiment.tsx";
import { QuantityChoice, quantityIn } from "./quantity-choice.tsx";
import "../views.css";
import "./what-if.css";

/** What is most worth dragging first: the limits at fault, the dearest limits, the largest delivery. */
function suggestionsFor(solution: Solution): Quantity[] {
  const { resources = [], fleets = [] } = solution.conflict ?? {};
  const { market = "", product = "" } = greatest(legsOf(solution), ({ quantity }) => quantity) ?? {};
  return [...resources, ...fleets, ...limitsOf(solution).sort(byRent), { market, product }];
}

export function WhatIfView({ solved }: ViewProps) {
  const { instance, solution } = solved;
  const suggestions = useMemo(() => suggestionsFor(solution), [solution]);
  const [chosen, setChosen] = useState(suggestions[0]);
  // It holds a copy of a large instance.
  useEffect(() => () => tracer.stop(), []);
  const quantity = quantityIn(instance, tableNameOf(chosen), chosen);
  return (
    <>
      <QuantityChoice
        instance={instance}
        quantity={quantity}
        suggestions={suggestions}
        onChoose={setChosen}
      />
      <Experiment key={quantityId(quantity)} solved={solved} quantity={quantity} />
    </>
  );
}
