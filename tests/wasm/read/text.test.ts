import fc from "fast-check";
import { describe, expect, test } from "vitest";
import { typedNumber } from "../../../wasm/src/read/cells/numbers.ts";
import { Sheet } from "../../../wasm/src/read/cells/sheet.ts";
import { Corrections } from "../../../wasm/src/read/corrections.ts";
import { contents, depots, expectReading, MARKETS, PLANTS, readInput, refusal, TABLEAU } from "./support.ts";

const SPACED = [
  ["San Diego", "Salt Lake City", "Reno"],
  ["New York", "Chicago", "Los Angeles"],
];
const numbered = (word) => [1, 2, 3].map((at) => `${word} ${at}`);

test.each([
  ["semicolons", TABLEAU.replaceAll(",", ";")],
  ["tabs", TABLEAU.replaceAll(",", "\t")],
  ["bars", TABLEAU.replaceAll(",", "|")],
  ["spaces after commas", TABLEAU.replaceAll(",", ", ")],
  ["quotes after spaces", TABLEAU.replace(/[^,\n]+/g, '"$&"').replaceAll(",", ", ")],
  ["a line that names the separator", `sep=;\n${TABLEAU.replaceAll(",", ";")}`],
  ["Windows line ends", TABLEAU.replaceAll("\n", "\r\n")],
  ["old Macintosh line ends", TABLEAU.replaceAll("\n", "\r")],
  ["a title with other separators in it", `Costs; per pallet | week 4; draft\n${TABLEAU}`],
  ["a code fence", `\`\`\`csv\n${TABLEAU}\`\`\``],
  ["no-break spaces", TABLEAU.replaceAll(",", "\u00a0\u00a0")],
  ["single spaces", TABLEAU.replaceAll(",", " ")],
  ["single spaces, and no room for the corner", TABLEAU.slice(1).replaceAll(",", " ")],
  [
    "single spaces, in lists",
    "from to cost\nHull Leeds 6\nHull York 9\nHull Derby 4\nStoke Leeds 7\nStoke York 3\nStoke Derby 8\nLuton Leeds 5\nLuton York 6\nLuton Derby 11\n\nplant capacity\nHull 120\nStoke 90\nLuton 140\n\nmarket demand\nLeeds 100\nYork 130\nDerby 110",
  ],
  [
    "Markdown",
    "## Costs, per pallet\n\n| | Leeds | York | Derby | **Supply** |\n|:--|--:|--:|--:|--:|\n| **Hull** | 6 | 9 | 4 | 120 |\n| Stoke | 7 | 3 | 8 | 90 |\n| Luton | 5 | 6 | 11 | 140 |\n| **Demand** | **100** | 130 | 110 | |",
  ],
  [
    "Markdown with no outer bars",
    "Plant | Leeds | York | Derby | Supply\n--- | --- | --- | --- | ---\nHull | 6 | 9 | 4 | 120\nStoke | 7 | 3 | 8 | 90\nLuton | 5 | 6 | 11 | 140\nDemand | 100 | 130 | 110 |",
  ],
  [
    "a drawn box",
    "┌──┬──┐\n│ │ Leeds │ York │ Derby │ Supply │\n├──┼──┤\n│ Hull │ 6 │ 9 │ 4 │ 120 │\n│ Stoke │ 7 │ 3 │ 8 │ 90 │\n│ Luton │ 5 │ 6 │ 11 │ 140 │\n│ Demand │ 100 │ 130 │ 110 │ │\n└──┴──┘",
  ],
  [
    "rules around the body only",
    "       | Leeds  York  Derby | Supply\n-------+--------------------+-------\nHull   |     6     9      4 |    120\nStoke  |     7     3      8 |     90\nLuton  |     5     6     11 |    140\n-------+--------------------+-------\nDemand |   100   130    110 |",
  ],
  [
    "aligned text with a title and rules",
    "Table 3.1  Unit costs, week 4\n\nPlant    Leeds   York   Derby   Supply\n--------------------------------------\nHull       6      9       4      120\nStoke      7      3       8       90\nLuton      5      6      11      140\n--------------------------------------\nDemand   100    130     110\n\nSource: made up in 2024",
  ],
  [
    "tightly aligned text",
    "       Leeds York Derby Supply\nHull       6    9     4    120\nStoke      7    3     8     90\nLuton      5    6    11    140\nDemand   100  130   110",
  ],
  [
    "numbers one space apart",
    "        Leeds York Derby Supply\nHull      6   9   4 120\nStoke     7   3   8  90\nLuton     5   6  11 140\nDemand  100 130 110",
  ],
  [
    "aligned text with currency signs",
    "         Leeds   York   Derby   Supply\nHull       $ 6    $ 9     $ 4    120 t\nStoke      $ 7    $ 3     $ 8     90 t\nLuton      $ 5    $ 6    $ 11    140 t\nDemand     100    130     110",
  ],
])("text with %s", (_, text) => expectReading(text, depots()));

