import { group as groupBy, sum } from "d3-array";
import { useMemo } from "preact/hooks";
import { type PageInstance, productColor } from "../../model/instance.ts";
import { rem } from "../../ui/use-size.ts";
import { Label } from "../charts/label.tsx";
import { Legend, legendLayout } from "../charts/legend.tsx";
import { Picture } from "../charts/picture.tsx";
import { lineHeight } from "../charts/text.ts";
import { commonUnit, listed } from "../wording.ts";
import { type Pointing, productGroups } from "./focus.ts";
import { isUnmet, type Leg, ranked, totalOf, totalsBy } from "./legs.ts";
import { productLegend } from "./product-legend.ts";
import { type Band, placeBands, ribbon, type Shade } from "./sankey-bands.ts";
import { isGrouped, type SankeyColumn } from "./sankey-columns.ts";
import { Heading, Node } from "./sankey-node.tsx";
import { placeNodes, shortAmount } from "./sankey-nodes.ts";
import "./flows.css";

/** Past this many, the bands of the products are too thin to tell apart and their colours turn to mud. */
const MOST_BANDS = 400;

function isGrey(columns: SankeyColumn[], legs: readonly Leg[]): boolean {
  const pairs = sum(columns.slice(1), ({ groups }, at) => groups.length * columns[at].groups.length);
  const products = totalsBy(legs, "product").size;
  return products > 1 && Math.min(legs.length, pairs * products) > MOST_BANDS;
}

/** Says how to read the bands, and what was grouped. */
export function sankeyNote(instance: PageInstance, columns: SankeyColumn[], legs: readonly Leg[]): string {
  const grouped = columns.filter(isGrouped).map(({ axis }) => `${axis}s`);
  const products = ranked(legs, "product");
  const areUnlike = !commonUnit(instance, products) && products.some((one) => commonUnit(instance, [one]));
  const parts = [
    `Each band is as wide as its quantity${legs.some(isUnmet) ? "; a dashed one is not delivered" : ""}.`,
    areUnlike && "The products’ units differ, so compare widths within one product.",
    grouped.length > 0 && `The smaller ${listed(grouped)} are grouped by size.`,
    isGrey(columns, legs) && "The products are grouped too: point at one to see its share.",
  ];
  return parts.filter(Boolean).join(" ");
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

function layoutOf({ instance, columns, legs, width, height }: SankeyProps, em: number) {
  const products = ranked(legs, "product");
  const nodes = placeNodes(columns, legs, { width, height: height * em, em }, commonUnit(instance, products));
  const all: Shade = { label: "All products", members: new Set(products), color: "var(--neutral)" };
  const grey = isGrey(columns, legs);
  return {
    products,
    grey,
    ...nodes,
    ...placeBands(nodes.columns, grey ? [all] : productGroups(instance), legs, nodes.scale),
  };
}

function LitStrands({
  instance,
  layout,
  lit,
}: {
  instance: PageInstance;
  layout: ReturnType<typeof layoutOf>;
  lit: readonly Leg[];
}) {
  const products = ranked(lit, "product");
  const overGrey = products.length === 1 ? productColor(instance, products[0]) : "var(--ink-soft)";
  const paths = new Map<string, string>();
  for (const [strand, legs] of groupBy(lit, layout.strandOf)) {
    for (const { band, offset } of strand.places) {
      const color = layout.grey ? overGrey : band.color;
      paths.set(color, (paths.get(color) ?? "") + ribbon(band, offset, totalOf(legs) * layout.scale));
    }
  }
  return (
    <g class="lit-flows">
      {[...paths].map(([color, path]) => (
        <path key={color} d={path} fill={color} stroke={color} stroke-width={0.4} />
      ))}
    </g>
  );
}

/** Bands shorter than this, in rem, bend too soon to hold a figure. */
const SHORTEST_LABELLED = 20;
const MOST_LABELLED = 12;

/** Where a band is one whole flow, its quantity stands at its start, if there is room. */
function BandAmounts({ layout: { bands, columns, scale } }: { layout: ReturnType<typeof layoutOf> }) {
  const em = rem();
  const font = { size: 0.8125 * em, weight: 600 };
  if (columns.length !== 2 || bands.length > MOST_LABELLED) return null;
  if (columns[1].left - columns[0].right < SHORTEST_LABELLED * em) return null;
  let taken = -Infinity;
  const hasRoom = ({ y, height }: Band): boolean => {
    const middle = y[0] + height / 2;
    if (height < font.size / 2 || middle - taken < font.size) return false;
    taken = middle;
    return true;
  };
  return (
    <g class="band-amounts">
      {bands.filter(hasRoom).map(({ x, y, height }) => (
        <Label
          key={y[0]}
          x={x[0] + 0.5 * em}
          y={y[0] + (height - lineHeight(font)) / 2}
          font={font}
          tone="halo"
          text={shortAmount(height / scale)}
        />
      ))}
    </g>
  );
}

export function Sankey(props: SankeyProps) {
  const { instance, columns, legs, pointing, width, height } = props;
  const em = rem();
  const layout = useMemo(() => layoutOf(props, em), [instance, columns, legs, width, height, em]);
  // Kept between renders, so that pointing redraws only what is lit.
  const bands = useMemo(
    () =>
      layout.bands.map((band, at) => (
        <path
          key={at}
          class={band.isUnmet ? "outlined" : band.height > 7 ? "edged" : undefined}
          d={ribbon(band, 0, band.height)}
          fill={band.color}
          stroke={band.isUnmet ? band.color : undefined}
          {...pointing.byPointer(band.focus)}
        />
      )),
    [layout],
  );
  const legend = legendLayout(productLegend(instance, layout.products, pointing), width, em);
  const top = legend.height + 1.25 * em;
  const { lit } = pointing;
  return (
    <Picture label="Flow diagram" width={width} height={top + layout.height + 2}>
      <Legend layout={legend} />
      <g transform={`translate(0 ${legend.height})`}>
        {layout.columns.map((column) => (
          <Heading key={column.axis} column={column} size={0.75 * em} />
        ))}
      </g>
      <g transform={`translate(0 ${top})`}>
        <g class={lit ? "bands behind" : "bands"}>{bands}</g>
        {lit ? <LitStrands instance={instance} layout={layout} lit={lit} /> : <BandAmounts layout={layout} />}
        {layout.columns.map((column) => {
          const litTotals = lit && totalsBy(lit, column.axis);
          return column.nodes.map((node, at) => (
            <Node
              key={column.axis + at}
              column={column}
              node={node}
              litTotal={litTotals && sum(node.group.members, (name) => litTotals.get(name))}
              pointing={pointing}
            />
          ));
        })}
      </g>
    </Picture>
  );
}
