// Draws a plot, and moves it from step to step.
import { useId, useMemo } from "preact/hooks";
import { Figure } from "../../../ui/figure.tsx";
import { rem } from "../../../ui/use-size.ts";
import { Axes } from "../../charts/axes.tsx";
import { Label } from "../../charts/label.tsx";
import { Picture } from "../../charts/picture.tsx";
import { textWidth } from "../../charts/text.ts";
import type { Mark, Plot, Point } from "./plot.ts";
import { hullOf, isTaken, layOut } from "./plot-layout.ts";
import { useMotion } from "./use-motion.ts";
import "./picture.css";

interface PlotProps {
  plot: Plot;
  height: number;
  /** The picture moves when this changes. */
  step?: unknown;
}

/** The subproblem's line starts on the master's, and the bound on the mix. */
const ORIGINS = { "lowered from": "line from", "lowered to": "line to", bound: "mix" };

const RADII = { taken: 0.28, mixed: 0.33, new: 0.42, mix: 0.6, bound: 0.34 };
const ORDER = Object.keys(RADII);

const pathOf = (points: Point[]): string =>
  points.map(({ x, y }, at) => `${at ? "L" : "M"}${x} ${y}`).join("");

function Shape({ role, em }: { role: Mark["role"]; em: number }) {
  const r = RADII[role] * em;
  return role === "mix" || role === "bound" ? (
    <path d={`M${-r} 0L0 ${-r}L${r} 0L0 ${r}Z`} />
  ) : (
    <circle r={r} />
  );
}

function arrow(from: Point, to: Point, clearance: number, em: number): string {
  const length = Math.hypot(to.x - from.x, to.y - from.y);
  if (length < clearance + 0.4 * em) return pathOf([from, to]);
  const [dx, dy] = [(to.x - from.x) / length, (to.y - from.y) / length];
  const back = (by: number, aside = 0) => ({
    x: to.x - by * dx + aside * dy,
    y: to.y - by * dy - aside * dx,
  });
  const barb = (side: number) => back(clearance + 0.4 * em, side * 0.25 * em);
  return pathOf([from, back(clearance)]) + pathOf([barb(-1), back(clearance), barb(1)]);
}

export function PlotDrawing({ plot, width, height, step }: PlotProps & { width: number }) {
  const em = rem();
  const layout = useMemo(() => layOut(plot, width, height, em), [plot, width, height, em]);
  const { axes, room, labels, wallLabel, visible } = layout;
  const { places, share, isNew } = useMotion(step, layout.places, ORIGINS);
  const clip = `plot-${useId()}`;
  const at = (id: string) => places.get(id) as Point;
  const ends = (id: string): [Point, Point] => [at(`${id} from`), at(`${id} to`)];
  const placesOf = (marks: Mark[]) => marks.map(({ id }) => at(id));
  const wall = at("wall from").x;
  const [overFrom, overTo] = plot.axis.limit?.isMinimum ? [room.left, wall] : [wall, room.right];
  const tall = room.bottom - room.top;
  const half = textWidth(wallLabel.text, wallLabel.font) / 2;
  const summary = labels.map(({ text }) => text).join("; ");
  return (
    <Picture label={`Plans as points. ${summary}`} width={width} height={height}>
      <Axes
        plot={plot.frame.length > 0 ? axes : { ...axes, yTicks: [] }}
        xTitle={plot.axis.title}
        yTitle={plot.yTitle}
      />
      <clipPath id={clip}>
        <rect x={room.left} y={room.top} width={room.right - room.left} height={tall} />
      </clipPath>
      <g class="plot" clip-path={`url(#${clip})`} data-moving={share < 1}>
        <rect
          class="plot-over"
          x={overFrom}
          y={room.top}
          width={Math.max(0, overTo - overFrom)}
          height={tall}
        />
        <path class="plot-hull" d={`${pathOf(hullOf(placesOf(plot.marks.filter(isTaken)))) || "M0 0"}Z`} />
        <path class="plot-wall" d={pathOf(ends("wall"))} />
        {plot.showsFloor && (
          <path
            class="plot-floor"
            d={pathOf(hullOf(placesOf(plot.marks.filter(({ role }) => role === "mixed"))))}
          />
        )}
        {plot.line && (
          <path class="plot-line" d={pathOf(ends("line"))} opacity={isNew("line to") ? share : 1} />
        )}
        {plot.lowered && <path class="plot-lowered" d={pathOf(ends("lowered"))} />}
        {plot.drop && (
          <path class="plot-arrow" d={arrow(...ends("drop"), RADII.new * em, em)} opacity={share} />
        )}
        {plot.circle && <path class="plot-arrow" d={arrow(...ends("circle"), 0, em)} opacity={share} />}
        {visible
          .toSorted((a, b) => ORDER.indexOf(a.role) - ORDER.indexOf(b.role))
          .map(({ id, role }) => (
            <g
              key={id}
              class={`plot-mark ${role}`}
              transform={`translate(${at(id).x} ${at(id).y})`}
              opacity={isNew(id) ? share : 1}
            >
              <Shape role={role} em={em} />
            </g>
          ))}
      </g>
      <Label {...wallLabel} x={Math.max(half, Math.min(width - half, wall))} anchor="middle" />
      <g opacity={share ** 4}>
        {labels.map(({ text, font, tone, box, leader }) => (
          <g key={text}>
            {leader && <path class="plot-leader" d={pathOf(leader)} />}
            <Label x={box.left} y={box.top} font={font} tone={`${tone} halo`} text={text} />
          </g>
        ))}
      </g>
    </Picture>
  );
}

/** A taller picture than this says no more, and on a phone pushes its words further off. */
const MOST_HEIGHT_TO_WIDTH = 1;

export const PlanPlot = (props: PlotProps) => (
  <div class="plan-plot">
    <Figure name="The round">
      {(width) => (
        <PlotDrawing {...props} width={width} height={Math.min(props.height, MOST_HEIGHT_TO_WIDTH * width)} />
      )}
    </Figure>
  </div>
);
