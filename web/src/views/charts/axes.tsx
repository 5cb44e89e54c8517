import { type ScaleLinear, scaleLinear } from "d3-scale";
import { compact, number } from "../../format.ts";
import { Label } from "./label.tsx";
import { type Font, fitted, lineHeight, widest } from "./text.ts";

type Scale = ScaleLinear<number, number>;

interface Tick {
  value: number;
  text: string;
}

/** Round values, in the shortest form that says them exactly. */
function ticksOf(scale: Scale, count: number): Tick[] {
  return scale.ticks(count).map((value, _, values) => {
    const isShort = values.every((other) => Number(other.toPrecision(3)) === other);
    return { value, text: isShort ? compact(value) : number(value, 12) };
  });
}

interface PlotOptions {
  width: number;
  height: number;
  em: number;
  x: [number, number];
  /** Widened to round values, unless `isExact`. */
  y: [number, number];
  isExact?: boolean;
}

/** Scales that leave room for the ticks and titles of `Axes`. */
export function plotLayout({ width, height, em, isExact, ...domains }: PlotOptions) {
  const font: Font = { size: 0.8125 * em };
  const [low, high] = domains.y;
  const pad = high - low > 1e-9 * Math.abs(high) ? 0 : Math.abs(high) * 0.05 || 1;
  const bottom = height - 2 * lineHeight(font) - 0.6 * em;
  const y = scaleLinear([low - pad, high + pad], [bottom, (isExact ? 2.4 : 2) * em]);
  if (!isExact) y.nice(4);
  const yTicks = ticksOf(y, 4);
  const widthOf = (ticks: Tick[]) =>
    widest(
      ticks.map(({ text }) => text),
      font,
    );
  const x = scaleLinear(domains.x, [0, width]);
  const tickWidth = widthOf(ticksOf(x, 8));
  x.range([Math.max(widthOf(yTicks) + 0.6 * em, tickWidth / 2), width - Math.max(tickWidth / 2, 0.6 * em)]);
  const room = (x.range()[1] - x.range()[0]) / (1.5 * tickWidth + em);
  return { x, y, xTicks: ticksOf(x, Math.max(1, Math.min(8, Math.floor(room)))), yTicks, font, em, width };
}

export type Plot = ReturnType<typeof plotLayout>;

export function Axes({ plot, xTitle, yTitle }: { plot: Plot; xTitle: string; yTitle: string }) {
  const { x, y, xTicks, yTicks, font, em, width } = plot;
  const [left, right] = x.range();
  const [bottom] = y.range();
  const line = lineHeight(font);
  return (
    <g>
      <Label x={0} y={0} font={font} tone="soft" text={fitted(yTitle, width, font)} />
      {yTicks.map(({ value, text }) => (
        <g key={value}>
          <line x1={left} x2={right} y1={y(value)} y2={y(value)} stroke="var(--rule)" />
          <Label
            x={left - 0.5 * em}
            y={y(value) - line / 2}
            font={font}
            anchor="end"
            tone="soft"
            text={text}
          />
        </g>
      ))}
      <line x1={left} x2={right} y1={bottom} y2={bottom} stroke="var(--rule-strong)" />
      {xTicks.map(({ value, text }) => (
        <g key={value}>
          <line x1={x(value)} x2={x(value)} y1={bottom} y2={bottom + 4} stroke="var(--rule-strong)" />
          <Label x={x(value)} y={bottom + 0.5 * em} font={font} anchor="middle" tone="soft" text={text} />
        </g>
      ))}
      <Label
        x={(left + right) / 2}
        y={bottom + 0.55 * em + line}
        font={font}
        anchor="middle"
        tone="soft"
        text={fitted(xTitle, right - left, font)}
      />
    </g>
  );
}
