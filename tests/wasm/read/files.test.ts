import { randomBytes } from "node:crypto";
import { readFileSync } from "node:fs";
import { strFromU8, strToU8, unzipSync, zipSync } from "fflate";
import Papa from "papaparse";
import { describe, expect, test } from "vitest";
import { LIMITS } from "../../../wasm/src/instance/schema.ts";
import { read } from "../../../wasm/src/read/read.ts";
import { solve } from "../../../wasm/src/solve.ts";
import {
  contents,
  DEMAND,
  depots,
  expectReading,
  ROUTES,
  readInput,
  refusal,
  SUPPLY,
  TABLEAU,
  workbook,
} from "./support.ts";

const sample = (path) => readFileSync(new URL(`../samples/${path}`, import.meta.url));

async function optimum(input) {
  const { status, cost } = await solve((await readInput(input)).instance);
  return status === "optimal" ? Number(cost.toFixed(6)) : status;
}

describe.each([
  ["tableau.csv", 1450],
  ["tableau-banners-and-plan.csv", 1450],
  ["tableau-margins-first.csv", 1450],
  ["tableau-numbered-with-total.csv", 1460],
  ["tableau-gaps.tsv", 1450],
  ["tableau-aligned-closed-routes.txt", 2350],
  ["tableau-limits-beside-plan.csv", 1450],
  ["tableau-german-excel.csv", 16050],
  ["tableau-short-supply.csv", "infeasible"],
  ["lists/plants.csv lists/markets.csv lists/routes.csv", 1450],
  ["whole-model.csv", 4106],
  ["whole-model-demand-grid.tsv", 4106],
])("the sample %s", (paths, expected) => {
  const names = paths.split(" ");
  const each = (make) =>
    Object.fromEntries(names.map((name) => [name.replace("/", " ").slice(-31), make(name)]));

  function rowsOf(name) {
    const isGerman = name.includes("german");
    const text = sample(`sheets/${name}`).toString(isGerman ? "latin1" : "utf8");
    const delimiter = isGerman ? ";" : name.endsWith(".tsv") ? "\t" : ",";
    const rows = name.endsWith(".txt")
      ? text.split("\n").map((line, at) => line.split(/ +/).slice(at === 0 ? 0 : 1))
      : Papa.parse(text, { delimiter }).data;
    const typed = (cell) =>
      /^ *\d[\d.,]*$/.test(cell) ? Number(isGerman ? cell.replace(".", "").replace(",", ".") : cell) : cell;
    return rows.map((row) => row.map(typed));
  }

  test("as it is", async () =>
    expect(await optimum(each((name) => sample(`sheets/${name}`)))).toBe(expected));

  test.each(["xlsx", "ods"])("as %s", async (type) =>
    expect(await optimum(await workbook(each(rowsOf), type))).toBe(expected),
  );

  test.each([
    [",", "en-US", "utf8", "\n"],
    [";", "de-DE", "latin1", "\r\n"],
    [";", "fr-FR", "utf8", "\r"],
    ["\t", "de-CH", "utf16le", "\r\n"],
    ["\t", "en-US", "utf8", "\n"],
    ["|", "en-US", "utf8", "\n"],
  ])(
    "with the separator %j, the numbers of %s and the encoding %s",
    async (delimiter, locale, encoding, newline) => {
      const saved = (name) => {
        const text = Papa.unparse(
          rowsOf(name).map((row) => row.map((cell) => cell.toLocaleString(locale))),
          { delimiter, newline },
        );
        return Buffer.from((encoding === "latin1" ? "" : "\ufeff") + text, encoding);
      };
      expect(await optimum(each(saved))).toBe(expected);
    },
  );
});

describe("what users have stored opens", () => {
  const stored = JSON.parse(sample("format-1.json").toString());
  test.each(["format-1.json", "workbook-1.xlsx"])("%s", async (name) => {
    const { instance, doubts } = await readInput(sample(name));
    expect([contents(instance), doubts]).toEqual([contents(stored), []]);
    for (const key of [
      "name",
      "description",
      "currency",
      "plants",
      "markets",
      "transports",
      "products",
      "resources",
    ]) {
      expect(instance[key]).toEqual(stored[key]);
    }
    expect(await optimum(sample(name))).toBe(2797.5);
  });

  test.each(["libreoffice-solver.xlsx", "libreoffice-solver.ods"])(
    "%s, with formulas, merged cells and formats",
    (name) => expectReading(sample(name), depots()),
  );

  test("a later workbook is refused", async () => {
    expect((await refusal(await workbook({ About: "flowplan workbook,3" }))).message).toMatch(
      /B1: .* version 2, and this one is of version "3"/,
    );
  });
});

