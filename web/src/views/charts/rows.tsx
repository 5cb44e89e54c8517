// A chart of named rows, each with a bar and a figure. In a narrow space the bar goes under the name.
import type { ComponentChildren } from "preact";
import { rem } from "../../ui/use-size.ts";
import { Label } from "./label.tsx";
import { Legend, type LegendEntry, legendLayout } from "./legend.tsx";
import { Picture } from "./picture.tsx";
import { fitted, lineHeight, widest, wrapped } from "./text.ts";

export interface ChartRow {
  name: string;
  figure: string;
  /** The figure's, as for a Label. */
  tone?: string;
  /** Stands under the bar. */
  detail?: string;
  /** A heading for this row and those after it. */
  above?: string;
  /** Draws from (0, 0). */
  bar?: (width: number, height: number) => ComponentChildren;
  isDimmed?: boolean;
}

interface RowsProps {
  label: string;
  width: number;
  rows: readonly ChartRow[];
  legend?: readonly LegendEntry[];
  /** Stands above the figures. */
  heading?: string;
  /** Told which row has the pointer or the keyboard, and null when none has. */
  onPoint: (at: number | null) => void;
}

export function Rows({
  label,
  width,
  rows,
  legend: entries = [],
  heading: fullHeading = "",
  onPoint,
}: RowsProps) {
  const em = rem();
  const isNarrow = width < 34 * em;
  const font = { size: (isNarrow ? 0.875 : 0.9375) * em };
  const [bold, small] = [{ ...font, weight: 600 }, { size: 0.8125 * em }];
  const figureWidth = widest(
    rows.map(({ figure }) => figure),
    bold,
  );
  const names = rows.map(({ name }) =>
    wrapped(name, isNarrow ? width - figureWidth - em : 0.3 * width, font, 3),
  );
  const barLeft = isNarrow ? 0 : widest(names.flat(), font) + em;
  const barWidth = isNarrow ? width : width - barLeft - figureWidth - em;
  const barHeight = 0.85 * em;
  const heading = fitted(fullHeading, isNarrow ? width : width / 3, small);
  const legend = legendLayout(entries, isNarrow ? width : width - widest([heading], small) - em, em);

  let bottom = !heading
    ? legend.height
    : isNarrow
      ? legend.height + 1.3 * em
      : Math.max(legend.height, 1.5 * em);
  const headingTop = bottom - (isNarrow ? 1.3 : 1.65) * em;
  const drawn = rows.map(({ name, figure, tone, detail, bar, above, isDimmed }, at) => {
    const nameHeight = names[at].length * lineHeight(font);
    const barTop = isNarrow ? nameHeight + 0.1 * em : (lineHeight(font) - barHeight) / 2;
    const details = detail ? wrapped(detail, bar ? width - barLeft : barWidth, small, 3) : [];
    const detailTop = bar ? barTop + barHeight + (detail ? 0.2 * em : 0) : barTop;
    const height = Math.max(nameHeight, detailTop + details.length * lineHeight(small)) + 0.5 * em;
    const top = bottom + (above ? (at > 0 ? 1.9 : 1.5) * em : 0);
    bottom = top + height;
    return [
      above && (
        <Label
          key={above}
          x={0}
          y={top - 1.4 * em}
          font={{ ...small, weight: 600 }}
          text={fitted(above, width, { ...small, weight: 600 })}
          tone="soft"
        />
      ),
      // biome-ignore lint/a11y/noInteractiveElementToNoninteractiveRole: a group is not interactive
      <g
        key={at}
        role="img"
        aria-label={[name, figure, detail].filter(Boolean).join(", ")}
        tabindex={0}
        class={isDimmed ? "row dimmed" : "row"}
        transform={`translate(0 ${top})`}
        onPointerEnter={() => onPoint(at)}
        onPointerLeave={() => onPoint(null)}
        onFocus={() => onPoint(at)}
        onBlur={() => onPoint(null)}
      >
        <title>{name}</title>
        <rect class="target" x={-4} y={-0.25 * em} width={width + 8} height={height} />
        <Label x={0} y={0} font={font} text={names[at]} />
        <g transform={`translate(${barLeft} ${barTop})`}>{bar?.(barWidth, barHeight)}</g>
        <Label x={width} y={0} font={bold} anchor="end" text={figure} tone={tone} />
        <Label x={barLeft} y={detailTop} font={small} text={details} tone="soft" />
      </g>,
    ];
  });
  return (
    <Picture label={label} width={width} height={bottom}>
      <Legend layout={legend} />
      {heading && <Label x={width} y={headingTop} font={small} anchor="end" text={heading} tone="soft" />}
      {drawn}
    </Picture>
  );
}
