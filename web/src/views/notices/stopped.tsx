import { money } from "../../format.ts";
import type { ViewProps } from "../index.ts";

const DIGITS = 7;

export function StoppedNotice({ solved: { instance, solution } }: ViewProps) {
  const { status, cost, lowerBound } = solution;
  if (status !== "stopped") return null;
  const cash = (value: number) => money(value, instance.currency, DIGITS);
  return (
    <p class="callout warn notice">
      <strong>The solve stopped before it reached the optimum.</strong>{" "}
      {cost === null
        ? "It had not yet found a plan that meets every limit."
        : `The plan shown meets every limit and costs ${cash(cost)}, but a cheaper one may exist.`}{" "}
      {lowerBound !== null && `No plan can cost less than ${cash(lowerBound)}.`}
    </p>
  );
}
