import type { Instance } from "../instance/types.ts";
import type { CostCurve, PriceTrial } from "../solution/sensitivity.ts";
import type { Solution } from "../solution/types.ts";
import { columnLines, readable } from "./columns.ts";
import { money, section, showsFleets } from "./report.ts";
import { copies } from "./result-tables.ts";
import { printable } from "./text.ts";

export function curveReport(
  instance: Instance,
  subject: string,
  { points, feasible, complete }: CostCurve,
): string {
  if (points.length === 0) return `No value of the ${printable(subject)} in this span has a feasible plan.\n`;
  const records = points.map(({ value, cost }, at) => {
    const next = points[at + 1];
    return { value, cost, "slope from here": next && (next.cost - cost) / (next.value - value) };
  });
  const lines = [
    `The optimal cost${instance.currency ? ` in ${printable(instance.currency)}` : ""} as the ${printable(subject)} varies`,
    ...columnLines(records),
    complete
      ? "The curve is straight between these points."
      : "The curve has too many kinks to find them all, so it is exact only at these points.",
    ...(feasible.from ? [`There is no feasible plan below ${readable(feasible.from)}.`] : []),
    ...(feasible.to === null ? [] : [`There is no feasible plan above ${readable(feasible.to)}.`]),
  ];
  return `${lines.join("\n")}\n`;
}

export function trialReport(instance: Instance, trial: PriceTrial, optimum: Solution): string {
  const { cost, bound, flows, shortages, resources, fleets } = trial;
  const broken = [...resources, ...fleets].filter(({ overload }) => overload > 0).length;
  const lines = [
    `At these prices each demand takes its cheapest route. That plan costs ${money(instance, cost)} and breaks ${broken || "no"} limit${broken > 1 ? "s" : ""}.`,
    bound === null
      ? "A demand has no open route, so the prices prove no bound."
      : `The prices prove that no feasible plan costs less than ${money(instance, bound)}.`,
    optimum.status === "optimal" && optimum.cost !== null
      ? `The optimum is ${money(instance, optimum.cost)}.`
      : "The instance is infeasible.",
    ...section(instance, { title: "Flows", records: copies(flows) }),
    ...section(instance, { title: "Shortages", records: copies(shortages) }),
    ...section(instance, { title: "Resources", records: copies(resources) }, ""),
    ...section(instance, { title: "Fleets", records: showsFleets(instance) ? copies(fleets) : [] }, ""),
  ];
  return `${lines.join("\n")}\n`;
}
