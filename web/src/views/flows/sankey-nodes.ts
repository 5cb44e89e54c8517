// Places the nodes of a Sankey diagram. Each has room for its label, however thin it is.
import { max, sum } from "d3-array";
import { amount, capitalised, compact } from "../../format.ts";
import { type Font, lineHeight, textWidth, widest, wrapped } from "../charts/text.ts";
import { type Group, UNMET } from "./focus.ts";
import { isUnmet, type Leg, type RouteAxis, totalOf, totalsBy } from "./legs.ts";
import type { SankeyColumn } from "./sankey-columns.ts";

export interface SankeyNode {
  group: Group;
  total: number;
  lines: string[];
  top: number;
  height: number;
}

export interface PlacedColumn {
  axis: RouteAxis;
  heading: string;
  nodes: SankeyNode[];
  left: number;
  right: number;
  /** Where the labels stand. */
  side: "left" | "above" | "right";
  labelWidth: number;
  font: Font;
  smallFont: Font;
  /** Whether the amount stands beside the name, and not under it. */
  isInline: boolean;
  /** Of the amounts. Where it would crowd them, it stands once in the heading. */
  unit?: string;
}

export interface Space {
  width: number;
  /** The diagram grows past this where the labels need more. */
  height: number;
  em: number;
}

/** The share of the height that the flows fill. */
const FILL = 0.66;
const CROWDED = 8;

export const shortAmount = (value: number, unit?: string): string =>
  value < 1e6
    ? amount(value < 100 ? Number(value.toPrecision(3)) : Math.round(value), unit)
    : `${compact(value)} ${unit ?? ""}`.trim();

export const labelHeight = ({ font, smallFont, isInline }: PlacedColumn, { lines }: SankeyNode): number =>
  lines.length * lineHeight(font) + (isInline ? 0 : lineHeight(smallFont));

function labelled(
  { axis, groups }: SankeyColumn,
  { side, isPair }: { side: PlacedColumn["side"]; isPair: boolean },
  legs: readonly Leg[],
  { width, em }: Space,
  givenUnit?: string,
): PlacedColumn {
  const labels = groups.map(({ label }) => label);
  const [isNarrow, isCrowded] = [width < 34 * em, groups.length > CROWDED];
  const room = width * (side === "above" ? 0.24 : isCrowded ? (isNarrow && isPair ? 0.44 : 0.32) : 0.26);
  const large = { size: 1.0625 * em, weight: 600 };
  const isLarge = !isNarrow && !isCrowded && widest(labels, large) <= 0.8 * room;
  const font = isLarge ? large : { size: 0.8125 * em, weight: isCrowded ? 500 : 600 };
  const smallFont = { size: em * (isLarge ? 0.875 : 0.75) };
  const unit = isCrowded || textWidth(givenUnit ?? "", smallFont) > 0.55 * room ? undefined : givenUnit;

  const byMember = totalsBy(legs, axis);
  const totals = groups.map(({ members }) => sum(members, (name) => byMember.get(name)));
  // A lit part of the largest amount may need a few digits more.
  const amountWidth = widest([`${shortAmount(max(totals) ?? 0, unit)}00`, "unused"], smallFont);
  const fitsBeside = widest(labels, font) + amountWidth + 0.4 * em <= room;
  const isInline = isCrowded ? !isNarrow || fitsBeside : side === "above" && !isNarrow && fitsBeside;
  const beside = isInline ? amountWidth + 0.4 * em : 0;
  const lines = labels.map((label) => wrapped(label, room - beside, font, isCrowded ? 2 : 3));
  const set = `${capitalised(axis)}s`;
  const withUnit = `${set}, ${givenUnit}`;
  const heading = givenUnit && !unit && textWidth(withUnit, smallFont) <= 1.15 * room ? withUnit : set;
  return {
    axis,
    heading,
    nodes: groups.map((group, at) => ({ group, total: totals[at], lines: lines[at], top: 0, height: 0 })),
    left: 0,
    right: 0,
    side,
    labelWidth: Math.max(widest(lines.flat(), font) + beside, amountWidth, textWidth(heading, smallFont)),
    font,
    smallFont,
    isInline,
    unit,
  };
}

/** Spreads every column over the same height, and returns that height. */
function stack(columns: PlacedColumn[], scale: number, { height: least, em }: Space): number {
  const slotsOf = (column: PlacedColumn) =>
    column.nodes.map((node) => {
      const [bar, label] = [node.total * scale, labelHeight(column, node)];
      return column.side === "above" ? bar + label + 0.4 * em : Math.max(bar, label);
    });
  const needed = (column: PlacedColumn) => sum(slotsOf(column)) + 0.2 * em * (column.nodes.length - 1);
  const height = Math.max(least, ...columns.map(needed));
  for (const column of columns) {
    const slots = slotsOf(column);
    const gap = Math.min((height - sum(slots)) / Math.max(1, slots.length - 1), 0.3 * least);
    let top = (height - sum(slots) - gap * (slots.length - 1)) / 2;
    for (const [at, node] of column.nodes.entries()) {
      node.height = node.total * scale;
      node.top = top + (slots[at] - node.height) * (column.side === "above" ? 1 : 0.5);
      top += slots[at] + gap;
    }
  }
  return height;
}

/** What is unmet starts from a node of its own, one column before the last. `scale` is pixels for one unit. */
export function placeNodes(given: SankeyColumn[], legs: readonly Leg[], space: Space, unit?: string) {
  const { width, em } = space;
  const last = given.length - 1;
  const columns = given.map(({ axis, groups }, at) => {
    const column = { axis, groups: at === last - 1 && legs.some(isUnmet) ? [...groups, UNMET] : groups };
    const side = at === 0 ? "left" : at === last ? "right" : "above";
    return labelled(column, { side, isPair: last === 1 }, legs, space, unit);
  });
  const barWidth = (width < 34 * em ? 0.35 : 0.55) * em;
  const start = columns[0].labelWidth + 0.5 * em;
  const end = width - columns[last].labelWidth - 0.5 * em - barWidth;
  for (const [at, column] of columns.entries()) {
    column.left = start + ((end - start) * at) / last;
    column.right = column.left + barWidth;
  }
  const scale = (FILL * space.height) / (totalOf(legs) || 1);
  return { columns, scale, height: stack(columns, scale, space) };
}