test.each([
  [
    "right-aligned",
    "                 New York   Chicago   Los Angeles   Supply\nSan Diego               6         9             4      120\nSalt Lake City          7         3             8       90\nReno                    5         6            11      140\nDemand                100       130           110",
  ],
  [
    "left-aligned",
    "Plant           New York  Chicago  Los Angeles  Max supply\nSan Diego       6         9        4            120\nSalt Lake City  7         3        8            90\nReno            5         6        11           140\nTotal demand    100       130      110",
  ],
  [
    "one space apart",
    "               New York Chicago Los Angeles Supply\nSan Diego             6       9           4    120\nSalt Lake City        7       3           8     90\nReno                  5       6          11    140\nDemand              100     130         110",
  ],
  [
    "ragged",
    "New York  Chicago  Los Angeles  Supply\nSan Diego  6  9  4  120\nSalt Lake City  7  3  8  90\nReno  5  6  11  140\nDemand  100  130  110",
  ],
  [
    "aligned by tabs",
    "\t\tNew York\tChicago\tLos Angeles\tSupply\nSan Diego\t6\t\t9\t4\t\t120\nSalt Lake City\t7\t\t3\t8\t\t90\nReno\t\t5\t\t6\t11\t\t140\nDemand\t\t100\t\t130\t110",
  ],
])("names with spaces, %s", (_, text) => expectReading(text, depots(...SPACED)));

test.each([
  "          Market 1  Market 2  Market 3  Supply\nPlant 1          6         9         4     120\nPlant 2          7         3         8      90\nPlant 3          5         6        11     140\nDemand         100       130       110",
  "Market 1 Market 2 Market 3 Supply\nPlant 1 6 9 4 120\nPlant 2 7 3 8 90\nPlant 3 5 6 11 140\nDemand 100 130 110",
])("names that end in numbers (%#)", (text) =>
  expectReading(text, depots(numbered("Plant"), numbered("Market"))),
);

test("aligned lists may end in a column of text", () =>
  expectReading(
    "Cost     Leeds   York   Derby\nHull         6      9       4\nStoke        7      3       8\nLuton        5      6      11\n\nplant   capacity   city\nHull         120   Kingston\nStoke         90   Hanley\nLuton        140   Dunstable\n\nmarket  demand\nLeeds      100\nYork       130\nDerby      110",
    depots(),
  ));

test("a gap in aligned text closes a route", () =>
  expectReading(
    "         Leeds   York   Derby   Supply\nHull                9       4      120\nStoke        7              8       90\nLuton        5      6      11      140\nDemand     100    130     110",
    depots(PLANTS, MARKETS, [
      [null, 9, 4],
      [7, null, 8],
      [5, 6, 11],
    ]),
  ));

