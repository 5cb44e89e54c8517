// The lines of the map: one bundle from a plant to a market, with a stripe for each product in it.

import { greatest, max, range } from "d3-array";
import { number } from "../../format.ts";
import { isShown, type PageInstance, productColor } from "../../model/instance.ts";
import type { Point } from "../../model/places.ts";
import { remembered } from "../remembered.ts";
import type { Drawing } from "./focus.ts";
import type { Geography } from "./geography.ts";
import { isFull } from "./lanes.ts";
import { flowsAmong, type Leg, totalsBy } from "./legs.ts";

export interface Bundle {
  plant: string;
  market: string;
  total: number;
  flows: Leg[];
}

/** With more bundles than this, stripes would be thinner than a pixel. */
export const MOST_STRIPED = 150;
const MOST_DRAWN = 2500;
const FEW_PLACES = 30;

/** The largest first. */
export const bundlesOf = remembered((legs: readonly Leg[]): Bundle[] => {
  const byPlant = new Map<string, Map<string, Bundle>>();
  const bundles: Bundle[] = [];
  for (const flow of flowsAmong(legs)) {
    const { plant, market } = flow;
    if (!byPlant.has(plant)) byPlant.set(plant, new Map());
    let bundle = byPlant.get(plant)?.get(market);
    if (!bundle) {
      bundle = { plant, market, total: 0, flows: [] };
      byPlant.get(plant)?.set(market, bundle);
      bundles.push(bundle);
    }
    bundle.total += flow.quantity;
    bundle.flows.push(flow);
  }
  return bundles.sort((a, b) => b.total - a.total);
});

/** Pixels of width for one unit. */
export const lineScale = (bundles: Bundle[], width: number): number =>
  width /
  (bundles.length > MOST_STRIPED ? 150 : bundles.length > 30 ? 64 : 34) /
  (max(bundles, ({ total }) => total) ?? 1);

/** A line bends to the left by this share of its length, so that opposite flows keep apart. */
const BEND = 0.12;
const OTHER_BENDS = [-0.12, 0.22, -0.22];
const CLEARANCE_PIXELS = 20;
const SAMPLES = 40;

/** The start, control point and end of a curve. */
type Arc = [Point, Point, Point];

function arcOf([x0, y0]: Point, [x1, y1]: Point, bend: number, offset = 0): Arc {
  const length = Math.hypot(x1 - x0, y1 - y0) || 1;
  const beside = (x: number, y: number, by: number): Point => [
    x + (by * (y1 - y0)) / length,
    y - (by * (x1 - x0)) / length,
  ];
  return [
    beside(x0, y0, offset),
    beside((x0 + x1) / 2, (y0 + y1) / 2, offset + bend * length),
    beside(x1, y1, offset),
  ];
}

const pointsOn = ([a, b, c]: Arc): Point[] =>
  range(0, 1, 1 / SAMPLES).map(
    (t) => [0, 1].map((i) => (1 - t) ** 2 * a[i] + 2 * t * (1 - t) * b[i] + t * t * c[i]) as Point,
  );

function pathOf(arc: Arc): string {
  const [start, control, end] = arc.map(([x, y]) => `${x.toFixed(1)} ${y.toFixed(1)}`);
  return `M${start}Q${control} ${end}`;
}

/** On a small map a line bends away from other places, so as not to seem to call there. */
function courseOf({ plant, market }: Bundle, { plants, markets }: Geography): [Point, Point, number] {
  const [from, to] = [plants.get(plant), markets.get(market)] as [Point, Point];
  if (plants.size + markets.size > FEW_PLACES) return [from, to, BEND];
  const isEnd = ([x, y]: Point) => [from, to].some((end) => end[0] === x && end[1] === y);
  const others = [...plants.values(), ...markets.values()].filter((point) => !isEnd(point));
  const isClear = (bend: number) =>
    pointsOn(arcOf(from, to, bend)).every(([x, y]) =>
      others.every((other) => Math.hypot(other[0] - x, other[1] - y) > CLEARANCE_PIXELS),
    );
  return [from, to, [BEND, ...OTHER_BENDS].find(isClear) ?? BEND];
}

/** Points along the lines, for labels to keep off where the lines are few. */
export const linePoints = (bundles: Bundle[], geography: Geography): Point[] =>
  (bundles.length > MOST_STRIPED ? [] : bundles).flatMap((bundle) =>
    pointsOn(arcOf(...courseOf(bundle, geography))),
  );

export interface Stroke {
  color: string;
  width: number;
  path: string;
}

const THINNEST = 0.75;

/** A stripe for each product, on an edge of paper that tells crossing bundles apart, or of ink for a full lane. */
function striped(
  { instance, solution }: Drawing,
  bundle: Bundle,
  geography: Geography,
  scale: number,
): Stroke[] {
  const course = courseOf(bundle, geography);
  let edge = (-bundle.total * scale) / 2;
  const stripes = [...totalsBy(bundle.flows, "product")].map(([product = "", quantity]) => {
    const color = productColor(instance, product);
    const width = quantity * scale;
    edge += width;
    return { color, width: Math.max(THINNEST, width), path: pathOf(arcOf(...course, edge - width / 2)) };
  });
  const hasWalls = bundle.flows.some((flow) => isFull(solution, flow));
  return [
    {
      color: hasWalls ? "var(--ink)" : "var(--paper)",
      width: bundle.total * scale + (hasWalls ? 4 : 2),
      path: pathOf(arcOf(...course)),
    },
    ...stripes,
  ];
}

/** In a large plan, lines of one colour and width share a path, so that thousands of them make few elements. */
export function strokesOf(
  drawing: Drawing,
  bundles: Bundle[],
  geography: Geography,
  scale: number,
): Stroke[] {
  if (bundles.length <= MOST_STRIPED)
    return bundles.flatMap((bundle) => striped(drawing, bundle, geography, scale));
  const strokes = new Map<string, Stroke>();
  for (const bundle of bundles.slice(0, MOST_DRAWN)) {
    const color = productColor(
      drawing.instance,
      greatest(bundle.flows, ({ quantity }) => quantity)?.product ?? "",
    );
    const width = Math.max(THINNEST, Math.round(2 * bundle.total * scale) / 2);
    const stroke = strokes.get(color + width) ?? { color, width, path: "" };
    stroke.path += pathOf(arcOf(...courseOf(bundle, geography)));
    strokes.set(color + width, stroke);
  }
  return [...strokes.values()];
}

/** Says how to read the lines, and what was left out. */
export function mapNote(instance: PageInstance, legs: readonly Leg[]): string {
  const { length } = bundlesOf(legs);
  const parts = [
    `Lines run from plants${instance.depots ? ", through depots," : ""} to markets, as wide as their quantity.`,
    length > MOST_STRIPED &&
      isShown(instance, "product") &&
      "Each groups all its products, in the colour of its largest flow.",
    length > MOST_DRAWN &&
      `The largest ${number(MOST_DRAWN)} of ${number(length)} are drawn; the table has every flow.`,
  ];
  return parts.filter(Boolean).join(" ");
}
