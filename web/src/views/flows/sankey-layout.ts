// Places the nodes and bands. A node has room for its label however thin it is, and each band knows the
// strands inside it, so that one market's goods can be followed through a transport back to their plants.
import { group as groupBy, max, sum } from "d3-array";
import { amount, compact } from "../../format.ts";
import type { PageInstance } from "../../model/instance.ts";
import { type Font, lineHeight, textWidth, widest, wrapped } from "../charts/text.ts";
import { type Focus, type Group, productGroups, UNMET } from "./focus.ts";
import { isUnmet, type Leg, type RouteAxis, totalsBy } from "./legs.ts";
import { positionsIn, type SankeyColumn } from "./sankey-columns.ts";

export interface SankeyNode {
  group: Group;
  total: number;
  lines: string[];
  top: number;
  height: number;
}

export interface PlacedColumn {
  axis: RouteAxis;
  nodes: SankeyNode[];
  x: number;
  /** Where the labels stand. */
  side: "left" | "above" | "right";
  labelWidth: number;
  font: Font;
  smallFont: Font;
  /** A crowded column has the amount beside the name, not under it. */
  isInline: boolean;
}

/** The legs that share a node in every column, and a colour. A shortage has no node (−1) before its own. */
export interface Strand {
  nodes: number[];
  product: number;
  quantity: number;
  /** For each gap between columns: its band, and how far down that band it lies. */
  places: { band: Band; offset: number }[];
}

export interface Band {
  focus: Focus;
  color: string;
  isUnmet: boolean;
  x: [number, number];
  y: [number, number];
  height: number;
}

export interface SankeyOptions {
  width: number;
  /** It grows past this where the labels need more. */
  height: number;
  em: number;
  unit?: string;
}

/** The share of the height that the flows fill. */
const FILL = 0.66;
const CROWDED = 8;

export const shortAmount = (value: number, unit?: string): string =>
  value < 100_000
    ? amount(Number(value.toPrecision(value < 1000 ? 3 : 6)), unit)
    : `${compact(value)} ${unit ?? ""}`.trim();

export const labelHeight = ({ font, smallFont, isInline }: PlacedColumn, { lines }: SankeyNode): number =>
  lines.length * lineHeight(font) + (isInline ? 0 : lineHeight(smallFont));

function labelled(
  { axis, groups }: SankeyColumn,
  side: PlacedColumn["side"],
  legs: readonly Leg[],
  { width, em, unit }: SankeyOptions,
): PlacedColumn {
  const isNarrow = width < 34 * em;
  const isCrowded = groups.length > CROWDED;
  const font = { size: em * (isNarrow || isCrowded ? 0.8125 : 1.0625), weight: isCrowded ? 500 : 600 };
  const smallFont = { size: em * (isNarrow || isCrowded ? 0.75 : 0.875) };
  const byMember = totalsBy(legs, axis);
  const totals = groups.map(({ members }) => sum(members, (name) => byMember.get(name)));
  // Room for a few digits more than the largest, since a part of it may need them.
  const amountWidth = textWidth(`${shortAmount(max(totals) ?? 0, unit)}00`, smallFont);
  const isInline = !isNarrow && (isCrowded || side === "above");
  const beside = isInline ? amountWidth + 0.4 * em : 0;
  const most = (side === "above" ? 0.3 : isNarrow ? 0.27 : 0.25) * width - beside;
  const lines = groups.map(({ label }) => wrapped(label, Math.max(most, 3 * em), font, isCrowded ? 2 : 3));
  return {
    axis,
    nodes: groups.map((group, at) => ({ group, total: totals[at], lines: lines[at], top: 0, height: 0 })),
    x: 0,
    side,
    labelWidth: Math.max(widest(lines.flat(), font) + beside, amountWidth),
    font,
    smallFont,
    isInline,
  };
}

