import type { Place } from "../../input-error.ts";

/**
 * Why a formula has no linear value: it is `broken` (an error, a circle, too large), it is `unknown` to this reader,
 * it `rounds` the plan, or it is `nonlinear` in some other way.
 */
export type FaultKind = "broken" | "unknown" | "rounds" | "nonlinear";

export class FormulaFault extends Error {
  readonly kind: FaultKind;
  /** The innermost cell whose formula failed. */
  place: Place | undefined;

  constructor(kind: FaultKind, message: string) {
    super(message);
    this.kind = kind;
  }
}

export function fail(kind: FaultKind, message: string): never {
  throw new FormulaFault(kind, message);
}
