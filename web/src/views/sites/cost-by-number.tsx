import { extent, range } from "d3-array";
import { useState } from "preact/hooks";
import { capitalised, count, money } from "../../format.ts";
import type { PageInstance } from "../../model/instance.ts";
import type { Solved } from "../../state/solving.ts";
import { Figure } from "../../ui/figure.tsx";
import { rem } from "../../ui/use-size.ts";
import { Axes, plotLayout } from "../charts/axes.tsx";
import { Legend, type LegendEntry, legendLayout } from "../charts/legend.tsx";
import { Picture } from "../charts/picture.tsx";
import { costsOrEarns, objectiveOf, signOf } from "../objective.ts";
import { differ } from "../prices/limits.ts";
import { Readout } from "../readout.tsx";
import { listedOrCounted } from "../wording.ts";
import { splitRules } from "./choice.ts";
import { type OtherChoice, SECONDS_EACH, useChoices } from "./use-choices.ts";

const MOST_NUMBERS = 9;

const MARKS = {
  chosen: { label: "This plan", color: "var(--resource)", mark: "dot" },
  best: { label: "Best with that many", color: "var(--ink)", mark: "dot" },
  unproved: { label: `Best found in ${SECONDS_EACH} s`, color: "var(--ink)", mark: "ring" },
  barred: { label: "Against your rules", color: "var(--bad)", mark: "ring" },
  none: { label: "No plan", color: "var(--bad-wash)" },
} satisfies Record<string, LegendEntry>;

interface Point {
  sites: number;
  /** Undefined where it is not known. */
  mark?: keyof typeof MARKS;
  cost: number | null;
  words: string;
}

function pointOf(instance: PageInstance, own: number | null, sites: number, other?: OtherChoice): Point {
  const start = `With ${count(sites, "site")}`;
  if (other?.status === "infeasible")
    return { sites, mark: "none", cost: null, words: `${start}, no plan fits.` };
  if (!other || other.status === "failed" || other.cost === null)
    return { sites, cost: null, words: `${start}, no plan has been found${other ? "" : " yet"}.` };
  const { cost, status, openSites = [] } = other;
  const isBarred = splitRules(instance).onAll.some(
    ({ atLeast = 0, atMost = Infinity }) => sites < atLeast || sites > atMost,
  );
  const names = listedOrCounted(openSites, "site");
  const which = sites > 0 && names !== count(sites, "site") ? ` (${names})` : "";
  const gap =
    own === null || !differ(cost, own)
      ? ""
      : `: ${money(Math.abs(cost - own), instance.currency)} ${signOf(instance) * (cost - own) > 0 ? "more" : "less"} than this plan`;
  const words = `${start}${which}, the best plan${status === "optimal" ? "" : " found"} ${costsOrEarns(instance, cost)}${gap}.`;
  return { sites, cost, words, mark: isBarred ? "barred" : status === "optimal" ? "best" : "unproved" };
}

function Chart({
  instance,
  points,
  width,
  onPoint,
}: {
  instance: PageInstance;
  points: Point[];
  width: number;
  onPoint: (sites: number | null) => void;
}) {
  const em = rem();
  const sign = signOf(instance);
  const legend = legendLayout(
    Object.entries(MARKS).flatMap(([id, entry]) => (points.some(({ mark }) => mark === id) ? entry : [])),
    width,
    em,
  );
  const known = points.flatMap(({ sites, cost }) => (cost === null ? [] : { sites, shown: sign * cost }));
  const [low = 0, high = 1] = extent(known, ({ shown }) => shown);
  const [height, first, last] = [14 * em, points[0].sites, points[points.length - 1].sites];
  const plot = plotLayout({ width, height, em, x: [first - 0.5, last + 0.5], y: [low, high] });
  const { x, y } = plot;
  const [bottom, top] = y.range();
  const xTicks = points.map(({ sites }) => ({ value: sites, text: String(sites) }));
  const title = `Total ${objectiveOf(instance)}`;
  return (
    <Picture label={`${title} by number of sites`} width={width} height={legend.height + height}>
      <Legend layout={legend} />
      <g class="by-number" transform={`translate(0 ${legend.height})`}>
        <Axes
          plot={{ ...plot, xTicks }}
          xTitle="Open sites"
          yTitle={instance.currency ? `${title}, ${instance.currency}` : title}
        />
        <polyline points={known.map(({ sites, shown }) => `${x(sites)},${y(shown)}`).join(" ")} />
        {points.map(({ sites, mark, cost, words }) => (
          // biome-ignore lint/a11y/noInteractiveElementToNoninteractiveRole: a group is not interactive
          <g
            key={sites}
            role="img"
            aria-label={words}
            tabindex={0}
            class={mark}
            onPointerEnter={() => onPoint(sites)}
            onPointerLeave={() => onPoint(null)}
            onFocus={() => onPoint(sites)}
            onBlur={() => onPoint(null)}
          >
            <rect class="target" x={x(sites - 0.5)} y={top} width={x(1) - x(0)} height={bottom - top} />
            {cost !== null && (
              <circle cx={x(sites)} cy={y(sign * cost)} r={(mark === "chosen" ? 0.45 : 0.28) * em} />
            )}
          </g>
        ))}
      </g>
    </Picture>
  );
}

/** Each number is a search of its own, in which it takes the place of the rules on the number of all sites. */
export function CostByNumber({
  solved: { instance, solution },
  candidates,
}: {
  solved: Solved;
  candidates: number;
}) {
  const own = solution.status === "infeasible" ? null : solution.cost;
  const chosen = own === null ? undefined : solution.openSites?.length;
  const { onAll, others } = splitRules(instance);
  const middle = chosen ?? onAll[0]?.atMost ?? onAll[0]?.atLeast ?? candidates;
  const least = Math.min(1, middle);
  const first = Math.max(
    least,
    Math.min(middle - Math.floor(MOST_NUMBERS / 2), candidates + 1 - MOST_NUMBERS),
  );
  const numbers = range(first, Math.min(candidates + 1, first + MOST_NUMBERS));
  const asked = numbers.filter((sites) => sites !== chosen);
  const answers = useChoices(
    instance,
    asked.map((sites) => [...others, { atLeast: sites, atMost: sites }]),
  );
  const points = numbers.map(
    (sites): Point =>
      sites === chosen
        ? { ...pointOf(instance, own, sites, solution), mark: "chosen" }
        : pointOf(instance, own, sites, answers[asked.indexOf(sites)]),
  );
  const [pointed, setPointed] = useState<number | null>(null);
  const told =
    points.find(({ sites }) => sites === (pointed ?? chosen)) ??
    points.find(({ cost }) => cost !== null) ??
    points[0];
  const name = `${capitalised(objectiveOf(instance))} by number of sites`;
  return (
    <section class="view-section" aria-label={name} aria-busy={answers.includes(undefined)}>
      <h2>The best {objectiveOf(instance)} for each number of sites</h2>
      <Readout>{told.words}</Readout>
      <Figure
        name={name}
        caption={<p class="note">Each point is a search of its own. Point at one to read it.</p>}
      >
        {(width) => <Chart instance={instance} points={points} width={width} onPoint={setPointed} />}
      </Figure>
    </section>
  );
}
