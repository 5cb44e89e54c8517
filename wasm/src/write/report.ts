import { membersOf } from "../instance/members.ts";
import type { Instance } from "../instance/types.ts";
import { figure } from "../numerals.ts";
import { explainConflict } from "../solution/explain.ts";
import type { Sensitivity } from "../solution/sensitivity.ts";
import type { Solution } from "../solution/types.ts";
import { columnLines, readable } from "./columns.ts";
import { achieves, beats, measureOf, outcome } from "./money.ts";
import type { Remarks } from "./provenance.ts";
import type { ResultTable } from "./result-table.ts";
import { resultTables } from "./result-tables.ts";
import { roundLines } from "./rounds.ts";
import { tableauLines } from "./tableau.ts";
import { printable } from "./text.ts";

/** These two are rates, which need not hold for a whole unit. The files keep the names of the solution's fields. */
const HEADINGS: Record<string, string> = { "one more": "above", "one less": "below" };

/** A titled table. The transport, product or resource is not shown when there is only one. */
export function section(instance: Instance, { title, note, records }: ResultTable): string[] {
  if (records.length === 0) return [];
  const isLone = (key: string): boolean =>
    (key === "transport" || key === "product" || key === "resource") && membersOf(instance, key).length === 1;
  const keys = Object.keys(records[0]).filter((key, at) => at === 0 || !isLone(key));
  const shown = records.map((record) =>
    Object.fromEntries(keys.map((key) => [HEADINGS[key] ?? key, record[key]])),
  );
  return ["", note ? `${title} (${note})` : title, ...columnLines(shown)];
}

export const showsFleets = ({ transports, fleet }: Instance): boolean =>
  transports !== undefined || fleet !== undefined;

function optimum(instance: Instance, { method, gap, openSites }: Solution, cost: number): string[] {
  const start = `Optimal: total ${outcome(instance, cost)}`;
  if (!openSites) return [`${start}, proved by the prices below (method ${method}).`];
  const better = gap ? `better by more than ${figure(100 * gap, 2)}%` : "better";
  return [
    `${start}, with ${readable(openSites.length)} ${openSites.length === 1 ? "site" : "sites"} open (method ${method}).`,
    `The search proved that no choice of sites is ${better}. Prices and ranges hold the sites as chosen.`,
  ];
}

function verdict(instance: Instance, solution: Solution): string[] {
  const { status, cost, lowerBound, gap, openSites } = solution;
  if (status === "optimal" && cost !== null) return optimum(instance, solution, cost);
  if (status === "infeasible") {
    return [
      `Infeasible. ${printable(explainConflict(instance, solution))}`,
      cost === null
        ? "There is no plan, however much demand goes unmet."
        : `The plan below leaves the least unmet${openSites ? " of those that the search found" : ""}, and ${achieves(instance, cost)}.`,
    ];
  }
  const distance = typeof gap === "number" ? `: the gap is ${figure(100 * gap, 3)}%` : "";
  return [
    "Stopped before the optimum was proved.",
    cost === null ? "No feasible plan had been found." : `The best plan so far ${achieves(instance, cost)}.`,
    ...(lowerBound === null ? [] : [`No plan can ${beats(instance, lowerBound)}${distance}.`]),
  ];
}

function caveats(instance: Instance, sensitivity: Sensitivity): string[] {
  const { uniquePlan, uniquePrices, widestRanges, unusedRoutesLeftOut } = sensitivity;
  // Where the pivots ran out, a flag that was not settled is false.
  const [may, ending] = widestRanges ? ["", "s"] : ["may ", ""];
  return [
    !uniquePlan && `Another plan ${may}${measureOf(instance).isProfit ? "earn" : "cost"}${ending} the same.`,
    !uniquePrices &&
      `The optimum ${widestRanges ? "is" : "may be"} degenerate: other prices ${may}prove it too, so the rates above and below may differ.`,
    !widestRanges && "The ranges hold, but may be narrower than they could be.",
    unusedRoutesLeftOut > 0 &&
      `${readable(unusedRoutesLeftOut)} unused routes, further from use, are not listed.`,
  ].filter((line) => line !== false);
}

/** The solution as plain text that is safe to print on a terminal. */
export function report(
  instance: Instance,
  solution: Solution,
  { doubts = [], savedPlan }: Remarks = {},
): string {
  const hasPlan = solution.cost !== null;
  const tables = resultTables(instance, solution)
    .filter(({ title }) => title !== "Fleets" || showsFleets(instance))
    .filter(({ title }) => hasPlan || solution.status === "stopped" || title.startsWith("Conflict"))
    .map(({ title, note, records }) => {
      const isPriceless = solution.status === "infeasible" && "price" in records[0];
      const left = [...(isPriceless ? ["price"] : []), ...(hasPlan ? [] : ["used"])];
      const kept = records.map((record) =>
        Object.fromEntries(Object.entries(record).filter(([key]) => !left.includes(key))),
      );
      return section(instance, { title, note, records: kept });
    });
  const lines = [
    instance.name ? [printable(instance.name), ""] : [],
    solution.trace ? [...roundLines(instance, solution, solution.trace), ""] : [],
    solution.tableau ? [...tableauLines(instance, solution.tableau), ""] : [],
    verdict(instance, solution),
    doubts.map((doubt) => `Open doubt: ${printable(doubt)}`),
    savedPlan ?? [],
    solution.sensitivity ? caveats(instance, solution.sensitivity) : [],
    ...tables,
  ];
  return `${lines.flat().join("\n")}\n`;
}
