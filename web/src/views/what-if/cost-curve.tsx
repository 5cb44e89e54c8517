import { extent, least, tickStep } from "d3-array";
import type { CostCurve, Span } from "#flowplan/page";
import { rem } from "../../ui/use-size.ts";
import { Axes, type Plot, plotLayout } from "../charts/axes.tsx";
import { Label } from "../charts/label.tsx";
import { Legend, type LegendEntry, legendLayout } from "../charts/legend.tsx";
import { Picture } from "../charts/picture.tsx";
import { textWidth } from "../charts/text.ts";

const SLIDER_STEPS = 100;
const SNAP_PIXELS = 3;
/** With more kinks than this, their dots would hide the curve. */
const MOST_DOTS = 60;

interface CurveProps {
  /** Undefined until it has been computed. */
  curve?: CostCurve;
  span: Span;
  value: number;
  /** The last solved value, which trails `value` during a drag. */
  now: { value: number; cost: number } | null;
  inData: { value: number; cost: number } | null;
  name: string;
  valueText: string;
  /** Of the other axis, whose figures are the costs times `sign`. */
  title: string;
  sign: number;
  currency?: string;
  width: number;
  onChange: (value: number) => void;
}

function Infeasible({ plot: { x, y, font }, from, to }: { plot: Plot; from: number; to: number }) {
  const [[bottom, top], width, text] = [y.range(), x(to) - x(from), "No plan"];
  return (
    <g>
      <rect x={x(from)} y={top} width={width} height={bottom - top} fill="var(--bad-wash)" />
      {width > textWidth(text, font) + 4 && (
        <Label x={x(from) + width / 2} y={top + 2} font={font} anchor="middle" tone="bad" text={text} />
      )}
    </g>
  );
}

/** The cost against one value, which is dragged on the picture or on the slider under it. */
export function CostCurveChart({
  curve,
  span: { from, to },
  value,
  now,
  inData,
  name,
  valueText,
  title,
  sign,
  currency,
  width,
  onChange,
}: CurveProps) {
  const em = rem();
  const points = curve?.points ?? [];
  const kinks = points.length <= MOST_DOTS ? points.slice(1, -1) : [];
  const entries: (LegendEntry | false)[] = [
    inData !== null && { label: "In the data", color: "var(--ink)", mark: "ring" },
    kinks.length > 0 && {
      label: curve?.complete ? "Kink: the price changes" : "Solved",
      color: "var(--ink-soft)",
      mark: "dot",
    },
  ];
  const legend = legendLayout(
    entries.filter((entry) => entry !== false),
    width,
    em,
  );
  const height = 15 * em;
  const [low = 0, high = 0] = extent(inData ? [...points, inData] : points, ({ cost }) => sign * cost);
  const plot = plotLayout({ width, height, em, x: [from, to], y: [low, high] });
  if (!inData && points.length === 0) plot.yTicks = [];
  const { x, y } = plot;
  const [[left, right], [bottom, top]] = [x.range(), y.range()];
  const step = tickStep(from, to, SLIDER_STEPS);

  const inSpan = (wanted: number) => Math.max(from, Math.min(to, wanted));

  const dragTo = (event: PointerEvent & { currentTarget: Element }): void => {
    const pixel = left + event.clientX - event.currentTarget.getBoundingClientRect().left;
    const stop = least(inData ? [inData, ...kinks] : kinks, (point) => Math.abs(x(point.value) - pixel));
    const rounded = Number((Math.round(x.invert(pixel) / step) * step).toPrecision(12));
    onChange(stop && Math.abs(x(stop.value) - pixel) <= SNAP_PIXELS ? stop.value : inSpan(rounded));
  };
  const dot = (point: { value: number; cost: number }, kind: string, radius: number) => (
    <circle class={kind} cx={x(inSpan(point.value))} cy={y(sign * point.cost)} r={radius * em} />
  );
  const cursor = x(inSpan(value));
  const isHopeless = curve?.complete && points.length === 0;
  const [first, last] = isHopeless ? [to, to] : [curve?.feasible.from ?? from, curve?.feasible.to ?? to];
  return (
    <>
      <Picture label={`${title} against ${name}`} width={width} height={legend.height + height}>
        <Legend layout={legend} />
        <g class="curve" transform={`translate(0 ${legend.height})`}>
          {first > from && <Infeasible plot={plot} from={from} to={first} />}
          {last < to && <Infeasible plot={plot} from={last} to={to} />}
          <Axes plot={plot} xTitle={name} yTitle={currency ? `${title}, ${currency}` : title} />
          <line class="cursor" x1={cursor} x2={cursor} y1={top} y2={bottom} />
          <polyline points={points.map((point) => `${x(point.value)},${y(sign * point.cost)}`).join(" ")} />
          {kinks.map((kink) => dot(kink, "kink", 0.18))}
          {inData && dot(inData, "in-data", 0.5)}
          {now && points.length > 1 && dot(now, "now", 0.35)}
          <rect
            class="target"
            x={left}
            y={top}
            width={right - left}
            height={bottom - top}
            onPointerDown={(event) => {
              event.currentTarget.setPointerCapture(event.pointerId);
              dragTo(event);
            }}
            onPointerMove={(event) => event.currentTarget.hasPointerCapture(event.pointerId) && dragTo(event)}
          />
        </g>
      </Picture>
      <input
        type="range"
        class="curve-slider no-print"
        style={{ marginLeft: `${left - em / 2}px`, width: `${right - left + em}px` }}
        aria-label={name}
        aria-valuetext={valueText}
        min={from}
        max={to}
        step={step}
        value={inSpan(value)}
        onInput={(event) => onChange(event.currentTarget.valueAsNumber)}
      />
    </>
  );
}
