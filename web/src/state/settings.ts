// How the instance is solved and what is on show. Set these freely; links and stored work keep them.
import { batch, computed, signal } from "@preact/signals";
import type { Method, SolveOptions } from "#flowplan/page";

export type Switches = Required<
  Pick<SolveOptions, "dropLimits" | "transportation" | "smoothing" | "reuseColumns">
>;

export interface Settings {
  /** "auto" is the paper's method at classroom sizes and the fast one above them. */
  method: Method | "auto";
  switches: Switches;
  /** A view's id. */
  view: string;
  /** The place in the Steps view, from 0. It may lie past the end of the present trace. */
  step: number;
}

export const DEFAULT_SETTINGS: Settings = {
  method: "auto",
  switches: { dropLimits: true, transportation: true, smoothing: true, reuseColumns: true },
  view: "flows",
  step: 0,
};

export const method = signal(DEFAULT_SETTINGS.method);
export const switches = signal(DEFAULT_SETTINGS.switches);
export const view = signal(DEFAULT_SETTINGS.view);
export const step = signal(DEFAULT_SETTINGS.step);

export const settings = computed<Settings>(() => ({
  method: method.value,
  switches: switches.value,
  view: view.value,
  step: step.value,
}));

export function applySettings(given: Partial<Settings> = {}): void {
  const next = { ...DEFAULT_SETTINGS, ...given };
  batch(() => {
    method.value = next.method;
    switches.value = next.switches;
    view.value = next.view;
    step.value = next.step;
  });
}
