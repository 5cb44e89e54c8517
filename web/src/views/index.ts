// The tabs of the results, in order. To add one, write a component that takes ViewProps, export it from
// other-views.ts and list it here.
// The page's title is the h1, so a view's headings start at h2.
import type { ComponentType } from "preact";
import type { PageInstance } from "../model/instance.ts";
import type { Solved } from "../state/solving.ts";
import { lazy } from "../ui/lazy.tsx";
import { FlowsView } from "./flows/flows-view.tsx";
import { InfeasibleNotice } from "./notices/infeasible.tsx";
import { StoppedNotice } from "./notices/stopped.tsx";
import { hasSites } from "./sites/choice.ts";

export interface ViewProps {
  solved: Solved;
}

export interface View {
  /** Links and stored work hold it, so it never changes: flows, prices, steps, what-if, sites. */
  id: string;
  label: string;
  Component: ComponentType<ViewProps>;
  /** Whether the tab is offered. By default it always is. */
  appliesTo?: (instance: PageInstance) => boolean;
  /** Has `solution.sensitivity` computed above classroom size too. It arrives after a second solve. */
  needsSensitivity?: boolean;
}

const other = (name: keyof typeof import("./other-views.ts")) =>
  lazy(async () => (await import("./other-views.ts"))[name]);

export const VIEWS: View[] = [
  { id: "flows", label: "Flows", Component: FlowsView },
  { id: "prices", label: "Prices", Component: other("PricesView"), needsSensitivity: true },
  { id: "steps", label: "Steps", Component: other("StepsView") },
  { id: "what-if", label: "What if", Component: other("WhatIfView") },
  { id: "sites", label: "Sites", Component: other("SitesView"), appliesTo: hasSites, needsSensitivity: true },
];

/** Shown above whichever view is open, such as the notice of an infeasible instance. Each may render nothing. */
export const NOTICES: ComponentType<ViewProps>[] = [InfeasibleNotice, StoppedNotice];
