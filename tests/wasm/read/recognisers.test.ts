// The candidates and their evidence, before the resolver chooses among them.
import { expect, test } from "vitest";
import { Sheet } from "../../../wasm/src/read/cells/sheet.ts";
import { addText } from "../../../wasm/src/read/cells/text.ts";
import { Corrections } from "../../../wasm/src/read/corrections.ts";
import { Log } from "../../../wasm/src/read/log.ts";
import { statementsIn } from "../../../wasm/src/read/recognise/remarks.ts";
import { EVIDENCE } from "../../../wasm/src/read/recognise/shape.ts";
import { survey } from "../../../wasm/src/read/recognise/survey.ts";
import { depots, expectOptimum, expectReading, TABLEAU } from "./support.ts";

function candidatesIn(text) {
  const [corrections, log] = [new Corrections([]), new Log()];
  const sheet = new Sheet("pasted", undefined, corrections);
  addText(sheet, text, log);
  return survey([sheet], corrections, log).shapes.flatMap(({ pieces }) =>
    pieces.map(
      ({ part, table, evidence }) =>
        `${sheet.over(part.area).cell} ${table} ${Object.keys(EVIDENCE)[evidence]}`,
    ),
  );
}

const MARGINS = ["E2:E4 resourceLimit named", "B5:D5 demand named"];
const gridOf = (title, ...rows) =>
  `\n${title},Leeds,York,Derby\nHull,${rows[0]}\nStoke,${rows[1]}\nLuton,${rows[2]}\n`;

test.each([
  ["a grid with no title is presumed", TABLEAU, ["B2:D4 deliveryCost presumed", ...MARGINS]],
  ["a title names its grid", `Distance${TABLEAU}`, ["B2:D4 distance named", ...MARGINS]],
  [
    "a plan is known by its sums, whatever its title",
    TABLEAU + gridOf("Cost", "0,0,110", "0,90,0", "100,40,0"),
    ["B2:D4 deliveryCost presumed", ...MARGINS, "B8:D10 deliveryCost plan"],
  ],
  [
    "what a plan costs is known by its products",
    TABLEAU +
      gridOf("Plan", "0,0,110", "0,90,0", "100,40,0") +
      gridOf("Cost", "0,0,440", "0,270,0", "500,240,0"),
    ["B2:D4 deliveryCost presumed", ...MARGINS, "B8:D10 deliveryCost plan", "B13:D15 deliveryCost plan"],
  ],
])("%s", (_, text, candidates) => expect(candidatesIn(text)).toEqual(candidates));

test.each([
  ["Each store is supplied by exactly one warehouse", [{ kind: "asks", part: "single-sourcing" }]],
  ["Single sourcing is not required", []],
  ["Build no more than two plants", [{ kind: "sites", rule: { atMost: 2 }, ofDepots: false }]],
  ["Objective: maximize", [{ kind: "maximise" }]],
  ["Prepared for the board", []],
])("the remark %j", (text, statements) => expect(statementsIn(text, Number.NaN)).toEqual(statements));

test("amounts may stand where the names would", () =>
  expectOptimum(",30,20\n50,6,9\n40,7,3", 240, /the margins have no labels/));

test("a linear program may be written out", () =>
  expectOptimum(
    ",x11,x12,x21,x22\nCost,6,9,7,3\nHull,1,1,,,<=,50\nStoke,,,1,1,<=,40\nLeeds,1,,1,,>=,30\nYork,,1,,1,>=,20",
    240,
  ));

test("a title of the whole sheet is not that of its grid", () =>
  expectReading({ "plant minimums.csv": `Distribution plan\n\n${TABLEAU}` }, depots()));
