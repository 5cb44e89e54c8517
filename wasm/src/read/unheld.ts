/** What a file may ask for and the model does not hold. It is refused by name, and never dropped unasked. */
import { InputError, type Place } from "../input-error.ts";
import { placeName } from "./a1.ts";
import { choice, type Log } from "./log.ts";
import type { Choice, Unheld } from "./types.ts";

const PARTS: Record<Unheld, { name: string; instead: string }> = {
  periods: { name: "several periods", instead: "Plan the first period alone" },
  "single-sourcing": {
    name: "single sourcing (each market from one plant only)",
    instead: "Let plants share a market",
  },
  truckloads: { name: "whole truckloads, or other amounts in whole numbers", instead: "Allow any amount" },
  "route-fixed-costs": { name: "fixed costs on routes", instead: "Go on without those fixed costs" },
  "lane-weights": { name: "lane limits by weight or volume", instead: "Go on without those limits" },
  "nonlinear-costs": { name: "costs that are not linear", instead: "Go on with the plain costs by the unit" },
  constraints: { name: "a constraint of this kind", instead: "Go on without such constraints" },
};

export const UNHELD = Object.keys(PARTS) as Unheld[];

/** Input that is refused as it stands, with ways to go on. */
export class Refusal extends InputError {
  readonly choices: Choice[];

  constructor(place: Place, problem: string, ...choices: Choice[]) {
    super([placeName(place), problem].filter(Boolean).join(": "), place);
    this.choices = choices;
  }
}

/** A model of something else, such as a diet. */
export class NotDistribution extends Refusal {}

/** `subject` is what asks for the part. */
export const unheldSentence = (part: Unheld, subject: string): string =>
  `${subject} asks for ${PARTS[part].name}, which flowplan's model does not hold.`;

/** Returns only if the user has chosen to go on without the part. */
export function expectWaived(part: Unheld, place: Place, subject: string, log: Log): void {
  const { name, instead } = PARTS[part];
  if (!log.waived.includes(part))
    throw new Refusal(place, unheldSentence(part, subject), choice(instead, { kind: "without", part }));
  log.note(place, `went on without ${name}, as corrected.`);
}
