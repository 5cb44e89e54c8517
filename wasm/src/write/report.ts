import { membersOf } from "../instance/members.ts";
import type { Instance } from "../instance/types.ts";
import { explainConflict } from "../solution/explain.ts";
import type { Sensitivity } from "../solution/sensitivity.ts";
import type { Solution } from "../solution/types.ts";
import { columnLines, readable } from "./columns.ts";
import { type ResultTable, resultTables } from "./result-tables.ts";
import { roundLines } from "./rounds.ts";
import { tableauLines } from "./tableau.ts";
import { printable } from "./text.ts";

const EXPLANATIONS: Record<string, string> = {
  Resources: "the price is what more would save, for each unit",
  Fleets: "the price is what more would save, for each vehicle",
  Demands: "the price is what more would cost to deliver, for each unit",
  "Resource ranges":
    "what one unit more saves and one less costs, and the limits between which the price holds",
  "Fleet ranges":
    "what one vehicle more saves and one less costs, and the fleets between which the price holds",
  "Demand ranges":
    "what one unit more costs and one less saves, and the demands between which the price holds",
  "Price parts": "what each demand's price is made of",
  "Used routes": "the costs between which the plan stays optimal",
  "Unused routes": "a route comes into use when its cost falls below from",
  "Shortage ranges": "the shortage costs between which the plan stays optimal",
  "Unused sites":
    "how far the build cost must fall before the site is used: alone, or as a share of all its build costs",
  "Conflict resources": "at these weights the demands below need more than the limits hold",
  "Conflict fleets": "at these weights the demands below need more than the limits hold",
};

/** A titled table. The transport, product or resource is not shown when there is only one. */
export function section(
  instance: Instance,
  { title, records }: ResultTable,
  explanation = EXPLANATIONS[title],
): string[] {
  if (records.length === 0) return [];
  const isLone = (key: string): boolean =>
    (key === "transport" || key === "product" || key === "resource") && membersOf(instance, key).length === 1;
  const keys = Object.keys(records[0]).filter((key, at) => at === 0 || !isLone(key));
  const shown = records.map((record) => Object.fromEntries(keys.map((key) => [key, record[key]])));
  return ["", explanation ? `${title} (${explanation})` : title, ...columnLines(shown)];
}

export const showsFleets = ({ transports, fleet }: Instance): boolean =>
  transports !== undefined || fleet !== undefined;

export const money = ({ currency }: Instance, value: number): string =>
  currency ? `${readable(value)} ${printable(currency)}` : readable(value);

function verdict(instance: Instance, solution: Solution): string[] {
  const { status, method, cost, lowerBound } = solution;
  const costs = cost === null ? "" : money(instance, cost);
  if (status === "optimal")
    return [`Optimal: total cost ${costs}, proved by the prices below (method ${method}).`];
  if (status === "infeasible") {
    return [
      `Infeasible. ${printable(explainConflict(instance, solution))}`,
      ...(cost === null ? [] : [`The plan below leaves the least unmet, and costs ${costs}.`]),
    ];
  }
  return [
    "Stopped before the optimum was proved.",
    cost === null ? "No feasible plan had been found." : `The best plan so far costs ${costs}.`,
    ...(lowerBound === null ? [] : [`No plan can cost less than ${money(instance, lowerBound)}.`]),
  ];
}

function caveats({ uniquePlan, uniquePrices, widestRanges, unusedRoutesLeftOut }: Sensitivity): string[] {
  return [
    !uniquePlan && "Another plan costs the same.",
    !uniquePrices &&
      "The optimum is degenerate: other prices prove it too, so one unit more and one less may differ.",
    !widestRanges && "The ranges hold, but may be narrower than they could be.",
    unusedRoutesLeftOut > 0 &&
      `${readable(unusedRoutesLeftOut)} unused routes, further from use, are not listed.`,
  ].filter((line) => line !== false);
}

/** The solution as plain text that is safe to print on a terminal. */
export function report(instance: Instance, solution: Solution): string {
  const hasPlan = solution.cost !== null;
  const tables = resultTables(solution)
    .filter(({ title }) => title !== "Fleets" || showsFleets(instance))
    .map(({ title, records }) => {
      const isPriceless = solution.status === "infeasible" && "price" in records[0];
      const left = [...(isPriceless ? ["price"] : []), ...(hasPlan ? [] : ["used"])];
      const kept = records.map((record) =>
        Object.fromEntries(Object.entries(record).filter(([key]) => !left.includes(key))),
      );
      return section(instance, { title, records: kept }, isPriceless ? "" : undefined);
    });
  const lines = [
    instance.name ? [printable(instance.name), ""] : [],
    solution.trace ? [...roundLines(instance, solution, solution.trace), ""] : [],
    solution.tableau ? [...tableauLines(instance, solution.tableau), ""] : [],
    verdict(instance, solution),
    solution.sensitivity ? caveats(solution.sensitivity) : [],
    ...tables,
  ];
  return `${lines.flat().join("\n")}\n`;
}
