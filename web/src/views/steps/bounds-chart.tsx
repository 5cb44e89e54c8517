import { area, line } from "d3-shape";
import type { RoundBase } from "#flowplan/page";
import { Figure } from "../../ui/figure.tsx";
import { rem } from "../../ui/use-size.ts";
import { Axes, plotLayout } from "../charts/axes.tsx";
import { Legend, legendLayout } from "../charts/legend.tsx";
import { Picture } from "../charts/picture.tsx";
import type { Sense } from "./sense.ts";

interface ChartProps {
  /** All of them, so that the axes hold still. */
  rounds: RoundBase[];
  /** The last rounds whose lower and upper bounds are known by now. */
  lowerUpTo: number;
  upperUpTo: number;
  current?: number;
  isInner: boolean;
  sense: Sense;
}

type Bound = "bestBound" | "masterCost";

const MOST_DOTS = 15;
const SERIES = [
  { bound: "masterCost", color: "var(--accent)", mark: "ring" },
  { bound: "bestBound", color: "var(--warn)", mark: "dot" },
] as const;

function Bounds({
  rounds,
  lowerUpTo,
  upperUpTo,
  current,
  isInner,
  sense,
  width,
}: ChartProps & { width: number }) {
  const em = rem();
  const known = (bound: Bound) =>
    rounds.filter(
      (round) => round[bound] !== null && round.number <= (bound === "bestBound" ? lowerUpTo : upperUpTo),
    );
  const entries = SERIES.map(({ bound, color, mark }) => {
    const name = bound === "masterCost" ? "The best mix" : `The best ${sense.bound}`;
    const latest = known(bound).at(-1);
    return { label: `${name}: ${latest ? sense.total(latest[bound]) : "none yet"}`, color, mark };
  });
  // One entry a line, whatever their lengths, so that the plot holds still.
  const legends = entries.map((entry) => legendLayout([entry], width, em));
  const [top, height] = [1.6 * em, 11.5 * em];
  const values = rounds
    .flatMap((round) => [round.bestBound, round.masterCost])
    .flatMap((value) => (value === null ? [] : sense.sign * value));
  const last = rounds[rounds.length - 1].number;
  const plot = plotLayout({
    width,
    height,
    em,
    x: [rounds[0].number - 0.4, last + 0.4],
    y: [Math.min(...values), Math.max(...values)],
  });
  const { x, y } = plot;
  const xTicks = plot.xTicks.filter(({ value }) => Number.isInteger(value));
  const xOf = (round: RoundBase) => x(round.number);
  const yOf = (bound: Bound) => (round: RoundBase) => y(sense.sign * (round[bound] ?? 0));
  const bothKnown = known("masterCost").filter((round) => round.bestBound !== null);
  // The line breaks where the record left rounds out.
  const unbroken = (points: RoundBase[]) =>
    points.filter((round, at) => at === 0 || round.number === points[at - 1].number + 1);
  return (
    <Picture label="The bounds, round by round" width={width} height={top + height}>
      {legends.map((layout, row) => (
        <g key={row} transform={`translate(0 ${1.4 * em * row})`}>
          <Legend layout={layout} />
        </g>
      ))}
      <g transform={`translate(0 ${top})`}>
        <Axes plot={{ ...plot, xTicks }} xTitle={isInner ? "Inner round" : "Round"} yTitle="" />
        {current && (
          <line
            x1={x(current)}
            x2={x(current)}
            y1={y.range()[0]}
            y2={y.range()[1]}
            stroke="var(--rule-strong)"
            stroke-dasharray="2 3"
          />
        )}
        <path
          d={area(xOf, yOf("bestBound"), yOf("masterCost"))(unbroken(bothKnown)) ?? ""}
          fill="var(--neutral)"
          opacity={0.18}
        />
        {SERIES.map(({ bound, color, mark }) => (
          <g key={bound} stroke={color} stroke-width={em / 8} fill={mark === "ring" ? "var(--paper)" : color}>
            <path d={line(xOf, yOf(bound))(unbroken(known(bound))) ?? ""} fill="none" />
            {known(bound)
              .slice(rounds.length <= MOST_DOTS ? 0 : -1)
              .map((round) => (
                <circle
                  key={round.number}
                  cx={xOf(round)}
                  cy={yOf(bound)(round)}
                  r={(mark === "ring" ? 0.33 : 0.15) * em}
                />
              ))}
          </g>
        ))}
      </g>
    </Picture>
  );
}

/** The best mix's cost and the best proved bound, closing round by round. */
export function BoundsChart(props: ChartProps) {
  if (props.rounds.every((round) => round.bestBound === null && round.masterCost === null)) return null;
  return <Figure name="Bounds">{(width) => <Bounds {...props} width={width} />}</Figure>;
}
