import { count } from "../../format.ts";
import { measure } from "../wording.ts";
import type { Limit } from "./limits.ts";
import { wayOf } from "./narration.ts";
import type { Run } from "./scene.ts";
import { senseOf } from "./sense.ts";
import "./roles.css";

const MOST_NAMED = 2;
const MOST_LETTERS = 30;

const summaryOf = (limits: Limit[], noun: string): string =>
  limits.length > MOST_NAMED || limits.some(({ name }) => name.length > MOST_LETTERS)
    ? count(limits.length, noun)
    : limits.map(({ inSentence, size, unit }) => `${inSentence} (${measure(size, unit)})`).join(" and ");

/** Which part of the problem each level holds, and what passes between them in a round. */
export function Roles({ run, height }: { run: Run; height: number }) {
  const { limits, fleets, trace } = run;
  const { cheapest } = senseOf(run.instance);
  const choice = `Each demand takes its ${cheapest} ${wayOf(run)}`;
  return (
    <div class="roles" style={{ minHeight: `${height}px` }}>
      <div class="role">
        <h3>The master</h3>
        <p>
          {limits.length > 0
            ? `Looks after ${summaryOf(limits, "limit")}.`
            : "Has no limit to look after here."}{" "}
          A <strong>mix</strong> is a weighted average of the plans so far. The master finds the best mix that{" "}
          <strong>fits</strong>: one that breaks no limit.
        </p>
      </div>
      <div class="role-messages">
        <p>
          <strong>prices</strong>: a charge for using each limit
        </p>
        <p>
          a <strong>plan</strong>: one whole way to meet the demand
        </p>
      </div>
      <div class="role">
        <h3>The subproblem</h3>
        <p>Ignores those limits, but pays their prices. {fleets.length === 0 && `${choice}.`}</p>
        {fleets.length > 0 && (
          <p class="role-inner">
            Its plan must fit {summaryOf(fleets, "fleet")}.{" "}
            {trace.criterion === "transportation" ? (
              "One transportation table sees to that."
            ) : (
              <>
                An <strong>inner level</strong> sees to that, by the same method.
              </>
            )}
          </p>
        )}
      </div>
    </div>
  );
}
