// The tabs of the results, in order. To add one, write a component that takes ViewProps and list it here.
// The page's title is the h1, so a view's headings start at h2.
import type { ComponentType } from "preact";
import type { PageInstance } from "../model/instance.ts";
import type { Solved } from "../state/solving.ts";
import { FlowsView } from "./flows/flows-view.tsx";
import { InfeasibleNotice } from "./notices/infeasible.tsx";
import { StoppedNotice } from "./notices/stopped.tsx";
import { PricesView } from "./prices/prices-view.tsx";
import { hasSites, SitesView } from "./sites/sites-view.tsx";
import { StepsView } from "./steps/steps-view.tsx";
import { WhatIfView } from "./what-if/what-if-view.tsx";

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

export const VIEWS: View[] = [
  { id: "flows", label: "Flows", Component: FlowsView },
  { id: "prices", label: "Prices", Component: PricesView, needsSensitivity: true },
  { id: "steps", label: "Steps", Component: StepsView },
  { id: "what-if", label: "What if", Component: WhatIfView },
  { id: "sites", label: "Sites", Component: SitesView, appliesTo: hasSites, needsSensitivity: true },
];

/** Shown above whichever view is open, such as the notice of an infeasible instance. Each may render nothing. */
export const NOTICES: ComponentType<ViewProps>[] = [InfeasibleNotice, StoppedNotice];
