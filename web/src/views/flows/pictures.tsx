// The pictures that a plan can be drawn as, each with the words on how to read it.
import type { ComponentChildren } from "preact";
import { number } from "../../format.ts";
import { isDepot, namesOf, type PageInstance, sizeOf } from "../../model/instance.ts";
import { locatorOf } from "../../model/places.ts";
import type { Drawing } from "./focus.ts";
import { fitsGraph, GRAPH_NOTE, Graph } from "./graph.tsx";
import { FlowMap } from "./lazy-map.ts";
import type { Leg } from "./legs.ts";
import { bundlesOf, mapNote } from "./map-lines.ts";
import { Sankey, sankeyNote } from "./sankey.tsx";
import {
  type Diagram,
  type DiagramOptions,
  depotLevels,
  diagramOf,
  hasWayThroughTransports,
} from "./sankey-columns.ts";

export type Kind = "Diagram" | "Transports" | "Graph" | "Map";

export interface PlanPicture {
  note: string;
  draw: (drawing: Drawing) => ComponentChildren;
}

/** With more markets than this, a map says more than a diagram of groups. */
export const hasManyMarkets = (instance: PageInstance): boolean => sizeOf(instance, "market") > 100;

/** Where every source or every customer passes goods on too, columns would say little. */
const isGeneralNetwork = (instance: PageInstance): boolean =>
  (["plant", "market"] as const).some((axis) =>
    namesOf(instance, axis).every((name) => isDepot(instance, name)),
  );

/** The one to open on, and all that suit the plan. */
export function kindsOf(instance: PageInstance, legs: readonly Leg[]): { first: Kind; kinds: Kind[] } {
  const hasColumns = !instance.depots || depotLevels(instance, legs) !== undefined;
  const hasMap = locatorOf(instance) !== undefined;
  const kinds = [
    hasColumns && "Diagram",
    hasWayThroughTransports(instance) && "Transports",
    instance.depots && (!hasColumns || fitsGraph(legs)) && "Graph",
    hasMap && "Map",
  ].filter(Boolean) as Kind[];
  const isForMap = hasMap && (hasManyMarkets(instance) || (!hasColumns && !fitsGraph(legs)));
  return {
    kinds,
    first: isForMap ? "Map" : kinds.includes("Graph") && isGeneralNetwork(instance) ? "Graph" : kinds[0],
  };
}

export const diagramPicture = (
  instance: PageInstance,
  legs: readonly Leg[],
  diagram: Diagram,
): PlanPicture => ({
  note: sankeyNote(instance, diagram.columns, legs),
  draw: (drawing) => <Sankey {...drawing} diagram={diagram} />,
});

export function pictureOf(
  kind: Kind,
  instance: PageInstance,
  legs: readonly Leg[],
  options: DiagramOptions,
): PlanPicture {
  if (kind === "Map") return { note: mapNote(instance, legs), draw: (drawing) => <FlowMap {...drawing} /> };
  if (kind !== "Graph")
    return diagramPicture(
      instance,
      legs,
      diagramOf(instance, legs, { ...options, throughTransports: kind === "Transports" }),
    );
  if (fitsGraph(legs))
    return { note: GRAPH_NOTE, draw: (drawing) => <Graph {...drawing} withIdle={options.withIdle} /> };
  const refusal = (
    <p class="callout">
      This plan uses {number(bundlesOf(legs).length)} lanes, too many to draw as a graph. In Flows, choose a
      plant to see its part; the table has every flow.
    </p>
  );
  return { note: "", draw: () => refusal };
}
