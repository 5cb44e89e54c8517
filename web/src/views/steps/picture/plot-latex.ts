// A plot in LaTeX's own picture environment, which needs no package.
import { escaped } from "../handout/latex.ts";
import { clipped, type Segment } from "./labels.ts";
import type { Mark, Plot, Point } from "./plot.ts";
import { hullOf, isTaken, layOut } from "./plot-layout.ts";

/** In pixels of the screen's layout. At this unit, its labels take the room of \footnotesize. */
const SIZE = { width: 480, height: 320, em: 16 };
const UNIT = "0.62pt";

const SYMBOLS: Record<Mark["role"], string> = {
  taken: "\\circle*{4}",
  mixed: "\\circle*{7}",
  new: "\\circle{12}",
  mix: "\\makebox(0,0){\\rule{5pt}{5pt}}",
  bound: "\\makebox(0,0){\\large$\\diamond$}",
};

const pair = ({ x, y }: Point): string => `(${x.toFixed(1)},${(SIZE.height - y).toFixed(1)})`;

const text = (place: Point, alignment: string, words: string): string =>
  `\\put${pair(place)}{\\makebox(0,0)[${alignment}]{${escaped(words)}}}`;

/** \line has only a few slopes, so a straight line is a Bézier curve. A dotted one has a dot every `gap` pixels. */
function stroke([from, to]: Segment, gap?: number): string {
  const dots = gap ? `[${Math.ceil(Math.hypot(to.x - from.x, to.y - from.y) / gap)}]` : "";
  return `\\qbezier${dots}${pair(from)}${pair({ x: (from.x + to.x) / 2, y: (from.y + to.y) / 2 })}${pair(to)}`;
}

const edgesOf = (points: Point[]): Segment[] =>
  hullOf(points).map((corner, at, hull) => [corner, hull[(at + 1) % hull.length]]);

export function plotLatex(plot: Plot): string {
  const { axes, room, places, segments, labels, wallLabel, visible } = layOut(
    plot,
    SIZE.width,
    SIZE.height,
    SIZE.em,
  );
  const at = ({ id }: Mark) => places.get(id) as Point;
  const strokes = (lines: Segment[], gap?: number): string[] =>
    lines.flatMap((line) => {
      const inside = clipped(line, room);
      return inside ? stroke(inside, gap) : [];
    });
  const { left, right, top, bottom } = room;
  const corner = { x: left, y: bottom };
  const body = [
    stroke([corner, { x: right, y: bottom }]),
    stroke([corner, { x: left, y: top }]),
    ...axes.xTicks.map((tick) => text({ x: axes.x(tick.value), y: bottom + 6 }, "t", tick.text)),
    ...(plot.frame.length > 0 ? axes.yTicks : []).map((tick) =>
      text({ x: left - 6, y: axes.y(tick.value) }, "r", tick.text),
    ),
    text({ x: (left + right) / 2, y: SIZE.height }, "b", plot.axis.title),
    text({ x: 0, y: 0 }, "tl", plot.yTitle),
    text({ x: axes.x(plot.axis.wall), y: top - 3 }, "b", wallLabel.text),
    ...strokes(edgesOf(plot.marks.filter(isTaken).map(at)), 7),
    ...labels.flatMap(({ leader }) => (leader ? stroke(leader, 2) : [])),
    "\\thicklines",
    ...strokes(plot.showsFloor ? edgesOf(plot.marks.filter(({ role }) => role === "mixed").map(at)) : []),
    ...[...segments].flatMap(([id, segment]) => strokes([segment], id === "lowered" ? 4 : undefined)),
    ...visible.map((mark) => `\\put${pair(at(mark))}{${SYMBOLS[mark.role]}}`),
    ...labels.map(({ box, text: words }) =>
      text({ x: (box.left + box.right) / 2, y: (box.top + box.bottom) / 2 }, "", words),
    ),
  ];
  return [
    `{\\setlength{\\unitlength}{${UNIT}}\\footnotesize`,
    `\\begin{picture}(${SIZE.width},${SIZE.height})`,
    ...body,
    "\\end{picture}}",
  ].join("\n");
}
