import { Label } from "../charts/label.tsx";
import { lineHeight, textWidth, widest } from "../charts/text.ts";
import type { Pointing } from "./focus.ts";
import { figureOf, labelHeight, type PlacedColumn, type SankeyNode, shortAmount } from "./sankey-nodes.ts";

interface NodeProps {
  column: PlacedColumn;
  node: SankeyNode;
  /** How much of it is lit, or null when nothing is pointed at. */
  litTotal: number | null;
  /** What stands for the amount when nothing passes. */
  idleWord: string;
  pointing: Pointing;
}

/** Beside a column, amounts that share a line with their names stand in a column of their own, next to the bars. */
function labelBox(column: PlacedColumn, node: SankeyNode, figure: string) {
  const { left, right, side, font, smallFont, amountWidth } = column;
  const [space, gap] = [0.4 * font.size, 0.7 * font.size];
  const [nameWidth, figureWidth] = [widest(node.lines, font), textWidth(figure, smallFont)];
  const beside = side === "above" ? figureWidth + gap : amountWidth;
  const width = amountWidth > 0 ? nameWidth + beside : Math.max(nameWidth, figureWidth);
  const height = labelHeight(column, node);
  const x = { left: left - space - width, above: (left + right - width) / 2, right: right + space }[side];
  const y = side === "above" ? node.top - height - 0.25 * font.size : node.top + (node.height - height) / 2;
  const box = { x, y, width, height };
  if (amountWidth === 0) {
    const anchor = ({ left: "end", above: "middle", right: "start" } as const)[side];
    const name = { x: x + width * { start: 0, middle: 0.5, end: 1 }[anchor], y, anchor, font };
    return { ...box, name, amount: { ...name, y: y + height - lineHeight(smallFont), font: smallFont } };
  }
  const amountTop = y + (height - lineHeight(smallFont)) / 2 + 0.35 * (font.size - smallFont.size);
  const amountEnd = side === "right" ? x + amountWidth - gap : x + width;
  const name =
    side === "right"
      ? ({ x: x + amountWidth, anchor: "start" } as const)
      : ({ x: x + nameWidth, anchor: "end" } as const);
  return {
    ...box,
    name: { ...name, y, font },
    amount: { x: amountEnd, y: amountTop, anchor: "end", font: smallFont } as const,
  };
}

export function Node({ column, node, litTotal, idleWord, pointing }: NodeProps) {
  const { left, right, side, role, unit, font } = column;
  const { group, lines, top, height, total, short } = node;
  const isPart = litTotal && litTotal < total * (1 - 1e-9);
  const figure = total === 0 ? idleWord : isPart ? shortAmount(litTotal, unit) : figureOf(node, unit);
  const box = labelBox(column, node, figure);
  const isFaint = total === 0 || litTotal === 0;
  const halo = side === "above" ? "halo" : "";
  const [targetLeft, targetTop] = [Math.min(box.x, left), Math.min(box.y, top)];
  const [shortHeight, stub] = [(height * short) / (total || 1), 1.5 * font.size];
  return (
    <g {...pointing.asButton({ [role]: group })} class={isFaint ? "node faint" : "node"}>
      <title>{`${group.label} ${figure}`}</title>
      <rect
        class="target"
        x={targetLeft - 2}
        y={targetTop - 1}
        width={Math.max(box.x + box.width, right) - targetLeft + 4}
        height={Math.max(box.y + box.height, top + height) - targetTop + 2}
      />
      <rect class="bar" x={left} y={top} width={right - left} height={Math.max(height, 1.5)} />
      {short > 0 && (
        <rect
          class="unmet"
          x={left - stub}
          y={top + height - shortHeight}
          width={right - left + stub}
          height={Math.max(shortHeight, 1.5)}
        />
      )}
      <Label {...box.name} text={lines} tone={halo} />
      <Label
        {...box.amount}
        text={figure}
        tone={`${halo} ${litTotal ? "accent" : short > 0 ? "bad" : "soft"}`}
      />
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
