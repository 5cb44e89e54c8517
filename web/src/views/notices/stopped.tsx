import { percent } from "../../format.ts";
import { activity } from "../../state/solving.ts";
import type { ViewProps } from "../index.ts";
import { costsOrEarns, total } from "../objective.ts";

export function StoppedNotice({ solved: { instance, solution } }: ViewProps) {
  const { status, cost, lowerBound, gap } = solution;
  // While a search runs, the status line says how far it has come.
  if (status !== "stopped" || activity.value.state === "solving") return null;
  return (
    <p class="callout warn notice">
      <strong>The solve stopped before it {solution.openSites ? "proved" : "reached"} the optimum.</strong>{" "}
      {cost === null
        ? "It had not yet found a plan that meets every limit."
        : `The plan shown meets every limit and ${costsOrEarns(instance, cost)}, but a better one may exist.`}{" "}
      {lowerBound !== null &&
        `No plan can ${instance.revenue ? "earn more" : "cost less"} than ${total(instance, lowerBound)}${gap ? `, a gap of ${percent(gap)}` : ""}.`}
    </p>
  );
}
