import type { ComponentChildren } from "preact";
import { FormulaList } from "./formula-list.tsx";
import type { Slide } from "./slides.tsx";

interface StageProps {
  slide: Slide;
  heading: ComponentChildren;
  /** For a board with sliders, which must hold still while the words change, and have them in sight. */
  areWordsBeside?: boolean;
}

/** Words first, the tables under them, and the chart and the symbols beside. */
export function Stage({ slide, heading, areWordsBeside }: StageProps) {
  const { words, board, table, isTableWide, chart, formulas } = slide;
  const said = (
    <div class="stage-words" aria-live="polite">
      <p class="stage-headline">{words.headline}</p>
      <p>{words.detail.filter(Boolean).join(" ")}</p>
      {words.moral && <p>{words.moral}</p>}
    </div>
  );
  const tableBox = <div class="stage-table">{table}</div>;
  return (
    <div class={isTableWide ? "stage wide" : "stage"}>
      <div class="stage-main">
        {heading}
        {!areWordsBeside && said}
        {board}
      </div>
      {!areWordsBeside && tableBox}
      <div class="stage-side">
        {chart}
        {areWordsBeside && said}
        <FormulaList formulas={formulas} />
      </div>
      {areWordsBeside && tableBox}
    </div>
  );
}
