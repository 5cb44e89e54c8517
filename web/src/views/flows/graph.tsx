import { max, rollup } from "d3-array";
import { useMemo } from "preact/hooks";
import type { Route } from "#flowplan/page";
import { number } from "../../format.ts";
import { isDepot, namesOf, type PageInstance, productColor, routeCount } from "../../model/instance.ts";
import { rem } from "../../ui/use-size.ts";
import { besideSearch } from "../../worker/client.ts";
import { useAnswer } from "../../worker/use-answer.ts";
import { Label } from "../charts/label.tsx";
import { Legend, legendLayout } from "../charts/legend.tsx";
import { Picture } from "../charts/picture.tsx";
import { fitted, lineHeight, textWidth, widest } from "../charts/text.ts";
import { type Drawing, focusOn, single } from "./focus.ts";
import { arrowOf, graphLayout } from "./graph-layout.ts";
import { FULL_LANE, isFull, lanesOf } from "./lanes.ts";
import { balancesOf, type Leg, ranked } from "./legs.ts";
import { bundlesOf } from "./map-lines.ts";
import { type Box, overlap } from "./map-places.ts";
import { productLegend } from "./product-legend.ts";
import { shortAmount } from "./sankey-nodes.ts";
import "./flows.css";

const MOST_USED_LANES = 80;
/** Up to these sizes the lanes and places that the plan leaves alone are drawn too. */
const MOST_OPEN_LANES = 40;
const MOST_ROUTES = 5000;
const MOST_IDLE_PLACES = 30;

export const fitsGraph = (legs: readonly Leg[]): boolean => bundlesOf(legs).length <= MOST_USED_LANES;

export const GRAPH_NOTE =
  "Each arrow is a lane, with what it carries. A box says what its place adds (+) or keeps (−).";

const MIXED_LANE = { label: "Several products", color: "var(--ink-soft)" };
const UNUSED_LANE = { label: "Unused lane", color: "var(--rule-strong)", mark: "dashed" } as const;

interface Place {
  role: "plant" | "depot" | "market";
  name: string;
}

interface Lane {
  plant: string;
  market: string;
  total: number;
  flows: Leg[];
}

function layoutOf(
  { instance, solution, legs, width, height }: Drawing,
  open: Route[],
  withIdle: boolean,
  em: number,
) {
  const places = new Map<string, Place>();
  const placeOf = (axis: "plant" | "market", name: string): Place => {
    const role = isDepot(instance, name) ? "depot" : axis;
    const place = places.get(role + name) ?? { role, name };
    places.set(role + name, place);
    return place;
  };
  const idOf = ({ plant, market }: { plant: string; market: string }) => JSON.stringify([plant, market]);
  const used = new Set(bundlesOf(legs).map(idOf));
  const unused = rollup(
    open.filter((route) => !used.has(idOf(route))),
    ([route]) => ({ ...route, total: 0, flows: [] }),
    idOf,
  );
  const showsIdle = withIdle && used.size + unused.size <= MOST_OPEN_LANES;
  const lanes: Lane[] = [...bundlesOf(legs), ...(showsIdle ? unused.values() : [])];
  if (withIdle && instance.plants.length + instance.markets.length <= 2 * MOST_IDLE_PLACES)
    for (const axis of ["plant", "market"] as const)
      for (const name of namesOf(instance, axis)) placeOf(axis, name);
  for (const { market } of legs) placeOf("market", market);
  const arcs = lanes.map(({ plant, market, total }) => ({
    from: placeOf("plant", plant),
    to: placeOf("market", market),
    weight: total > 0 ? 3 : 1,
  }));

  const [font, small] = [{ size: 0.875 * em, weight: 600 }, { size: 0.75 * em }];
  const balances = balancesOf(instance, legs);
  const figureOf = ({ role, name }: Place): string => {
    const sent = role === "market" ? 0 : (balances.sent.get(name) ?? 0);
    const net = sent - (role === "plant" ? 0 : (balances.kept.get(name) ?? 0));
    return net === 0 ? "" : `${net > 0 ? "+" : "−"}${shortAmount(Math.abs(net))}`;
  };
  const nodes = [...places.values()];
  const wanted = Math.max(
    widest(
      nodes.map(({ name }) => name),
      font,
    ),
    widest(nodes.map(figureOf), small),
  );
  const boxHeight = lineHeight(font) + lineHeight(small) + 0.4 * em;
  const space = {
    width,
    height: (height - 1.9) * em,
    em,
    boxWidth: Math.min(wanted + 0.9 * em, 11 * em),
    boxHeight,
  };
  const graph = graphLayout(nodes, arcs, ({ role }) => role === "market", space);
  if (!graph) return undefined;

  const { boxWidth } = graph;
  const boxes = [...graph.centres].map(([place, [x, y]]) => ({
    place,
    figure: fitted(figureOf(place), boxWidth, small),
    box: { x: x - boxWidth / 2, y: y - boxHeight / 2, width: boxWidth, height: boxHeight },
  }));
  const taken: Box[] = boxes.map(({ box }) => box);
  const largest = max(lanes, ({ total }) => total) || 1;
  const arrows = lanes.map((lane, at) => {
    const { total, flows } = lane;
    const thickness = total > 0 ? 1.5 + (0.4 * em * total) / largest : 1;
    const arrow = arrowOf(graph.courses[at], graph.runsDown, thickness);
    const limits = new Set(
      flows.map((flow) => lanesOf(solution, flow).find(({ bound }) => bound === "limit")),
    );
    const [limit] = limits.size === 1 ? limits : [];
    const text = shortAmount(total) + (limit ? ` of ${shortAmount(limit.value)}` : "");
    const size = { width: textWidth(text, { ...small, weight: 600 }) + 4, height: lineHeight(small) };
    const label = (total > 0 ? arrow.spots : [])
      .map(([x, y]) => ({ x: x - size.width / 2, y: y - size.height / 2, ...size }))
      .find(
        (box) =>
          box.x >= 0 &&
          box.x + box.width <= width &&
          box.y >= 0 &&
          !taken.some((other) => overlap(box, other)),
      );
    if (label) taken.push(label);
    const [product, other] = ranked(flows, "product");
    const color = other ? MIXED_LANE.color : product ? productColor(instance, product) : UNUSED_LANE.color;
    return {
      ...arrow,
      lane,
      thickness,
      color,
      text,
      label,
      isFull: flows.some((flow) => isFull(solution, flow)),
    };
  });
  return { boxes, arrows: arrows.reverse(), font, small, height: graph.height };
}

