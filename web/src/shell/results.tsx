import { useEffect, useErrorBoundary } from "preact/hooks";
import { titleOf } from "../model/instance.ts";
import { practice, view } from "../state/settings.ts";
import { activity, type Solved, solved, wantsSensitivity } from "../state/solving.ts";
import { instance, workNumber } from "../state/work.ts";
import { isHome } from "../storage/current.ts";
import { Tabs } from "../ui/tabs.tsx";
import { NOTICES, VIEWS, type View } from "../views/index.ts";
import { LessonLink } from "../views/lesson-link.tsx";
import { StatusLine } from "./status-line.tsx";

/** A fault in one view leaves the data and the other views usable. */
function Drawn({ current, result }: { current: View; result: Solved }) {
  const [error, retry] = useErrorBoundary((fault) => console.error(fault));
  useEffect(() => {
    if (error) retry();
  }, [result]);
  if (error) return <p class="callout bad">This view could not be drawn: {String(error)}</p>;
  // A tableau tells of unmet demand itself, and needs the room.
  const hasNotices = !practice.value && !(current.id === "steps" && result.solution.tableau?.working);
  return (
    <>
      {hasNotices && NOTICES.map((Notice, at) => <Notice key={at} solved={result} />)}
      <current.Component solved={result} />
    </>
  );
}

export function Results() {
  const { description } = instance.value;
  const result = solved.value;
  const offered = VIEWS.filter(({ id, appliesTo }) =>
    practice.value ? id === "steps" : (appliesTo?.(result?.instance ?? instance.value) ?? true),
  );
  const current: View | undefined = offered.find(({ id }) => id === view.value) ?? offered[0];
  useEffect(() => {
    wantsSensitivity.value = current?.needsSensitivity ?? false;
  }, [current]);
  return (
    <main class="results" data-view={current?.id} aria-busy={activity.value.state === "solving"}>
      <div class="results-head">
        <h1>{titleOf(instance.value)}</h1>
        {description && !practice.value && <p class="description">{description}</p>}
        {isHome() && current?.id !== "steps" && <LessonLink />}
        <StatusLine />
      </div>
      {current && (
        <Tabs label="Views" tabs={offered} current={current.id} onChoose={(id) => (view.value = id)}>
          {result && <Drawn key={`${workNumber.value} ${current.id}`} current={current} result={result} />}
        </Tabs>
      )}
    </main>
  );
}
