import { useLayoutEffect, useRef, useState } from "preact/hooks";
import type { Point } from "./plot.ts";

const MOTION_MS = 600;

export type Places = ReadonlyMap<string, Point>;

const eased = (share: number): number => share * share * (3 - 2 * share);

/**
 * Moves each point from where it was to its place, whenever `step` changes. A new point comes from the one that
 * `origins` names. Nothing moves for a reader who asks for less motion, or when only the size has changed.
 */
export function useMotion(step: unknown, places: Places, origins: Record<string, string>) {
  const motion = useRef({ step, from: places, shown: places, progress: 1 }).current;
  const [, redraw] = useState(0);
  if (motion.step !== step) {
    const isStill = matchMedia("(prefers-reduced-motion: reduce)").matches;
    Object.assign(motion, { step, from: motion.shown, progress: isStill ? 1 : 0 });
  }
  useLayoutEffect(() => {
    if (motion.progress === 1) return;
    const start = performance.now();
    let frame = requestAnimationFrame(function advance() {
      motion.progress = Math.min(1, (performance.now() - start) / MOTION_MS);
      redraw(performance.now());
      if (motion.progress < 1) frame = requestAnimationFrame(advance);
    });
    return () => cancelAnimationFrame(frame);
  }, [step]);

  const share = eased(motion.progress);
  const between = ([id, to]: [string, Point]): [string, Point] => {
    const from = motion.from.get(id) ?? motion.from.get(origins[id]) ?? to;
    return [id, { x: from.x + share * (to.x - from.x), y: from.y + share * (to.y - from.y) }];
  };
  motion.shown = share === 1 ? places : new Map([...places].map(between));
  return { places: motion.shown, share, isNew: (id: string) => !motion.from.has(id) };
}
