// Each price as it was and as it is, with the fact in the trace that moved it.
import { greatest } from "d3-array";
import { number } from "../../format.ts";
import { differ } from "../prices/limits.ts";
import { measure } from "../wording.ts";
import { excess, type Limit } from "./limits.ts";
import { hasMix, isOpening, type Plan, type Scene, sendsPrices } from "./scene.ts";

export interface PriceChange {
  limit: Limit;
  /** Null when the trace has no round just before. A first phase's weights are no prices, and count as 0. */
  old: number | null;
  price: number;
  /** 1 when the price presses harder than it did, −1 when less. A minimum's presses by falling. */
  pressure: number;
  cause: string;
}

function saidUse({ name, use, isCircle }: Plan, limit: Limit): string {
  const { at, size, unit, isMinimum } = limit;
  if (isCircle) return `Circle ${name} has joined the mix`;
  const [over, used] = [excess(limit, use[at]), measure(use[at], unit)];
  if (isMinimum)
    return `Plan ${name} took ${over > 0 && use[at] > 0 ? "only " : ""}${used}, against a minimum of ${number(size)}`;
  if (over > 0) return `Plan ${name} wanted ${used}, and the limit is ${number(size)}`;
  return `Plan ${name} left ${measure(-over, unit)} unused`;
}

function causeOf(
  scene: Scene,
  before: Scene | undefined,
  { limit, old, price, pressure }: Omit<PriceChange, "cause">,
): string {
  if (isOpening(scene)) return "";
  if (!before) return price === 0 ? "" : "It binds the mix of the plans kept from earlier rounds.";
  const { at, unit, isMinimum } = limit;
  const worst = greatest(
    before.mix.flatMap(({ plan }) => (plan && !plan.isCircle ? plan : [])),
    ({ use }) => excess(limit, use[at]),
  );
  const offender = worst && excess(limit, worst.use[at]) > 0 ? worst : undefined;
  const last = before.plan;
  if (!hasMix(scene) && pressure >= 0)
    return scene.ownPrices[at] && offender ? `${saidUse(offender, limit)}.` : "";
  const spare = -excess(limit, before.mixUse[at]);
  if (hasMix(scene) && spare > 0) {
    const fact = `The mix ${isMinimum ? "passes it by" : "leaves"} ${measure(spare, unit)}${isMinimum ? "" : " spare"}`;
    return price === 0 ? `${fact}.` : `${fact}, but smoothing keeps some price.`;
  }
  if (pressure === 0 || !last) return "";
  if (!before.round.accepted) return `Plan ${last.name} was no gain, so there is less smoothing.`;
  if (last.isCircle) return `${saidUse(last, limit)}.`;
  if (pressure * excess(limit, last.use[at]) > 0) {
    if (!old) return `${saidUse(last, limit)}.`;
    const answer = saidUse(last, limit).replace(/^P/, "p");
    return `${pressure > 0 ? "Even at" : "At"} ${scene.sense.price(old)}, ${answer}.`;
  }
  if (pressure > 0 && offender) return `${saidUse(offender, limit)}. The mix has none to spare.`;
  return `It moves with the other prices, now that plan ${last.name} is in the mix.`;
}

export function priceChanges(scene: Scene): PriceChange[] {
  const before = scene.neighbour(-1);
  const priceIn = (other: Scene, { at }: Limit) => (sendsPrices(other) ? other.prices[at] : 0);
  return scene.limits.map((limit) => {
    const [old, price] = [before ? priceIn(before, limit) : null, priceIn(scene, limit)];
    const pressure = differ(old ?? 0, price) ? Math.sign(Math.abs(price) - Math.abs(old ?? 0)) : 0;
    const change = { limit, old, price, pressure };
    return { ...change, cause: causeOf(scene, before, change) };
  });
}
