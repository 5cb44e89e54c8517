// Places the nodes of a Sankey diagram. Each has room for its label, however thin it is.
import { max, sum } from "d3-array";
import { amount, capitalised, compact } from "../../format.ts";
import { type Font, lineHeight, textWidth, widest, wrapped } from "../charts/text.ts";
import type { Group } from "./focus.ts";
import { flowsAmong, isUnmet, type Leg, type Role, totalsAt, totalsBy } from "./legs.ts";
import { type Diagram, isBypass, type SankeyColumn } from "./sankey-columns.ts";

export interface SankeyNode {
  group: Group;
  total: number;
  /** The part of the total that is demanded and not delivered. */
  short: number;
  lines: string[];
  top: number;
  height: number;
}

export interface PlacedColumn {
  role: Role;
  heading: string;
  nodes: SankeyNode[];
  left: number;
  right: number;
  /** Where the labels stand. */
  side: "left" | "above" | "right";
  labelWidth: number;
  font: Font;
  smallFont: Font;
  /** Of the amounts' own column, with its gap, where they stand beside the names. Otherwise 0. */
  amountWidth: number;
  /** Of the amounts. Where it would crowd them, it stands once in the heading. */
  unit?: string;
}

export interface Space {
  width: number;
  /** The diagram grows past this only where the labels alone need more. */
  height: number;
  em: number;
}

/** The share of the height that the flows fill. */
const FILL = { least: 0.25, most: 0.7 };
const CROWDED = 8;
/** The height that a node's label takes, in em. */
export const ROW = { large: 2.9, stacked: 2.4, inline: 1.3, least: 1 };

export const shortAmount = (value: number, unit?: string): string =>
  value < 1e6
    ? amount(value < 100 ? Number(value.toPrecision(3)) : Math.round(value), unit)
    : `${compact(value)} ${unit ?? ""}`.trim();

export const figureOf = ({ total, short }: Pick<SankeyNode, "total" | "short">, unit?: string): string =>
  (short > 0 ? `${shortAmount(total - short)} of ` : "") + shortAmount(total, unit);

export const labelHeight = (
  { font, smallFont, amountWidth }: PlacedColumn,
  { group, lines }: SankeyNode,
): number =>
  isBypass(group) ? 0 : lines.length * lineHeight(font) + (amountWidth > 0 ? 0 : lineHeight(smallFont));

function amountsOf({ role, groups }: SankeyColumn, legs: readonly Leg[], { courseOf }: Diagram) {
  const totals = totalsAt(legs, role);
  const shorts = totalsBy(role === "market" || role === "depot" ? legs.filter(isUnmet) : [], "market");
  const passing = new Map(groups.filter(isBypass).map((group) => [group, 0]));
  for (const flow of passing.size > 0 ? flowsAmong(legs) : [])
    for (const stop of courseOf(flow).stops)
      if (passing.has(stop)) passing.set(stop, (passing.get(stop) ?? 0) + flow.quantity);
  return groups.map((group) => ({
    group,
    total: passing.get(group) ?? sum(group.members, (name) => totals.get(name)),
    short: sum(group.members, (name) => shorts.get(name)),
  }));
}

