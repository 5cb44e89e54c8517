// Finds each label a place near its mark, clear of the other labels and, where it can, of the lines.
import { least } from "d3-array";
import { type Font, lineHeight, textWidth } from "../../charts/text.ts";
import type { Point } from "./plot.ts";

export interface Box {
  left: number;
  top: number;
  right: number;
  bottom: number;
}

export type Segment = [Point, Point];

export interface Wanted {
  text: string;
  font: Font;
  tone?: string;
  /** Any one of them will do, and earlier ones are better. */
  anchors: Point[];
  /** Whether it may stand further off, on a leader line. Otherwise it is left out when there is no room. */
  isNeeded?: boolean;
  /** Above 0 if it had better stand under its anchor, and below 0 if over it. Its size is how much that matters. */
  side?: number;
}

export type Placed = Wanted & { box: Box; leader?: Segment };

const DIAGONALS = [
  [1, -1],
  [-1, 1],
  [1, 1],
  [-1, -1],
];

/** Across and down, from a mark to the middle of its label. The best come first. */
const DIRECTIONS = [
  ...DIAGONALS,
  ...[1, -1].flatMap((way) => [
    [way, 0],
    [0, -way],
  ]),
  ...DIAGONALS.flatMap(([across, down]) => [
    [across, down / 2],
    [0.6 * across, 1.2 * down],
  ]),
];

/** In lines of text. */
const REACHES = [0.6, 1.5, 2.6, 4, 6];

const overlaps = (a: Box, b: Box): boolean =>
  a.left < b.right + 2 && b.left < a.right + 2 && a.top < b.bottom && b.top < a.bottom;

export const along = ([from, to]: Segment, share: number): Point => ({
  x: from.x + share * (to.x - from.x),
  y: from.y + share * (to.y - from.y),
});

/** The part of a segment that lies in a box, if any. */
export function clipped(segment: Segment, box: Box): Segment | undefined {
  const [from, to] = segment;
  let [enters, leaves] = [0, 1];
  for (const [start, end, low, high] of [
    [from.x, to.x, box.left, box.right],
    [from.y, to.y, box.top, box.bottom],
  ]) {
    const [one, other] = [(low - start) / (end - start), (high - start) / (end - start)];
    enters = Math.max(enters, Math.min(one, other));
    leaves = Math.min(leaves, Math.max(one, other));
  }
  return enters <= leaves ? [along(segment, enters), along(segment, leaves)] : undefined;
}

const crosses = (segment: Segment, box: Box): boolean => clipped(segment, box) !== undefined;

const clamped = (value: number, low: number, high: number): number => Math.max(low, Math.min(high, value));

const nearestIn = (box: Box, { x, y }: Point): Point => ({
  x: clamped(x, box.left, box.right),
  y: clamped(y, box.top, box.bottom),
});

export const boxAround = ({ x, y }: Point, radius: number): Box => ({
  left: x - radius,
  top: y - radius,
  right: x + radius,
  bottom: y + radius,
});

function placesFor({ text, font, anchors, isNeeded, side = 0 }: Wanted, room: Box) {
  const [width, height] = [textWidth(text, font), lineHeight(font)];
  if (width > room.right - room.left) return [];
  return anchors.flatMap((anchor, choice) =>
    REACHES.slice(0, isNeeded ? undefined : 1).flatMap((reach, ring) =>
      DIRECTIONS.map(([across, down], turn) => {
        const gap = reach * height * (across && down ? 0.7 : 1);
        const left = clamped(
          anchor.x + across * (gap + width / 2) - width / 2,
          room.left,
          room.right - width,
        );
        const top = clamped(
          anchor.y + down * (gap + height / 2) - height / 2,
          room.top,
          room.bottom - height,
        );
        const box = { left, top, right: left + width, bottom: top + height };
        const leader: Segment | undefined = ring > 0 ? [anchor, nearestIn(box, anchor)] : undefined;
        const astray = side * down > 0 ? 0 : Math.abs(side);
        return { box, leader, awkwardness: 14 * ring + astray + choice + turn / 8 };
      }),
    ),
  );
}

const CROSSING = 30;

/** Earlier labels choose first. */
export function placeLabels(wanted: Wanted[], room: Box, marks: Box[], lines: Segment[]): Placed[] {
  const [taken, drawn] = [[...marks], [...lines]];
  return wanted.flatMap((label) => {
    const free = placesFor(label, room).filter(({ box }) => !taken.some((other) => overlaps(box, other)));
    const best = least(free, ({ box, leader, awkwardness }) => {
      const struck = leader ? taken.slice(marks.length).filter((other) => crosses(leader, other)) : [];
      return awkwardness + CROSSING * (drawn.filter((line) => crosses(line, box)).length + struck.length);
    });
    if (!best) return [];
    taken.push(best.box);
    if (best.leader) drawn.push(best.leader);
    return { ...label, box: best.box, leader: best.leader };
  });
}
