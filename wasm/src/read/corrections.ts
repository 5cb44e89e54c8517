import { isRecord, refuse } from "../instance/expect.ts";
import { AXES, TABLE_NAMES } from "../instance/schema.ts";
import { shown } from "../instance/spelling.ts";
import { fromA1, MOST_COLUMNS, MOST_ROWS } from "./a1.ts";
import type { Assumption, CellAddress, Correction, Detail, Role } from "./types.ts";
import { UNHELD } from "./unheld.ts";

export const DETAILS: readonly Detail[] = ["unit", "lat", "lon", "x", "y"];
export const ROLES: readonly Role[] = [...AXES, ...TABLE_NAMES, ...DETAILS, "ignore"];

const QUESTIONS = {
  source: ["solver", "tables"],
  depots: ["depots", "no-depots"],
  demand: ["exact-demand", "demand-ceiling"],
} as const satisfies Record<string, Assumption[]>;

export const ASSUMPTIONS: readonly Assumption[] = Object.values(QUESTIONS).flat();

type Of<Kind> = Extract<Correction, { kind: Kind }>;

const isOnSheet = (position: ReturnType<typeof fromA1>): boolean =>
  position !== undefined && position.row < MOST_ROWS && position.column < MOST_COLUMNS;

const isAddress = (at: CellAddress): boolean =>
  isRecord(at) && typeof at.file === "string" && typeof at.cell === "string" && isOnSheet(fromA1(at.cell));

function isWellFormed(correction: Correction): boolean {
  switch (correction?.kind) {
    case "decimalMark":
      return correction.mark === "." || correction.mark === ",";
    case "encoding":
      return typeof correction.encoding === "string";
    case "cell":
      return isAddress(correction.at) && typeof correction.text === "string";
    case "role":
      return isAddress(correction.at) && ROLES.includes(correction.role);
    case "problem":
      return Number.isInteger(correction.number) && correction.number > 0;
    case "without":
      return UNHELD.includes(correction.part);
    case "assume":
      return ASSUMPTIONS.includes(correction.that);
    case "ignoreBlock":
    case "confirm":
      return isAddress(correction.at);
    case "name":
      return (
        AXES.includes(correction.axis) &&
        typeof correction.name === "string" &&
        (correction.sameAs === null || typeof correction.sameAs === "string")
      );
    default:
      return false;
  }
}

/** The user's corrections, for look-up. */
export class Corrections {
  private readonly all: readonly Correction[];

  constructor(all: readonly Correction[]) {
    if (!Array.isArray(all)) refuse("corrections", `expected a list, found ${shown(all)}.`);
    const faulty = all.findIndex((correction) => !isWellFormed(correction));
    if (faulty >= 0)
      refuse(
        `corrections[${faulty}]`,
        `this correction of kind ${shown(all[faulty]?.kind)} is not well formed.`,
      );
    this.all = all;
  }

  /** A correction for a file or sheet that is not there would otherwise do nothing, in silence. */
  expectPlacesAmong(sheets: { file: string; name: string | undefined }[]): void {
    for (const [index, correction] of this.all.entries()) {
      if (!("at" in correction)) continue;
      const { file, sheet } = correction.at;
      const names = sheets.filter((each) => each.file === file).map((each) => each.name);
      if (names.includes(sheet)) continue;
      const problem =
        sheet === undefined ? "is a workbook, so name the sheet too" : `has no sheet ${shown(sheet)}`;
      refuse(
        `corrections[${index}]`,
        names.length === 0 ? `there is no file ${shown(file)}.` : `${shown(file)} ${problem}.`,
      );
    }
  }

  ofKind<Kind extends Correction["kind"]>(kind: Kind): Of<Kind>[] {
    return this.all.filter((correction): correction is Of<Kind> => correction.kind === kind);
  }

  assumed<Question extends keyof typeof QUESTIONS>(
    question: Question,
  ): (typeof QUESTIONS)[Question][number] | undefined {
    const answers: readonly Assumption[] = QUESTIONS[question];
    return this.ofKind("assume").findLast(({ that }) => answers.includes(that))?.that as never;
  }

  forFile<Kind extends "decimalMark" | "encoding">(kind: Kind, file: string): Of<Kind> | undefined {
    return this.ofKind(kind).findLast((correction: { file?: string }) => (correction.file ?? file) === file);
  }

  onSheet<Kind extends "cell" | "role" | "ignoreBlock">(kind: Kind, file: string, sheet?: string) {
    return this.ofKind(kind).flatMap((correction) => {
      const { at } = correction as { at: CellAddress };
      const position = fromA1(at.cell);
      const isHere = at.file === file && at.sheet === sheet;
      return position && isHere ? [{ ...position, correction }] : [];
    });
  }
}
