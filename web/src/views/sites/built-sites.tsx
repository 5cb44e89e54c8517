// The sites where capacity is paid for by the unit.
import { max } from "d3-array";
import { useMemo } from "preact/hooks";
import type { Site, SiteThreshold, Solution } from "#flowplan/page";
import { count, money, percent } from "../../format.ts";
import { datumId, datumOf } from "../../model/datum.ts";
import { isShown, type PageInstance } from "../../model/instance.ts";
import { locatorOf } from "../../model/places.ts";
import { Figure } from "../../ui/figure.tsx";
import { Table, type TableColumn } from "../../ui/table.tsx";
import { type ChartRow, Rows } from "../charts/rows.tsx";
import { usePages } from "../choices.tsx";
import { focusOn, usePointing } from "../flows/focus.ts";
import { FlowMap } from "../flows/lazy-map.ts";
import { legsOf } from "../flows/legs.ts";
import { mapNote } from "../flows/map-lines.ts";
import { FoldedTable } from "../folded-table.tsx";
import type { ViewProps } from "../index.ts";
import { differ } from "../prices/limits.ts";
import { listedOrCounted, measure, quantityName, quantityUnit, singular } from "../wording.ts";
import "../views.css";

const ROWS_A_PAGE = 12;

type Candidate = Site & { threshold?: SiteThreshold };

/** The largest first, then the unbuilt ones by how near they are to being built. */
function buildableSites({ sites = [], sensitivity }: Solution): Candidate[] {
  const thresholds = new Map(sensitivity?.sites.map((threshold) => [datumId(datumOf(threshold)), threshold]));
  const gap = ({ threshold }: Candidate) => threshold?.cheaperBy ?? Number.MAX_VALUE;
  return sites
    .map((site) => ({ ...site, threshold: thresholds.get(datumId(datumOf(site))) }))
    .sort((a, b) => b.built - a.built || gap(a) - gap(b));
}

function detailOf(instance: PageInstance, site: Candidate): string {
  const { built, limit, buildCost, threshold } = site;
  const unit = quantityUnit(instance, site);
  const cash = (value: number) => money(value, instance.currency);
  const rate = `${cash(buildCost)} / ${singular(unit)}`;
  if (built > 0) {
    const size =
      limit === null
        ? "Built"
        : differ(built, limit)
          ? `${percent(built / limit)} of the ${measure(limit, unit)} allowed`
          : "Built to its limit";
    return `${size}, at ${rate}`;
  }
  if (!threshold) return `Building costs ${rate}`;
  const { cheaperBy, cheaperByShare } = threshold;
  if (cheaperBy === null) return `Building costs ${rate}, and no fall in that would bring it into use`;
  if (!differ(buildCost - cheaperBy, buildCost))
    return `At ${rate} it ties: another plan, just as cheap, builds it`;
  const together =
    cheaperByShare !== null && differ(cheaperByShare * buildCost, cheaperBy) && buildCost > 0
      ? `, or all the site’s build costs by ${percent(cheaperByShare)}`
      : "";
  const subsidy = cheaperBy > buildCost && !together ? ": even free, it would not be used" : "";
  return `Its build cost of ${rate} must fall by ${cash(cheaperBy)}${together}${subsidy}`;
}

function rowOf(instance: PageInstance, site: Candidate, largest: number, name: string): ChartRow {
  const { built, limit } = site;
  const length = (value: number, width: number) => width * Math.min(1, value / (largest || 1));
  return {
    name,
    figure: built > 0 ? measure(built, quantityUnit(instance, site)) : "not built",
    tone: built > 0 ? undefined : "soft",
    detail: detailOf(instance, site),
    bar: (width, height) => (
      <>
        <rect
          class="outlined"
          width={length(limit ?? Infinity, width)}
          height={height}
          rx={2}
          fill="var(--neutral)"
          stroke="var(--neutral)"
        />
        <rect width={length(built, width)} height={height} rx={2} fill="var(--resource)" />
      </>
    ),
  };
}

function summary(instance: PageInstance, sites: Candidate[]): string {
  const plantsOf = (some: Candidate[]) => [...new Set(some.map(({ plant }) => plant))];
  const [all, built] = [plantsOf(sites), plantsOf(sites.filter((site) => site.built > 0))];
  const next = sites.find(({ plant, threshold }) => threshold?.cheaperBy && !built.includes(plant));
  const where = built.length > 0 ? `builds at ${listedOrCounted(built, "site")}` : "builds nothing";
  const start =
    all.length === 1 ? `The plan ${where}.` : `Of ${count(all.length, "candidate site")}, the plan ${where}.`;
  if (!next?.threshold) return start;
  const fall = `${money(next.threshold.cheaperBy, instance.currency)} / ${singular(quantityUnit(instance, next))}`;
  return `${start} ${next.plant} comes nearest: it would be built if it were ${fall} cheaper.`;
}

function columnsOf(instance: PageInstance): TableColumn<Candidate>[] {
  const note = instance.currency;
  return [
    { label: "Site", value: (site) => quantityName(instance, site) },
    { label: "Built", value: ({ built }) => built },
    { label: "Most allowed", value: ({ limit }) => limit ?? Infinity },
    { label: "Build cost", note, value: ({ buildCost }) => buildCost },
    {
      label: "Must fall by",
      note,
      value: ({ threshold }) => (threshold ? (threshold.cheaperBy ?? Infinity) : null),
    },
  ];
}

export function BuiltSites({ solved: { instance, solution }, withMap }: ViewProps & { withMap: boolean }) {
  const sites = useMemo(() => buildableSites(solution), [solution]);
  const legs = useMemo(() => legsOf(solution), [solution]);
  const note = useMemo(() => withMap && locatorOf(instance) && mapNote(instance, legs), [legs]);
  const pointing = usePointing(legs);
  const { shown, pager } = usePages(sites, ROWS_A_PAGE, "sites");
  if (solution.cost === null) return <p class="lead">There is no plan yet, so no site has been chosen.</p>;

  const isOneResource = sites.every(({ resource }) => resource === sites[0].resource);
  const rows = shown.map((site) => {
    const alike = shown.filter(({ resource }) => resource === site.resource);
    const largest = max(alike, ({ limit, built }) => limit ?? built) ?? 0;
    return {
      ...rowOf(instance, site, largest, isOneResource ? site.plant : quantityName(instance, site)),
      isDimmed: pointing.focus?.plant?.members.has(site.plant) === false,
    };
  });
  return (
    <>
      <p class="lead">{summary(instance, sites)}</p>
      {pager}
      <Figure
        name="Sites"
        caption={
          <p class="note">
            Building is paid for by the unit of capacity, so a site may be built to any size up to its limit.
          </p>
        }
      >
        {(width) => (
          <Rows
            label="What is built at each site"
            width={width}
            rows={rows}
            legend={[
              { label: "Built", color: "var(--resource)" },
              { label: "Could be built", color: "var(--neutral)", mark: "outline" },
            ]}
            heading={isOneResource && isShown(instance, "resource") ? sites[0].resource : "Capacity"}
            onPoint={(at) => pointing.point(at === null ? null : focusOn({ plant: shown[at].plant }))}
          />
        )}
      </Figure>
      {note && (
        <Figure name="Map of sites" caption={<p class="note">{note}</p>}>
          {(width) => (
            <FlowMap
              solution={solution}
              instance={instance}
              legs={legs}
              pointing={pointing}
              width={width}
              height={28}
            />
          )}
        </Figure>
      )}
      <FoldedTable summary="The sites as a table">
        <Table label="Sites" rows={sites} columns={columnsOf(instance)} />
      </FoldedTable>
    </>
  );
}
