// A plan as a small flow diagram: who sends how much to whom, through any depots.
import { group, max, min, rollups, sort, sum } from "d3-array";
import { useRef } from "preact/hooks";
import type { Flow } from "#flowplan/page";
import { compact, count } from "../../../format.ts";
import { isShown, namesOf, type PageInstance, positionOf } from "../../../model/instance.ts";
import { rem, useSize } from "../../../ui/use-size.ts";
import { Label } from "../../charts/label.tsx";
import { Picture } from "../../charts/picture.tsx";
import { fitted, lineHeight, textWidth, widest } from "../../charts/text.ts";
import type { Shipments } from "../route-rows.ts";
import "./picture.css";

interface Node {
  column: number;
  name: string;
  quantity: number;
}

interface Band {
  from: Node;
  to: Node;
  colour: string;
  quantity: number;
}

const [PLANTS, DEPOTS, MARKETS] = [0, 1, 2];
const MOST_NODES = 6;
const MOST_COLOURS = 4;
const UNMET = "(unmet)";

/** The nodes of one column, in the instance's order. The smallest share one node when there are too many. */
function columnOf(column: number, totals: [string, number][], order: (name: string) => number) {
  const bySize = totals.toSorted((a, b) => b[1] - a[1]);
  const rest = totals.length > MOST_NODES ? bySize.splice(MOST_NODES - 1) : [];
  const nodes: Node[] = bySize.map(([name, quantity]) => ({ column, name, quantity }));
  nodes.sort((a, b) => order(a.name) - order(b.name));
  const named = new Map(nodes.map((node) => [node.name, node]));
  const others = {
    column,
    name: count(rest.length, "other"),
    quantity: sum(rest, ([, quantity]) => quantity),
  };
  return {
    nodes: rest.length > 0 ? [...nodes, others] : nodes,
    find: (name: string) => named.get(name) ?? others,
  };
}

function graphOf(instance: PageInstance, { flows, shortages }: Shipments, colourOf: (flow: Flow) => string) {
  const depots = new Set(instance.depots);
  const legs = [
    ...flows.map((flow) => ({ ...flow, colour: colourOf(flow) })),
    ...shortages.map((short) => ({ ...short, plant: UNMET, colour: "var(--bad)" })),
  ];
  const totals = (end: "plant" | "market", atDepots: boolean) =>
    rollups(
      legs.filter((leg) => depots.has(leg[end]) === atDepots),
      (own) => sum(own, ({ quantity }) => quantity),
      (leg) => leg[end],
    );
  const through = rollups(
    [...totals("plant", true), ...totals("market", true)],
    (ends) => max(ends, ([, quantity]) => quantity) ?? 0,
    ([name]) => name,
  );
  const columns = [
    columnOf(PLANTS, totals("plant", false), (name) => positionOf(instance, "plant", name)),
    columnOf(DEPOTS, through, (name) => positionOf(instance, "plant", name)),
    columnOf(MARKETS, totals("market", false), (name) => positionOf(instance, "market", name)),
  ];
  const nodeOf = (name: string, otherwise: number) =>
    columns[depots.has(name) ? DEPOTS : otherwise].find(name);
  const bands = rollups(
    legs,
    (own) => sum(own, ({ quantity }) => quantity),
    (leg) => nodeOf(leg.plant, PLANTS),
    (leg) => nodeOf(leg.market, MARKETS),
    (leg) => leg.colour,
  ).flatMap(([from, ends]) =>
    ends.flatMap(([to, colours]) =>
      colours.map(([colour, quantity]): Band => ({ from, to, colour, quantity })),
    ),
  );
  return { columns: columns.map(({ nodes }) => nodes), bands };
}

/** How far each band's middle lies from its node's, in goods, when those at one end are stacked so as not to cross. */
function stacked(bands: Band[], end: "from" | "to", yOf: (node: Node) => number): Map<Band, number> {
  const offsets = new Map<Band, number>();
  for (const own of group(bands, (band) => band[end]).values()) {
    let top = -sum(own, ({ quantity }) => quantity) / 2;
    for (const band of sort(
      own,
      (each) => yOf(end === "from" ? each.to : each.from),
      ({ colour }) => colour,
    )) {
      offsets.set(band, top + band.quantity / 2);
      top += band.quantity;
    }
  }
  return offsets;
}

