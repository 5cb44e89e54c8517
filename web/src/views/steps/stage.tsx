// The frame of one step of any method: where it stands, its sentence, its picture, and what explains the picture.
import type { ComponentChildren } from "preact";
import { useRef, useState } from "preact/hooks";
import { useRoomBelow } from "../../ui/use-size.ts";
import "./stage.css";

export interface Words {
  /** One sentence, to read from the back of a room. */
  headline: string;
  /** Sentences. Those that are false do not apply. */
  detail: (string | false)[];
  /** What follows from them, in a paragraph of its own. */
  moral?: string | false;
}

export interface Slide {
  words: Words;
  /** A function is given the height, in pixels, that the window has left for it. */
  picture: ComponentChildren | ((height: number) => ComponentChildren);
  /** For a picture that needs the whole width. The words then go under it. */
  isWide?: boolean;
  /** Controls. They stand above the words, so that they hold still while the words change. */
  inputs?: ComponentChildren;
  /** Under the words. */
  aside?: ComponentChildren;
  /** Tables and formulas, one click away. */
  working?: ComponentChildren;
}

interface StageProps extends Slide {
  /** Such as "Round 3 of 5". */
  place: string;
  /** The steps that repeat, and which of them this is. */
  beats?: { names: readonly string[]; current: string };
  /** Whether the step lies inside another. */
  isInner?: boolean;
}

const PICTURE_REMS = { least: 16, most: 34 };

const Beats = ({ names, current }: NonNullable<StageProps["beats"]>) => (
  <ol class="beats" aria-label="The steps that repeat">
    {names.map((name) => (
      <li key={name} aria-current={name === current ? "step" : undefined}>
        {name}
      </li>
    ))}
  </ol>
);

export function Stage({ place, beats, isInner, words, picture, isWide, inputs, aside, working }: StageProps) {
  const box = useRef<HTMLDivElement>(null);
  const height = useRoomBelow(box, PICTURE_REMS);
  const [showsWorking, setShowsWorking] = useState(false);
  const detail = words.detail.filter(Boolean).join(" ");
  return (
    <div class={["stage", isWide && "wide", isInner && "inner"].filter(Boolean).join(" ")}>
      <div class="stage-head">
        <div class="stage-place">
          <h2>{place}</h2>
          {beats && <Beats {...beats} />}
        </div>
        <p class="stage-headline" aria-live="polite">
          {words.headline}
        </p>
      </div>
      <div class="stage-picture" ref={box} style={{ "--room": `${height}px` }}>
        {typeof picture === "function" ? height > 0 && picture(height) : picture}
      </div>
      <div class="stage-side">
        {inputs}
        <div class="stage-words" aria-live="polite">
          {detail && <p>{detail}</p>}
          {words.moral && <p>{words.moral}</p>}
        </div>
        {aside}
      </div>
      {working && (
        <details
          class="stage-working"
          open={showsWorking}
          onToggle={(event) => setShowsWorking(event.currentTarget.open)}
        >
          <summary>Tables and formulas</summary>
          {showsWorking && <div>{working}</div>}
        </details>
      )}
    </div>
  );
}
