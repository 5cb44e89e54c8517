import { utils, write } from "@e965/xlsx";
import { expect } from "vitest";
import { denseInstance } from "../../../wasm/src/instance/dense.ts";
import { AXES, TABLES } from "../../../wasm/src/instance/schema.ts";
import { read } from "../../../wasm/src/read/read.ts";
import { ReadError } from "../../../wasm/src/read/read-error.ts";
import { solveWithHighs } from "../../support/highs.ts";

/** Each table as { "Hull/Leeds": 6 }, without its nulls, so that the order of members and of axes does not matter. */
export function contents(instance) {
  const { names, tables } = denseInstance(instance);
  const entries = Object.entries(tables).map(([table, { by, values }]) => {
    const cells = [...values].flatMap((value, cell) => {
      const members = {};
      let rest = cell;
      for (const axis of by.toReversed()) {
        members[axis] = names[axis][rest % names[axis].length];
        rest = Math.floor(rest / names[axis].length);
      }
      const key = AXES.flatMap((axis) => members[axis] ?? []).join("/");
      return value === TABLES[table].blank ? [] : [[key, value]];
    });
    return [table, Object.fromEntries(cells)];
  });
  return Object.fromEntries(entries);
}

export const grid = (rows, columns, values, suffix = "") =>
  Object.fromEntries(
    rows.flatMap((row, r) =>
      columns.flatMap((column, c) =>
        values[r][c] === null ? [] : [[`${row}/${column}${suffix}`, values[r][c]]],
      ),
    ),
  );

export const PLANTS = ["Hull", "Stoke", "Luton"];
export const MARKETS = ["Leeds", "York", "Derby"];
export const COSTS = [
  [6, 9, 4],
  [7, 3, 8],
  [5, 6, 11],
];

/** The problem that most layouts hold, under any names. */
export const depots = (plants = PLANTS, markets = MARKETS, costs = COSTS) => ({
  demand: Object.fromEntries(markets.map((name, at) => [name, [100, 130, 110][at]])),
  resourceLimit: Object.fromEntries(plants.map((name, at) => [name, [120, 90, 140][at]])),
  deliveryCost: grid(plants, markets, costs),
});

export const TABLEAU = `,Leeds,York,Derby,Supply
Hull,6,9,4,120
Stoke,7,3,8,90
Luton,5,6,11,140
Demand,100,130,110,
`;
export const ROUTES = `from,to,cost\n${Object.entries(grid(PLANTS, MARKETS, COSTS))
  .map(([route, cost]) => `${route.replace("/", ",")},${cost}\n`)
  .join("")}`;
export const SUPPLY = "plant,capacity\nHull,120\nStoke,90\nLuton,140\n";
export const DEMAND = "market,demand\nLeeds,100\nYork,130\nDerby,110\n";

export const eachRoute = (header, line) =>
  [
    header,
    ...PLANTS.flatMap((plant, p) => MARKETS.map((market, m) => line(plant, market, COSTS[p][m], p, m))),
  ].join("\n");

/** Text is one pasted file; an object is several files by name. */
function filesOf(input) {
  const entries =
    typeof input === "string" || input instanceof Uint8Array ? [["pasted", input]] : Object.entries(input);
  return entries.map(([name, content]) =>
    typeof content === "string" ? { name, text: content } : { name, bytes: content },
  );
}

export const readInput = (input, ...corrections) => read(filesOf(input), { corrections });

export async function refusal(input, ...corrections): Promise<ReadError> {
  const outcome = await readInput(input, ...corrections).catch((error) => error);
  expect(outcome).toBeInstanceOf(ReadError);
  return outcome;
}

/** The input holds exactly these tables, and leaves exactly these doubts. */
export async function expectReading(input, tables, ...doubts: RegExp[]) {
  const reading = await readInput(input);
  const said = reading.notes.join("\n");
  expect(contents(reading.instance), said).toEqual(tables);
  expect(
    reading.doubts.map(({ message }) => message),
    said,
  ).toEqual(doubts.map((doubt) => expect.stringMatching(doubt)));
  return reading;
}

export const cellsOf = (csv) =>
  csv
    .split("\n")
    .map((line) =>
      line
        .split(",")
        .map((cell) => (cell === "" ? undefined : Number.isNaN(Number(cell)) ? cell : Number(cell))),
    );

/** A workbook of sheets given as CSV or as rows. `finish` may change it before it is saved. */
export async function workbook(sheets, bookType = "xlsx", finish = (_book) => {}) {
  const book = utils.book_new();
  for (const [name, rows] of Object.entries(sheets)) {
    utils.book_append_sheet(book, utils.aoa_to_sheet(typeof rows === "string" ? cellsOf(rows) : rows), name);
  }
  finish(book);
  return new Uint8Array(write(book, { type: "array", bookType, compression: true }));
}

/** The optimum of what was read, by HiGHS, so that no test of reading rests on the solver. */
export async function optimumOf(input, ...corrections) {
  const { instance, doubts, notes } = await readInput(input, ...corrections);
  const { cost } = await solveWithHighs(instance);
  return {
    cost: cost === null ? null : Number(cost.toFixed(6)),
    doubts: doubts.map(({ message }) => message),
    said: notes.join("\n"),
  };
}

export async function expectOptimum(input, cost, ...doubts: RegExp[]) {
  const found = await optimumOf(input);
  expect({ cost: found.cost, doubts: found.doubts }, found.said).toEqual({
    cost,
    doubts: doubts.map((doubt) => expect.stringMatching(doubt)),
  });
}

/**
 * A workbook with a Solver model on each sheet that `models` names. Cells are parted by bars, and one that starts
 * with = is a formula. A constraint is written as `F2:F4 <= G2:G4`, `B2:D4 int` or `B2:D4 bin`.
 */
export function solverWorkbook(sheets, models, names = {}) {
  const cellOf = (text) =>
    /^=\w/.test(text) ? { t: "n", v: 0, f: text.slice(1) } : cellsOf(text.replaceAll(",", ";"))[0][0];
  const rows = Object.entries<string>(sheets).map(([name, text]) => [
    name,
    text.split("\n").map((line) => line.split("|").map(cellOf)),
  ]);
  return workbook(Object.fromEntries(rows), "xlsx", (book) => {
    book.Workbook = { Names: Object.entries(names).map(([Name, Ref]) => ({ Name, Ref })) };
    for (const [sheet, { objective, changing, constraints, maximise, count }] of Object.entries<
      Record<string, never>
    >(models)) {
      const define = (key, text) =>
        book.Workbook.Names.push({
          Name: `solver_${key}`,
          Sheet: book.SheetNames.indexOf(sheet),
          Ref: String(text).replace(/(?<![!:\w])[A-Z]\d+/g, `${sheet}!$&`),
        });
      const given: string[] = constraints;
      for (const [key, text] of Object.entries({
        opt: objective,
        adj: changing,
        typ: maximise ? 1 : 2,
        num: count ?? given.length,
      }))
        define(key, text);
      for (const [at, [left, sign, right = sign]] of given.map((each) => each.split(" ")).entries()) {
        define(`lhs${at + 1}`, left);
        define(`rel${at + 1}`, ["<=", "=", ">=", "int", "bin"].indexOf(sign) + 1);
        define(`rhs${at + 1}`, right);
      }
    }
  });
}
