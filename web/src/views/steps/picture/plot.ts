// The picture of a round, in the trace's own units. A plan is a point: its use of the limits, and its cost.
import { greatest, sum } from "d3-array";
import { capitalised, percent } from "../../../format.ts";
import { singular } from "../../wording.ts";
import { type Limit, relativeExcess } from "../limits.ts";
import { hasMix, mixTotal, type Plan, type Scene, type Share } from "../scene.ts";
import type { Sense } from "../sense.ts";
import type { Beat } from "../timeline.ts";

export interface Point {
  x: number;
  y: number;
}

export interface Mark extends Point {
  /** Marks with the same id move into each other. */
  id: string;
  role: "taken" | "mixed" | "new" | "mix" | "bound";
  label: string;
}

/** The horizontal axis: the use of one limit, or the priced overload of several. */
export interface Axis {
  title: string;
  /** The one limit, if it is one. */
  limit?: Limit;
  /** Where the limit stands. */
  wall: number;
  /** Of a line along which plans tie at the prices. */
  slope: number;
  /** A circle is a direction and not a point, so the limits are not taken off it. */
  place: (use: number[], isCircle?: boolean) => number;
}

export interface Plot {
  axis: Axis;
  yTitle: string;
  /** −1 draws costs as profits. */
  sign: number;
  marks: Mark[];
  /** The master's line and the subproblem's, each by its height at the limit. */
  line?: { height: number; label: string };
  lowered?: { height: number; label: string };
  /** From the master's line to the new plan. */
  drop?: Point & { from: number; label: string };
  /** A proposed circle: the direction in which it would move the mix. */
  circle?: Point & { label: string };
  /** Whether the plans of the mix are joined. */
  showsFloor?: boolean;
  /** Written on the side of the limit that fits. */
  note?: string;
  /** What must be in sight. It looks ahead, so that the axes hold still. */
  frame: Point[];
}

const axisOfUse = (limit: Limit, price: number): Axis => ({
  title: limit.unit ? `${limit.name}: ${limit.unit} used` : limit.name,
  limit,
  wall: limit.size,
  slope: -price,
  place: (use) => use[limit.at],
});

export const mostOverloaded = (limits: Limit[], use: number[] = []): Limit =>
  greatest(limits, (limit) => relativeExcess(limit, use[limit.at] ?? 0)) ?? limits[0];

/** With no price, the axis is the limit that `use` overloads most. */
export function axisAt(limits: Limit[], prices: number[], use?: number[]): Axis {
  const priced = limits.filter(({ at }) => prices[at]);
  if (priced.length === 0) return axisOfUse(mostOverloaded(limits, use), 0);
  if (priced.length === 1) return axisOfUse(priced[0], prices[priced[0].at]);
  return {
    title: "Priced overload: Σ price × (use − limit)",
    wall: 0,
    slope: -1,
    place: (use, isCircle) => sum(priced, ({ at, size }) => prices[at] * (use[at] - (isCircle ? 0 : size))),
  };
}

export function axisOf(scene: Scene): Axis {
  const { limits, ownPrices, plan } = scene;
  if (hasMix(scene)) return axisAt(limits, ownPrices, plan?.use);
  // A first phase weighs the limits that are in the way. Of those, the axis is the one that the last plan overloaded most.
  const inTheWay = limits.filter(({ at }) => ownPrices[at]);
  const last = inTheWay.length > 0 ? scene.neighbour(-1)?.plan : plan;
  return axisOfUse(mostOverloaded(inTheWay.length > 0 ? inTheWay : limits, last?.use), 0);
}

export const slopeLabel = ({ limit, slope }: Axis, sense: Sense): string =>
  !limit || slope === 0
    ? ""
    : `price ${sense.price(-slope)}${limit.unit ? ` per ${singular(limit.unit)}` : ""}`;

function heightTitle({ isInner, outer, sense }: Scene): string {
  if (!sense.isMoney) return isInner ? "Weighted use of the master’s limits" : "Share of demand unmet";
  return capitalised(sense.objective) + (isInner && outer.limitsWorth ? ", with the outer prices paid" : "");
}

/** So many plans are all in sight and named. Of more, the picture closes in on those of the mix. */
const FEW_PLANS = 8;
const MOST_DRAWN = 300;

const hasFewPlans = ({ siblings, isInner, outer }: Scene): boolean =>
  siblings.length + (isInner ? outer.reusedColumns : 0) <= FEW_PLANS;

const plansOf = (mix: Share[] = []): Plan[] => mix.flatMap(({ plan }) => plan ?? []);

function frameOf(scene: Scene, axis: Axis): Point[] {
  const { round, siblings, plan, mix } = scene;
  const plans = hasFewPlans(scene)
    ? [
        ...scene.taken(),
        ...siblings.flatMap(({ number }) => scene.neighbour(number - round.number)?.plan ?? []),
      ]
    : [...plansOf(scene.neighbour(-1)?.mix), ...plansOf(mix), ...(plan ? [plan] : [])];
  return plans.filter(({ isCircle }) => !isCircle).map(({ use, cost }) => ({ x: axis.place(use), y: cost }));
}

