// A page that is being closed gets no time to finish a write to IndexedDB, and iOS does not let it ask to stay.
// So work that is not yet stored is noted in localStorage, which writes at once, and the next visit stores it.
import type { Instance } from "#flowplan/page";
import { instanceJson, pageInstance, valueCount } from "../model/instance.ts";
import { DEFAULT_SETTINGS, type Settings } from "../model/settings.ts";
import { readEntries } from "./database.ts";
import { keep, unsaved, type Work } from "./library.ts";

const PREFIX = "flowplan-unsaved-";
const VERSION = 1;

/** localStorage holds about 5 million characters. */
const MOST_VALUES = 250_000;

interface Note {
  version: number;
  changedAt: number;
  /** The stored revisions that this is an edit of: the last one written, and one that was on its way. */
  basedOn: string[];
  settings: Settings;
  instance: Instance;
}

/** By the work itself, whose id changes if another tab has changed it too. */
const keys = new Map<Work, string>();

/** localStorage may be blocked or full, and a note damaged. None of that may stop the page. */
function attempt<Result>(action: () => Result): Result | undefined {
  try {
    return action();
  } catch {
    return undefined;
  }
}

unsaved.subscribe((works) => {
  for (const [work, key] of keys) {
    if (works.includes(work)) continue;
    attempt(() => localStorage.removeItem(key));
    keys.delete(work);
  }
});

export function noteUnsaved(): void {
  for (const work of unsaved.peek().filter(({ instance }) => valueCount(instance) <= MOST_VALUES)) {
    const { changedAt, settings, instance } = work;
    const basedOn = [work.stored?.revision, work.lastSent].filter((revision) => revision !== undefined);
    const key = keys.get(work) ?? PREFIX + work.id;
    const note: Note = { version: VERSION, changedAt, basedOn, settings, instance };
    attempt(() => localStorage.setItem(key, instanceJson(note)));
    keys.set(work, key);
  }
}

/** A note from a later release is left as it is. */
export async function recoverUnsaved(): Promise<void> {
  const noted = attempt(() => Object.keys(localStorage).filter((key) => key.startsWith(PREFIX))) ?? [];
  const entries = noted.length > 0 ? await readEntries().catch(() => []) : [];
  for (const key of noted) {
    const id = key.slice(PREFIX.length);
    const entry = entries.find((each) => each.id === id);
    const work = attempt((): Work | undefined => {
      const { version, changedAt, basedOn, settings, instance }: Note = JSON.parse(localStorage[key]);
      if (version > VERSION) return undefined;
      if (entry?.savedAt === changedAt) return void localStorage.removeItem(key);
      const stored = entry && basedOn.includes(entry.revision) ? { revision: entry.revision } : undefined;
      return {
        id,
        changedAt,
        stored,
        settings: { ...DEFAULT_SETTINGS, ...settings },
        instance: pageInstance(instance),
      };
    });
    if (!work) continue;
    const kept = keep(work);
    keys.set(work, key);
    await kept;
  }
}
