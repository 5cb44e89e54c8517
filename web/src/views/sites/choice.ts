// Which candidate sites a plan opens, and the rules that would change that.
import type { SiteRule, Solution } from "#flowplan/page";
import { number } from "../../format.ts";
import { candidatesOf, type PageInstance, withFields } from "../../model/instance.ts";
import { listedOrCounted } from "../wording.ts";

export type SiteState = "open" | "closed";

/** Whether there are sites to choose, and a choice that has a plan. */
export const hasChoice = ({ openSites, status, cost }: Solution): boolean =>
  openSites !== undefined && status !== "infeasible" && cost !== null;

export function closedSites(instance: PageInstance, { openSites, cost }: Solution): Set<string> {
  const open = new Set(openSites);
  return new Set(openSites && cost !== null ? candidatesOf(instance).filter((site) => !open.has(site)) : []);
}

/** The state to which a rule forces its one site, if that is what it does. */
export function forcedBy({ sites, atLeast = 0, atMost = 1 }: SiteRule): SiteState | undefined {
  if (sites?.length !== 1 || atLeast !== Math.min(1, atMost)) return undefined;
  return atLeast === 1 ? "open" : "closed";
}

const forces = (rule: SiteRule, site: string): boolean =>
  forcedBy(rule) !== undefined && rule.sites?.[0] === site;

export const isForced = ({ siteRules = [] }: PageInstance, site: string): boolean =>
  siteRules.some((rule) => forces(rule, site));

/** What a click on a site does: it frees a forced one, and forces any other to its opposite state. */
export function flipOf({ siteRules = [] }: PageInstance, site: string, isOpen: boolean) {
  const others = siteRules.filter((rule) => !forces(rule, site));
  if (others.length < siteRules.length) return { verb: "Release", rules: others };
  const rule = isOpen ? { sites: [site], atMost: 0 } : { sites: [site], atLeast: 1 };
  return { verb: isOpen ? "Close" : "Open", rules: [...others, rule] };
}

/** The rules that count all the candidates, and the others. */
export function splitRules(instance: PageInstance): { onAll: SiteRule[]; others: SiteRule[] } {
  const { length } = candidatesOf(instance);
  const countsAll = ({ sites }: SiteRule) => !sites || sites.length === length;
  const { siteRules = [] } = instance;
  return { onAll: siteRules.filter(countsAll), others: siteRules.filter((rule) => !countsAll(rule)) };
}

/** The instance with no choice left but this plan's. */
export function withSitesHeld(instance: PageInstance, solution: Solution): PageInstance {
  if (!hasChoice(solution)) return instance;
  const { openSites = [] } = solution;
  const rules = [
    { sites: openSites, atLeast: openSites.length },
    { sites: [...closedSites(instance, solution)], atMost: 0 },
  ];
  return withFields(instance, { siteRules: rules.filter(({ sites }) => sites.length > 0) });
}

export function ruleWords(rule: SiteRule): string {
  const { sites, atLeast, atMost } = rule;
  if (forcedBy(rule)) return `Keep ${sites?.[0]} ${forcedBy(rule)}`;
  const bounds = [
    atLeast !== undefined && `at least ${number(atLeast)}`,
    atMost !== undefined && `at most ${number(atMost)}`,
  ];
  const many =
    atLeast !== undefined && atLeast === atMost
      ? `exactly ${number(atLeast)}`
      : bounds.filter(Boolean).join(" and ");
  const last = atMost ?? atLeast ?? 0;
  return `Open ${many || "any"} ${sites ? `of ${listedOrCounted(sites, "site")}` : last === 1 ? "site" : "sites"}`;
}

export const hasBuildCosts = ({ buildCost }: PageInstance): boolean =>
  buildCost?.values.some((cost) => cost !== 0) ?? false;

export const hasSites = (instance: PageInstance): boolean =>
  hasBuildCosts(instance) || candidatesOf(instance).length > 0;
