import { extent } from "d3-array";
import { curveStepAfter, line } from "d3-shape";
import type { PageInstance } from "../../model/instance.ts";
import type { Moment } from "../../state/search.ts";
import { Figure } from "../../ui/figure.tsx";
import { rem } from "../../ui/use-size.ts";
import { Axes, plotLayout } from "../charts/axes.tsx";
import { Legend, legendLayout } from "../charts/legend.tsx";
import { Picture } from "../charts/picture.tsx";
import { objectiveOf, signOf } from "../objective.ts";

const SERIES = [
  { key: "cost", label: "Best plan so far", color: "var(--resource)", mark: "line" },
  { key: "lowerBound", label: "No plan is better than", color: "var(--ink)", mark: "dashed" },
] as const;

/** The first moments are often far off, and would flatten the rest. */
const SKIPPED_SHARE = 0.1;

/** The best plan and the bound closing in on each other. */
export function SearchChart({ instance, moments }: { instance: PageInstance; moments: readonly Moment[] }) {
  const [em, sign] = [rem(), signOf(instance)];
  const { seconds } = moments[moments.length - 1];
  const later = moments.filter((moment) => moment.seconds >= SKIPPED_SHARE * seconds);
  const [low = 0, high = 0] = extent(
    later.flatMap((moment) => SERIES.flatMap(({ key }) => moment[key] ?? [])),
    (cost) => sign * cost,
  );
  const draw = (width: number) => {
    const [legend, height] = [legendLayout(SERIES, width, em), 10 * em];
    const plot = plotLayout({ width, height, em, x: [0, seconds], y: [low, high] });
    const [least, most] = plot.y.domain();
    const path = (key: "cost" | "lowerBound") =>
      line<Moment>(
        (moment) => plot.x(moment.seconds),
        (moment) => plot.y(sign * (moment[key] ?? 0)),
      )
        .defined(
          (moment) => moment[key] !== null && least <= sign * moment[key] && sign * moment[key] <= most,
        )
        .curve(curveStepAfter)(moments) ?? "";
    return (
      <Picture label="The gap as the search closes it" width={width} height={legend.height + height}>
        <Legend layout={legend} />
        <g transform={`translate(0 ${legend.height})`}>
          <Axes plot={plot} xTitle="Seconds" yTitle={`Total ${objectiveOf(instance)}`} />
          {SERIES.map(({ key, color, mark }) => (
            <path
              key={key}
              d={path(key)}
              fill="none"
              stroke={color}
              stroke-width={2}
              stroke-dasharray={mark === "dashed" ? "5 3" : undefined}
            />
          ))}
        </g>
      </Picture>
    );
  };
  return (
    <Figure
      name="Search"
      caption={<p class="note">The optimum lies between the lines. The search ends when they meet.</p>}
    >
      {draw}
    </Figure>
  );
}