function labelled(
  role: Role,
  amounts: ReturnType<typeof amountsOf>,
  { side, columnCount }: { side: PlacedColumn["side"]; columnCount: number },
  { width, height, em }: Space,
  givenUnit?: string,
): PlacedColumn {
  const named = amounts.filter(({ group }) => !isBypass(group));
  const labels = named.map(({ group }) => group.label);
  const rowsFit = (row: number) => named.length * (row + (side === "above" ? 1 : 0)) * em <= height;
  const isNarrow = width < 34 * em;
  const isCrowded = named.length > CROWDED || !rowsFit(ROW.stacked);
  const outerShare =
    columnCount === 2 ? (isCrowded && isNarrow ? 0.44 : 0.34) : columnCount === 3 ? 0.26 : 0.18;
  const room = width * (side === "above" ? 0.48 / (columnCount - 1) : outerShare);
  const large = { size: 1.0625 * em, weight: 600 };
  const isLarge = !isNarrow && rowsFit(ROW.large) && !isCrowded && widest(labels, large) <= 0.7 * room;
  const isPacked = side !== "above" && !rowsFit(ROW.inline);
  const font = isLarge ? large : { size: (isPacked ? 0.75 : 0.8125) * em, weight: isCrowded ? 500 : 600 };
  const smallFont = { size: em * (isLarge ? 0.875 : 0.75) };
  const unit = isCrowded || textWidth(givenUnit ?? "", smallFont) > 0.35 * room ? undefined : givenUnit;

  // A lit part of the largest amount may need a few digits more.
  const largest = `${shortAmount(max(named, ({ total }) => total) ?? 0, unit)}0`;
  const figureWidth = widest([largest, "unused", ...named.map((node) => figureOf(node, unit))], smallFont);
  const fitsBeside = widest(labels, font) + figureWidth + 0.75 * em <= room;
  const isInline = side === "above" ? !isNarrow && fitsBeside : isCrowded && (!isNarrow || fitsBeside);
  const amountWidth = isInline ? figureWidth + 0.75 * em : 0;
  const mostLines = Math.max(
    1,
    Math.min(3, Math.floor(height / named.length / lineHeight(font)) - (isInline ? 0 : 1)),
  );
  const nodes = amounts.map((node) => ({
    ...node,
    lines: wrapped(node.group.label, room - amountWidth, font, mostLines),
    top: 0,
    height: 0,
  }));
  const set = `${capitalised(role)}s`;
  const withUnit = `${set}, ${givenUnit}`;
  const heading = givenUnit && !unit && textWidth(withUnit, smallFont) <= room ? withUnit : set;
  const nameWidth = widest(
    nodes.flatMap(({ lines }) => lines),
    font,
  );
  const labelWidth = Math.max(nameWidth + amountWidth, figureWidth, textWidth(heading, smallFont));
  return { role, heading, nodes, left: 0, right: 0, side, labelWidth, font, smallFont, amountWidth, unit };
}

const slotsOf = (column: PlacedColumn, scale: number, em: number): number[] =>
  column.nodes.map((node) => {
    const [bar, label] = [node.total * scale, labelHeight(column, node)];
    if (isBypass(node.group)) return bar;
    return column.side === "above" ? bar + label + 0.4 * em : Math.max(bar + 0.15 * em, label);
  });

const neededAt = (columns: PlacedColumn[], scale: number, em: number): number =>
  max(columns, (column) => sum(slotsOf(column, scale, em))) ?? 0;

/** Pixels for one unit: the most at which every column fits. */
function scaleFor(columns: PlacedColumn[], { height, em }: Space): number {
  const whole = height / (max(columns, ({ nodes }) => sum(nodes, ({ total }) => total)) || 1);
  let fill = FILL.most;
  while (fill > FILL.least && neededAt(columns, fill * whole, em) > height) fill -= 0.025;
  return fill * whole;
}

/** Spreads a column over the height. Bypasses keep together. */
function stack(column: PlacedColumn, scale: number, height: number, em: number): void {
  const { nodes, side } = column;
  const slots = slotsOf(column, scale, em);
  const isParted = nodes.map(
    ({ group }, at) => at > 0 && !(isBypass(group) && isBypass(nodes[at - 1].group)),
  );
  const gaps = sum(isParted, Number);
  const gap = Math.min((height - sum(slots)) / Math.max(1, gaps), 0.3 * height);
  let top = (height - sum(slots) - gap * gaps) / 2;
  for (const [at, node] of nodes.entries()) {
    if (isParted[at]) top += gap;
    node.height = node.total * scale;
    node.top = top + (slots[at] - node.height) * (side === "above" ? 1 : 0.5);
    top += slots[at];
  }
}

export function placeNodes(diagram: Diagram, legs: readonly Leg[], space: Space, unit?: string) {
  const { width, em } = space;
  const columnCount = diagram.columns.length;
  const last = columnCount - 1;
  const columns = diagram.columns.map((column, at) => {
    const side = at === last ? "right" : at === 0 ? "left" : "above";
    return labelled(column.role, amountsOf(column, legs, diagram), { side, columnCount }, space, unit);
  });
  const barWidth = (width < 34 * em ? 0.35 : 0.55) * em;
  const start = last > 0 ? columns[0].labelWidth + 0.5 * em : width / 2;
  const end = width - columns[last].labelWidth - 0.5 * em - barWidth;
  const scale = scaleFor(columns, space);
  const height = Math.max(space.height, neededAt(columns, scale, em));
  for (const [at, column] of columns.entries()) {
    column.left = start + ((end - start) * at) / (last || 1);
    column.right = column.left + barWidth;
    stack(column, scale, height, em);
  }
  return { columns, scale, height };
}
