// The marks of the map, and labels for as many of them as there is room for.
import { least, max, sum } from "d3-array";
import type { Point } from "../../model/places.ts";
import { type Font, fitted, lineHeight, textWidth } from "../charts/text.ts";
import type { Geography } from "./geography.ts";
import { isUnmet, type Leg, totalsBy } from "./legs.ts";

export interface Place {
  axis: "plant" | "market";
  name: string;
  x: number;
  y: number;
  radius: number;
  total: number;
  isShort: boolean;
}

export interface Box {
  x: number;
  y: number;
  width: number;
  height: number;
}

export interface PlaceLabel extends Box {
  place: Place;
  text: string;
  font: Font;
}

/** Above this many, the members of a set are small marks that labels may cover, and go unnamed. */
const FEW = 40;
const MOST_NAMED_WHEN_CRAMPED = 6;

/** Plants, then markets, each by falling size. A mark's area grows with its quantity. */
export function placesOf(geography: Geography, legs: readonly Leg[], unit: number): Place[] {
  const short = new Set(legs.filter(isUnmet).map(({ market }) => market));
  return (["plant", "market"] as const).flatMap((axis) => {
    const points = geography[`${axis}s`];
    const totals = totalsBy(legs, axis);
    const largest = max(points.keys(), (name) => totals.get(name)) ?? 1;
    const size = unit * (points.size <= FEW / 3 ? 1.1 : points.size <= FEW ? 0.6 : 0.35);
    const places = [...points].map(([name, [x, y]]) => {
      const total = totals.get(name) ?? 0;
      const radius = size * (total > 0 ? Math.max(0.35, Math.sqrt(total / largest)) : 0.5);
      return { axis, name, x, y, radius, total, isShort: axis === "market" && short.has(name) };
    });
    return places.sort((a, b) => b.total - a.total);
  });
}

const overlap = (a: Box, b: Box): boolean =>
  a.x < b.x + b.width && b.x < a.x + a.width && a.y < b.y + b.height && b.y < a.y + a.height;

/** Where a label may stand, the best first: which side of its mark, and how far it is slid along that side. */
const SIDES = [0, 0.7, -0.7].flatMap((slide) => [
  [1, slide],
  [-1, slide],
  [slide, -1],
  [slide, 1],
]);

/** Each label takes the free side of its mark where it hides the least of the lines. */
export function labelsFor(
  places: Place[],
  frame: Box,
  taken: Box[],
  lines: Point[],
  em: number,
): PlaceLabel[] {
  const isCramped = frame.width < 34 * em && places.length > FEW;
  const named = (["plant", "market"] as const).flatMap((axis) => {
    const members = places.filter((place) => place.axis === axis);
    return members.length <= FEW ? members.slice(0, isCramped ? MOST_NAMED_WHEN_CRAMPED : FEW) : [];
  });
  const isRoomy = frame.width >= 34 * em && places.length <= FEW;
  const obstacles = named
    .map(({ x, y, radius }) => ({ x: x - radius, y: y - radius, width: 2 * radius, height: 2 * radius }))
    .concat(taken);
  const isFree = (box: Box) =>
    Math.min(box.x, box.y, frame.width - box.x - box.width, frame.height - box.y - box.height) >= 2 &&
    !obstacles.some((other) => overlap(box, other));
  return named.flatMap((place) => {
    const font = { size: em * (isRoomy ? 1 : 0.8125), weight: place.axis === "plant" ? 650 : 400 };
    const text = fitted(place.name, Math.min(14 * em, frame.width / 3), font);
    const [width, height] = [textWidth(text, font), lineHeight(font)];
    const boxes = SIDES.map(([dx, dy]) => ({
      x: place.x + dx * (place.radius + 4 + width / 2) - width / 2,
      y: place.y + dy * (place.radius + 2 + height / 2) - height / 2,
      width,
      height,
    }));
    const hidden = (box: Box) =>
      sum(lines, ([x, y]) => Number(overlap(box, { x: x - 3, y: y - 3, width: 6, height: 6 })));
    const box = least(boxes.filter(isFree), hidden);
    if (!box) return [];
    obstacles.push(box);
    return { ...box, place, text, font };
  });
}
