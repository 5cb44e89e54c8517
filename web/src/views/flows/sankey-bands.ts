// The bands between the columns. Each knows the strands inside it, so that one market's goods can be
// followed through a transport and back to their plants.
import { group as groupBy } from "d3-array";
import type { Focus, Group } from "./focus.ts";
import type { Leg } from "./legs.ts";
import { type Course, type Diagram, isBypass, positionsIn } from "./sankey-columns.ts";
import type { PlacedColumn } from "./sankey-nodes.ts";

/** Products that are drawn in one colour. */
export type Shade = Group & { color: string };

export interface Band {
  focus: Focus;
  color: string;
  /** Whether all of it is on lanes at their limit. */
  isFull: boolean;
  /** Whether it leaves a node, and not a bypass. */
  isStart: boolean;
  x: [number, number];
  y: [number, number];
  height: number;
}

/** The flows that share a colour and a course. */
interface Strand {
  course: Course;
  shade: number;
  quantity: number;
  isFull: boolean;
  /** For each gap that it crosses: its band, and how far down that band it lies. */
  places: { band: Band; offset: number }[];
}

interface Flows {
  flows: readonly Leg[];
  shades: Shade[];
  courseOf: Diagram["courseOf"];
  isFull: (flow: Leg) => boolean;
}

function strandsOf({ flows, shades, courseOf, isFull }: Flows) {
  const shadeOf = positionsIn(shades);
  const strands = new Map<Course, Strand[]>();
  const strandOf = (flow: Leg): Strand => {
    const [course, shade] = [courseOf(flow), shadeOf.get(flow.product) ?? 0];
    const byShade = strands.get(course) ?? [];
    strands.set(course, byShade);
    byShade[shade] ??= { course, shade, quantity: 0, isFull: true, places: [] };
    return byShade[shade];
  };
  for (const flow of flows) {
    const strand = strandOf(flow);
    strand.quantity += flow.quantity;
    strand.isFull &&= isFull(flow);
  }
  return { strands: [...strands.values()].flat(), strandOf };
}

export function placeBands(columns: PlacedColumn[], given: Flows, scale: number) {
  const { strands, strandOf } = strandsOf(given);
  const { shades } = given;
  const ranks = new Map(columns.flatMap(({ nodes }) => nodes.map(({ group }, at) => [group, at])));
  const rankIn = ({ course: { first, stops } }: Strand, column: number) =>
    ranks.get(stops[column - first]) ?? -1;
  const bands = columns.slice(1).flatMap((to, gap) => {
    const from = columns[gap];
    const [leaving, arriving] = [from, to].map(({ nodes }) => nodes.map(({ top }) => top));
    const order = (strand: Strand) =>
      (rankIn(strand, gap) * to.nodes.length + rankIn(strand, gap + 1)) * shades.length + strand.shade;
    const farColumn = gap === 0 ? 2 : 0;
    const crossing = strands
      .filter((strand) => rankIn(strand, gap) >= 0 && rankIn(strand, gap + 1) >= 0)
      .sort((a, b) => order(a) - order(b) || rankIn(a, farColumn) - rankIn(b, farColumn));
    return [...groupBy(crossing, order).values()].map((inside) => {
      const [start, end] = [rankIn(inside[0], gap), rankIn(inside[0], gap + 1)];
      const shade = shades[inside[0].shade];
      const isStart = !isBypass(from.nodes[start].group);
      const ends = { [from.role]: from.nodes[start].group, [to.role]: to.nodes[end].group };
      const band: Band = {
        focus: {
          ...([from.role, to.role].includes("depot") ? inside[0].course.focus : ends),
          product: shade,
        },
        color: shade.color,
        isFull: inside.every(({ isFull }) => isFull),
        isStart,
        x: [isStart ? from.right : from.left, to.left],
        y: [leaving[start], arriving[end]],
        height: 0,
      };
      for (const strand of inside) {
        strand.places.push({ band, offset: band.height });
        band.height += strand.quantity * scale;
      }
      leaving[start] += band.height;
      arriving[end] += band.height;
      return band;
    });
  });
  return { bands, strandOf };
}

const THINNEST = 0.6;

function edges({ x: [left, right], y }: Band, offset: number, height: number) {
  const [x0, x1, middle] = [left, right, (left + right) / 2].map((x) => x.toFixed(1));
  const [y0, y1] = y.map((top) => (top + offset).toFixed(2));
  const [y2, y3] = y.map((top) => (top + offset + Math.max(height, THINNEST)).toFixed(2));
  return [
    `${x0} ${y0}C${middle} ${y0} ${middle} ${y1} ${x1} ${y1}`,
    `${x1} ${y3}C${middle} ${y3} ${middle} ${y2} ${x0} ${y2}`,
  ];
}

/** The path of the stretch of a band that starts `offset` below its top edge. */
export const ribbon = (band: Band, offset: number, height: number): string =>
  `M${edges(band, offset, height).join("L")}Z`;

/** The path of its two edges. */
export const walls = (band: Band): string => `M${edges(band, 0, band.height).join("M")}`;
