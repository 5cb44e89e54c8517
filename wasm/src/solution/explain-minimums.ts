/** Conflicts in which a minimum has a part. */
import { lookUp } from "../instance/dense.ts";
import { capitalised } from "../instance/spelling.ts";
import {
  areEqual,
  type Case,
  distinct,
  lanesNamed,
  laneWay,
  limitNames,
  sum,
  unitOf,
  whichDemand,
} from "./conflict-case.ts";
import { figure, figuresApart, listed, withUnit } from "./phrases.ts";

function minimumsOf({ dense, resources, lanes }: Case) {
  const [ofResource, ofLane] = [lookUp(dense, "resourceMinimum"), lookUp(dense, "routeMinimum")];
  const [plants, ways] = [
    resources.filter(({ weight }) => weight < 0),
    lanes.filter(({ weight }) => weight < 0),
  ];
  const weights = [...plants, ...ways].map(({ weight }) => -weight);
  const values = [...plants.map(ofResource), ...ways.map(ofLane)];
  return { plants, ways, weights, weighed: sum(values.map((value, at) => value * weights[at])) };
}

type Minimums = ReturnType<typeof minimumsOf>;

/** Where the minimums are all of one kind and weigh the same, they add up: who must do what, and in which unit. */
function dutyOf({ instance, dense }: Case, { plants, ways, weights }: Minimums) {
  if (!areEqual(weights)) return;
  if (plants.length === 0)
    return { subject: capitalised(lanesNamed(dense, ways)), verb: "carry", amount: String };
  const [resource, ...others] = distinct(plants.map((key) => key.resource));
  if (ways.length > 0 || others.length > 0) return;
  const [unit, kind] = [unitOf(instance, "resource", resource), instance.resources ? resource : "capacity"];
  const subject = listed(
    plants.map(({ plant }) => plant),
    "plants",
  );
  return { subject, verb: "use", amount: (text: string) => `${withUnit(text, unit)} of ${kind}` };
}

/** One minimum against the limit on the same lane or resource, with no demand in it. */
function isAboveOwnLimit({ resources, fleets, lanes, stocks, needed }: Case): boolean {
  const all = [...resources, ...lanes];
  if (needed !== 0 || fleets.length + stocks.length > 0 || all.length !== 2) return false;
  const places = [
    ...resources.map(({ plant, resource }) => [plant, resource]),
    ...lanes.map(({ plant, market, transport, product }) => [plant, market, transport, product]),
  ];
  return JSON.stringify(places[0]) === JSON.stringify(places[1]) && areEqual([all[0].weight, -all[1].weight]);
}

function plainDuty(conflict: Case, minimums: Minimums): string | undefined {
  const duty = dutyOf(conflict, minimums);
  if (!duty) return;
  const { needed, available } = conflict;
  const { subject, verb, amount } = duty;
  const { weights, weighed } = minimums;
  const [least, most] = figuresApart(weighed / weights[0], (weighed + available - needed) / weights[0]);
  const [start, them] = [
    `${subject} must ${verb} at least ${amount(least)}`,
    weights.length > 1 ? "them" : "it",
  ];
  if (isAboveOwnLimit(conflict)) return `${start}, and its limit is ${most}.`;
  const limits = limitNames(conflict);
  if (limits.length === 0 && needed === 0)
    return `${start}, and no open route of ${them === "it" ? "its" : "theirs"} leads to a demand that can take it.`;
  // With demands that need the same limits, what is left for the minimums may be less than nothing.
  if (weighed + available - needed < 0) return;
  const causes = [...(needed === 0 ? [] : ["the demand"]), ...limits];
  return `${start}, and ${listed(causes, "limits")} ${causes.length > 1 ? "let" : "lets"} ${them} ${verb} at most ${most}.`;
}

export function minimumsInConflict(conflict: Case): string {
  const { instance, dense, needed, available } = conflict;
  const minimums = minimumsOf(conflict);
  const plain = plainDuty(conflict, minimums);
  if (plain) return plain;
  const { plants, ways, weighed } = minimums;
  const names = [
    ...plants.map(({ plant, resource }) =>
      instance.resources ? `of ${resource} at ${plant}` : `of ${plant}`,
    ),
    ...ways.map((lane) => laneWay(dense, lane)),
  ];
  const limits = limitNames(conflict);
  const start = [
    `No plan keeps the ${names.length > 1 ? "minimums" : "minimum"} ${listed(names, "places")}`,
    conflict.demands.length > 0 ? ` with the demand${whichDemand(conflict)} as it is` : "",
    limits.length > 0 ? `, within ${listed(limits, "limits")}` : "",
  ].join("");
  // Lowering every minimum by one share lowers their weighted sum by it.
  const share = (needed - available) / weighed;
  if (share > 1) return `${start}.`;
  return `${start}: ${names.length > 1 ? "together they" : "it"} would have to fall by at least ${figure(100 * share, 3)}%.`;
}
