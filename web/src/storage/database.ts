// Work kept in the browser, in IndexedDB. docs/page.md describes the records.
import type { Settings } from "../model/settings.ts";
import type { StoredInstance } from "./stored-instance.ts";

export const WORK_VERSION = 2;

/** What the list of work needs, kept apart from the instance, which may be large. */
export interface Entry {
  id: string;
  version: number;
  /** Changes with every write of the instance, so that a tab can tell when another has written. */
  revision: string;
  name: string;
  routes: number;
  savedAt: number;
  settings: Settings;
  doubts?: readonly string[];
}

const STORES = ["entries", "instances"];

const outcome = <Result>(request: IDBRequest<Result>): Promise<Result> =>
  new Promise((resolve, reject) => {
    request.onsuccess = () => resolve(request.result);
    request.onerror = () => reject(request.error);
  });

let connection: Promise<IDBDatabase> | undefined;

async function connect(): Promise<IDBDatabase> {
  // No version is asked for, so a database that a later release has extended still opens.
  const request = indexedDB.open("flowplan");
  request.onupgradeneeded = () => {
    for (const name of STORES) request.result.createObjectStore(name);
  };
  const database = await outcome(request);
  database.onversionchange = database.onclose = () => {
    database.close();
    connection = undefined;
  };
  return database;
}

/** Transactions that cannot end until this page has run again. */
const waiting = new Set<IDBTransaction>();

/** WebKit freezes a page that is left, for the Back button, and its transactions would block every other page's. */
export function releaseDatabase(): void {
  connection?.then((database) => database.close()).catch(() => {});
  connection = undefined;
  for (const transaction of waiting) {
    try {
      transaction.abort();
    } catch {
      // It has ended by itself.
    }
  }
  waiting.clear();
}

/** All of it happens or none of it does. */
async function transact<Result>(
  mode: IDBTransactionMode,
  action: (entries: IDBObjectStore, instances: IDBObjectStore) => Result | Promise<Result>,
): Promise<Result> {
  connection ??= connect();
  const database = await connection.catch((error) => {
    connection = undefined;
    throw error;
  });
  const transaction = database.transaction(STORES, mode);
  waiting.add(transaction);
  const committed = new Promise((resolve, reject) => {
    transaction.oncomplete = resolve;
    transaction.onabort = () => reject(transaction.error ?? new Error("The browser gave up the write."));
  }).finally(() => waiting.delete(transaction));
  const acted = (async () => {
    try {
      const result = await action(transaction.objectStore("entries"), transaction.objectStore("instances"));
      if (mode === "readwrite" && waiting.delete(transaction)) transaction.commit();
      return result;
    } catch (error) {
      if (waiting.delete(transaction) && !transaction.error) transaction.abort();
      throw error;
    }
  })();
  return (await Promise.all([acted, committed]))[0];
}

export const readEntries = (): Promise<Entry[]> =>
  transact("readonly", (entries) => outcome(entries.getAll()));

export const readWork = (id: string): Promise<[Entry | undefined, StoredInstance | undefined]> =>
  transact("readonly", (entries, instances) =>
    Promise.all([outcome(entries.get(id)), outcome(instances.get(id))]),
  );

/** Writes nothing and returns false when the stored revision is no longer `basedOn`. */
export const writeWork = (
  entry: Entry,
  instance: StoredInstance | undefined,
  basedOn?: string,
): Promise<boolean> =>
  transact("readwrite", async (entries, instances) => {
    const stored: Entry | undefined = await outcome(entries.get(entry.id));
    if (stored ? stored.revision !== basedOn : !instance) return false;
    if (instance) instances.put(instance, entry.id);
    entries.put(entry, entry.id);
    return true;
  });

export const deleteWork = (id: string): Promise<void> =>
  transact("readwrite", (entries, instances) => {
    entries.delete(id);
    instances.delete(id);
  });
