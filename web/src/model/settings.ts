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
