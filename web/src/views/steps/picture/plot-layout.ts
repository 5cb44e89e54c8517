// A plot in pixels: the scales, the place of every mark and line, and the labels.
import { extent } from "d3-array";
import { number } from "../../../format.ts";
import { plotLayout } from "../../charts/axes.tsx";
import { lineHeight } from "../../charts/text.ts";
import { along, type Box, boxAround, placeLabels, type Segment, type Wanted } from "./labels.ts";
import type { Mark, Plot, Point } from "./plot.ts";

/** With margins, as shares of the span. Values that are all the same get a span of their own size. */
function padded(values: number[], before: number, after: number): [number, number] {
  const [low = 0, high = 0] = extent(values);
  const size = Math.max(Math.abs(low), Math.abs(high));
  const span = high - low > 1e-9 * size ? high - low : size || 1;
  return [low - before * span, high + after * span];
}

const turnsLeft = (a: Point, b: Point, c: Point): boolean =>
  (b.x - a.x) * (c.y - a.y) > (b.y - a.y) * (c.x - a.x);

/** The corners of the convex hull, by Andrew's monotone chain. */
export function hullOf(points: Point[]): Point[] {
  const sorted = points.toSorted((a, b) => a.x - b.x || a.y - b.y);
  return [sorted, sorted.toReversed()].flatMap((side) => {
    const chain: Point[] = [];
    for (const point of side) {
      while (chain.length > 1 && !turnsLeft(chain[chain.length - 2], chain[chain.length - 1], point))
        chain.pop();
      chain.push(point);
    }
    return chain.slice(0, -1);
  });
}

export const isTaken = ({ role }: Mark): boolean => role === "taken" || role === "mixed";

const TONES = { new: "warn", mix: "accent", bound: "warn", mixed: "", taken: "soft" };
/** Each of a pair is named on its outer side, so that the two names cannot be swapped. */
const SIDES: Record<string, number> = { line: -8, lowered: 8, mix: -25, bound: 25 };
const MOST_NAMED = 6;
const CIRCLE_EMS = 5;

export function layOut(plot: Plot, width: number, height: number, em: number) {
  const { axis, sign, frame, marks } = plot;
  const axes = plotLayout({
    width,
    height,
    em,
    x: padded([axis.wall, ...frame.map(({ x }) => x)], 0.1, 0.14),
    y: padded(
      frame.map(({ y }) => sign * y),
      0.12,
      0.1,
    ),
    isExact: true,
  });
  const [[left, right], [bottom, top]] = [axes.x.range(), axes.y.range()];
  const room: Box = { left, top, right, bottom };
  const pixel = ({ x, y }: Point): Point => ({ x: axes.x(x), y: axes.y(sign * y) });
  const isInSight = ({ x, y }: Point) => x >= left && x <= right && y >= top && y <= bottom;

  const places = new Map(marks.map((mark) => [mark.id, pixel(mark)]));
  const at = (id: string) => places.get(id) as Point;
  const segments = new Map<string, Segment>();
  const wall = axes.x(axis.wall);
  segments.set("wall", [
    { x: wall, y: top },
    { x: wall, y: bottom },
  ]);
  for (const id of ["line", "lowered"] as const) {
    const line = plot[id];
    const end = (x: number) => pixel({ x, y: (line?.height ?? 0) + axis.slope * (x - axis.wall) });
    if (line) segments.set(id, axes.x.domain().map(end) as Segment);
  }
  if (plot.drop) segments.set("drop", [pixel({ ...plot.drop, y: plot.drop.from }), pixel(plot.drop)]);
  if (plot.circle) {
    const start = places.get("mix") ?? { x: wall, y: (top + bottom) / 2 };
    const [zero, tip] = [pixel({ x: 0, y: 0 }), pixel(plot.circle)];
    const scale = (CIRCLE_EMS * em) / (Math.hypot(tip.x - zero.x, tip.y - zero.y) || 1);
    segments.set("circle", [
      start,
      { x: start.x + scale * (tip.x - zero.x), y: start.y + scale * (tip.y - zero.y) },
    ]);
  }
  for (const [id, [from, to]] of segments) places.set(`${id} from`, from).set(`${id} to`, to);

  const isNarrow = width < 26 * em;
  const font = { size: (isNarrow ? 0.75 : 0.875) * em };
  const bold = { ...font, weight: 600 };
  const onSegment = (id: string, text: string | undefined, tone: string, shares: number[]): Wanted[] => {
    const segment = segments.get(id);
    const anchors = segment ? shares.map((share) => along(segment, share)).filter(isInSight) : [];
    return text ? [{ text, font, tone, anchors, side: sign * (SIDES[id] ?? 0), isNeeded: true }] : [];
  };
  const visible = marks.filter(({ id }) => isInSight(at(id)));
  const ofRole = (role: Mark["role"]): Wanted[] =>
    visible
      .filter((mark) => mark.role === role && mark.label)
      .slice(-MOST_NAMED)
      .map((mark, _, all) => ({
        text: mark.label,
        font: isTaken(mark) ? font : bold,
        tone: TONES[role],
        anchors: [at(mark.id)],
        side: sign * (SIDES[role] ?? 0),
        isNeeded: role !== "taken" && all.length <= 3,
      }));
  const hull = hullOf(marks.filter(isTaken).map(({ id }) => at(id)));
  const fitting = axis.limit?.isMinimum ? right : left;
  const note = plot.note && {
    text: plot.note,
    font,
    tone: "soft",
    anchors: [{ x: (fitting + wall) / 2, y: (top + bottom) / 2 }],
    isNeeded: true,
  };
  const alongLines = [0.35, 0.45, 0.25, 0.55, 0.15, 0.65, 0.75, 0.85, 0.05, 0.95];
  const wanted = [
    ...ofRole("new"),
    ...ofRole("mix"),
    ...ofRole("bound"),
    ...onSegment("circle", plot.circle?.label, "warn", [1]),
    ...ofRole("mixed"),
    ...onSegment("drop", plot.drop?.label, "warn", [0.5]),
    ...onSegment("line", isNarrow && plot.drop ? "" : plot.line?.label, "accent", alongLines),
    ...onSegment("lowered", plot.lowered?.label, "warn", alongLines),
    ...(note ? [note] : []),
    ...ofRole("taken"),
  ];
  const edges = hull.map((corner, next): Segment => [corner, hull[(next + 1) % hull.length]]);
  const labels = placeLabels(
    wanted,
    { ...room, left: left + 2, right: width },
    visible.filter(({ label }) => label).map(({ id }) => boxAround(at(id), 0.3 * em)),
    [...segments.values(), ...(plot.showsFloor ? edges : [])],
  );
  const wallLabel = {
    text: axis.limit ? `${axis.limit.isMinimum ? "minimum" : "limit"} ${number(axis.wall)}` : "the limits",
    font: bold,
    y: top - lineHeight(bold),
  };
  return { axes, room, places, segments, labels, wallLabel, visible };
}
