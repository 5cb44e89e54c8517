/** Where bad input is: a path in an instance, a cell in a file, or both. */
export interface Place {
  /** Such as `demand.rows[2]`. */
  path?: string;
  file?: string;
  sheet?: string;
  /** In A1 notation. */
  cell?: string;
  /** For JSON text that does not parse. Both count from 1. */
  line?: number;
  column?: number;
}

/** Input that cannot be used. The message names the place and the value. */
export class InputError extends Error {
  override readonly name = "InputError";
  readonly place: Place;

  constructor(message: string, place: Place = {}) {
    super(message);
    this.place = place;
  }
}