test("aligned text may have decimal commas and spaces in its thousands", () =>
  expectReading(
    "         Leeds    York   Supply\nHull      6,25     9,5    1 200\nStoke      7,5       3      900\nDemand   1 000     300",
    {
      demand: { Leeds: 1000, York: 300 },
      resourceLimit: { Hull: 1200, Stoke: 900 },
      deliveryCost: { "Hull/Leeds": 6.25, "Hull/York": 9.5, "Stoke/Leeds": 7.5, "Stoke/York": 3 },
    },
  ));

test("a quote that is never closed is refused where it opens", async () => {
  expect((await refusal(TABLEAU.replace("Stoke", '"Stoke'))).message).toBe(
    "pasted, A3: a quote opens here and is not closed.",
  );
});

describe("numbers", () => {
  test.each([
    ["1,234.5", 1234.5, NaN],
    ["1.234,5", NaN, 1234.5],
    ["1,200", 1200, 1.2],
    ["0,125", NaN, 0.125],
    ["1 234\u202f567", 1234567, 1234567],
    ["1'200.50", 1200.5, NaN],
    ["12,34,567", 1234567, NaN],
    ["120.", 120, NaN],
    [".5", 0.5, NaN],
    ["1.5E+3", 1500, NaN],
    ["$1,200.00", 1200, NaN],
    ["-$4", -4, -4],
    ["($4.50)", -4.5, NaN],
    ["4,50 €", NaN, 4.5],
    ["6 €/t", 6, 6],
    ["12,- Kč", 12, 12],
    ["$ -", 0, 0],
    ["−3", -3, -3],
    ["3-", -3, -3],
    ["１２０", 120, 120],
  ])("%j is %d with a decimal point and %d with a comma", (text, withPoint, withComma) => {
    expect(typedNumber(text)).toMatchObject({ withPoint, withComma });
  });

  test.each([
    "1,2,3",
    "1.2.3",
    "12 34",
    "5%",
    "1/2",
    "2024-05-01",
    "0x10",
    "1e999",
    "--1",
    "(1",
    "3k",
    "NaN",
    ",",
  ])("%j is no number", (text) => {
    expect(typedNumber(text)).toBeUndefined();
  });

  test("the quick way for plain decimals gives the nearest double", () =>
    fc.assert(
      fc.property(fc.stringMatching(/^-?\d{1,10}\.\d{1,12}$/), (text) => {
        expect(typedNumber(text).withPoint).toBe(Number(text));
        expect(typedNumber(text.replace(".", ",")).withComma).toBe(Number(text));
      }),
      { seed: 1963, numRuns: 2000 },
    ));

  const supplyOf = async (text, ...corrections) => {
    const { instance, doubts } = await readInput(text, ...corrections);
    return [contents(instance).resourceLimit.Hull, ...doubts.map(({ message }) => message)];
  };
  const tabbed = (supply, cost = "6") =>
    TABLEAU.replaceAll(",", "\t").replace("120", supply).replace("\t6", `\t${cost}`);

  test("the whole file decides the decimal mark", async () => {
    expect(await supplyOf(tabbed("1,200", "6.5"))).toEqual([1200]);
    expect(await supplyOf(tabbed("1,200", "6,5"))).toEqual([1.2]);
    expect(await supplyOf(tabbed("1.200", "6,5"))).toEqual([1200]);
  });

  test("where nothing decides it, the cell is named and the other reading offered", async () => {
    expect(await supplyOf(tabbed("1,200"))).toEqual([
      1200,
      'pasted, E2: "1,200" could be 1200 or 1.2. It was read as 1200, with a decimal point.',
    ]);
    const { doubts } = await readInput(tabbed("1,200"));
    expect(await supplyOf(tabbed("1,200"), ...doubts[0].choices[0].corrections)).toEqual([1200]);
    expect(await supplyOf(tabbed("1,200"), ...doubts[0].choices[1].corrections)).toEqual([1.2]);
  });

  test("both marks in one file are doubted, and refused against the user's word", async () => {
    expect(await supplyOf(tabbed("120,5", "6.5"))).toEqual([
      120.5,
      expect.stringMatching(/E2: "120,5" was read as 120.5, though/),
    ]);
    expect((await refusal(tabbed("120,5"), { kind: "decimalMark", mark: "." })).place.cell).toBe("E2");
  });

  test("a thousands comma with no quotes is not taken in silence", async () => {
    expect(await supplyOf(TABLEAU.replace("120", "1,200"))).toEqual([
      1,
      expect.stringMatching(/F2: this number has no header.*needs quotes/),
    ]);
  });

  test("a currency is kept, and mixed units are doubted", async () => {
    expect((await readInput(tabbed("120", "£6"))).instance.currency).toBe("£");
    expect(await supplyOf(tabbed("120 t").replace("90", "900 kg"))).toEqual([
      120,
      expect.stringMatching(/E3: "900 kg" and "120 t" are in different units/),
    ]);
  });
});

