// The bands between the columns. Each knows the strands inside it, so that one market's goods can be
// followed through a transport and back to their plants.
import { group as groupBy } from "d3-array";
import { type Focus, type Group, UNMET } from "./focus.ts";
import type { Leg } from "./legs.ts";
import { positionsIn } from "./sankey-columns.ts";
import type { PlacedColumn } from "./sankey-nodes.ts";

/** Products that are drawn in one colour. */
export type Shade = Group & { color: string };

export interface Band {
  focus: Focus;
  color: string;
  isUnmet: boolean;
  x: [number, number];
  y: [number, number];
  height: number;
}

/** The legs that share a colour, and a node in every column. A shortage has no node (−1) before its own. */
interface Strand {
  nodes: number[];
  shade: number;
  quantity: number;
  /** For each gap that it crosses: its band, and how far down that band it lies. */
  places: { band: Band; offset: number }[];
}

/** More than a column has nodes, so that several places pack into one number. */
const BASE = 64;

function strandsOf(columns: PlacedColumn[], shades: Shade[], legs: readonly Leg[]) {
  const positions = columns.map(({ nodes }) => positionsIn(nodes.map(({ group }) => group)));
  const shadeOf = positionsIn(shades);
  const strands = new Map<number, Strand>();
  const strandOf = (leg: Leg): Strand => {
    const nodes = columns.map(({ axis }, at) => positions[at].get(leg[axis]) ?? -1);
    const shade = shadeOf.get(leg.product) ?? 0;
    const key = nodes.reduce((packed, node) => packed * BASE + node + 1, shade);
    const strand = strands.get(key) ?? { nodes, shade, quantity: 0, places: [] };
    strands.set(key, strand);
    return strand;
  };
  for (const leg of legs) strandOf(leg).quantity += leg.quantity;
  return { strands: [...strands.values()], strandOf };
}

export function placeBands(columns: PlacedColumn[], shades: Shade[], legs: readonly Leg[], scale: number) {
  const { strands, strandOf } = strandsOf(columns, shades, legs);
  const bands = columns.slice(1).flatMap((to, gap) => {
    const from = columns[gap];
    const [leaving, arriving] = [from, to].map(({ nodes }) => nodes.map(({ top }) => top));
    const order = ({ nodes, shade }: Strand) => (nodes[gap] * BASE + nodes[gap + 1]) * BASE + shade;
    const farColumn = gap === 0 ? 2 : 0;
    const crossing = strands
      .filter(({ nodes }) => nodes[gap] >= 0)
      .sort((a, b) => order(a) - order(b) || a.nodes[farColumn] - b.nodes[farColumn]);
    return [...groupBy(crossing, order).values()].map((inside) => {
      const [start, end] = inside[0].nodes.slice(gap);
      const shade = shades[inside[0].shade];
      const band: Band = {
        focus: { [from.axis]: from.nodes[start].group, [to.axis]: to.nodes[end].group, product: shade },
        color: shade.color,
        isUnmet: from.nodes[start].group === UNMET,
        x: [from.right, to.left],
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

/** The path of the stretch of a band that starts `offset` below its top edge. */
export function ribbon({ x: [left, right], y }: Band, offset: number, height: number): string {
  const [x0, x1, middle] = [left, right, (left + right) / 2].map((x) => x.toFixed(1));
  const [y0, y1] = y.map((top) => (top + offset).toFixed(2));
  const [y2, y3] = y.map((top) => (top + offset + Math.max(height, THINNEST)).toFixed(2));
  return `M${x0} ${y0}C${middle} ${y0} ${middle} ${y1} ${x1} ${y1}V${y3}C${middle} ${y3} ${middle} ${y2} ${x0} ${y2}Z`;
}
