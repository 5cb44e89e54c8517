// What the open work keeps of the files that it was read from.
import { signal } from "@preact/signals";
import type { SolverModel } from "#flowplan/page";
import type { PageInstance } from "../model/instance.ts";

/** The reader's doubts that the user has not settled. They are stored with the work. */
export const openDoubts = signal<readonly string[]>([]);

export interface SolverSheet {
  file: File;
  model: SolverModel;
  /** As it was read. Once the data is edited, the sheet's plan is of another problem. */
  instance: PageInstance;
}

export const solverSheet = signal<SolverSheet | undefined>(undefined);

export const solverSheetOf = (instance: PageInstance): SolverSheet | undefined =>
  solverSheet.value?.instance === instance ? solverSheet.value : undefined;