describe("encodings", () => {
  const named = (name) => TABLEAU.replace("Hull", name);
  const utf16 = (text) => Buffer.from(text, "utf16le");
  const utf32 = (text) =>
    new Uint8Array(Uint32Array.from([...text], (character) => character.codePointAt(0)).buffer);
  const legacy = (hex) => Buffer.from(named(Buffer.from(hex, "hex").toString("latin1")), "latin1");

  test.each([
    ["UTF-8 with a mark", Buffer.from(`\ufeff${named("Köln")}`)],
    ["UTF-8, decomposed", Buffer.from(named("Köln".normalize("NFD")))],
    ["UTF-16", utf16(`\ufeff${named("Köln")}`)],
    ["UTF-16, big end first", utf16(`\ufeff${named("Köln")}`).swap16()],
    ["UTF-16 with no mark", utf16(named("Köln"))],
    ["UTF-32", utf32(`\ufeff${named("Köln")}`)],
  ])("%s", (_, bytes) => expectReading(bytes, depots(["Köln", "Stoke", "Luton"])));

  test.each([
    ["4bf66c6e", "Köln", "windows-1252"],
    ["cfe5f0ecfc", "Пермь", "windows-1251"],
    ["57726f63b36177", "Wrocław", "windows-1250"],
    ["b1b1bea9", "北京", "gbk"],
    ["938c8b9e", "東京", "shift_jis"],
  ])("the bytes %s are guessed to be %s, with a doubt", (hex, name, page) =>
    expectReading(
      legacy(hex),
      depots([name, "Stoke", "Luton"]),
      new RegExp(`line 2: .* read as ${page}, which gives "${name}"`),
    ),
  );

  test("the euro sign of windows-1252 is a currency", async () => {
    expect(
      (await readInput(Buffer.from(TABLEAU.replace(",6,", ",6 \x80,"), "latin1"))).instance.currency,
    ).toBe("€");
  });

  test("the user's word settles the code page", async () => {
    const { instance, doubts } = await readInput(legacy("c1e8deede1"), {
      kind: "encoding",
      encoding: "windows-1253",
    });
    expect([instance.plants[0], doubts]).toEqual(["Αθήνα", []]);
    expect((await refusal(legacy("c1"), { kind: "encoding", encoding: "klingon" })).message).toMatch(
      /no encoding "klingon"/,
    );
  });
});

test("a cell gives back its number as it was typed", () => {
  const digits = (most) => fc.stringMatching(new RegExp(`^[0-9]{1,${most}}$`));
  const typed = fc.tuple(fc.constantFrom("", "-"), digits(6), fc.constantFrom(".", ","), digits(9));
  const sheet = new Sheet("pasted", undefined, new Corrections([]));
  fc.assert(
    fc.property(typed, (parts) => sheet.verbatimOf(sheet.intern(parts.join(""))) === parts.join("")),
    { seed: 14, numRuns: 5000 },
  );
});
