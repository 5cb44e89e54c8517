// What the user points at. Every picture and the table light up the legs that match it.
import { useMemo, useState } from "preact/hooks";
import type { Solution } from "#flowplan/page";
import { namesOf, type PageInstance, productColor } from "../../model/instance.ts";
import { type Leg, ROUTE_AXES, type RouteAxis } from "./legs.ts";

/** Members that are drawn as one. */
export interface Group {
  label: string;
  members: ReadonlySet<string | undefined>;
}

export const single = (name: string): Group => ({ label: name, members: new Set([name]) });

export const UNMET: Group = { label: "Unmet demand", members: new Set([undefined]) };

/** One group for each colour: the products past the palette share one. */
export function productGroups(instance: PageInstance): (Group & { color: string })[] {
  const byColor = new Map<string, string[]>();
  for (const name of namesOf(instance, "product")) {
    const color = productColor(instance, name);
    byColor.get(color)?.push(name) ?? byColor.set(color, [name]);
  }
  return [...byColor].map(([color, names]) => ({
    label: names.length === 1 ? names[0] : `${names.length} other products`,
    members: new Set(names),
    color,
  }));
}

/** A depot matches what it receives and what it ships. */
export type Focus = Partial<Record<RouteAxis | "depot", Group>>;

export const FOCUS_KEYS = [...ROUTE_AXES, "depot"] as const;

export const focusOn = (leg: Partial<Leg>): Focus =>
  Object.fromEntries(
    ROUTE_AXES.filter((axis) => axis in leg).map((axis) => {
      const name = leg[axis];
      return [axis, name === undefined ? UNMET : single(name)];
    }),
  );

export const matches = (focus: Focus, leg: Leg): boolean =>
  ROUTE_AXES.every((axis) => focus[axis]?.members.has(leg[axis]) ?? true) &&
  (!focus.depot || focus.depot.members.has(leg.plant) || focus.depot.members.has(leg.market));

function idOf(focus: Focus | null): string {
  const groups = FOCUS_KEYS.map((axis) => focus?.[axis]);
  return JSON.stringify(groups.map((group) => group && [group.label, group.members.values().next().value]));
}

/** A click or Enter holds a focus, so that it lasts through a touch, a scroll or a change of picture. */
export function usePointing(legs: readonly Leg[]) {
  const [pointed, setPointed] = useState<Focus | null>(null);
  const [held, setHeld] = useState<Focus | null>(null);
  const focus = pointed ?? held;
  const lit = useMemo(() => focus && legs.filter((leg) => matches(focus, leg)), [legs, focus]);

  const actions = useMemo(() => {
    const point = (next: Focus | null) => setPointed((old) => (idOf(old) === idOf(next) ? old : next));
    const hold = (next: Focus | null) => setHeld((old) => (idOf(old) === idOf(next) ? null : next));
    const release = (): void => {
      setPointed(null);
      setHeld(null);
    };
    const byPointer = (target: Focus) => ({
      onPointerEnter: () => point(target),
      onPointerLeave: () => point(null),
      onClick: () => hold(target),
    });
    return { point, hold, release, byPointer };
  }, []);

  /** In a picture, a <title> inside gives the button its name in full. `act` takes the place of holding. */
  const asButton = (target: Focus, act?: () => void) => ({
    ...actions.byPointer(target),
    ...(act && { onClick: act }),
    role: "button" as const,
    tabindex: 0,
    "aria-pressed": act ? undefined : idOf(held) === idOf(target),
    onFocus: (event: Event) => (event.target as Element).matches(":focus-visible") && actions.point(target),
    onBlur: () => actions.point(null),
    onKeyDown: (event: KeyboardEvent) => {
      if (event.key === "Escape") actions.release();
      if (event.key !== "Enter" && event.key !== " ") return;
      event.preventDefault();
      if (act) act();
      else actions.hold(target);
    },
  });
  return { ...actions, asButton, focus, lit, isHeld: held !== null };
}

export type Pointing = ReturnType<typeof usePointing>;

/** What every picture of a plan is given. */
export interface Drawing {
  instance: PageInstance;
  solution: Solution;
  legs: readonly Leg[];
  pointing: Pointing;
  width: number;
  /** In rem, with the legend. */
  height: number;
}
