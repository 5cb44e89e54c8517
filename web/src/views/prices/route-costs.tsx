import { useState } from "preact/hooks";
import type { Route, RouteCost, Sensitivity } from "#flowplan/page";
import { capitalised, number } from "../../format.ts";
import type { PageInstance } from "../../model/instance.ts";
import type { Solved } from "../../state/solving.ts";
import { Table, type TableColumn } from "../../ui/table.tsx";
import { useAnswer } from "../../worker/use-answer.ts";
import { MemberChoice, memberOrFirst, Segments } from "../choices.tsx";
import { routeColumns } from "../columns.tsx";
import { ROUTE_AXES } from "../flows/legs.ts";
import { objectiveOf, signOf } from "../objective.ts";
import { Readout } from "../readout.tsx";
import { differ } from "./limits.ts";
import { cheaperBy, routeSentence, shownRange } from "./sentences.ts";

const LISTS = ["Unused routes", "Used routes"] as const;

const isSameRoute = (a: Route, b: Route): boolean => ROUTE_AXES.every((axis) => a[axis] === b[axis]);

function costColumns(
  list: (typeof LISTS)[number],
  rows: RouteCost[],
  instance: PageInstance,
): TableColumn<RouteCost>[] {
  const note = instance.currency;
  const cost = {
    label: capitalised(objectiveOf(instance)),
    note,
    value: (route: RouteCost) => signOf(instance) * route.cost,
  };
  if (list === "Used routes") {
    return [
      cost,
      { label: "Plan holds from", value: ({ range }) => shownRange(instance, range).from ?? -Infinity },
      { label: "Plan holds to", value: ({ range }) => shownRange(instance, range).to ?? Infinity },
    ];
  }
  // The two are the same number unless the prices are not unique.
  const areApart = rows.some(
    (route) => route.range.from === null || differ(route.cost - route.reducedCost, route.range.from),
  );
  return [
    cost,
    {
      label: instance.revenue ? "Must rise by" : "Must fall by",
      note,
      value: (route) => cheaperBy(route) ?? Infinity,
    },
    ...(areApart ? [{ label: "Reduced cost", note, value: (route: RouteCost) => route.reducedCost }] : []),
  ];
}

export function RouteCosts({ solved, sensitivity }: { solved: Solved; sensitivity: Sensitivity }) {
  const { instance, solution } = solved;
  const { usedRoutes, unusedRoutes, unusedRoutesLeftOut } = sensitivity;
  const [chosen, setChosen] = useState<Route>();
  const [list, setList] = useState<(typeof LISTS)[number]>(LISTS[unusedRoutes.length > 0 ? 0 : 1]);
  const wanted = chosen ?? unusedRoutes.find(cheaperBy) ?? unusedRoutes[0] ?? usedRoutes[0];
  const route = Object.fromEntries(
    ROUTE_AXES.map((axis) => [axis, memberOrFirst(instance, axis, wanted?.[axis])]),
  ) as unknown as Route;
  const isChosen = (other: Route) => isSameRoute(other, route);
  const known = unusedRoutes.find(isChosen) ?? usedRoutes.find(isChosen);
  const asked = useAnswer(instance, "routeCost", known ? null : [route]);
  const cost = known ?? (asked.pending ? undefined : asked.answer);
  const rows = list === "Used routes" ? usedRoutes : unusedRoutes;
  return (
    <section class="view-section" aria-label="Route costs" aria-busy={asked.pending}>
      <h2>Why a route is used, or is not</h2>
      <div class="controls view-controls no-print">
        {ROUTE_AXES.map((axis) => (
          <MemberChoice
            key={axis}
            instance={instance}
            axis={axis}
            value={route[axis]}
            onChoose={(name) => setChosen({ ...route, [axis]: name })}
          />
        ))}
      </div>
      <Readout isLive>
        {cost
          ? routeSentence(instance, cost, solution.flows.find(isChosen)?.quantity ?? 0)
          : (asked.error ?? "Working it out…")}
      </Readout>
      <div class="controls view-controls">
        <Segments label="Routes" options={LISTS} value={list} onChoose={setList} />
        {list === "Unused routes" && unusedRoutesLeftOut > 0 && (
          <span class="note">
            The {number(rows.length)} nearest to use. Choose any of the other {number(unusedRoutesLeftOut)}{" "}
            above.
          </span>
        )}
      </div>
      {rows.length === 0 ? (
        <p class="note">There are none.</p>
      ) : (
        <Table
          key={list}
          label={list}
          rows={rows}
          height={8}
          columns={[...routeColumns<RouteCost>(instance), ...costColumns(list, rows, instance)]}
          isLit={isChosen}
        />
      )}
    </section>
  );
}