interface DiagramProps {
  instance: PageInstance;
  plan: Shipments;
  /** What the plan is called, at the start of a sentence. */
  name: string;
  /** In pixels. By default it is as small as its names allow. */
  height?: number;
}

function Bands({
  columns,
  bands,
  name,
  width,
  height,
}: ReturnType<typeof graphOf> & { name: string; width: number; height?: number }) {
  const em = rem();
  const font = { size: (width > 24 * em ? 0.875 : 0.8125) * em };
  const line = lineHeight(font);
  const rows = Math.max(1, columns[PLANTS].length, 2 * columns[DEPOTS].length, columns[MARKETS].length);
  const tall = height ?? rows * (line + 0.2 * em);
  const textOf = ({ name, quantity }: Node): string => {
    const figure = ` ${compact(quantity)}`;
    return (
      fitted(name, (columns[DEPOTS].length > 0 ? 0.33 : 0.38) * width - textWidth(figure, font), font) +
      figure
    );
  };
  const margin = (column: number) => widest(columns[column].map(textOf), font) + 0.4 * em;
  const xs = [margin(PLANTS), (width + margin(PLANTS) - margin(MARKETS)) / 2, width - margin(MARKETS)];
  const yOf = (node: Node) =>
    (tall * (columns[node.column].indexOf(node) + 0.5)) / columns[node.column].length;
  const roomOf = ({ column }: Node) =>
    ((column === DEPOTS ? 0.3 : 0.75) * tall) / Math.max(2, columns[column].length);
  const scale = min(columns.flat(), (node) => roomOf(node) / node.quantity) ?? 0;
  const [leaving, arriving] = [stacked(bands, "from", yOf), stacked(bands, "to", yOf)];
  return (
    <Picture label={`What ${name.toLowerCase()} ships`} width={width} height={tall}>
      {bands.map((band) => {
        const { from, to, colour, quantity } = band;
        const [x0, x1] = [xs[from.column], xs[to.column]];
        const [y0, y1] = [
          yOf(from) + scale * (leaving.get(band) ?? 0),
          yOf(to) + scale * (arriving.get(band) ?? 0),
        ];
        // Between two depots a band bows out to the side: downward on the right, upward on the left.
        const bend = x0 === x1 ? x0 + 2 * em * Math.sign(y1 - y0) : (x0 + x1) / 2;
        const d = `M${x0} ${y0}C${bend} ${y0} ${bend} ${y1} ${x1} ${y1}`;
        return (
          <path
            key={d}
            d={d}
            fill="none"
            stroke={colour}
            stroke-opacity={0.7}
            stroke-width={Math.max(1, scale * quantity)}
          />
        );
      })}
      {columns.flat().map((node) => {
        const { column } = node;
        const y = yOf(node) - (column === DEPOTS ? line + 0.1 * em : line / 2);
        return (
          <g key={`${column} ${node.name}`}>
            {column === DEPOTS && <circle cx={xs[column]} cy={yOf(node)} r={0.2 * em} fill="var(--ink)" />}
            <Label
              x={xs[column] + (column - 1) * 0.3 * em}
              y={y}
              font={font}
              tone="halo"
              anchor={(["end", "middle", "start"] as const)[column]}
              text={textOf(node)}
            />
          </g>
        );
      })}
    </Picture>
  );
}

export function PlanDiagram({ instance, plan, name, height }: DiagramProps) {
  const box = useRef<HTMLElement>(null);
  const { width } = useSize(box);
  const all = namesOf(instance, "transport");
  const transports = isShown(instance, "transport") && all.length <= MOST_COLOURS ? all : [];
  const colourOf = ({ transport }: { transport: string }) =>
    `var(--product-${Math.max(0, transports.indexOf(transport))})`;
  return (
    <figure class="plan-diagram" ref={box}>
      <figcaption>
        <span>{name} ships</span>
        {transports.map((transport) => (
          <span key={transport}>
            <span class="swatch" style={{ background: colourOf({ transport }) }} />
            {transport}
          </span>
        ))}
      </figcaption>
      {width > 0 && (
        <Bands
          {...graphOf(instance, plan, colourOf)}
          name={name}
          width={width}
          height={height && height - 2 * rem()}
        />
      )}
    </figure>
  );
}
