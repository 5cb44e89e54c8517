// What this tab has open, and how it is found again after a reload. An example or a link lives in the
// address until its first edit; from then on it is stored work, and the tab's history entry holds its id.

import { batch, effect, signal } from "@preact/signals";
import { fragmentOf, isEmbedLink, type Source } from "../link/fragment.ts";
import type { PageInstance } from "../model/instance.ts";
import { message } from "../state/messages.ts";
import { openDoubts } from "../state/provenance.ts";
import { type Settings, settings } from "../state/settings.ts";
import { beginWork, instance } from "../state/work.ts";
import { releaseDatabase } from "./database.ts";
import { keep, newWork, unsaved, type Work } from "./library.ts";
import { noteUnsaved } from "./rescue.ts";

/** A source that is undefined is the one that the page opens on by itself, and needs no address. */
type Current = { work: Work } | { source: Source | undefined; instance: PageInstance };

/** Safari limits how often the address may change, and playing the steps would pass that. */
const SETTINGS_DELAY_MS = 350;

/** An embedded page is somebody's course notes: it neither reads nor writes the visitor's work. */
export const isEmbedded = isEmbedLink(location.hash);

const current = signal<Current | null>(null);

export const currentWork = (): Work | undefined =>
  current.value && "work" in current.value ? current.value.work : undefined;

/** Whether this is what the page opened on by itself, as it does for a newcomer. */
export const isHome = (): boolean => !!current.value && "source" in current.value && !current.value.source;

export function unchangedSource(): Source | undefined {
  const open = current.peek();
  return open && "source" in open && open.instance === instance.peek() ? open.source : undefined;
}

function show(open: Current, given: PageInstance, chosen?: Partial<Settings>): void {
  batch(() => {
    beginWork(given, chosen);
    current.value = open;
    openDoubts.value = ("work" in open && open.work.doubts) || [];
    message.value = null;
  });
}

export const showSource = (
  source: Source | undefined,
  given: PageInstance,
  chosen?: Partial<Settings>,
): void => show({ source, instance: given }, given, chosen);

export const showWork = (work: Work): void => show({ work }, work.instance, work.settings);

function updateAddress(): void {
  const open = current.peek();
  if (!open) return;
  const page = location.href.split("#")[0];
  try {
    if ("work" in open) history.replaceState({ work: open.work.id }, "", page);
    else {
      const address = open.source
        ? `${page}#${fragmentOf({ source: open.source, settings: settings.peek() })}`
        : page;
      history.replaceState({ settings: settings.peek() }, "", address);
    }
  } catch {
    // A sandboxed frame may not change its address. The work is still in the library.
  }
}

function store(): void {
  const work = currentWork();
  if (work) void keep(Object.assign(work, { settings: settings.peek() })).then(updateAddress);
  updateAddress();
}

/** The page may never run again. What is being typed is entered, as it is on leaving the field. */
function secure(): void {
  const field = document.activeElement;
  if (field instanceof HTMLInputElement || field instanceof HTMLTextAreaElement) {
    field.blur();
    field.focus({ preventScroll: true });
  }
  store();
  noteUnsaved();
}

export function keepCurrent(): void {
  if (isEmbedded) return;
  effect(() => {
    const [open, edited, doubts] = [current.value, instance.value, openDoubts.value];
    if (!open) return;
    if ("work" in open) {
      open.work.doubts = doubts;
      if (open.work.instance !== edited)
        Object.assign(open.work, { instance: edited, changedAt: Date.now() });
    } else if (open.instance !== edited) current.value = { work: newWork(edited, settings.peek()) };
    store();
  });
  let timer: ReturnType<typeof setTimeout>;
  settings.subscribe(() => {
    clearTimeout(timer);
    timer = setTimeout(store, SETTINGS_DELAY_MS);
  });
  // iOS fires these two, and never beforeunload.
  addEventListener("pagehide", ({ persisted }) => {
    if (persisted) releaseDatabase();
    secure();
  });
  document.addEventListener("visibilitychange", () => (document.hidden ? secure() : store()));
  addEventListener("beforeunload", (event) => {
    store();
    if (unsaved.peek().length > 0) event.preventDefault();
  });
}
