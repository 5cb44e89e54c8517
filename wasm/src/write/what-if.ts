import type { Instance } from "../instance/types.ts";
import type { CostCurve, PriceTrial } from "../solution/sensitivity.ts";
import type { Solution } from "../solution/types.ts";
import { columnLines, readable } from "./columns.ts";
import { achieves, beats, measureOf } from "./money.ts";
import { section, showsFleets } from "./report.ts";
import { laneFirst, minimumFirst, table } from "./result-table.ts";
import { printable } from "./text.ts";

const heldSites = ({ fixedCost }: Instance): string[] =>
  fixedCost === undefined ? [] : ["The sites are held as they are chosen for the present values."];

export function curveReport(
  instance: Instance,
  subject: string,
  { points, feasible, complete }: CostCurve,
): string {
  const { noun, of } = measureOf(instance);
  if (points.length === 0)
    return `${[`No value of the ${printable(subject)} in this span has a feasible plan.`, ...heldSites(instance)].join("\n")}\n`;
  const records = points.map(({ value, cost }, at) => {
    const next = points[at + 1];
    return {
      value,
      [noun]: of(cost),
      "slope from here": next ? of(next.cost - cost) / (next.value - value) : null,
    };
  });
  const lines = [
    `The optimal ${noun}${instance.currency ? ` in ${printable(instance.currency)}` : ""} as the ${printable(subject)} varies`,
    ...columnLines(records),
    complete
      ? "The curve is straight between these points."
      : "The curve has too many kinks to find them all, so it is exact only at these points.",
    ...(feasible.from ? [`There is no feasible plan below ${readable(feasible.from)}.`] : []),
    ...(feasible.to === null ? [] : [`There is no feasible plan above ${readable(feasible.to)}.`]),
    ...heldSites(instance),
  ];
  return `${lines.join("\n")}\n`;
}

export function trialReport(instance: Instance, trial: PriceTrial, optimum: Solution): string {
  const { cost, bound, flows, shortages, resources, fleets, lanes = [], stocks = [] } = trial;
  const broken = [...resources, ...fleets, ...lanes, ...stocks].filter(({ overload }) => overload > 0).length;
  const tables = [
    table("Flows", flows),
    table("Shortages", shortages),
    table("Resources", resources.map(minimumFirst)),
    table("Fleets", showsFleets(instance) ? fleets : []),
    table("Lanes", lanes.map(laneFirst)),
    table("Stocks", stocks),
  ];
  const lines = [
    `At these prices each demand takes its cheapest route. That plan ${achieves(instance, cost)} and breaks ${broken || "no"} limit${broken > 1 ? "s" : ""}.`,
    bound === null
      ? `A demand has no open route${instance.depots?.length ? ", or a circle of depots pays" : ""}, so the prices prove no bound.`
      : `The prices prove that no feasible plan can ${beats(instance, bound)}.`,
    optimum.status === "optimal" && optimum.cost !== null
      ? `The optimum ${achieves(instance, optimum.cost)}.`
      : "The instance is infeasible.",
    ...heldSites(instance),
    ...tables.flatMap((each) => section(instance, each)),
  ];
  return `${lines.join("\n")}\n`;
}
