import type { ComponentChildren } from "preact";
import { FormulaList } from "./formula-list.tsx";
import type { Slide } from "./slides.tsx";

interface StageProps {
  slide: Slide;
  heading: ComponentChildren;
  /** For a board with sliders, which must hold still while the words change. */
  isBoardFirst?: boolean;
}

/** Words first, the tables under them, and the chart and the symbols beside. */
export function Stage({ slide, heading, isBoardFirst }: StageProps) {
  const { words, board, table, isTableWide, chart, formulas } = slide;
  return (
    <div class="stage">
      <div>
        {heading}
        {isBoardFirst && board}
        <div class="stage-words" aria-live="polite">
          <p class="stage-headline">{words.headline}</p>
          <p>{words.detail.filter(Boolean).join(" ")}</p>
        </div>
        {!isBoardFirst && board}
        {!isTableWide && table}
      </div>
      <div>
        {chart}
        <FormulaList formulas={formulas} />
      </div>
      {isTableWide && <div class="stage-wide">{table}</div>}
    </div>
  );
}
