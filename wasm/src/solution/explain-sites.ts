/** Conflicts that no weights show: the choice of sites is at fault. */
import { namesAt } from "../instance/cells.ts";
import { type DenseInstance, lookUp } from "../instance/dense.ts";
import type { Instance } from "../instance/types.ts";
import { distinct, sum, unitOf } from "./conflict-case.ts";
import { figure, figuresApart, listed, withUnit } from "./phrases.ts";
import type { Solution } from "./types.ts";

interface Rule {
  sites: readonly string[];
  atLeast: number;
  atMost: number;
  /** "2 sites" or "2 of Hull, Stoke and Luton". */
  counted(count: number): string;
}

function rulesOf({ siteRules = [] }: Instance, candidates: string[]): Rule[] {
  return siteRules.map(({ sites, atLeast = 0, atMost = Infinity }) => ({
    sites: sites ?? candidates,
    atLeast,
    atMost,
    counted: (count) =>
      sites?.length ? `${count} of ${listed(sites, "sites")}` : `${count} ${count === 1 ? "site" : "sites"}`,
  }));
}

/** The candidates that a minimum on a lane keeps open. */
function keptOpen({ names, tables: { routeMinimum } }: DenseInstance, candidates: string[]): string[] {
  if (!routeMinimum) return [];
  const { by, values, cells } = routeMinimum;
  const kept = new Set<string | undefined>();
  for (const [at, least] of values.entries())
    if (least > 0) kept.add(namesAt(by, names, cells?.[at] ?? at)[by.indexOf("plant")]);
  return candidates.filter((plant) => kept.has(by.includes("plant") ? plant : undefined));
}

/** What counting alone shows, of one rule or of two. */
function clashOf(rules: Rule[], kept: string[]): string | undefined {
  for (const { sites, atLeast, counted } of rules) {
    if (atLeast > sites.length)
      return `A rule opens at least ${counted(atLeast)}, and it has only ${sites.length} to choose from.`;
  }
  for (const cap of rules) {
    const [within, allowed] = [new Set(cap.sites), `at most ${cap.counted(cap.atMost)}`];
    const floor = rules.find(
      ({ sites, atLeast }) => atLeast - sites.filter((site) => !within.has(site)).length > cap.atMost,
    );
    if (floor)
      return `The rules cannot all be kept: they open at least ${floor.counted(floor.atLeast)}, and ${allowed}.`;
    const forced = kept.filter((site) => within.has(site));
    if (forced.length > cap.atMost)
      return `Minimums on lanes keep ${listed(forced, "sites")} open, and a rule opens ${allowed}.`;
  }
}

/** That no choice meets the demand is proved. That none comes nearer than the partial plan is not always. */
function tooLittle(instance: Instance, dense: DenseInstance, rules: Rule[], { shortages }: Solution): string {
  const [shortageCostOf, demandOf] = [lookUp(dense, "shortageCost"), lookUp(dense, "demand")];
  const forced = shortages.filter((key) => shortageCostOf(key) === Infinity);
  const isOneCap = rules.length === 1 && rules[0].atLeast === 0;
  const allowed = isOneCap
    ? `at most ${rules[0].counted(rules[0].atMost)} open`
    : "the sites that the rules allow";
  const conditions = [
    ...(rules.length > 0 ? [allowed] : []),
    ...(instance.resourceMinimum === undefined ? [] : ["every open site at its minimum or above"]),
  ];
  const start = conditions.length > 0 ? `With ${conditions.join(" and ")}` : "Whichever sites are open";
  const unmet = (product: string) =>
    sum(forced.flatMap((key) => (key.product === product ? key.quantity : [])));
  const { product: products, market: markets } = dense.names;
  if (products.length > 1) {
    const amounts = distinct(forced.map(({ product }) => product)).map(
      (product) => `${withUnit(figure(unmet(product)), unitOf(instance, "product", product))} of ${product}`,
    );
    return `${start}, the demand cannot be met: the best plan found is short by ${listed(amounts, "products")}.`;
  }
  const firm = markets.filter((market) => shortageCostOf({ market }) === Infinity);
  const total = sum(firm.map((market) => demandOf({ market })));
  const [demand, most] = figuresApart(total, total - unmet(products[0])).map((amount) =>
    withUnit(amount, unitOf(instance, "product", products[0])),
  );
  return `${start}, a demand of ${demand} cannot be met: the best plan found delivers ${most}.`;
}

export function sitesInConflict(instance: Instance, dense: DenseInstance, solution: Solution): string {
  const fixedCostOf = lookUp(dense, "fixedCost");
  const candidates = dense.names.plant.filter((plant) => fixedCostOf({ plant }) < Infinity);
  const rules = rulesOf(instance, candidates).filter(
    ({ sites, atLeast, atMost }) => atLeast > 0 || atMost < sites.length,
  );
  if (solution.cost !== null) return tooLittle(instance, dense, rules, solution);
  const clash = clashOf(rules, keptOpen(dense, candidates));
  if (clash) return clash;
  if (instance.routeMinimum === undefined && instance.resourceMinimum === undefined)
    return "The rules on sites cannot all be kept, whichever sites are open.";
  return `No choice of sites keeps ${rules.length > 0 ? "both the rules and " : ""}the minimums.`;
}
