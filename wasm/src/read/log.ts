import type { Place } from "../input-error.ts";
import { placeName } from "./a1.ts";
import type { Assumption, CellAddress, Choice, Correction, Doubt, Role, Unheld } from "./types.ts";

/** Enough for any real file; a hostile one cannot fill the screen. */
const MOST = 200;

const sentence = (place: Place, text: string): string => [placeName(place), text].filter(Boolean).join(": ");

/** No two choices of one doubt have the same label. */
function distinct(choices: Choice[]): Choice[] {
  return choices.map((each, at) => {
    const earlier = choices.slice(0, at).filter(({ label }) => label === each.label).length;
    return earlier === 0 ? each : { ...each, label: `${each.label} (${earlier + 1})` };
  });
}

/** The notes and doubts of one reading. */
export class Log {
  readonly notes: string[] = [];
  readonly doubts: Doubt[] = [];
  /** The parts that the user has chosen to go on without. */
  waived: readonly Unheld[];
  private leftOut = 0;

  constructor(waived: readonly Unheld[] = []) {
    this.waived = waived;
  }

  /** An empty log, for a reading that may not be kept. */
  fresh(waived = this.waived): Log {
    return new Log(waived);
  }

  note(place: Place, text: string): void {
    if (this.notes.includes(sentence(place, text))) return;
    if (this.notes.length < MOST) this.notes.push(sentence(place, text));
    else this.leftOut++;
  }

  doubt(place: Place, text: string, ...choices: Choice[]): void {
    const message = sentence(place, text);
    if (this.doubts.length >= MOST) this.leftOut++;
    else if (this.doubts.every((doubt) => doubt.message !== message))
      this.doubts.push({ message, place, choices: distinct(choices) });
  }

  append(other: Log): void {
    for (const note of other.notes) this.note({}, note);
    const room = MOST - this.doubts.length;
    this.doubts.push(...other.doubts.slice(0, room));
    this.leftOut += other.leftOut + Math.max(0, other.doubts.length - room);
  }

  /** Drops the doubts that were confirmed, and gives a way to confirm to those with no other choice. `home` stands for a place with no cell. */
  settle(confirmed: CellAddress[], home: CellAddress): void {
    const open = this.doubts.flatMap((doubt) => {
      const { file, sheet, cell } = doubt.place;
      const at =
        file && cell ? { file, ...(sheet !== undefined && { sheet }), cell: cell.split(":")[0] } : home;
      if (confirmed.some((each) => placeName({ ...each, cell: each.cell.toUpperCase() }) === placeName(at)))
        return [];
      return doubt.choices.length > 0
        ? doubt
        : { ...doubt, choices: [choice("That is right", confirming(at))] };
    });
    this.doubts.splice(0, this.doubts.length, ...open);
  }

  /** The notes, then the doubts' messages. */
  sentences(): string[] {
    const rest = this.leftOut > 0 ? [`${this.leftOut} more notes are left out.`] : [];
    return [...this.notes, ...rest, ...this.doubts.map((doubt) => doubt.message)];
  }
}

export const choice = (label: string, ...corrections: Correction[]): Choice => ({ label, corrections });

export const asRole = (at: CellAddress, role: Role): Correction => ({ kind: "role", at, role });

export const assuming = (that: Assumption): Correction => ({ kind: "assume", that });

export const confirming = (at: CellAddress): Correction => ({ kind: "confirm", at });
