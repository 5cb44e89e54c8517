import { group as groupBy, sum } from "d3-array";
import { useMemo } from "preact/hooks";
import { type PageInstance, productColor } from "../../model/instance.ts";
import { rem } from "../../ui/use-size.ts";
import { Label } from "../charts/label.tsx";
import { Legend, type LegendEntry, legendLayout } from "../charts/legend.tsx";
import { Picture } from "../charts/picture.tsx";
import { lineHeight } from "../charts/text.ts";
import { closedSites } from "../sites/choice.ts";
import { commonUnit, listed } from "../wording.ts";
import { type Drawing, productGroups, UNMET } from "./focus.ts";
import { FULL_LANE, isFull } from "./lanes.ts";
import { flowsAmong, isUnmet, type Leg, ranked, totalOf, totalsAt, totalsBy } from "./legs.ts";
import { productLegend } from "./product-legend.ts";
import { type Band, placeBands, ribbon, type Shade, walls } from "./sankey-bands.ts";
import { type Diagram, isBypass, isGrouped, type SankeyColumn } from "./sankey-columns.ts";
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
  const grouped = [...new Set(columns.filter(isGrouped).map(({ role }) => `${role}s`))];
  const products = ranked(legs, "product");
  const areUnlike = !commonUnit(instance, products) && products.some((one) => commonUnit(instance, [one]));
  const parts = [
    "Each band is as wide as its quantity.",
    instance.depots && "Where a depot’s two sides differ, it has demand or stock of its own.",
    areUnlike && "The products’ units differ, so compare widths within one product.",
    grouped.length > 0 && `The smaller ${listed(grouped)} are grouped by size.`,
    isGrey(columns, legs) && "The products are grouped too: point at one to see its share.",
  ];
  return parts.filter(Boolean).join(" ");
}

type SankeyProps = Drawing & { diagram: Diagram };

const HEADING_EM = 1.25;

function legendOf({ instance, solution, legs, pointing }: Drawing): LegendEntry[] {
  const unmet = legs.filter(isUnmet);
  const keys: (LegendEntry | false)[] = [
    unmet.length > 0 && {
      label: `${UNMET.label} ${shortAmount(totalOf(unmet), commonUnit(instance, ranked(unmet, "product")))}`,
      color: "var(--bad)",
      attributes: pointing.asButton({ plant: UNMET }),
    },
    solution.lanes !== undefined && flowsAmong(legs).some((flow) => isFull(solution, flow)) && FULL_LANE,
  ];
  return [
    ...productLegend(instance, ranked(legs, "product"), pointing),
    ...keys.filter((key) => key !== false),
  ];
}

function layoutOf({ instance, solution, diagram, legs, width }: SankeyProps, height: number, em: number) {
  const products = ranked(legs, "product");
  const nodes = placeNodes(diagram, legs, { width, height, em }, commonUnit(instance, products));
  const all: Shade = { label: "All products", members: new Set(products), color: "var(--neutral)" };
  const grey = isGrey(diagram.columns, legs);
  const flows = {
    flows: flowsAmong(legs),
    shades: grey ? [all] : productGroups(instance),
    courseOf: diagram.courseOf,
    isFull: (flow: Leg) => isFull(solution, flow),
  };
  return { grey, ...nodes, ...placeBands(nodes.columns, flows, nodes.scale) };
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
  for (const [strand, legs] of groupBy(flowsAmong(lit), layout.strandOf)) {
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
const SHORTEST_LABELLED = 14;
const MOST_LABELLED = 14;

/** Where a band is one whole flow, its quantity stands at its start, if there is room. */
function BandAmounts({ layout: { bands, columns, scale } }: { layout: ReturnType<typeof layoutOf> }) {
  const em = rem();
  const font = { size: 0.8125 * em, weight: 600 };
  const starts = bands.filter(({ isStart }) => isStart);
  if (columns[1]?.role === "transport" || starts.length > MOST_LABELLED) return null;
  let taken = { x: 0, y: -Infinity };
  const hasRoom = ({ x, y, height }: Band): boolean => {
    const middle = y[0] + height / 2;
    const isCrowded = x[0] === taken.x && middle - taken.y < 1.1 * font.size;
    if (x[1] - x[0] < SHORTEST_LABELLED * em || height < font.size / 2 || isCrowded) return false;
    taken = { x: x[0], y: middle };
    return true;
  };
  return (
    <g class="band-amounts">
      {starts.filter(hasRoom).map(({ x, y, height, isFull: isAtLimit }) => (
        <Label
          key={`${x[0]} ${y[0]}`}
          x={x[0] + 0.5 * em}
          y={y[0] + (height - lineHeight(font)) / 2}
          font={font}
          tone="halo"
          text={shortAmount(height / scale) + (isAtLimit ? ", full" : "")}
        />
      ))}
    </g>
  );
}

export function Sankey(props: SankeyProps) {
  const { instance, solution, diagram, legs, pointing, width } = props;
  const em = rem();
  const legend = legendLayout(legendOf(props), width, em);
  const top = legend.height + HEADING_EM * em;
  const height = props.height * em - top - 2;
  const layout = useMemo(() => layoutOf(props, height, em), [instance, diagram, legs, width, height, em]);
  // Kept between renders, so that pointing redraws only what is lit.
  const bands = useMemo(
    () =>
      layout.bands.map((band, at) => (
        <g key={at} {...pointing.byPointer(band.focus)}>
          <path
            class={band.height > 7 && !instance.depots ? "edged" : undefined}
            d={ribbon(band, 0, band.height)}
            fill={band.color}
          />
          {band.isFull && <path class="walls" d={walls(band)} />}
        </g>
      )),
    [layout],
  );
  const closed = closedSites(instance, solution);
  const idleWord = (role: string, name: string) =>
    role === "market" ? "none" : closed.has(name) ? "closed" : "unused";
  const { lit } = pointing;
  return (
    <Picture label="Flow diagram" width={width} height={top + layout.height + 2}>
      <Legend layout={legend} />
      <g transform={`translate(0 ${legend.height})`}>
        {layout.columns.map((column) => (
          <Heading key={column.left} column={column} size={0.75 * em} />
        ))}
      </g>
      <g transform={`translate(0 ${top})`}>
        <g class={lit ? "bands behind" : "bands"}>{bands}</g>
        {lit ? <LitStrands instance={instance} layout={layout} lit={lit} /> : <BandAmounts layout={layout} />}
        {layout.columns.map((column) => {
          const litTotals = lit && totalsAt(lit, column.role);
          return column.nodes.map(
            (node, at) =>
              !isBypass(node.group) && (
                <Node
                  key={`${column.role} ${node.group.label} ${at}`}
                  idleWord={idleWord(column.role, node.group.label)}
                  column={column}
                  node={node}
                  litTotal={litTotals && sum(node.group.members, (name) => litTotals.get(name))}
                  pointing={pointing}
                />
              ),
          );
        })}
      </g>
    </Picture>
  );
}
