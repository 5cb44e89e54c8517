/** A program's switches as candidate sites, their sizes, and the rules on how many are open. */
import type { SiteRule } from "../../instance/types.ts";
import { groupedBy } from "../collections.ts";
import type { Size } from "../model/sizes.ts";
import type { Opening, Placement } from "./limits.ts";
import { isNear, type Row, type Variable } from "./program.ts";
import { Labels, unique } from "./routes.ts";
import type { StandardForm } from "./standard-form.ts";

export interface Sites {
  /** The candidate that each switch opens. */
  names: Map<Variable, string>;
  fixedCosts: Map<string, number>;
  sizes: Map<string, Size[]>;
  rules: SiteRule[];
  /** What asks for something that sites cannot say. */
  unplaced: Pick<Row, "at">[];
}

const leastOf = (openings: Opening[]): number =>
  openings.reduce((most, { lower = 0 }) => Math.max(most, lower), 0);

function ruleOf({ terms, lower, upper }: Row, names: Map<Variable, string>): SiteRule | undefined {
  const [weight] = terms.values();
  if (![...terms].every(([variable, each]) => names.has(variable) && isNear(each, weight))) return undefined;
  const [least, most] = weight > 0 ? [lower / weight, upper / weight] : [upper / weight, lower / weight];
  if (most < 0 || Math.ceil(least) > most) return undefined;
  return {
    ...(terms.size < names.size && {
      sites: [...terms.keys()].map((variable) => names.get(variable) as string),
    }),
    ...(least > 0 && { atLeast: Math.ceil(least) }),
    ...(most < Infinity && { atMost: Math.floor(most) }),
  };
}

/** Takes the minimums of plain sites into the placement's capacities. */
export function sitesOf(placement: Placement, { switches, rules }: StandardForm): Sites {
  const sites: Sites = { names: new Map(), fixedCosts: new Map(), sizes: new Map(), rules: [], unplaced: [] };
  const labels = new Labels(switches);
  const arcs = [...placement.arcs.values()];
  const taken = new Set(arcs.flatMap(({ plant, market }) => [plant, market]));
  const products = new Map(arcs.map(({ product }) => [product, 1]));
  for (const [plant, openings] of groupedBy(placement.openings, (opening) => opening.plant)) {
    const bySwitch = [...groupedBy(openings, ({ variable }) => variable)];
    const capacities = placement.capacities.filter((capacity) => capacity.plant === plant);
    const [[first]] = bySwitch;
    const isSized = openings.some(({ upper }) => upper !== undefined);
    const isGated = openings.some(({ lower, upper }) => lower === undefined && upper === undefined);
    const hasBoundedArc = (): boolean =>
      [...arcs, ...placement.lanes.map((lane) => ({ ...lane.arcs[0], ...lane }))].some(
        (arc) =>
          (arc.plant === plant || arc.market === plant) &&
          (arc.lower > 0 || (arc.upper > 0 && arc.upper < Infinity)),
      );
    const isHeld = isSized
      ? !isGated && capacities.length === 1 && !hasBoundedArc()
      : isGated && bySwitch.length === 1;
    if (!isHeld || bySwitch.some(([variable]) => sites.names.has(variable) || variable.cost < 0)) {
      sites.unplaced.push(first);
      // Without its switches, the plant has all its sizes.
      if (isSized) for (const { upper = 0 } of openings) capacities[capacities.length - 1].upper += upper;
    } else if (isSized) {
      const base = capacities[0].upper > 0 ? [{ name: plant }] : [];
      const sizes = bySwitch.map(([variable, own], at): Size => {
        const label =
          bySwitch.length === 1 ? "expansion" : (labels.of(variable, plant)[0] ?? `size ${at + 1}`);
        const name = unique(`${plant} (${label})`, taken);
        sites.names.set(variable, name);
        const resourceLimit = own.find(({ upper }) => upper !== undefined)?.upper ?? 0;
        return { name, resourceLimit, resourceMinimum: leastOf(own) || Number.NaN, fixedCost: variable.cost };
      });
      sites.sizes.set(plant, [...base, ...sizes]);
    } else {
      sites.names.set(first, plant);
      sites.fixedCosts.set(plant, first.cost);
      // A minimum that holds whether or not the site is open keeps it open.
      if (capacities.some(({ lower }) => lower > 0)) sites.rules.push({ sites: [plant], atLeast: 1 });
      if (leastOf(openings) > 0)
        placement.capacities.push({
          plant,
          use: products,
          lower: leastOf(openings),
          upper: Infinity,
          label: "",
        });
    }
  }
  for (const [{ lower, upper }, name] of sites.names)
    if (lower > 0 || upper < 1)
      sites.rules.push({ sites: [name], ...(lower > 0 ? { atLeast: 1 } : { atMost: 0 }) });
  for (const row of rules) {
    const rule = ruleOf(row, sites.names);
    if (!rule) sites.unplaced.push(row);
    else if (rule.atLeast !== undefined || rule.atMost !== undefined) sites.rules.push(rule);
  }
  return sites;
}
