import { duration, money } from "../format.ts";
import { activity, solved } from "../state/solving.ts";

export function StatusLine() {
  const result = solved.value;
  const now = activity.value;
  return (
    <p class="status" role="status" data-state={now.state === "idle" ? result?.solution.status : now.state}>
      {now.state === "failed" && now.message}
      {result &&
        `${result.solution.status} · total cost ${money(result.solution.cost, result.instance.currency, 7)} · ${duration(result.milliseconds)}`}
    </p>
  );
}
