// The sites that have a fixed cost: which are open, and what another choice would cost.
import { sum } from "d3-array";
import { useMemo, useRef } from "preact/hooks";
import { count, money, number } from "../../format.ts";
import { candidatesOf, withFields } from "../../model/instance.ts";
import { locatorOf } from "../../model/places.ts";
import { valueAt } from "../../model/tables.ts";
import { moments } from "../../state/search.ts";
import type { Solved } from "../../state/solving.ts";
import { edit, instance as latest } from "../../state/work.ts";
import { Figure } from "../../ui/figure.tsx";
import { rem, useRoomBelow } from "../../ui/use-size.ts";
import { usePointing } from "../flows/focus.ts";
import { FlowMap } from "../flows/lazy-map.ts";
import { legsOf } from "../flows/legs.ts";
import { hasManyMarkets } from "../flows/pictures.tsx";
import type { ViewProps } from "../index.ts";
import { costsOrEarns } from "../objective.ts";
import { differ } from "../prices/limits.ts";
import { Readout } from "../readout.tsx";
import { listedOrCounted } from "../wording.ts";
import { flipOf, forcedBy } from "./choice.ts";
import { CostByNumber } from "./cost-by-number.tsx";
import { Rules } from "./rules.tsx";
import { SearchChart } from "./search-chart.tsx";
import { SiteList } from "./site-list.tsx";
import { useChoices } from "./use-choices.ts";
import "./sites.css";

function summary(
  { instance, solution: { status, cost, openSites = [] } }: Solved,
  candidates: number,
): string {
  if (status === "infeasible")
    return `No choice of sites gives a plan. Change a rule, or a limit.${cost === null ? "" : " Below is the best partial plan."}`;
  if (cost === null) return "There is no plan yet, so no site has been chosen.";
  const fixed = sum(openSites, (plant) => valueAt(instance, "fixedCost", { plant }));
  const names = listedOrCounted(openSites, "site");
  const which = openSites.length > 0 && names !== count(openSites.length, "site") ? `: ${names}` : "";
  const plan = status === "optimal" ? "The plan" : "The best plan so far";
  return (
    `${plan} opens ${number(openSites.length)} of ${count(candidates, "site")}${which}. ` +
    `Opening costs ${money(fixed, instance.currency, 7)}, and running ${costsOrEarns(instance, cost - fixed)}.`
  );
}

/** What the forced sites cost, against the choice that is free of them. */
function useForcingWords({ instance, solution }: Solved): string {
  const { siteRules = [] } = instance;
  const forcing = siteRules.filter(forcedBy);
  const isAsked = forcing.length > 0 && solution.status === "optimal";
  const [free] = useChoices(instance, isAsked ? [siteRules.filter((rule) => !forcedBy(rule))] : []);
  if (!free || free.status === "failed" || free.cost === null || solution.cost === null) return "";
  const what =
    forcing.length === 1
      ? `${forcing[0].sites?.[0]} ${forcedBy(forcing[0])}`
      : `${forcing.length} sites as forced`;
  const isProved = free.status === "optimal";
  if (free.cost > solution.cost || !differ(free.cost, solution.cost))
    return isProved ? ` Keeping ${what} costs nothing.` : "";
  return ` Keeping ${what} costs ${isProved ? "" : "at least "}${money(solution.cost - free.cost, instance.currency)}.`;
}

export function ChosenSites({ solved }: ViewProps) {
  const { instance, solution } = solved;
  const sites = useMemo(() => candidatesOf(instance), [instance]);
  const hasMap = useMemo(() => locatorOf(instance) !== undefined, [instance]);
  const legs = legsOf(solution);
  const pointing = usePointing(legs);
  const frame = useRef<HTMLDivElement>(null);
  const height = useRoomBelow(frame, { least: hasManyMarkets(instance) ? 28 : 18, most: 30 }) / rem();
  const forcingWords = useForcingWords(solved);
  const open = solution.cost === null ? undefined : solution.openSites;

  const flipAt = (site: string) => flipOf(latest.peek(), site, open?.includes(site) ?? false);
  const flip = (site: string): void => {
    const { verb, rules } = flipAt(site);
    edit(`${verb} ${site}`, withFields(latest.peek(), { siteRules: rules }));
  };
  const onSite = {
    words: (site: string) =>
      `${open?.includes(site) ? "open" : "closed"}: ${flipAt(site).verb.toLowerCase()} it`,
    act: flip,
  };
  const search = moments.value.length > 1 && <SearchChart instance={instance} moments={moments.value} />;
  const isOver = solution.status !== "stopped";
  return (
    <>
      <Readout isLive={isOver}>{summary(solved, sites.length) + forcingWords}</Readout>
      {!isOver && search}
      <div ref={frame}>
        {hasMap && open && height > 0 && (
          <Figure
            name="Map of sites"
            caption={
              <p class="note no-print">Click a site to force it open or closed, and again to release it.</p>
            }
          >
            {(width) => <FlowMap {...{ instance, solution, legs, pointing, width, height, onSite }} />}
          </Figure>
        )}
      </div>
      <SiteList solved={solved} sites={sites} pointing={pointing} onFlip={flip} />
      <Rules chosen={open?.length ?? sites.length} />
      <CostByNumber solved={solved} candidates={sites.length} />
      {isOver && search && (
        <section class="view-section" aria-label="The search">
          <h2>How the search closed in</h2>
          {search}
        </section>
      )}
    </>
  );
}
