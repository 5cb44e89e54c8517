import { InputError } from "../input-error.ts";
import type { Account } from "./types.ts";

/** The InputError that read() throws. Its account holds what had been read, so the cell can be shown. */
export class ReadError extends InputError {
  readonly account: Account;

  constructor(fault: InputError, account: Account) {
    super(fault.message, fault.place);
    this.account = account;
  }
}
