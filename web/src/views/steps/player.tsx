// The controls that move through the steps: buttons, a slider, play, and the arrow keys.
import { useEffect, useLayoutEffect, useState } from "preact/hooks";
import { step } from "../../state/settings.ts";
import { openDialog } from "../../ui/dialog.tsx";

/** Where each control leads from one step. A move that is missing leads nowhere. */
export interface Moves {
  /** The positions that the slider runs over. */
  track: number[];
  previous?: number;
  next?: number;
  open?: number;
  close?: number;
}

/** For steps that simply follow one another. */
export function movesAlong(count: number, at: number): Moves {
  const track = [...Array(count).keys()];
  return { track, previous: track[at - 1], next: track[at + 1] };
}

const STEP_MS = 3000;
/** A long solve plays faster, so that it ends in about this time. */
const LONGEST_PLAY_MS = 90_000;
const SHORTEST_STEP_MS = 150;

/** Controls that have their own use for the arrow keys. */
const KEY_USERS =
  "input:not([type=checkbox], .player-slider), textarea, select, [role=menu], [role=grid], [role=separator], [role=tablist]";

function targetOf(key: string, { track, previous, next, open, close }: Moves): number | undefined {
  // A presenter's remote sends the page keys, which scroll the page unless it is in full screen.
  const pages = document.fullscreenElement ? { PageUp: previous, PageDown: next } : {};
  const targets = {
    ArrowLeft: previous,
    ArrowRight: next,
    ArrowDown: open,
    ArrowUp: close,
    Home: track[0],
    End: track.at(-1),
    ...pages,
  };
  return targets[key as keyof typeof targets];
}

interface PlayerProps {
  at: number;
  moves: Moves;
  /** Says where the slider stands. */
  place: string;
  /** What a step opens into, if steps open. */
  inside?: string;
}

export function Player({ at, moves, place, inside }: PlayerProps) {
  const { track, previous, next, open, close } = moves;
  const [isPlaying, setPlaying] = useState(false);
  const go = (target?: number): void => {
    setPlaying(false);
    if (target !== undefined) step.value = target;
  };

  // Renewed before the next event, so that quick presses each start from the step that the last one reached.
  useLayoutEffect(() => {
    const onKey = (event: KeyboardEvent): void => {
      const isTaken =
        event.defaultPrevented || openDialog.peek() || (event.target as Element).closest?.(KEY_USERS);
      const target = targetOf(event.key, moves);
      if (isTaken || event.altKey || event.ctrlKey || event.metaKey || target === undefined) return;
      event.preventDefault();
      go(target);
    };
    addEventListener("keydown", onKey);
    return () => removeEventListener("keydown", onKey);
  });

  useEffect(() => {
    if (!isPlaying) return;
    if (next === undefined) return setPlaying(false);
    const delay = Math.max(SHORTEST_STEP_MS, Math.min(STEP_MS, LONGEST_PLAY_MS / track.length));
    const timer = setTimeout(() => (step.value = next), delay);
    return () => clearTimeout(timer);
  }, [isPlaying, next]);

  const play = (): void => {
    if (!isPlaying) step.value = next ?? track[0];
    setPlaying(!isPlaying);
  };

  return (
    <div class="player controls no-print">
      <button
        type="button"
        aria-label="Previous step"
        title="Left arrow"
        aria-disabled={previous === undefined}
        onClick={() => go(previous)}
      >
        ←
      </button>
      <button
        type="button"
        class="primary"
        title="Right arrow"
        aria-disabled={next === undefined}
        onClick={() => go(next)}
      >
        Next →
      </button>
      <button type="button" class="player-play" onClick={play}>
        {isPlaying ? "Pause" : "Play"}
      </button>
      <input
        class="player-slider"
        type="range"
        aria-label="Step"
        aria-valuetext={place}
        min={0}
        max={track.length - 1}
        value={track.indexOf(at)}
        onInput={(event) => go(track[event.currentTarget.valueAsNumber])}
      />
      {inside && (
        <button
          type="button"
          class="player-level"
          title={close === undefined ? "Down arrow" : "Up arrow"}
          aria-disabled={(close ?? open) === undefined}
          onClick={() => go(close ?? open)}
        >
          {close === undefined ? `↓ ${inside}` : "↑ Back out"}
        </button>
      )}
    </div>
  );
}
