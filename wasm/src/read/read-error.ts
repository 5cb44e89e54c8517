import { InputError } from "../input-error.ts";
import type { Account, Choice } from "./types.ts";
import { Refusal } from "./unheld.ts";

/** The InputError that read() throws. Its account holds what had been read, so the cell can be shown. */
export class ReadError extends InputError {
  readonly account: Account;
  /** Ways to go on, where the input asks for what the model does not hold. */
  readonly choices: Choice[];

  constructor(fault: InputError, account: Account) {
    super(fault.message, fault.place);
    this.account = account;
    this.choices = fault instanceof Refusal ? fault.choices : [];
  }
}
