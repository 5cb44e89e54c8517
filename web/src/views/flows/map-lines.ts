// The lines of the map: one bundle from a plant to a market, with a stripe for each product in it.
import { greatest, max } from "d3-array";
import { number } from "../../format.ts";
import { isShown, type PageInstance, productColor } from "../../model/instance.ts";
import type { Geography, Point } from "./geography.ts";
import { isUnmet, type Leg } from "./legs.ts";

export interface Bundle {
  plant: string;
  market: string;
  total: number;
  byColor: Map<string, number>;
}

/** With more bundles than this, stripes would be thinner than a pixel. */
const MOST_STRIPED = 150;
const MOST_DRAWN = 1500;

/** The largest first. */
export function bundlesOf(instance: PageInstance, legs: readonly Leg[]): Bundle[] {
  const byPlant = new Map<string, Map<string, Bundle>>();
  for (const leg of legs) {
    if (isUnmet(leg)) continue;
    const { plant = "", market, product, quantity } = leg;
    const byMarket = byPlant.get(plant) ?? new Map<string, Bundle>();
    const bundle = byMarket.get(market) ?? { plant, market, total: 0, byColor: new Map() };
    const color = productColor(instance, product);
    byPlant.set(plant, byMarket.set(market, bundle));
    bundle.total += quantity;
    bundle.byColor.set(color, (bundle.byColor.get(color) ?? 0) + quantity);
  }
  return [...byPlant.values()]
    .flatMap((byMarket) => [...byMarket.values()])
    .sort((a, b) => b.total - a.total);
}

/** Pixels of width for one unit. */
export const lineScale = (bundles: Bundle[], width: number): number =>
  width /
  (bundles.length > MOST_STRIPED ? 150 : bundles.length > 30 ? 80 : 44) /
  (max(bundles, ({ total }) => total) ?? 1);

const BEND = 0.12;

/** Bends to the left, so that opposite flows keep apart, and runs `offset` pixels beside the bundle's middle. */
function arc([x0, y0]: Point, [x1, y1]: Point, offset: number): string {
  const length = Math.hypot(x1 - x0, y1 - y0) || 1;
  const beside = (x: number, y: number, by: number) =>
    `${(x + (by * (y1 - y0)) / length).toFixed(1)} ${(y - (by * (x1 - x0)) / length).toFixed(1)}`;
  const control = beside((x0 + x1) / 2, (y0 + y1) / 2, offset + BEND * length);
  return `M${beside(x0, y0, offset)}Q${control} ${beside(x1, y1, offset)}`;
}

export interface Stroke {
  color: string;
  width: number;
  path: string;
}

/** Lines of one colour and width share a path, so that thousands of them make few elements. */
export function strokesOf(bundles: Bundle[], geography: Geography, scale: number): Stroke[] {
  const strokes = new Map<string, Stroke>();
  for (const { plant, market, total, byColor } of bundles.slice(0, MOST_DRAWN)) {
    const ends = [geography.plants.get(plant), geography.markets.get(market)] as [Point, Point];
    const stripes: [string, number][] =
      bundles.length > MOST_STRIPED
        ? [[greatest(byColor.keys(), (color) => byColor.get(color)) as string, total]]
        : [...byColor];
    let edge = (-total * scale) / 2;
    for (const [color, quantity] of stripes) {
      const width = Math.max(0.75, Math.round(4 * quantity * scale) / 4);
      const stroke = strokes.get(color + width) ?? { color, width, path: "" };
      stroke.path += arc(...ends, edge + (quantity * scale) / 2);
      strokes.set(color + width, stroke);
      edge += quantity * scale;
    }
  }
  return [...strokes.values()];
}

/** Says how to read the lines, and what was left out. */
export function mapNote(instance: PageInstance, legs: readonly Leg[]): string {
  const { length } = bundlesOf(instance, legs);
  const parts = [
    "Lines run from plants to markets, as wide as their quantity.",
    length > MOST_STRIPED &&
      isShown(instance, "product") &&
      "Each groups all its products, in the colour of the largest.",
    length > MOST_DRAWN &&
      `The largest ${number(MOST_DRAWN)} of ${number(length)} are drawn; the table has every flow.`,
  ];
  return parts.filter(Boolean).join(" ");
}