/** Spreads every column over the same height, and returns that height. */
function stack(columns: PlacedColumn[], scale: number, { height: least, em }: SankeyOptions): number {
  const slotsOf = (column: PlacedColumn) =>
    column.nodes.map((node) => {
      const [bar, label] = [node.total * scale, labelHeight(column, node)];
      return column.side === "above" ? bar + label + 0.3 * em : Math.max(bar, label);
    });
  const needed = (column: PlacedColumn) => sum(slotsOf(column)) + 0.2 * em * (column.nodes.length - 1);
  const height = Math.max(least, ...columns.map(needed));
  for (const column of columns) {
    const slots = slotsOf(column);
    const gap = Math.min((height - sum(slots)) / Math.max(1, slots.length - 1), 3 * em);
    let top = (height - sum(slots) - gap * (slots.length - 1)) / 2;
    for (const [at, node] of column.nodes.entries()) {
      node.height = node.total * scale;
      node.top = top + (slots[at] - node.height) * (column.side === "above" ? 1 : 0.5);
      top += slots[at] + gap;
    }
  }
  return height;
}

function strandsOf(columns: SankeyColumn[], products: Group[], legs: readonly Leg[]) {
  const positions = columns.map(({ groups }) => positionsIn(groups));
  const colors = positionsIn(products);
  const nodesOf = (leg: Leg) => columns.map(({ axis }, at) => positions[at].get(leg[axis]) ?? -1);
  const keyOf = (leg: Leg) =>
    nodesOf(leg).reduce((key, node) => key * 64 + node + 1, colors.get(leg.product) ?? 0);
  const strands = new Map<number, Strand>();
  for (const leg of legs) {
    const key = keyOf(leg);
    const strand = strands.get(key);
    if (strand) strand.quantity += leg.quantity;
    else {
      const product = colors.get(leg.product) ?? 0;
      strands.set(key, { nodes: nodesOf(leg), product, quantity: leg.quantity, places: [] });
    }
  }
  return { strands: [...strands.values()], strandOf: (leg: Leg) => strands.get(keyOf(leg)) };
}

export function sankeyLayout(
  instance: PageInstance,
  given: SankeyColumn[],
  legs: readonly Leg[],
  options: SankeyOptions,
) {
  const { width, em } = options;
  const unmetAt = legs.some(isUnmet) ? given.length - 2 : -1;
  const full = given.map((column, at) =>
    at === unmetAt ? { ...column, groups: [...column.groups, UNMET] } : column,
  );
  const columns = full.map((column, at) =>
    labelled(column, at === 0 ? "left" : at === full.length - 1 ? "right" : "above", legs, options),
  );
  const nodeWidth = (width < 34 * em ? 0.35 : 0.55) * em;
  const left = columns[0].labelWidth + 0.5 * em;
  const right = width - columns[columns.length - 1].labelWidth - 0.5 * em - nodeWidth;
  for (const [at, column] of columns.entries())
    column.x = left + ((right - left) * at) / (columns.length - 1);
  const scale = (FILL * options.height) / (sum(legs, (leg) => leg.quantity) || 1);
  const height = stack(columns, scale, options);

  const products = productGroups(instance);
  const { strands, strandOf } = strandsOf(full, products, legs);
  const bandsAcross = (gap: number): Band[] => {
    const [from, to] = [columns[gap], columns[gap + 1]];
    const [leaving, arriving] = [from, to].map(({ nodes }) => nodes.map(({ top }) => top));
    const other = gap === 0 ? 2 : 0;
    const order = ({ nodes, product }: Strand) => (nodes[gap] * 64 + nodes[gap + 1]) * 64 + product;
    const crossing = strands
      .filter(({ nodes }) => nodes[gap] >= 0)
      .sort((a, b) => order(a) - order(b) || a.nodes[other] - b.nodes[other]);
    return [...groupBy(crossing, order).values()].map((inside) => {
      const { nodes, product } = inside[0];
      const [start, end] = [nodes[gap], nodes[gap + 1]];
      const band: Band = {
        focus: {
          [from.axis]: from.nodes[start].group,
          [to.axis]: to.nodes[end].group,
          product: products[product],
        },
        color: products[product].color,
        isUnmet: from.nodes[start].group === UNMET,
        x: [from.x + nodeWidth, to.x],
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
  };
  const bands = columns.slice(1).flatMap((_, gap) => bandsAcross(gap));
  return { columns, bands, strandOf, scale, nodeWidth, height };
}

export type SankeyLayout = ReturnType<typeof sankeyLayout>;
