import { readFileSync } from "node:fs";
import { expect, test } from "vitest";
import { loadSheetJs } from "../../../wasm/src/sheetjs.ts";
import { readInput, refusal, workbook } from "../read/support.ts";

const sample = (name) => new Uint8Array(readFileSync(new URL(`../samples/${name}`, import.meta.url)));
const stored = JSON.parse(new TextDecoder().decode(sample("format-2.json")));

test("a workbook of version 2 opens whole", async () => {
  const { instance, doubts } = await readInput(sample("workbook-2.xlsx"));
  expect([instance, doubts]).toEqual([stored, []]);
});

test.each([
  ["Depots", "A1", "hub", /Depots.*A1: expected the headers "depot"/],
  ["Site rules", "B2", "few", /Site rules.*B2: expected a number, found "few"/],
  ["Site rules", "C3", "all candidates", /Site rules.*C3: expected "all candidates", or "these"/],
  ["Distance from coordinates", "B2", "league", /B2: expected "km" or "mile"/],
])("a slip on the sheet %s, at %s, is refused there", async (sheet, cell, text, message) => {
  const { read, writeXLSX: write } = await loadSheetJs();
  const book = read(sample("workbook-2.xlsx"));
  book.Sheets[sheet][cell] = { t: "s", v: text };
  expect((await refusal(new Uint8Array(write(book, { type: "array" })))).message).toMatch(message);
});

test("a short list among 36 million routes stays a list", async () => {
  const nodes = Array.from({ length: 6000 }, (_, at) => [`n${at}`]);
  const rows = [
    ["n5999", "n7", 2],
    ["n0", "n5999", 1],
  ];
  const { instance } = await readInput(
    await workbook({
      About: "flowplan workbook,2\nlists,deliveryCost",
      Plants: [["plant"], ...nodes],
      Markets: [["market"], ...nodes],
      Demand: "market,demand\nn7,4",
      Routes: [["plant", "market", "deliveryCost"], ...rows],
    }),
  );
  expect(instance.deliveryCost).toEqual({ by: ["plant", "market"], rows });
});
