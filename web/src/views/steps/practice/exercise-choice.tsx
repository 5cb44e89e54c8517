import { whileBusy } from "../../../state/messages.ts";
import { settings } from "../../../state/settings.ts";
import { unchangedSource } from "../../../storage/current.ts";
import { openSource } from "../../../storage/opening.ts";

/** For a seeded exercise: its seed, which may be typed over, and another at random. */
export function ExerciseChoice() {
  const source = unchangedSource();
  if (source?.kind !== "exercise") return null;
  const open = (seed?: string) =>
    whileBusy("Drawing an exercise", () =>
      openSource({ ...source, seed }, { ...settings.peek(), step: 0, ties: [] }),
    );
  return (
    <>
      <label class="exercise-seed" title="Any number or name. The same one always gives the same exercise.">
        Exercise
        <input
          defaultValue={source.seed}
          maxLength={40}
          onChange={(event) => open(event.currentTarget.value)}
        />
      </label>
      <button type="button" onClick={() => open()}>
        Another
      </button>
    </>
  );
}