describe("workbooks", () => {
  const changed = (change) => workbook({ Data: TABLEAU }, "xlsx", (book) => change(book.Sheets.Data));

  test("empty sheets, notes and hidden drafts are passed over", async () => {
    const sheets = {
      Empty: "",
      Notes: "Read me\nMade in May",
      Old: TABLEAU.replace("Hull,6", "Hull,1"),
      Routes: ROUTES,
      Plants: SUPPLY,
      Markets: DEMAND,
    };
    const hide = (book) =>
      Object.assign(book, {
        Workbook: { Sheets: book.SheetNames.map((name) => ({ Hidden: Number(name === "Old") })) },
      });
    const { notes } = await expectReading(await workbook(sheets, "xlsx", hide), depots());
    expect(notes.join("\n")).toMatch(/"Notes": passed over.*"Old", B2:D4: passed over/s);
  });

  test("a formula gives its saved value, and a number saved as text its number", async () =>
    expectReading(
      await changed((sheet) =>
        Object.assign(sheet, { B2: { t: "n", v: 6, f: "2*3" }, C2: { t: "s", v: "9" } }),
      ),
      depots(),
    ));

  test.each([
    ["an error", { t: "e", v: 0x07 }, /found "#DIV\/0!"/],
    ["a date", { t: "n", v: 45413, z: "d-mmm" }, /found "\(a date/],
  ])("%s among the costs is refused at its cell", async (_, cell, message) => {
    const error = await refusal(await changed((sheet) => Object.assign(sheet, { C3: cell })));
    expect(error.message).toMatch(message);
    expect(error.place).toEqual({ file: "pasted", sheet: "Data", cell: "C3" });
  });

  test.each(["<f>1+2</f>", "<f>1+2</f><v></v>", "<f>1+2</f><v/>"])(
    "a formula with no saved value is refused: %s",
    async (xml) => {
      const parts = unzipSync(await workbook({ Data: TABLEAU }));
      const sheet = strToU8(strFromU8(parts["xl/worksheets/sheet1.xml"]).replace("<v>3</v>", xml));
      expect((await refusal(zipSync({ ...parts, "xl/worksheets/sheet1.xml": sheet }))).message).toMatch(
        /C3: .*The formula has no saved value/,
      );
    },
  );

  test.each(["xlsx", "ods"])("a %s cut short anywhere is refused", async (type) => {
    const whole = await workbook({ Data: TABLEAU }, type);
    for (let length = 4; length < whole.length - 22; length += 211) {
      expect((await refusal(whole.subarray(0, length))).message).toMatch(/damaged or cut short/);
    }
  });

  test("a sheet cut short within a sound archive is refused", async () => {
    const parts = unzipSync(await workbook({ Data: TABLEAU }));
    parts["xl/worksheets/sheet1.xml"] = parts["xl/worksheets/sheet1.xml"].subarray(0, -300);
    expect((await refusal(zipSync(parts))).message).toMatch(/damaged or cut short/);
  });

  test("a changed byte in a sheet is refused", async () => {
    const stored = Buffer.from(zipSync(unzipSync(await workbook({ Data: TABLEAU })), { level: 0 }));
    stored.write("7", stored.indexOf("<v>120</v>") + 3);
    expect((await refusal(stored)).message).toMatch(/damaged or cut short/);
  });
});

describe("limits", () => {
  test("a file may have 300 MB and no more", async () => {
    const bytes = new Uint8Array(LIMITS.fileBytes + 1);
    bytes.set([0x50, 0x4b, 3, 4]);
    expect((await refusal(bytes)).message).toMatch(/larger than 300 MB/);
    expect((await refusal(bytes.subarray(0, -1))).message).toMatch(/damaged/);
  });

  test("a workbook may unpack to 300 MB and no more", async () => {
    const parts = unzipSync(await workbook({ Data: TABLEAU }));
    const rest = Object.values(parts).reduce((size, part) => size + part.length, 0);
    const archive = Buffer.from(zipSync({ ...parts, "xl/media/picture.png": randomBytes(400_000) }));
    const stating = (size) => {
      archive.writeUInt32LE(size - rest, archive.lastIndexOf("PK\x01\x02", undefined, "latin1") + 24);
      return archive;
    };
    await expectReading(stating(LIMITS.fileBytes), depots());
    expect((await refusal(stating(LIMITS.fileBytes + 1))).message).toMatch(/unpacks to more than 300 MB/);
  });

  test("a part that understates its size is not unpacked beyond it", async () => {
    const parts = unzipSync(await workbook({ Data: TABLEAU }));
    const { "xl/worksheets/sheet1.xml": sheet, ...others } = parts;
    const archive = Buffer.from(
      zipSync({ ...others, "xl/worksheets/sheet1.xml": strToU8(" ".repeat(5e6) + strFromU8(sheet)) }),
    );
    archive.writeUInt32LE(100, archive.lastIndexOf("PK\x01\x02", undefined, "latin1") + 24);
    expect((await refusal(archive)).message).toMatch(/damaged/);
  });

  test("an .ods whose cells repeat without end is refused", async () => {
    const parts = unzipSync(await workbook({ Data: TABLEAU }, "ods"));
    const repeated = strFromU8(parts["content.xml"])
      .replace("<table:table-row", '$& table:number-rows-repeated="1000000"')
      .replace('<table:table-cell office:value-type="string"', '$& table:number-columns-repeated="1000"');
    expect((await refusal(zipSync({ ...parts, "content.xml": strToU8(repeated) }))).message).toMatch(
      /repeats its cells/,
    );
  });

  test("there may be 25 million routes and no more", async () => {
    const list = (header, count, row) =>
      `${header}\n${Array.from({ length: count }, (_, at) => row(at)).join("\n")}\n`;
    const withMarkets = (count) => ({
      routes: list("plant,market,cost", 5000, (at) => `P${at},M${at},1`),
      demands: list("market,demand", count, (at) => `M${at},1`),
    });
    expect((await readInput(withMarkets(5000))).instance.deliveryCost.rows).toHaveLength(5000);
    expect((await refusal(withMarkets(5001))).message).toMatch(/25,005,000 routes; the most is 25,000,000/);
  });

  test("aligned text may have 3 MB and no more", async () => {
    const aligned = TABLEAU.replaceAll(",", "  ");
    await expectReading(aligned.padEnd(3_000_000), depots());
    expect((await refusal(aligned.padEnd(3_000_001))).message).toMatch(
      /aligned by spaces is read up to 3 MB/,
    );
  });

  test("there may be 32,768 columns and no more", async () => {
    await expectReading(`${TABLEAU}\n${",".repeat(32_767)}end`, depots());
    expect((await refusal(`${TABLEAU}\n${",".repeat(32_768)}end`)).message).toMatch(
      /more than 32768 columns/,
    );
  });

  test("there may be 5,000 blocks and no more", async () => {
    const withNotes = (count) => `${TABLEAU}\n${"Week,1\n\n".repeat(count)}`;
    await expectReading(withNotes(4999), depots());
    expect((await refusal(withNotes(5000))).message).toMatch(/more than 5000 separate blocks/);
  });
});

test.each([
  ["nothing", "", /the file is empty/],
  ["prose", "Dear Ann,\n\nthe costs went up by 5 in May, sorry.\n", /no table was found/],
  ["a page", "<!doctype html>\n<html><body><p>Sign in</p></body></html>", /no table was found/],
  [
    "a picture",
    Buffer.from("89504e470d0a1a0a0000000d49484452000000010000000108060000001f15c489", "hex"),
    /this is not a table/,
  ],
  ["a PDF", Buffer.from("%PDF-1.7\n1 0 obj\n"), /this is not a table/],
  ["an old workbook", Buffer.from("d0cf11e0a1b11ae1", "hex"), /damaged or cut short/],
  ["another archive", zipSync({ "word/document.xml": strToU8("<w/>") }), /not an .xlsx or .ods/],
])("%s is refused", async (_, input, message) => {
  expect((await refusal(input)).message).toMatch(message);
});

describe("JSON", () => {
  const text = '{\n "format": 1, "plants": ["Köln"], "markets": ["M"],\n "demand": 1, "deliveryCost": 2\n}';

  test.each([Buffer.from(text), Buffer.from(`\ufeff${text}`), Buffer.from(`\ufeff${text}`, "utf16le")])(
    "is decoded (%#)",
    async (bytes) => {
      expect(await readInput(bytes)).toEqual({
        instance: JSON.parse(text),
        notes: [],
        doubts: [],
        sheets: [],
      });
    },
  );

  test.each([
    [
      text.replace("2\n", "2,\n"),
      /line 4, column 1: not valid JSON: expected a key in double quotes; found "}"/,
    ],
    [text.replace('1, "del', '1 "del'), /line 3, column 14: not valid JSON: expected a comma/],
    [text.replace(": 2", ": NaN"), /line 3, column 31: .*found "NaN"/],
    [text.slice(0, -2), /found the end of the text/],
    [`// draft\n${text}`, /line 1, column 1: .*no comments/],
    [text.replace("deliveryCost", "dem\\u0061nd"), /line 3, column 15: the key "demand" is given twice/],
    [text.replace("demand", "demnad"), /^pasted: instance: unknown key "demnad". Did you mean "demand"/],
    ["[".repeat(100_000), /not valid JSON/],
  ])("a fault names its place (%#)", async (faulty, message) => {
    expect((await refusal(faulty)).message).toMatch(message);
  });

  test("stands alone", async () => {
    expect((await refusal({ "a.csv": TABLEAU, "b.json": text })).message).toMatch(
      /b.json: JSON holds a whole instance/,
    );
  });
});

test("read() takes an ArrayBuffer, leaves it unchanged, and refuses what is no file", async () => {
  const { buffer } = new TextEncoder().encode(TABLEAU);
  expect(contents((await read([{ name: "a", bytes: buffer }])).instance)).toEqual(depots());
  expect(new TextDecoder().decode(buffer)).toBe(TABLEAU);
  await expect(read([])).rejects.toThrow(/at least one file/);
  await expect(read([{ name: "a" }])).rejects.toThrow(/files\[0\]: expected/);
});
