// The views that the page does not open on. They are packed together, since they share their charts.
export { PricesView } from "./prices/prices-view.tsx";
export { SitesView } from "./sites/sites-view.tsx";
export { StepsView } from "./steps/steps-view.tsx";
export { WhatIfView } from "./what-if/what-if-view.tsx";
