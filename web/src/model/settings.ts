import { DEFAULT_START, type Method, type SolveOptions, type StartRule } from "#flowplan/page";

export type Switches = Required<
  Pick<SolveOptions, "dropLimits" | "transportation" | "smoothing" | "reuseColumns">
>;

export interface Settings {
  /** "auto" is the tableau or the paper's method at classroom sizes, and the fast one above them. */
  method: Method | "auto";
  /** Whether "auto" takes the tableau for a plain transportation problem. */
  tableau: boolean;
  start: StartRule;
  switches: Switches;
  /** A view's id. */
  view: string;
  /** The place in the Steps view, from 0. It may lie past the end of the present trace. */
  step: number;
  /** Whether Steps writes 10/3 for 3.333. */
  fractions: boolean;
  /** The answer is hidden, and `step` is the one that the student is to make. */
  practice: boolean;
  /** The cells that the student took in the tableau, up to the last tie that they settled their own way. */
  ties: number[];
}

export const DEFAULT_SETTINGS: Settings = {
  method: "auto",
  tableau: true,
  start: DEFAULT_START,
  switches: { dropLimits: true, transportation: true, smoothing: true, reuseColumns: true },
  view: "flows",
  step: 0,
  fractions: false,
  practice: false,
  ties: [],
};

/** Version 1 had no tableau, so its steps are those of the paper's method. */
export const fromVersion1 = (settings: Partial<Settings>): Partial<Settings> => ({
  tableau: false,
  ...settings,
});
