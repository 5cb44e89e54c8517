// The calls that read and write files.

import type {
  Account,
  Choice,
  Correction,
  InputFile,
  Provenance,
  Solution,
  SolverModel,
} from "#flowplan/page";
import { InputError, LIMITS, type Place, refuseAt } from "#flowplan/page";
import {
  blankTemplate,
  expectWithinFileLimit,
  fillWorkbook,
  type InstanceFormat,
  ReadError,
  type ResultFormat,
  read,
  write,
} from "#flowplan/worker";
import { type Source, savedLinkTag, savedSourceIn } from "../link/fragment.ts";
import { pack } from "../link/packing.ts";
import type { PageInstance } from "../model/instance.ts";
import type { Settings } from "../model/settings.ts";
import { withNestedValues } from "../model/tables.ts";
import { bytesOf } from "./blobs.ts";
import type { Session } from "./session.ts";
import { checked, load, sourceCalls } from "./source-calls.ts";

export type Input = File | { name: string; text: string };

/** What was read, and either the instance or what stood in its way. */
export interface Outcome {
  account: Account;
  instance?: PageInstance;
  solverModel?: SolverModel;
  fault?: { message: string; place: Place; choices?: Choice[] };
}

function bytesOfFile(file: File): Promise<ArrayBuffer> {
  expectWithinFileLimit(file.name, file.size);
  return bytesOf(file).catch(() =>
    refuseAt(
      { file: file.name },
      "it could not be read. It may be a folder, or have changed since it was chosen.",
    ),
  );
}

const contentOf = async (input: Input): Promise<InputFile> =>
  input instanceof File ? { name: input.name, bytes: await bytesOfFile(input) } : input;

const solutionIn = async (json: Blob): Promise<Solution> =>
  JSON.parse(new TextDecoder().decode(await bytesOf(json)));

function savedPageSource([file, ...others]: InputFile[]): Source | undefined {
  const isPage = others.length === 0 && "bytes" in file && /\.html?$/i.test(file.name);
  return isPage ? savedSourceIn(new TextDecoder().decode(file.bytes)) : undefined;
}

export const fileCalls = {
  ...sourceCalls,

  async read(session: Session, inputs: Input[], corrections: Correction[]): Promise<Outcome> {
    let account: Account = { notes: [], doubts: [], sheets: [] };
    try {
      const files = await Promise.all(inputs.map(contentOf));
      const saved = savedPageSource(files);
      if (saved) return { account, instance: await load(session, saved, LIMITS.fileBytes) };
      const { instance, solverModel, ...taken } = await read(files, { corrections });
      account = taken;
      return { account, solverModel, instance: await checked(session, instance) };
    } catch (error) {
      if (!(error instanceof InputError)) throw error;
      const fault = {
        message: error.message,
        place: error.place,
        choices: error instanceof ReadError ? error.choices : [],
      };
      return { account: error instanceof ReadError ? error.account : account, fault };
    }
  },

  /** Null when the instance is too large for a link. */
  async packForLink(session: Session, mostCharacters: number): Promise<string | null> {
    const text = await pack(session.instance, LIMITS.linkBytes);
    return text !== null && text.length <= mostCharacters ? text : null;
  },

  async savedLinkTag(session: Session, settings: Settings): Promise<Blob> {
    const text = await pack(session.instance, LIMITS.fileBytes);
    if (text === null)
      throw new InputError(`The instance is over ${LIMITS.fileBytes / 1e6} MB, too large for a saved page.`);
    return new Blob([savedLinkTag({ source: { kind: "data", text }, settings })]);
  },

  template: async () => new Blob([await blankTemplate()]),

  writeInstance: async (session: Session, format: InstanceFormat) =>
    new Blob([
      await write(format === "json" ? withNestedValues(session.instance) : session.instance, format),
    ]),

  writeResults: async (session: Session, format: ResultFormat, solution: Blob, provenance: Provenance) =>
    new Blob([await write(session.instance, format, await solutionIn(solution), provenance)]),

  async fillWorkbook(_: Session, file: File, model: SolverModel, solution: Blob): Promise<Blob> {
    const filled = await fillWorkbook(
      new Uint8Array(await bytesOfFile(file)),
      model,
      await solutionIn(solution),
    );
    return new Blob([filled]);
  },
};
