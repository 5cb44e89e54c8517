import { signal } from "@preact/signals";
import type { Solution } from "#flowplan/page";
import type { PageInstance } from "../../model/instance.ts";
import { workNumber } from "../../state/work.ts";
import { type Outcome, settingWords } from "./outcome.ts";

/** It lasts through edits and changes of view, so that any two plans of one work can be compared. */
const pinned = signal<{ work: number; words: string; solution: Solution } | null>(null);

export const pinnedBaseline = () => (pinned.value?.work === workNumber.value ? pinned.value : null);

export function BaselineControls({ instance, outcome }: { instance: PageInstance; outcome: Outcome }) {
  const baseline = pinnedBaseline();
  const pin = (): void => {
    pinned.value = {
      work: workNumber.peek(),
      words: settingWords(instance, outcome),
      solution: outcome.solution,
    };
  };
  return (
    <div class="controls view-controls">
      <span class="baseline">
        {baseline
          ? `The baseline is the plan pinned with ${baseline.words}.`
          : "The baseline is the data’s own plan. Pin one to keep it through any edit."}
      </span>
      <button type="button" class="no-print" onClick={pin}>
        Pin this plan
      </button>
      {baseline && (
        <button type="button" class="no-print" onClick={() => (pinned.value = null)}>
          Unpin
        </button>
      )}
    </div>
  );
}
