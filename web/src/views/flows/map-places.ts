// The marks of the map, and labels for as many of them as there is room for.
import { least, max, sum } from "d3-array";
import { candidatesOf, isDepot } from "../../model/instance.ts";
import type { Point } from "../../model/places.ts";
import { type Font, fitted, lineHeight, textWidth } from "../charts/text.ts";
import { closedSites } from "../sites/choice.ts";
import type { Drawing } from "./focus.ts";
import type { Geography } from "./geography.ts";
import { isUnmet, totalsAt } from "./legs.ts";

export interface Place {
  role: "plant" | "depot" | "market";
  name: string;
  x: number;
  y: number;
  radius: number;
  total: number;
  isShort: boolean;
  /** Of a candidate site. */
  state?: "open" | "closed";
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

const ROLES = ["plant", "depot", "market"] as const;

/** Plants, depots, then markets, each by falling size. A mark's area grows with its quantity. */
export function placesOf({ instance, solution, legs }: Drawing, geography: Geography, unit: number): Place[] {
  const short = new Set(legs.filter(isUnmet).map(({ market }) => market));
  const [candidates, closed] = [
    new Set(solution.openSites && candidatesOf(instance)),
    closedSites(instance, solution),
  ];
  return ROLES.flatMap((role) => {
    const points = [...geography[role === "market" ? "markets" : "plants"]].filter(
      ([name]) => isDepot(instance, name) === (role === "depot"),
    );
    const totals = totalsAt(legs, role);
    const largest = max(points, ([name]) => totals.get(name)) ?? 1;
    const size = unit * (points.length <= FEW / 3 ? 1.1 : points.length <= FEW ? 0.6 : 0.35);
    const places = points.map(([name, [x, y]]): Place => {
      const total = totals.get(name) ?? 0;
      const radius =
        size * (total > 0 ? Math.max(0.35, Math.sqrt(total / largest)) : 0.6) * (role === "depot" ? 1.3 : 1);
      const state =
        role === "market" || !candidates.has(name) ? undefined : closed.has(name) ? "closed" : "open";
      return { role, name, x, y, radius, total, state, isShort: role !== "plant" && short.has(name) };
    });
    return places.sort((a, b) => b.total - a.total);
  });
}

export const overlap = (a: Box, b: Box): boolean =>
  a.x < b.x + b.width && b.x < a.x + a.width && a.y < b.y + b.height && b.y < a.y + a.height;

const around = ({ x, y }: { x: number; y: number }, reach: number): Box => ({
  x: x - reach,
  y: y - reach,
  width: 2 * reach,
  height: 2 * reach,
});

/** Where a label may stand, the best first: which side of its mark, and how far it is slid along that side. */
const SIDES = [0, 0.7, -0.7].flatMap((slide) => [
  [1, slide],
  [-1, slide],
  [slide, -1],
  [slide, 1],
]);

/** Each label takes a free side of its mark: away from other marks, and hiding the least of the lines. */
export function labelsFor(
  places: Place[],
  frame: Box,
  taken: Box[],
  lines: Point[],
  em: number,
): PlaceLabel[] {
  const isCramped = frame.width < 34 * em && places.length > FEW;
  const named = ROLES.flatMap((role) => {
    const members = places.filter((place) => place.role === role);
    return members.length <= FEW ? members.slice(0, isCramped ? MOST_NAMED_WHEN_CRAMPED : FEW) : [];
  });
  const isRoomy = frame.width >= 34 * em && places.length <= FEW;
  const obstacles = named.map((place) => around(place, place.radius)).concat(taken);
  const isFree = (box: Box) =>
    Math.min(box.x, box.y, frame.width - box.x - box.width, frame.height - box.y - box.height) >= 2 &&
    !obstacles.some((other) => overlap(box, other));
  return named.flatMap((place) => {
    const font = { size: em * (isRoomy ? 1 : 0.8125), weight: place.role === "market" ? 400 : 650 };
    const text = fitted(place.name, Math.min(14 * em, frame.width / 3), font);
    const [width, height] = [textWidth(text, font), lineHeight(font)];
    const boxes = SIDES.map(([dx, dy]) => ({
      x: place.x + dx * (place.radius + 4 + width / 2) - width / 2,
      y: place.y + dy * (place.radius + 2 + height / 2) - height / 2,
      width,
      height,
    }));
    const hidden = (box: Box) => sum(lines, ([x, y]) => Number(overlap(box, around({ x, y }, 3))));
    const seemsAnothers = (box: Box) =>
      named.some((other) => other !== place && overlap(box, around(other, other.radius + 0.8 * em)));
    const free = boxes.filter(isFree);
    const clear = free.filter((box) => !seemsAnothers(box));
    const box = least(clear.length > 0 ? clear : free, hidden);
    if (!box) return [];
    obstacles.push(box);
    return { ...box, place, text, font };
  });
}
