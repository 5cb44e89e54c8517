// An instance as IndexedDB holds it. The browser packs and unpacks an array on the main thread, which for a
// million values freezes the page, but it moves a Blob in the background. So large tables are stored as Blobs.

import type { DenseTable } from "#flowplan/page";
import { type FromCoordinates, isFromCoordinates, TABLE_NAMES, type TableName } from "#flowplan/page";
import { type PageInstance, tablesOf } from "../model/instance.ts";
import { nextTask, VALUES_A_TASK } from "../model/tasks.ts";

type StoredTable = Omit<DenseTable, "values"> & { values: Float64Array | Blob };

export type StoredInstance = Omit<PageInstance, TableName> &
  Partial<Record<TableName, StoredTable | FromCoordinates>>;

/** Smaller tables stay arrays, since some private windows refuse to store a Blob. */
const MOST_ARRAY_VALUES = 50_000;

/** A table that an edit has left alone is not copied again. */
const blobs = new WeakMap<Float64Array, Blob>();

/** The copy is made in tasks of its own, and not in that of the edit. */
async function blobOf(values: Float64Array): Promise<Blob> {
  const known = blobs.get(values);
  if (known) return known;
  const parts: Blob[] = [];
  for (let from = 0; from < values.length; from += VALUES_A_TASK) {
    await nextTask();
    parts.push(new Blob([values.subarray(from, from + VALUES_A_TASK) as Float64Array<ArrayBuffer>]));
  }
  const blob = new Blob(parts);
  blobs.set(values, blob);
  return blob;
}

export async function toStored(instance: PageInstance): Promise<StoredInstance> {
  const stored: StoredInstance = { ...instance };
  for (const [name, table] of tablesOf(instance)) {
    if (table.values.length > MOST_ARRAY_VALUES)
      stored[name] = { ...table, values: await blobOf(table.values) };
  }
  return stored;
}

export async function fromStored(stored: StoredInstance): Promise<PageInstance> {
  const instance = { ...stored };
  for (const name of TABLE_NAMES) {
    const table = stored[name];
    if (!isFromCoordinates(table) && table?.values instanceof Blob)
      instance[name] = { ...table, values: new Float64Array(await table.values.arrayBuffer()) };
  }
  return instance as PageInstance;
}
