// Every instance that the user has brought or changed. One that cannot be written stays in memory, so full or
// blocked storage loses nothing while the tab is open.
import { computed, signal } from "@preact/signals";
import { InputError } from "#flowplan/page";
import { type PageInstance, pageInstance, routeCount, titleOf } from "../model/instance.ts";
import { DEFAULT_SETTINGS, fromVersion1, type Settings } from "../model/settings.ts";
import { say } from "../state/messages.ts";
import { deleteWork, type Entry, readEntries, readWork, WORK_VERSION, writeWork } from "./database.ts";
import { fromStored, toStored } from "./stored-instance.ts";

export interface Work {
  id: string;
  instance: PageInstance;
  settings: Settings;
  changedAt: number;
  /** Those of its reading that are still open. */
  doubts?: readonly string[];
  /** What storage held when this tab last read or wrote it. */
  stored?: { revision: string; instance?: PageInstance };
  /** The revision of the latest write, which may not have ended. */
  lastSent?: string;
}

const storedEntries = signal<Entry[]>([]);

/** Work whose instance differs from what is stored. */
export const unsaved = signal<readonly Work[]>([]);

/** Why the last write failed. */
export const storageTrouble = signal<"full" | "blocked" | null>(null);

const newId = (): string => crypto.getRandomValues(new Uint32Array(2)).join("-");

export const newWork = (instance: PageInstance, settings: Settings): Work => ({
  id: newId(),
  instance,
  settings,
  changedAt: Date.now(),
});

const entryOf = ({ id, instance, settings, changedAt, doubts }: Work, revision = ""): Entry => ({
  id,
  version: WORK_VERSION,
  revision,
  name: titleOf(instance),
  routes: routeCount(instance),
  savedAt: changedAt,
  settings,
  ...(doubts?.length && { doubts }),
});

/** Newest first. */
export const library = computed(() => {
  const inMemory = unsaved.value.map((work) => entryOf(work));
  const others = storedEntries.value.filter((entry) => !inMemory.some(({ id }) => id === entry.id));
  return [...inMemory, ...others].sort((a, b) => b.savedAt - a.savedAt);
});

export async function refreshLibrary(): Promise<void> {
  storedEntries.value = await readEntries().catch(() => []);
}

export async function findWork(id: string): Promise<Work | undefined> {
  const inMemory = unsaved.peek().find((work) => work.id === id);
  if (inMemory) return inMemory;
  const [entry, stored] = await readWork(id).catch(() => []);
  if (!entry || !stored) return undefined;
  if (entry.version > WORK_VERSION) {
    throw new InputError(`“${entry.name}” was saved by a later flowplan, so it is left as it is.`);
  }
  const instance = pageInstance(await fromStored(stored));
  const settings = {
    ...DEFAULT_SETTINGS,
    ...(entry.version === 1 ? fromVersion1(entry.settings) : entry.settings),
  };
  return {
    id,
    instance,
    settings,
    doubts: entry.doubts,
    changedAt: entry.savedAt,
    stored: { revision: entry.revision, instance },
  };
}

const isStored = (work: Work): boolean => work.instance === work.stored?.instance;

/** Where another tab has changed the same work, this tab's version takes a new id and both are kept. */
async function write(work: Work): Promise<void> {
  if (isStored(work)) {
    await writeWork(entryOf(work, work.stored?.revision), undefined, work.stored?.revision);
    return;
  }
  const { instance } = work;
  const revision = newId();
  work.lastSent = revision;
  if (await writeWork(entryOf(work, revision), await toStored(instance), work.stored?.revision)) {
    work.stored = { revision, instance };
    return;
  }
  Object.assign(work, { id: newId(), stored: undefined });
  await write(work);
  say("Another tab has changed this work too. Both versions are kept under My work.");
}

let queue: Promise<unknown> = Promise.resolve();
const queued = new Set<Work>();

function inTurn(action: () => Promise<void>): Promise<void> {
  const turn = queue.then(action);
  queue = turn.catch(() => {});
  return turn;
}

/** Writes the work as it is when its turn comes, and with it any that failed before. It never rejects. */
export function keep(work: Work): Promise<void> {
  if (!isStored(work) && !unsaved.peek().includes(work)) unsaved.value = [...unsaved.peek(), work];
  queued.add(work);
  return inTurn(async () => {
    if (queued.size === 0) return;
    const due = new Set([...queued, ...unsaved.peek()]);
    queued.clear();
    let trouble: "full" | "blocked" | null = null;
    for (const each of due) {
      await write(each).catch((error) => {
        if (!isStored(each)) trouble = error?.name === "QuotaExceededError" ? "full" : "blocked";
      });
    }
    await refreshLibrary();
    unsaved.value = unsaved.peek().filter((each) => !isStored(each));
    storageTrouble.value = trouble;
  });
}

export const forget = (id: string): Promise<void> =>
  inTurn(async () => {
    for (const work of queued) if (work.id === id) queued.delete(work);
    unsaved.value = unsaved.peek().filter((work) => work.id !== id);
    if (storedEntries.peek().some((entry) => entry.id === id)) await deleteWork(id);
    await refreshLibrary();
  });
