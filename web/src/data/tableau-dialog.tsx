import { signal } from "@preact/signals";
import { useMemo, useRef, useState } from "preact/hooks";
import { InputError } from "#flowplan/page";
import { capitalised } from "../format.ts";
import { type PageInstance, pageInstance } from "../model/instance.ts";
import { closeDialog, Dialog } from "../ui/dialog.tsx";
import { Segments } from "../views/choices.tsx";
import { type Draft, draftCells, draftInstance, MOST_MEMBERS, totalsOf, withTyped } from "./draft-tableau.ts";
import { Grid } from "./grid.tsx";
import { only, within } from "./selection.ts";
import "./data-panel.css";

const MEANINGS = ["Costs", "Profits"] as const;

const BLANK: Draft = { plants: 3, markets: 4, typed: {} };

/** It outlives the dialog, so that a stray Escape loses nothing. */
const kept = signal(BLANK);

const setDraft = (draft: Draft): void => {
  kept.value = draft;
};

/** A homework table in one go: its size, then its rows with their supplies, then the demands. */
export function TableauDialog({ onDone }: { onDone: (instance: PageInstance) => void }) {
  const draft = kept.value;
  const [meaning, setMeaning] = useState<(typeof MEANINGS)[number]>("Costs");
  const [chosen, setSelection] = useState(only({ row: 1, column: 1 }));
  const [refusal, setRefusal] = useState("");
  const solveButton = useRef<HTMLButtonElement>(null);
  const sheet = useMemo(() => draftCells(draft), [draft]);

  const attempt = (action: () => void): boolean => {
    try {
      action();
      setRefusal("");
      return true;
    } catch (error) {
      if (!(error instanceof InputError)) throw error;
      setRefusal(error.message);
      return false;
    }
  };
  const solve = () =>
    attempt(() => {
      onDone(pageInstance(draftInstance(draft, meaning === "Profits")));
      closeDialog();
      setDraft(BLANK);
    });
  const size = (set: "plants" | "markets") => (
    <label>
      {capitalised(set)}
      <input
        type="number"
        min={1}
        max={MOST_MEMBERS}
        required
        defaultValue={draft[set]}
        data-focus={set === "plants" || undefined}
        onFocus={({ currentTarget }) => currentTarget.select()}
        onInput={({ currentTarget: input }) =>
          input.reportValidity() && setDraft({ ...draft, [set]: input.valueAsNumber })
        }
      />
    </label>
  );
  return (
    <Dialog
      title="Type a table"
      wide={draft.markets > 4}
      actions={
        <>
          <Segments label="The cells are" options={MEANINGS} value={meaning} onChoose={setMeaning} />
          <span role="status">{totalsOf(draft)}</span>
          <button ref={solveButton} type="button" class="primary" onClick={solve}>
            Solve
          </button>
        </>
      }
    >
      <div class="typed-tableau">
        <div class="controls">
          {size("plants")}
          {size("markets")}
        </div>
        <Grid
          sheet={sheet}
          selection={{ anchor: within(sheet, chosen.anchor), active: within(sheet, chosen.active) }}
          onSelect={setSelection}
          onWrite={(corner, texts) => attempt(() => setDraft(withTyped(draft, corner, texts)))}
          onFinish={() => solveButton.current?.focus()}
        />
        {refusal && (
          <p class="callout bad" role="alert">
            {refusal}
          </p>
        )}
        <p class="note">
          Type across with Tab; Enter starts the next row. An empty cell is a closed route, and an empty
          supply has no limit. Type over a name to change it.
        </p>
      </div>
    </Dialog>
  );
}
