import { group as groupBy, max, rollup, sum } from "d3-array";
import { useMemo } from "preact/hooks";
import { money, percent } from "../../format.ts";
import { isDepot, type PageInstance } from "../../model/instance.ts";
import { valueAt } from "../../model/tables.ts";
import type { Solved } from "../../state/solving.ts";
import { besideSearch } from "../../worker/client.ts";
import { useAnswer } from "../../worker/use-answer.ts";
import { usePages } from "../choices.tsx";
import { type Pointing, single } from "../flows/focus.ts";
import { ranked } from "../flows/legs.ts";
import { volume } from "../flows/sentence.ts";
import { change, objectiveOf, signOf } from "../objective.ts";
import { differ } from "../prices/limits.ts";
import { listedOrCounted } from "../wording.ts";
import { flipOf, isForced } from "./choice.ts";
import { type OtherChoice, SECONDS_EACH, useChoices } from "./use-choices.ts";

const ROWS_A_PAGE = 12;

/** Against the plan on show. A search that ran out of time gives the best plan that it found. */
function changeWords(instance: PageInstance, cost: number | null, other?: OtherChoice): string {
  if (!other) return "…";
  if (other.status === "failed") return "not solved";
  if (other.status === "infeasible") return "no plan";
  if (other.cost === null) return "none found";
  if (cost === null) return "a plan fits";
  const words = differ(other.cost, cost) ? change(instance, other.cost - cost) : "no change";
  return other.status === "optimal" ? words : `${words} or better`;
}

/** What each site's own routes cost, less what they earn. */
function useRunningCosts({ instance, solution: { flows } }: Solved, sites: string[]) {
  const own = useMemo(() => {
    const candidates = new Set(sites);
    return flows.filter(({ plant }) => candidates.has(plant));
  }, [flows, sites]);
  const { answer, pending } = useAnswer(instance, "openRoutes", [own], besideSearch(instance));
  if (pending || !answer) return undefined;
  return rollup(
    answer.keys(),
    (some) => sum(some, (at) => answer[at].cost * own[at].quantity),
    (at) => own[at].plant,
  );
}

interface SiteListProps {
  solved: Solved;
  /** In the order of the data, so that a row stays where it was clicked. */
  sites: string[];
  pointing: Pointing;
  onFlip: (site: string) => void;
}

export function SiteList({ solved, sites, pointing, onFlip }: SiteListProps) {
  const { instance, solution } = solved;
  const open = new Set(solution.cost === null ? [] : solution.openSites);
  const cost = solution.status === "infeasible" ? null : solution.cost;
  const ordered =
    sites.length > ROWS_A_PAGE ? sites.toSorted((a, b) => Number(open.has(b)) - Number(open.has(a))) : sites;
  const { shown, pager } = usePages(ordered, ROWS_A_PAGE, "sites");
  const served = useMemo(() => groupBy(solution.flows, ({ plant }) => plant), [solution]);
  const flips = shown.map((site) => flipOf(instance, site, open.has(site)));
  const running = useRunningCosts(solved, sites);
  const others = useChoices(
    instance,
    flips.map(({ rules }) => rules),
  );
  const fixedCost = (plant: string) => valueAt(instance, "fixedCost", { plant });
  const longest = max(shown, (site) => fixedCost(site) + Math.abs(running?.get(site) ?? 0)) || 1;
  const cash = (value: number) => money(value, instance.currency);
  const sign = signOf(instance);
  const ofSites = running && sum(open, fixedCost) + sum(running.values());
  const rest = cost !== null && ofSites !== undefined && differ(cost, ofSites) ? cost - ofSites : null;

  const row = (site: string, at: number) => {
    const [isOpen, flows] = [open.has(site), served.get(site) ?? []];
    const runs = running && (running.get(site) ?? 0);
    const focus = { [isDepot(instance, site) ? "depot" : "plant"]: single(site) };
    const { verb } = flips[at];
    return (
      <tr
        key={site}
        class={isOpen ? "open" : "closed"}
        onPointerEnter={() => pointing.point(focus)}
        onPointerLeave={() => pointing.point(null)}
      >
        <th scope="row">
          {site}{" "}
          {solution.cost !== null && (
            <span class="site-state">
              {isForced(instance, site) ? "kept " : ""}
              {isOpen ? "open" : "closed"}
            </span>
          )}
          {isOpen && (
            <span class="note">
              {flows.length > 0
                ? `${volume(instance, flows)} to ${listedOrCounted(ranked(flows, "market"), "market")}`
                : "Ships nothing"}
            </span>
          )}
        </th>
        <td class="site-bar" aria-hidden="true">
          <span class="fixed" style={{ width: percent(fixedCost(site) / longest) }} />
          <span class="running" style={{ width: percent(Math.abs(runs ?? 0) / longest) }} />
        </td>
        <td class="num">{cash(fixedCost(site))}</td>
        <td class="num site-running">{!isOpen ? "–" : runs === undefined ? "…" : cash(sign * runs)}</td>
        <td class="num site-change">
          <span>{changeWords(instance, cost, others[at])}</span>{" "}
          <button type="button" class="no-print" aria-label={`${verb} ${site}`} onClick={() => onFlip(site)}>
            {verb}
          </button>
        </td>
      </tr>
    );
  };
  return (
    <section aria-label="Each site" aria-busy={others.includes(undefined) || !running}>
      {pager}
      <table class="site-list" aria-label="Candidate sites">
        <thead>
          <tr>
            <th scope="col">Site</th>
            <td class="site-bar" aria-hidden="true" />
            <th scope="col" class="num">
              <span class="swatch fixed" />
              Fixed
            </th>
            <th scope="col" class="num site-running">
              <span class="swatch running" />
              {instance.revenue ? "Earns" : "Running"}
            </th>
            <th scope="col" class="num">
              Change in total {objectiveOf(instance)}
            </th>
          </tr>
        </thead>
        <tbody>{shown.map(row)}</tbody>
        {rest !== null && (
          <tfoot>
            <tr>
              <th scope="row">Other plants{solution.shortages.length > 0 && ", and unmet demand"}</th>
              <td class="site-bar" aria-hidden="true" />
              <td class="num">–</td>
              <td class="num site-running">{cash(sign * rest)}</td>
              <td />
            </tr>
          </tfoot>
        )}
      </table>
      <p class="note">
        Each change is what its button would do, with the other sites chosen afresh.
        {others.some((other) => other?.status === "stopped") &&
          ` “Or better” marks a search that had not ended in ${SECONDS_EACH} seconds.`}
      </p>
    </section>
  );
}