const NO_ROUTES: Route[] = [];

function useOpenRoutes(instance: PageInstance, isWanted: boolean) {
  const asks = isWanted && routeCount(instance) <= MOST_ROUTES;
  const { answer, about, pending } = useAnswer(
    instance,
    "openRoutes",
    asks ? [] : null,
    besideSearch(instance),
  );
  // The last answer serves through an edit of numbers, so that the boxes hold still.
  const holds = about?.plants === instance.plants && about.markets === instance.markets;
  return { open: (holds && answer) || NO_ROUTES, pending };
}

export function Graph(props: Drawing & { withIdle: boolean }) {
  const { instance, legs, pointing, width, height, withIdle } = props;
  const em = rem();
  const { open, pending } = useOpenRoutes(instance, withIdle);
  const layout = useMemo(() => layoutOf(props, open, withIdle, em), [legs, open, width, height, em]);
  if (!layout)
    return (
      <p class="callout">The graph of these {number(bundlesOf(legs).length)} lanes needs a wider window.</p>
    );

  const { boxes, arrows, font, small } = layout;
  const keys = [
    ...(arrows.some(({ color }) => color === MIXED_LANE.color) ? [MIXED_LANE] : []),
    ...(arrows.some((arrow) => arrow.isFull) ? [FULL_LANE] : []),
    ...(arrows.some(({ lane }) => lane.total === 0) ? [UNUSED_LANE] : []),
  ];
  const legend = legendLayout(
    [...productLegend(instance, ranked(legs, "product"), pointing), ...keys],
    width,
    em,
  );
  const lit = pointing.lit && new Set(pointing.lit);
  const isLit = ({ flows }: Lane) => !lit || flows.some((flow) => lit.has(flow));
  const isTouched = ({ role, name }: Place) =>
    !lit ||
    pointing.focus?.[role]?.members.has(name) ||
    pointing.lit?.some(
      ({ plant, market }) => (role !== "market" && plant === name) || (role !== "plant" && market === name),
    );
  return (
    <Picture label="Graph of flows" width={width} height={legend.height + layout.height}>
      <Legend layout={legend} />
      <g class="graph" transform={`translate(0 ${legend.height})`} aria-busy={pending}>
        {arrows.map(({ lane, line, head, color, thickness, isFull: hasWalls }, at) => (
          <g
            key={at}
            class={isLit(lane) ? "arrow" : "arrow behind"}
            {...pointing.byPointer(focusOn({ plant: lane.plant, market: lane.market }))}
          >
            {hasWalls && <path class="walls" d={line} stroke-width={thickness + 3.5} />}
            <path
              d={line}
              fill="none"
              stroke={color}
              stroke-width={thickness}
              stroke-dasharray={lane.total > 0 ? undefined : "4 3"}
            />
            <path d={head} fill={hasWalls ? "var(--ink)" : color} />
          </g>
        ))}
        <g class="band-amounts">
          {arrows.map(
            ({ lane, label, text }, at) =>
              label &&
              isLit(lane) && (
                <g key={at}>
                  <rect {...label} rx={3} fill="var(--paper)" />
                  <Label x={label.x + 2} y={label.y} font={{ ...small, weight: 600 }} text={text} />
                </g>
              ),
          )}
        </g>
        {boxes.map(({ place, box, figure }) => {
          const [x, top] = [
            box.x + box.width / 2,
            box.y + (box.height - lineHeight(font) - (figure ? lineHeight(small) : 0)) / 2,
          ];
          return (
            <g
              key={place.role + place.name}
              class={`node ${place.role}${isTouched(place) ? "" : " faint"}`}
              {...pointing.asButton({ [place.role]: single(place.name) })}
            >
              <title>{`${place.name} ${figure}`.trim()}</title>
              <rect class="box" {...box} rx={place.role === "plant" ? 2 : 0.5 * em} />
              <rect class="target" {...box} />
              <Label
                x={x}
                y={top}
                font={font}
                anchor="middle"
                text={fitted(place.name, box.width - 4, font)}
              />
              {figure && (
                <Label
                  x={x}
                  y={top + lineHeight(font)}
                  font={small}
                  anchor="middle"
                  tone="soft"
                  text={figure}
                />
              )}
            </g>
          );
        })}
      </g>
    </Picture>
  );
}
