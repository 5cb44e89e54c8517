import { sum } from "d3-array";
import { useMemo } from "preact/hooks";
import type { Method, Progress, Solution } from "#flowplan/page";
import { count, duration, money, percent } from "../format.ts";
import { DoubtBadge, OpenDoubts, SheetComparison } from "../import/provenance-notes.tsx";
import { routeCount } from "../model/instance.ts";
import { valueAt } from "../model/tables.ts";
import { withBound } from "../state/search.ts";
import { method, practice, type Settings } from "../state/settings.ts";
import { activity, isClassroomSize, type Solved, solved, solveNow } from "../state/solving.ts";
import { instance, undo, undoLabel } from "../state/work.ts";
import { useLasting } from "../ui/use-lasting.ts";
import { boundWords, objectiveOf, total } from "../views/objective.ts";
import { solver } from "../worker/client.ts";
import "./status-line.css";

const METHOD_NAMES: Record<Method, string> = {
  tableau: "the tableau",
  "dantzig-wolfe": "the paper’s method",
  fast: "the fast method",
};

function MethodChoice({ result }: { result: Solved | null }) {
  const expected = isClassroomSize(instance.value) ? "dantzig-wolfe" : "fast";
  const automatic = (method.value === "auto" && result?.solution.method) || expected;
  const hasTableau = result?.hasTableau || method.value === "tableau";
  const offered = Object.entries(METHOD_NAMES).filter(([id]) => id !== "tableau" || hasTableau);
  return (
    <select
      class="method"
      aria-label="Method"
      value={method.value}
      onChange={(event) => (method.value = event.currentTarget.value as Settings["method"])}
    >
      <option value="auto">{METHOD_NAMES[automatic]} (auto)</option>
      {offered.map(([id, name]) => (
        <option key={id} value={id}>
          {name}
        </option>
      ))}
    </select>
  );
}

/** Shortage costs are often only a penalty, so the total should not pass for money spent. */
function ShortageShare({ result: { solution, instance: given } }: { result: Solved }) {
  const paid = useMemo(
    () => sum(solution.shortages, (short) => short.quantity * valueAt(given, "shortageCost", short)),
    [solution],
  );
  if (paid === 0) return null;
  return (
    <span class="note shortage-share">
      {money(paid, given.currency)} {given.revenue ? "lost to" : "of it for"} unmet demand
    </span>
  );
}

function Verdict({ result }: { result: Solved }) {
  const { solution, instance: given } = result;
  if (practice.value) {
    return (
      <>
        <span class="badge working">Practice</span> <span>The answer is hidden</span>
      </>
    );
  }
  if (solution.status === "infeasible") {
    return (
      <>
        <span class="badge bad">Infeasible</span>{" "}
        <span>No plan meets every {solution.shortages.length > 0 ? "demand" : "requirement"}</span>
      </>
    );
  }
  const isLoss = given.revenue && (solution.cost ?? 0) > 0;
  const isOptimal = solution.status === "optimal";
  return (
    <>
      <span class={isOptimal ? "badge good" : "badge warn"}>{isOptimal ? "Optimal" : "Stopped"}</span>{" "}
      <span>
        Total {isLoss ? "loss" : objectiveOf(given)}{" "}
        <strong class="total">{total(given, isLoss ? -(solution.cost ?? 0) : solution.cost)}</strong>
      </span>{" "}
      {isOptimal && <ShortageShare result={result} />}{" "}
      {isOptimal && (
        <span
          class="proved"
          title={
            solution.openSites
              ? "The plan meets every limit, and the search proved that no choice of sites is better by more than a millionth."
              : "The plan meets every limit, and its prices prove that no plan is better."
          }
        >
          proved ✓
        </span>
      )}
    </>
  );
}

/** `best` is the plan on show, if it is one that this search found. */
function bounds({ round, lowerBound, cost }: Progress, best?: Solution): string {
  const given = instance.peek();
  const gap = best && withBound(best, lowerBound).gap;
  const known = [
    !best && `round ${round}`,
    lowerBound !== null && boundWords(given, lowerBound),
    cost !== null && `best plan ${total(given, cost)}`,
    typeof gap === "number" && `gap ${percent(gap)}`,
  ];
  return known.filter(Boolean).join(", ");
}

export function StatusLine() {
  const [result, now] = [solved.value, activity.value];
  const isLong = useLasting(now.state === "solving");
  const isHalted = now.state === "stopped" || now.state === "failed";
  const isBestSoFar = result?.instance === instance.value && result.solution.status === "stopped";
  const isKept = isBestSoFar && now.state === "stopped";
  const answer = (isLong || isHalted) && !isKept ? null : result;
  const routes = count(routeCount(instance.value), "route");
  return (
    <>
      <div class="status" data-state={now.state === "idle" ? result?.solution.status : now.state}>
        <div role="status">
          {answer ? (
            <Verdict result={answer} />
          ) : now.state === "failed" ? (
            <span class="badge bad">Not solved</span>
          ) : now.state === "stopped" ? (
            <span class="badge warn">Stopped</span>
          ) : (
            <span class="badge working">Solving</span>
          )}
          <DoubtBadge />
        </div>
        {"progress" in now && now.progress && !answer && !practice.value && (
          <span class="progress">{bounds(now.progress, isBestSoFar ? result.solution : undefined)}</span>
        )}
        {isLong && (
          <button type="button" onClick={() => solver.stop()}>
            Stop
          </button>
        )}
        {isHalted && (
          <button type="button" onClick={solveNow}>
            Solve again
          </button>
        )}
        <div class="note how">
          <span>
            {routes} {answer && `in ${duration(answer.milliseconds)}`} by
          </span>{" "}
          <MethodChoice result={answer} />
        </div>
      </div>
      <OpenDoubts />
      {answer && <SheetComparison result={answer} />}
      {now.state === "failed" && (
        <p class="callout bad" role="alert">
          {now.message} Your data is safe.{" "}
          {undoLabel.value && (
            <button type="button" onClick={undo}>
              Undo the last change
            </button>
          )}
        </p>
      )}
      {!answer && result && result.instance !== instance.value && (
        <p class="callout warn">The results below are from before the last change.</p>
      )}
    </>
  );
}
