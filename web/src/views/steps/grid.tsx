import type { ComponentChildren } from "preact";
import { usePages } from "../choices.tsx";
import "./grid.css";

interface GridProps<Row> {
  caption?: string;
  label: string;
  head: ComponentChildren;
  rows: readonly Row[];
  /** Draws a row's <tr>. */
  children: (row: Row) => ComponentChildren;
  foot?: ComponentChildren;
  class?: string;
}

const PAGE_ROWS = 12;

/** A table with cells of its own design. A long one has pages. */
export function Grid<Row>({ caption, label, head, rows, children, foot, class: kind = "" }: GridProps<Row>) {
  const { shown, pager } = usePages(rows, PAGE_ROWS, "rows");
  return (
    <div class={`step-grid ${kind}`}>
      {caption && <p class="step-grid-caption">{caption}</p>}
      {/* biome-ignore lint/a11y/noNoninteractiveTabindex: a box that scrolls must be reachable by keyboard */}
      <section aria-label={label} tabIndex={0}>
        <table>
          <thead>{head}</thead>
          <tbody>{shown.map(children)}</tbody>
          {foot && <tfoot>{foot}</tfoot>}
        </table>
      </section>
      {pager}
    </div>
  );
}
