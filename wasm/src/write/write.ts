import { checkInstance, flatModel } from "../engine/flat-model.ts";
import { refuse } from "../instance/expect.ts";
import { formatOf } from "../instance/schema.ts";
import { shown, suggestion } from "../instance/spelling.ts";
import type { Instance } from "../instance/types.ts";
import type { Solution } from "../solution/types.ts";
import { instanceSheets } from "./instance-sheets.ts";
import { jsonText } from "./json.ts";
import { lpFile } from "./lp.ts";
import { mpsFile } from "./mps.ts";
import { programOf } from "./program.ts";
import { type Provenance, type Remarks, remarksOf } from "./provenance.ts";
import { report } from "./report.ts";
import { resultCsv, resultSheets } from "./results.ts";
import { workbookFile } from "./workbook.ts";

/** Uint8Array<ArrayBuffer>, said so that TypeScript before 5.7 reads it too. */
export type Bytes = ReturnType<Uint8Array["slice"]>;

const utf8 = (text: string): Bytes => new TextEncoder().encode(text);

async function checked(instance: Instance): Promise<Instance> {
  await checkInstance(instance);
  return instance;
}

const program = async (instance: Instance) =>
  programOf(await flatModel(instance), instance.revenue !== undefined);

const INSTANCE_WRITERS = {
  json: async (instance) => utf8(jsonText({ ...(await checked(instance)), format: formatOf(instance) })),
  xlsx: async (instance) => workbookFile(instanceSheets(await checked(instance))),
  lp: async (instance) => lpFile(await program(instance)),
  mps: async (instance) => mpsFile(await program(instance)),
} satisfies Record<string, (instance: Instance) => Promise<Bytes>>;

const RESULT_WRITERS = {
  json: (_, solution, remarks) => utf8(jsonText({ ...solution, ...remarks })),
  xlsx: (...results) => workbookFile(resultSheets(...results)),
  csv: (...results) => utf8(resultCsv(...results)),
  txt: (...results) => utf8(report(...results)),
} satisfies Record<
  string,
  (instance: Instance, solution: Solution, remarks: Remarks) => Bytes | Promise<Bytes>
>;

export type InstanceFormat = "json" | "xlsx" | "lp" | "mps";
export type ResultFormat = "json" | "xlsx" | "csv" | "txt";

export const INSTANCE_FORMATS = Object.keys(INSTANCE_WRITERS) as InstanceFormat[];
export const RESULT_FORMATS = Object.keys(RESULT_WRITERS) as ResultFormat[];

/** The bytes of a file that holds the instance. An instance that solve() would refuse throws the same InputError. */
export function write(instance: Instance, format: InstanceFormat): Promise<Bytes>;
/** The bytes of a file that holds the results. "txt" is the command line's report. Given the reading, they keep its open doubts. */
export function write(
  instance: Instance,
  format: ResultFormat,
  solution: Solution,
  reading?: Provenance,
): Promise<Bytes>;
export async function write(
  instance: Instance,
  format: string,
  solution?: Solution,
  reading: Provenance = {},
): Promise<Bytes> {
  const formats: string[] = solution ? RESULT_FORMATS : INSTANCE_FORMATS;
  if (!formats.includes(format)) {
    refuse(
      "format",
      `${solution ? "results are" : "an instance is"} not written as ${shown(format)}.${suggestion("", formats)}`,
    );
  }
  return solution
    ? RESULT_WRITERS[format as ResultFormat](instance, solution, remarksOf(instance, solution, reading))
    : INSTANCE_WRITERS[format as InstanceFormat](instance);
}
