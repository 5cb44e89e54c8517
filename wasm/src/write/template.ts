import { InputError } from "../input-error.ts";

/** The bytes of an .xlsx workbook with empty lists to fill in. */
export async function blankTemplate(): Promise<Uint8Array<ArrayBuffer>> {
  throw new InputError("There is no writer for workbooks.");
}
