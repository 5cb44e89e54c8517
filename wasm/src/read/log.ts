import type { Place } from "../input-error.ts";
import { placeName } from "./a1.ts";
import type { CellAddress, Choice, Correction, Doubt, Role } from "./types.ts";

/** Enough for any real file; a hostile one cannot fill the screen. */
const MOST = 200;

const sentence = (place: Place, text: string): string => [placeName(place), text].filter(Boolean).join(": ");

/** The notes and doubts of one reading. */
export class Log {
  readonly notes: string[] = [];
  readonly doubts: Doubt[] = [];
  private leftOut = 0;

  note(place: Place, text: string): void {
    if (this.notes.length < MOST) this.notes.push(sentence(place, text));
    else this.leftOut++;
  }

  doubt(place: Place, text: string, ...choices: Choice[]): void {
    const message = sentence(place, text);
    if (this.doubts.length >= MOST) this.leftOut++;
    else if (this.doubts.every((doubt) => doubt.message !== message))
      this.doubts.push({ message, place, choices });
  }

  append(other: Log): void {
    for (const note of other.notes) this.note({}, note);
    const room = MOST - this.doubts.length;
    this.doubts.push(...other.doubts.slice(0, room));
    this.leftOut += other.leftOut + Math.max(0, other.doubts.length - room);
  }

  /** The notes, then the doubts' messages. */
  sentences(): string[] {
    const rest = this.leftOut > 0 ? [`${this.leftOut} more notes are left out.`] : [];
    return [...this.notes, ...rest, ...this.doubts.map((doubt) => doubt.message)];
  }
}

export const choice = (label: string, ...corrections: Correction[]): Choice => ({ label, corrections });

export const asRole = (at: CellAddress, role: Role): Correction => ({ kind: "role", at, role });
