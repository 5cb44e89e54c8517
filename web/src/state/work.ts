// The instance being worked on. Change it only through `edit`, which can be undone; every change solves again.
// Views draw `solved.instance`, which may be a moment older, and base their edits on `instance.value`.
import { batch, computed, signal } from "@preact/signals";
import { type PageInstance, tablesOf } from "../model/instance.ts";
import { uniform } from "../model/tables.ts";
import { applySettings, type Settings } from "./settings.ts";

interface Version {
  instance: PageInstance;
  /** The edit that made it. */
  label: string;
  gesture?: unknown;
}

const MOST_VERSIONS = 200;
const MOST_BYTES = 400e6;

const NOTHING_YET: PageInstance = {
  format: 1,
  plants: ["Plant"],
  markets: ["Market"],
  demand: uniform(0),
  deliveryCost: uniform(0),
};

const history = signal({ versions: [{ instance: NOTHING_YET, label: "" }] as Version[], at: 0 });

export const instance = computed(() => history.value.versions[history.value.at].instance);

/** Counts the works opened, and stays the same through edits. Reset filters and baselines when it changes. */
export const workNumber = signal(0);

export const undoLabel = computed(() => {
  const { versions, at } = history.value;
  return at > 0 ? versions[at].label : null;
});

export const redoLabel = computed(() => history.value.versions[history.value.at + 1]?.label ?? null);

/** Versions share the tables that an edit left alone, so each array counts once. One undo is always kept. */
function affordable(versions: Version[]): Version[] {
  const counted = new Set<Float64Array>();
  let bytes = 0;
  const tooOld = versions.findLastIndex((version, at) => {
    for (const [, { values }] of tablesOf(version.instance)) {
      if (!counted.has(values)) bytes += values.byteLength;
      counted.add(values);
    }
    const age = versions.length - 1 - at;
    return age > 1 && (age > MOST_VERSIONS || bytes > MOST_BYTES);
  });
  return versions.slice(tooOld + 1);
}

/** Edits in a row with the same `gesture` (any value that stands for one drag) undo as one. */
export function edit(label: string, next: PageInstance, gesture?: unknown): void {
  const { versions, at } = history.peek();
  if (next === versions[at].instance) return;
  const continues = gesture !== undefined && versions[at].gesture === gesture;
  const kept = affordable([
    ...versions.slice(0, continues ? at : at + 1),
    { instance: next, label, gesture },
  ]);
  history.value = { versions: kept, at: kept.length - 1 };
}

function travel(by: number): void {
  const { versions, at } = history.peek();
  if (versions[at + by]) history.value = { versions, at: at + by };
}

export const undo = (): void => travel(-1);
export const redo = (): void => travel(1);

/** Starts on another instance, with a history of its own. */
export function beginWork(next: PageInstance, settings?: Partial<Settings>): void {
  batch(() => {
    history.value = { versions: [{ instance: next, label: "" }], at: 0 };
    workNumber.value++;
    applySettings(settings);
  });
}
