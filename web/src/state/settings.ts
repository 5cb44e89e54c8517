// How the instance is solved and what is on show. Set these freely; links and stored work keep them.
import { batch, computed, effect, type Signal, signal } from "@preact/signals";
import { writesFractions } from "../format.ts";
import { DEFAULT_SETTINGS, type Settings } from "../model/settings.ts";

export type { Settings, Switches } from "../model/settings.ts";

const NAMES = Object.keys(DEFAULT_SETTINGS) as (keyof Settings)[];

const each = <Result>(entryOf: (name: keyof Settings) => unknown): Result =>
  Object.fromEntries(NAMES.map((name) => [name, entryOf(name)])) as Result;

const signals = each<{ [Name in keyof Settings]: Signal<Settings[Name]> }>((name) =>
  signal(DEFAULT_SETTINGS[name]),
);

export const { method, start, switches, view, step, fractions, practice, ties } = signals;
export const prefersTableau = signals.tableau;

export const settings = computed(() => each<Settings>((name) => signals[name].value));

/** Changes these settings at once, and leaves the others. */
export function changeSettings(given: Partial<Settings>): void {
  batch(() => {
    for (const name of NAMES) if (given[name] !== undefined) signals[name].value = given[name];
  });
}

export const applySettings = (given: Partial<Settings> = {}): void =>
  changeSettings({ ...DEFAULT_SETTINGS, ...given });

/** Practice has no view but Steps, since any other would give the answer away. */
export const shownView = computed(() => (practice.value ? "steps" : view.value));

effect(() => {
  writesFractions.value = fractions.value && shownView.value === "steps";
});
