import { readdirSync, readFileSync } from "node:fs";
import fc from "fast-check";
import { strFromU8, strToU8, unzipSync, zipSync } from "fflate";
import { expect, test } from "vitest";
import { checkInstance } from "../../../wasm/src/engine/flat-model.ts";
import { TABLES } from "../../../wasm/src/instance/schema.ts";
import { ROLES } from "../../../wasm/src/read/corrections.ts";
import { ReadError } from "../../../wasm/src/read/read-error.ts";
import { contents, depots, readInput, TABLEAU, workbook } from "./support.ts";

const RUNS = Number(process.env.FUZZ_RUNS ?? 600);
const settings = { seed: Number(process.env.FUZZ_SEED ?? 1963), numRuns: RUNS };

const folder = new URL("../samples/sheets/", import.meta.url);
const samples = readdirSync(folder)
  .filter((name) => name.includes("."))
  .map((name) => readFileSync(new URL(name, folder), "latin1"));

const WORDS =
  "plant|market|to|product|mode|resource|name|cost|demand|supply|total|use|fleet|distance|freight rate|lat|lon|x|y|unit|plan|profit|Rail cost|Product: A|Hull|Leeds|Rail|1|2|3|0|-4|1,200|2.5|M|-|<=|||||".split(
    "|",
  );
const token = fc.oneof(
  fc.constantFrom(...WORDS),
  fc.constantFrom(",", "\n", "\n\n", "\t", ";", '"', "  ", "|"),
  fc.string({ unit: "binary", maxLength: 2 }),
);
const edits = fc.array(fc.tuple(fc.nat(), fc.nat(12), token), { minLength: 1, maxLength: 4 });
const edited = (text, list) =>
  list.reduce((sofar, [where, cut, added]) => {
    const at = where % (sofar.length + 1);
    return sofar.slice(0, at) + added + sofar.slice(at + cut);
  }, text);
const cell = fc
  .tuple(fc.constantFrom(..."ABCDE"), fc.integer({ min: 1, max: 8 }))
  .map((parts) => ({ file: "pasted", cell: parts.join("") }));
const corrections = fc.array(
  fc.oneof(
    fc.record({
      kind: fc.constant("role"),
      at: cell,
      role: fc.constantFrom(...ROLES.filter((role) => TABLES[role]?.format !== 2)),
    }),
    fc.record({ kind: fc.constant("cell"), at: cell, text: token }),
    fc.record({ kind: fc.constant("ignoreBlock"), at: cell }),
  ),
  { maxLength: 3 },
);

/** Either an instance that the solver takes, or a ReadError. */
async function expectOrderlyOutcome(input, given = []) {
  const outcome = await readInput(input, ...given).catch((error) => {
    if (!(error instanceof ReadError)) throw error;
  });
  if (outcome?.sheets.length > 0) await checkInstance(outcome.instance);
}

test("damaged samples", () =>
  fc.assert(
    fc.asyncProperty(fc.constantFrom(...samples), edits, corrections, (text, list, given) =>
      expectOrderlyOutcome(edited(text, list), given),
    ),
    settings,
  ));

test("sheets of likely words, beside a sound tableau or alone", () => {
  const rows = fc.array(fc.array(fc.constantFrom(...WORDS), { maxLength: 5 }), { maxLength: 7 });
  return fc.assert(
    fc.asyncProperty(rows, fc.constantFrom(";", "  ", " "), fc.boolean(), (cells, separator, isAlone) =>
      expectOrderlyOutcome({
        ...(!isAlone && { sound: TABLEAU }),
        pasted: cells.map((row) => row.join(separator)).join("\n"),
      }),
    ),
    settings,
  );
});

test("any bytes", () => {
  const start = fc.constantFrom([], [0xff, 0xfe], [0xff, 0xfe, 0, 0], [0x50, 0x4b, 3, 4], [0x7b]);
  return fc.assert(
    fc.asyncProperty(start, fc.uint8Array({ maxLength: 80 }), (head, rest) =>
      expectOrderlyOutcome(Uint8Array.of(...head, ...rest)),
    ),
    settings,
  );
});

test.each(["xlsx", "ods"])("a %s with a damaged byte is refused or read rightly", async (type) => {
  const whole = await workbook({ Data: TABLEAU }, type);
  const property = fc.asyncProperty(fc.nat(whole.length - 1), fc.nat(255), async (at, byte) => {
    const outcome = await readInput(whole.with(at, byte)).catch((error) => error);
    if (outcome instanceof Error) expect(outcome).toBeInstanceOf(ReadError);
    else expect(contents(outcome.instance)).toEqual(depots());
  });
  await fc.assert(property, { ...settings, numRuns: RUNS / 4 });
});

test.each(["xlsx", "ods"])("a %s with damaged XML", async (type) => {
  const parts = unzipSync(await workbook({ Data: TABLEAU }, type));
  const names = Object.keys(parts).filter((name) => /content.xml|sheet1|workbook/.test(name));
  const property = fc.asyncProperty(fc.constantFrom(...names), edits, (name, list) =>
    expectOrderlyOutcome(
      zipSync({ ...parts, [name]: strToU8(edited(strFromU8(parts[name]), list)) }, { level: 0 }),
    ),
  );
  await fc.assert(property, { ...settings, numRuns: RUNS / 4 });
});
