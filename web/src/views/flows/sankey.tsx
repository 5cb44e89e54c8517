import { group as groupBy, sum } from "d3-array";
import { useMemo } from "preact/hooks";
import type { PageInstance } from "../../model/instance.ts";
import { rem } from "../../ui/use-size.ts";
import { Label } from "../charts/label.tsx";
import { Legend, legendLayout } from "../charts/legend.tsx";
import { Picture } from "../charts/picture.tsx";
import { lineHeight, textWidth, widest } from "../charts/text.ts";
import { commonUnit } from "../wording.ts";
import { type Pointing, UNMET } from "./focus.ts";
import { type Leg, ranked, totalOf, totalsBy } from "./legs.ts";
import { productLegend } from "./product-legend.ts";
import type { SankeyColumn } from "./sankey-columns.ts";
import {
  type Band,
  labelHeight,
  type PlacedColumn,
  type SankeyLayout,
  type SankeyNode,
  sankeyLayout,
  shortAmount,
} from "./sankey-layout.ts";
import "./flows.css";

const THINNEST = 0.6;

/** The stretch of a band that starts `offset` below its top edge. */
function ribbon({ x: [left, right], y }: Band, offset: number, height: number): string {
  const [x0, x1, middle] = [left, right, (left + right) / 2].map((x) => x.toFixed(1));
  const [y0, y1] = y.map((top) => (top + offset).toFixed(2));
  const [y2, y3] = y.map((top) => (top + offset + height).toFixed(2));
  return `M${x0} ${y0}C${middle} ${y0} ${middle} ${y1} ${x1} ${y1}V${y3}C${middle} ${y3} ${middle} ${y2} ${x0} ${y2}Z`;
}

function LitStrands({ layout, lit }: { layout: SankeyLayout; lit: readonly Leg[] }) {
  const paths = new Map<string, string>();
  for (const [strand, legs] of groupBy(lit, layout.strandOf)) {
    const height = Math.max(totalOf(legs) * layout.scale, THINNEST);
    for (const { band, offset } of strand?.places ?? [])
      paths.set(band.color, (paths.get(band.color) ?? "") + ribbon(band, offset, height));
  }
  return (
    <g class="lit-flows">
      {[...paths].map(([color, path]) => (
        <path key={color} d={path} fill={color} />
      ))}
    </g>
  );
}

interface NodeProps {
  column: PlacedColumn;
  node: SankeyNode;
  width: number;
  unit?: string;
  /** How much of it is lit, or null when nothing is pointed at. */
  litTotal: number | null;
  pointing: Pointing;
}

function Node({ column, node, width, unit, litTotal, pointing }: NodeProps) {
  const { x, side, font, smallFont, isInline, axis } = column;
  const { group, lines, top, height, total } = node;
  const figure = total > 0 ? shortAmount(litTotal || total, unit) : axis === "market" ? "none" : "unused";
  const space = 0.4 * font.size;
  const [nameWidth, figureWidth] = [widest(lines, font), textWidth(figure, smallFont)];
  const box = {
    width: isInline ? nameWidth + space + figureWidth : Math.max(nameWidth, figureWidth),
    height: labelHeight(column, node),
  };
  const left = { left: x - space - box.width, above: x + (width - box.width) / 2, right: x + width + space }[
    side
  ];
  const y = side === "above" ? top - box.height - 0.15 * font.size : top + (height - box.height) / 2;
  const anchor = isInline || side === "right" ? "start" : side === "left" ? "end" : "middle";
  const textX = left + box.width * { start: 0, middle: 0.5, end: 1 }[anchor];
  const isFaint = total === 0 || (litTotal === 0 && pointing.focus?.[axis]?.label !== group.label);
  const halo = side === "above" ? "halo" : "";
  const [targetLeft, targetTop] = [Math.min(left, x), Math.min(y, top)];
  return (
    <g
      {...pointing.asButton({ [axis]: group }, `${group.label} ${figure}`)}
      class={isFaint ? "node faint" : "node"}
    >
      <title>{group.label}</title>
      <rect
        class="target"
        x={targetLeft - 2}
        y={targetTop - 1}
        width={Math.max(left + box.width, x + width) - targetLeft + 4}
        height={Math.max(y + box.height, top + height) - targetTop + 2}
      />
      <rect
        class={group === UNMET ? "bar unmet" : "bar"}
        x={x}
        y={top}
        width={width}
        height={Math.max(height, 1.5)}
      />
      <Label
        x={textX}
        y={y}
        font={font}
        anchor={anchor}
        text={lines}
        tone={`${halo} ${group === UNMET ? "bad" : ""}`}
      />
      <Label
        x={isInline ? left + nameWidth + space : textX}
        y={y + box.height - lineHeight(smallFont) - (isInline ? 0.28 * (font.size - smallFont.size) : 0)}
        font={smallFont}
        anchor={anchor}
        text={figure}
        tone={`${halo} ${litTotal ? "accent" : "soft"}`}
      />
    </g>
  );
}

interface SankeyProps {
  instance: PageInstance;
  columns: SankeyColumn[];
  legs: readonly Leg[];
  pointing: Pointing;
  width: number;
  /** In rem. */
  height: number;
}

export function Sankey({ instance, columns, legs, pointing, width, height }: SankeyProps) {
  const em = rem();
  const products = useMemo(() => ranked(legs, "product"), [legs]);
  const unit = commonUnit(instance, products);
  const layout = useMemo(
    () => sankeyLayout(instance, columns, legs, { width, height: height * em, em, unit }),
    [instance, columns, legs, width, height, em],
  );
  // Kept between renders, so that pointing redraws only what is lit.
  const bands = useMemo(
    () =>
      layout.bands.map((band, at) => (
        <path
          key={at}
          class={band.isUnmet ? "outlined" : band.height > 4 ? "edged" : undefined}
          d={ribbon(band, 0, Math.max(band.height, THINNEST))}
          fill={band.color}
          stroke={band.isUnmet ? band.color : undefined}
          {...pointing.byPointer(band.focus)}
        />
      )),
    [layout],
  );
  const legend = legendLayout(productLegend(instance, products, pointing), width, em);
  const { lit } = pointing;
  return (
    <Picture label="Flow diagram" width={width} height={legend.height + layout.height + 2}>
      <Legend layout={legend} />
      <g transform={`translate(0 ${legend.height})`}>
        <g class={lit ? "bands behind" : "bands"}>{bands}</g>
        {lit && <LitStrands layout={layout} lit={lit} />}
        {layout.columns.map((column) => {
          const litTotals = lit && totalsBy(lit, column.axis);
          return column.nodes.map((node) => (
            <Node
              key={`${column.axis} ${node.group.members.has(undefined)} ${node.group.label}`}
              column={column}
              node={node}
              width={layout.nodeWidth}
              unit={unit}
              litTotal={litTotals && sum(node.group.members, (name) => litTotals.get(name))}
              pointing={pointing}
            />
          ));
        })}
      </g>
    </Picture>
  );
}
