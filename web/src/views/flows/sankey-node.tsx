import { Label } from "../charts/label.tsx";
import { lineHeight, textWidth, widest } from "../charts/text.ts";
import { type Pointing, UNMET } from "./focus.ts";
import { labelHeight, type PlacedColumn, type SankeyNode, shortAmount } from "./sankey-nodes.ts";

interface NodeProps {
  column: PlacedColumn;
  node: SankeyNode;
  /** How much of it is lit, or null when nothing is pointed at. */
  litTotal: number | null;
  pointing: Pointing;
}

function labelBox(column: PlacedColumn, node: SankeyNode, figure: string) {
  const { left, right, side, font, smallFont, isInline } = column;
  const space = 0.4 * font.size;
  const [nameWidth, figureWidth] = [widest(node.lines, font), textWidth(figure, smallFont)];
  const width = isInline ? nameWidth + space + figureWidth : Math.max(nameWidth, figureWidth);
  const height = labelHeight(column, node);
  const x = { left: left - space - width, above: (left + right - width) / 2, right: right + space }[side];
  const y = side === "above" ? node.top - height - 0.25 * font.size : node.top + (node.height - height) / 2;
  const anchor = isInline || side === "right" ? "start" : side === "left" ? "end" : "middle";
  const name = { x: x + width * { start: 0, middle: 0.5, end: 1 }[anchor], y, anchor, font } as const;
  const toBaseline = isInline ? 0.28 * (font.size - smallFont.size) : 0;
  const amount = {
    x: isInline ? x + nameWidth + space : name.x,
    y: y + height - lineHeight(smallFont) - toBaseline,
    anchor,
    font: smallFont,
  } as const;
  return { x, y, width, height, name, amount };
}

export function Node({ column, node, litTotal, pointing }: NodeProps) {
  const { left, right, side, axis, unit } = column;
  const { group, lines, top, height, total } = node;
  const figure = total > 0 ? shortAmount(litTotal || total, unit) : axis === "market" ? "none" : "unused";
  const box = labelBox(column, node, figure);
  const isFaint = total === 0 || litTotal === 0;
  const halo = side === "above" ? "halo" : "";
  const [targetLeft, targetTop] = [Math.min(box.x, left), Math.min(box.y, top)];
  return (
    <g {...pointing.asButton({ [axis]: group })} class={isFaint ? "node faint" : "node"}>
      <title>{`${group.label} ${figure}`}</title>
      <rect
        class="target"
        x={targetLeft - 2}
        y={targetTop - 1}
        width={Math.max(box.x + box.width, right) - targetLeft + 4}
        height={Math.max(box.y + box.height, top + height) - targetTop + 2}
      />
      <rect
        class={group === UNMET ? "bar unmet" : "bar"}
        x={left}
        y={top}
        width={right - left}
        height={Math.max(height, 1.5)}
      />
      <Label {...box.name} text={lines} tone={`${halo} ${group === UNMET ? "bad" : ""}`} />
      <Label {...box.amount} text={figure} tone={`${halo} ${litTotal ? "accent" : "soft"}`} />
    </g>
  );
}

export function Heading({
  column: { left, right, side, heading, font },
  size,
}: {
  column: PlacedColumn;
  size: number;
}) {
  const space = 0.4 * font.size;
  const x = { left: left - space, above: (left + right) / 2, right: right + space }[side];
  const anchor = ({ left: "end", above: "middle", right: "start" } as const)[side];
  return <Label x={x} y={0} font={{ size }} anchor={anchor} tone="soft" text={heading} />;
}
