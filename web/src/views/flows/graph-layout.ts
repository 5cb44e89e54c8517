// A network as boxes in layers, with an arrow for each lane. It runs across the page where that fits, and else down.
import { group as groupBy, max, range, sum } from "d3-array";
import type { Point } from "../../model/places.ts";
import { depthsOf, untangled } from "./layers.ts";

export interface Arc<Node> {
  from: Node;
  to: Node;
  /** The heavier ones come first, and point forward where the arcs make a circle. */
  weight: number;
}

export interface GraphSpace {
  width: number;
  height: number;
  em: number;
  /** What the widest box would like. */
  boxWidth: number;
  boxHeight: number;
}

/** In em. */
const LEAST = { box: 3.2, gapAcross: 3.4, gapDown: 3.2, apart: 0.7, bypass: 0.9 };

/** Sources first and sinks last. An arc that would close a circle is laid backward. */
function layersOf<Node>(
  nodes: Node[],
  arcs: Arc<Node>[],
  isSink: (node: Node) => boolean,
): Map<Node, number> {
  const forward: { from: Node; to: Node }[] = [];
  for (const arc of arcs) forward.push(depthsOf([...forward, arc]) ? arc : { from: arc.to, to: arc.from });
  const depths = depthsOf(forward) ?? new Map<Node, number>();
  const last = max(depths.values()) ?? 0;
  return new Map(nodes.map((node) => [node, isSink(node) ? last : (depths.get(node) ?? 0)]));
}

/** A box, or the place where a long arc crosses a layer. */
interface Stop<Node> {
  node?: Node;
  layer: number;
  across: number;
}

/** Undefined if it fits neither way. Each arc's points are pairs: where it leaves one layer and meets the next. */
export function graphLayout<Node>(
  nodes: Node[],
  arcs: Arc<Node>[],
  isSink: (node: Node) => boolean,
  space: GraphSpace,
) {
  const { width, em, boxHeight } = space;
  const boxes = new Map(
    [...layersOf(nodes, arcs, isSink)].map(([node, layer]) => [
      node,
      { node, layer, across: 0 } as Stop<Node>,
    ]),
  );
  const chains = arcs.map(({ from, to }) => {
    const [start, end] = ([boxes.get(from), boxes.get(to)] as Stop<Node>[]).sort((a, b) => a.layer - b.layer);
    return [
      start,
      ...range(start.layer + 1, end.layer).map((layer): Stop<Node> => ({ layer, across: 0 })),
      end,
    ];
  });
  const links = chains.flatMap((stops, arc) =>
    stops.slice(1).map((to, at) => ({ from: stops[at], to, weight: arcs[arc].weight, arc })),
  );
  const stops = [...new Set([...boxes.values(), ...chains.flat()])];
  const count = (max(stops, ({ layer }) => layer) ?? 0) + 1;
  const layers = untangled(
    range(count).map((at) => stops.filter(({ layer }) => layer === at)),
    links,
  );

  const isBox = (stop: Stop<Node>) => stop.node !== undefined;
  const roomAcross = (width - (count - 1) * LEAST.gapAcross * em) / count;
  const roomDown = Math.min(
    ...layers.map((layer) => {
      const held = layer.filter(isBox).length;
      return (width - (layer.length - held) * LEAST.bypass * em) / (held || 1) - LEAST.apart * em;
    }),
  );
  const runsDown = roomAcross < Math.min(space.boxWidth, Math.max(roomDown, LEAST.box * em));
  const boxWidth = Math.min(space.boxWidth, runsDown ? roomDown : roomAcross);
  if (boxWidth < Math.min(space.boxWidth, LEAST.box * em)) return undefined;

  const [boxAlong, boxAcross] = runsDown ? [boxHeight, boxWidth] : [boxWidth, boxHeight];
  const slotOf = (stop: Stop<Node>) => (isBox(stop) ? boxAcross + LEAST.apart * em : LEAST.bypass * em);
  const breadth = runsDown ? width : Math.max(space.height, ...layers.map((layer) => sum(layer, slotOf)));
  const length = runsDown
    ? Math.max(space.height, count * boxAlong + (count - 1) * LEAST.gapDown * em)
    : width;
  for (const layer of layers) {
    const spare = (breadth - sum(layer, slotOf)) / layer.length;
    let edge = 0;
    for (const stop of layer) {
      stop.across = edge + (slotOf(stop) + spare) / 2;
      edge += slotOf(stop) + spare;
    }
  }
  const along = (layer: number) => 1 + boxAlong / 2 + (layer * (length - boxAlong - 2)) / (count - 1 || 1);
  const point = (a: number, b: number): Point => (runsDown ? [b, a] : [a, b]);

  // The arcs at one side of a box are spread over it, in the order of their far ends.
  const ports = (near: "from" | "to", far: "from" | "to") =>
    new Map(
      [...groupBy(links, (link) => link[near])].flatMap(([stop, own]) => {
        const step = isBox(stop) ? Math.min((0.9 * boxAcross) / own.length, 0.9 * em) : 0;
        own.sort((a, b) => a[far].across - b[far].across || a.arc - b.arc);
        return own.map((link, at) => [link, stop.across + step * (at - (own.length - 1) / 2)]);
      }),
    );
  const [exits, entries] = [ports("from", "to"), ports("to", "from")];
  const courses = [...groupBy(links, ({ arc }) => arc)].map(([arc, own]) => {
    const points = own.flatMap((link) => [
      point(along(link.from.layer) + boxAlong / 2, exits.get(link) ?? 0),
      point(along(link.to.layer) - boxAlong / 2, entries.get(link) ?? 0),
    ]);
    return own[0].from.node === arcs[arc].from ? points : points.reverse();
  });
  const centres = new Map([...boxes].map(([node, stop]) => [node, point(along(stop.layer), stop.across)]));
  return { centres, courses, boxWidth, runsDown, height: runsDown ? length : breadth };
}

/** The line of an arc, its arrowhead, and points along it from its middle outward, for a label. */
export function arrowOf(course: Point[], runsDown: boolean, thickness: number) {
  const axis = runsDown ? 1 : 0;
  const moved = (point: Point, along: number, across = 0): Point =>
    runsDown ? [point[0] + across, point[1] + along] : [point[0] + along, point[1] + across];
  const tip = course[course.length - 1];
  const head = Math.sign(tip[axis] - course[0][axis]) * (6 + 0.6 * thickness);
  const base = moved(tip, -head);
  const points = [...course.slice(0, -1), base];
  const curves = points.slice(1).map((end, at) => {
    const half = (end[axis] - points[at][axis]) / 2;
    return [points[at], moved(points[at], half), moved(end, -half), end];
  });
  const on = ([a, b, c, d]: Point[], t: number) =>
    [0, 1].map(
      (i) => (1 - t) ** 3 * a[i] + 3 * t * (1 - t) * ((1 - t) * b[i] + t * c[i]) + t ** 3 * d[i],
    ) as Point;
  const text = (some: Point[]) => some.map(([x, y]) => `${x.toFixed(1)} ${y.toFixed(1)}`).join(" ");
  const wing = 3 + 0.7 * thickness;
  return {
    line: `M${text([points[0]])}${curves.map((curve) => `C${text(curve.slice(1))}`).join("")}`,
    head: `M${text([tip, moved(base, 0, wing), moved(base, 0, -wing)])}Z`,
    spots: [0.5, 0.35, 0.65, 0.25, 0.75].flatMap((t) => curves.map((curve) => on(curve, t))),
  };
}
