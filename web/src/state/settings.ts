// How the instance is solved and what is on show. Set these freely; links and stored work keep them.
import { batch, computed, signal } from "@preact/signals";
import { DEFAULT_SETTINGS, type Settings } from "../model/settings.ts";

export type { Settings, Switches } from "../model/settings.ts";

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
