import { useEffect } from "preact/hooks";
import { chores, message, reportErrors } from "../state/messages.ts";
import { activity } from "../state/solving.ts";
import { useLasting } from "../ui/use-lasting.ts";
import { clerk, solver } from "../worker/client.ts";

const READING_TIME_MS = 12_000;

function stopChores(): void {
  clerk.stop();
  // The solver writes the results. While it is solving, it has a Stop of its own.
  if (activity.peek().state !== "solving") solver.stop();
}

export function Toasts() {
  const shown = message.value;
  const chore = chores.value.at(-1);
  const isLong = useLasting(chore !== undefined);
  const dismiss = () => {
    message.value = null;
  };
  useEffect(() => {
    if (!shown || shown.isError) return;
    const timer = setTimeout(dismiss, READING_TIME_MS);
    return () => clearTimeout(timer);
  }, [shown]);
  return (
    <section class="toasts no-print" aria-label="Messages" aria-live="polite" data-busy={chore !== undefined}>
      {isLong && (
        <div class="toast">
          <span>{chore?.label}…</span>
          <button type="button" onClick={stopChores}>
            Stop
          </button>
        </div>
      )}
      {shown && (
        <div class={shown.isError ? "toast bad" : "toast"}>
          <span role={shown.isError ? "alert" : undefined}>{shown.text}</span>
          {shown.action && (
            <button
              type="button"
              onClick={() => {
                dismiss();
                void reportErrors(() => shown.action?.run());
              }}
            >
              {shown.action.label}
            </button>
          )}
          <button type="button" class="quiet" aria-label="Dismiss" onClick={dismiss}>
            ✕
          </button>
        </div>
      )}
    </section>
  );
}