/** With few plans each is named with its cost, or at the step of the mix with its share. */
function planMarks(scene: Scene, plans: Plan[], mix: Share[], axis: Axis, showsShares: boolean): Mark[] {
  const weights = new Map(mix.map(({ name, weight }) => [name, weight]));
  const labelOf = ({ name, cost }: Plan, weight?: number): string => {
    if (weight && showsShares) return `${percent(weight)} of plan ${name}`;
    return hasFewPlans(scene) ? `plan ${name}: ${scene.sense.total(cost)}` : weight ? `plan ${name}` : "";
  };
  return plans
    .filter(({ name, isCircle }, at) => !isCircle && (at >= plans.length - MOST_DRAWN || weights.has(name)))
    .map((plan) => ({
      id: `plan ${plan.name}`,
      role: weights.has(plan.name) ? "mixed" : "taken",
      x: axis.place(plan.use),
      y: plan.cost,
      label: labelOf(plan, weights.get(plan.name)),
    }));
}

const mixMark = (x: number, y: number, { total }: Sense): Mark => ({
  id: "mix",
  role: "mix",
  x,
  y,
  label: `mix ${total(y)}`,
});

export const boundMark = ({ wall }: Axis, y: number, sense: Sense, remark = ""): Mark => ({
  id: "bound",
  role: "bound",
  x: wall,
  y,
  label: `${sense.bound} ${sense.total(y)}${remark}`,
});

/** The new mix is drawn at the prices that it gives, which the next round sends: only there is it on the floor. */
function addMix(plot: Plot, scene: Scene, next: Scene | undefined): void {
  const { round, plan, mix, mixUse, sense } = scene;
  const { axis } = plot;
  const fits = round.artificial === 0 && mix.length > 0;
  const plans = [...scene.taken(), ...(plan && round.accepted ? [plan] : [])];
  plot.marks = planMarks(scene, plans, fits ? mix : [], axis, true);
  const total = round.masterCost ?? (next && hasMix(next) ? mixTotal(next) : undefined);
  if (fits && total !== undefined) plot.marks.push(mixMark(axis.place(mixUse), total, sense));
  if (round.bestBound !== null) plot.marks.push(boundMark(axis, round.bestBound, sense));
  plot.showsFloor = fits;
  if (!fits) plot.note = "No mix fits yet";
}

function addPrices(plot: Plot, scene: Scene): void {
  const { axis } = plot;
  const before = scene.neighbour(-1);
  plot.marks = planMarks(scene, scene.taken(), (hasMix(scene) && before?.mix) || [], axis, false);
  if (!hasMix(scene)) return;
  const height = mixTotal(scene);
  plot.line = { height, label: slopeLabel(axis, scene.sense) };
  // With no price the mix lies somewhere along the line, and the trace says where only after a round.
  const x = axis.slope === 0 ? before && axis.place(before.mixUse) : axis.wall;
  if (x !== undefined) plot.marks.push(mixMark(x, height, scene.sense));
}

function addPlan(plot: Plot, scene: Scene, { name, use, cost, isCircle }: Plan): void {
  const { round, sense } = scene;
  const { axis, line } = plot;
  const x = axis.place(use, isCircle);
  if (isCircle) {
    plot.circle = { x, y: cost, label: `circle ${name}` };
    return;
  }
  plot.marks.push({
    id: `plan ${name}`,
    role: "new",
    x,
    y: cost,
    label: `${round.accepted ? "new " : ""}plan ${name}: ${sense.total(cost)}`,
  });
  if (line && round.accepted) {
    const from = line.height + axis.slope * (x - axis.wall);
    plot.drop = { x, y: cost, from, label: `reduced cost ${sense.total(round.reducedCost)}` };
  }
  if (round.bound === null) return;
  const isSmoothed = round.smoothing > 0;
  plot.marks.push(boundMark(axis, round.bound, sense, isSmoothed ? " (smoothed)" : ""));
  if (!isSmoothed && round.accepted)
    plot.lowered = { height: round.bound, label: `no plan ${sense.below} this line` };
}

/** The scene's master must have a limit. */
export function roundPlot(scene: Scene, beat: Beat | "end"): Plot {
  const { round, plan, sense } = scene;
  const showsMix = beat === "mix" || beat === "end";
  const next = showsMix ? scene.neighbour(1) : undefined;
  const pricing = next && hasMix(next) ? next : scene;
  const axis = axisOf(pricing);
  const frame = frameOf(pricing, axis);
  const plot: Plot = { axis, yTitle: heightTitle(scene), sign: sense.sign, marks: [], frame };
  if (showsMix) addMix(plot, scene, next);
  else addPrices(plot, scene);
  if (beat === "plan" && plan) addPlan(plot, scene, plan);
  const wanted = axis.limit?.isMinimum
    ? "Wanted: a plan that uses more →"
    : "← Wanted: a plan that uses less";
  if (beat === "prices" && !hasMix(scene)) plot.note = plot.marks.length === 0 ? "No plans yet" : wanted;
  if (beat === "end" && hasMix(scene) && !round.accepted)
    plot.line = { height: mixTotal(scene), label: slopeLabel(axis, sense) };
  if (!showsMix && round.bound !== null) frame.push({ x: axis.wall, y: round.bound });
  frame.push(...plot.marks.filter(({ role }) => role !== "taken"));
  return plot;
}
