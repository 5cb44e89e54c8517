import { useMemo, useState } from "preact/hooks";
import { method, switches } from "../../state/settings.ts";
import { isClassroomSize, type Solved } from "../../state/solving.ts";
import { useAnswer } from "../../worker/use-answer.ts";
import { Rounds } from "./rounds.tsx";

const SECONDS = 5;

export const NoChoiceOfSites = () => (
  <p class="callout">
    The paper’s method runs on the best choice of sites, and the search has proved none. So there are no
    rounds to show.
  </p>
);

/** For an answer of the fast method. On a large instance, the paper's method is run for a few seconds beside it. */
export function NoTrace({ solved: { instance } }: { solved: Solved }) {
  const [isAsked, setAsked] = useState(false);
  const options = { ...switches.value, timeLimit: SECONDS };
  const { answer, error, pending } = useAnswer(instance, "traced", isAsked ? [options] : null);
  const traced = useMemo(() => answer && { instance, options, solution: answer }, [answer]);
  if (error) return <p class="callout bad">{error}</p>;
  if (pending)
    return (
      <p class="callout" role="status">
        Running the paper’s method, for up to {SECONDS} seconds…
      </p>
    );
  if (traced?.solution.trace) {
    return (
      <>
        {traced.solution.status === "stopped" && (
          <p class="note">These are the rounds of the first {SECONDS} seconds.</p>
        )}
        <Rounds solved={traced} trace={traced.solution.trace} />
      </>
    );
  }
  if (traced?.solution.openSites) return <NoChoiceOfSites />;
  return (
    <div class="callout">
      <p>
        The fast method solved this, and it has no rounds to show. The paper’s method has, but it is slower.
      </p>
      {isClassroomSize(instance) ? (
        <button type="button" class="primary" onClick={() => (method.value = "dantzig-wolfe")}>
          Solve by the paper’s method
        </button>
      ) : (
        <button type="button" class="primary" onClick={() => setAsked(true)}>
          Run the paper’s method for {SECONDS} seconds
        </button>
      )}
    </div>
  );
}
