import Papa from "papaparse";
import { refuseAt } from "../a1.ts";
import type { Log } from "../log.ts";
import { alignedRows } from "./aligned.ts";
import { addCorners } from "./corner.ts";
import { typedNumber } from "./numbers.ts";
import { type Sheet, tidy } from "./sheet.ts";

/** In order of preference: a comma is the likeliest to be something else. */
const SEPARATORS = ["\t", "|", ";", ","];
const SPACES = " ";
const MOST_ALIGNED = 3_000_000;
const SAMPLE = { characters: 200_000, lines: 300 };
/** Small chunks are garbage before the collector has to move them; Papa Parse nests a call for each. */
const CHUNKS = { characters: 1 << 16, most: 1000 };

const countNumbers = (rows: string[][]): number =>
  rows.flat().filter((cell) => typedNumber(tidy(cell))).length;

/** Lines of drawing: Markdown's rules and fences, and the edges of boxes. */
const isRule = (line: string): boolean => /^\s*```|^(?=.*?[-=_─═]{2})[-=_+:|\s─-╿]*$/.test(line);

/** Tabs that only push text to the next stop: neighbouring rows have different numbers of them, and yet line up. */
function tabsAlign(lines: string[]): boolean {
  const rows = lines.map((line) => {
    const cells = line.trimEnd().split("\t");
    let stop = 0;
    const stops = cells.flatMap((cell) => {
      const start = stop;
      stop += 1 + (cell.length >> 3);
      return cell === "" ? [] : [start];
    });
    const isData = cells[0] !== "" && cells.length > 2 && /^\d/.test(cells[cells.length - 1]);
    return isData ? { tabs: cells.length, stops: stops.join() } : undefined;
  });
  return rows.some((row, at) => row && row.stops === rows[at + 1]?.stops && row.tabs !== rows[at + 1]?.tabs);
}

/** The separator under which the most cells are numbers. */
function likelySeparator(text: string): string {
  const lines = text.slice(0, SAMPLE.characters).split("\n", SAMPLE.lines);
  const sample = lines.join("\n");
  const scores = SEPARATORS.map((delimiter) => {
    const rows = Papa.parse<string[]>(sample, { delimiter, newline: "\n" }).data.filter(
      (row) => row.length > 1,
    );
    const cells = delimiter === "|" ? rows.map((row) => row.map(withoutMarkup)) : rows;
    return countNumbers(cells) + Math.min(rows.length, 1) / 2;
  });
  const best = Math.max(...scores);
  const separator = SEPARATORS[scores.indexOf(best)];
  if (best === 0 || (separator === "\t" && tabsAlign(lines))) return SPACES;
  if (separator !== "," && best >= 1) return separator;
  const withDigits = lines.filter((line) => /\d/.test(line));
  const separated = withDigits.filter((line) => /\D[,;]|[,;](?!\d)/.test(line));
  const spaced = countNumbers(withDigits.map((line) => line.split(/\s+/)));
  return separated.length < withDigits.length / 2 && spaced > best ? SPACES : separator;
}

const withoutMarkup = (cell: string): string =>
  cell
    .trim()
    .replace(/^#+ /, "")
    .replace(/^(\*\*?|__|`)(.+)\1(:?)$/, "$2$3")
    .replace(/\\([|$*_])/g, "$1");

const isMarkdown = (lines: string[]): boolean =>
  lines.some(isRule) || lines.every((line) => !line.includes("|") || /^\s*\|/.test(line));

function markdownRow(line: string): string[] {
  const inner = line.trim().replace(/^\||\|$/g, "");
  return isRule(line) ? [] : inner.split(/(?<!\\)\|/).map(withoutMarkup);
}

function addDelimited(sheet: Sheet, text: string, delimiter: string, log: Log): void {
  // A space between the separator and a quote would make the quote part of the cell.
  const spacedQuote = new RegExp(`([${delimiter}]) +(?="[^"\\n]*" *(?:[${delimiter}]|$))`, "gm");
  Papa.parse<string[]>(text.includes(' "') ? text.replace(spacedQuote, "$1") : text, {
    delimiter,
    newline: "\n",
    chunkSize: Math.max(CHUNKS.characters, Math.ceil(text.length / CHUNKS.most)),
    chunk({ data, errors }: Papa.ParseResult<string[]>) {
      const unclosed = errors.find((error) => error.type === "Quotes" && (error.row ?? 0) < data.length);
      const faultyRow = sheet.rowCount + (unclosed?.row ?? 0);
      const swallowed = unclosed && data[unclosed.row ?? 0].findIndex((cell) => cell.includes("\n"));
      if (sheet.rowCount === 0) addCorners(sheet, data, log);
      for (const row of data) sheet.addRow(row);
      if (swallowed !== undefined && swallowed >= 0) {
        refuseAt(sheet.at(faultyRow, swallowed), "a quote opens here and is not closed.");
      }
    },
    complete() {},
  } as Papa.ParseConfig<string[]>);
}

/** Fills the sheet from delimited, Markdown or aligned text. */
export function addText(sheet: Sheet, raw: string, log: Log): void {
  const lines = raw.includes("\r")
    ? raw.replace(/\r\r?\n?/g, (end) => (end === "\r\r" ? "\n\n" : "\n"))
    : raw;
  const declared = /^"?sep=([,;|\t])"?\n/i.exec(lines);
  const boxless = /[│┃║]/.test(lines.slice(0, SAMPLE.characters)) ? lines.replace(/[│┃║]/g, "|") : lines;
  const text = declared ? boxless.slice(declared[0].length - 1) : boxless;
  sheet.separator = declared?.[1] ?? likelySeparator(text);
  const sample = text.slice(0, SAMPLE.characters);
  // Bars that fence off only the margins leave the rest aligned by spaces.
  if (sheet.separator === SPACES || (sheet.separator === "|" && /\|[^|\n]*\d {2,}\d/.test(sample))) {
    if (text.length > MOST_ALIGNED) {
      refuseAt(
        { file: sheet.file },
        `no separator was found, and text aligned by spaces is read up to ${MOST_ALIGNED / 1e6} MB. If this is a table, save it as CSV.`,
      );
    }
    const kept = text
      .split("\n")
      .map((line) => (isRule(line) ? "" : line.replace(/^#+ /, "").replaceAll("|", " ")));
    for (const row of alignedRows(kept)) sheet.addRow(row);
  } else if (sheet.separator === "|" && isMarkdown(sample.split("\n", SAMPLE.lines))) {
    const lines = text.split("\n");
    const first = lines.slice(0, SAMPLE.lines).map(markdownRow);
    addCorners(sheet, first, log);
    for (const [at, line] of lines.entries()) sheet.addRow(first[at] ?? markdownRow(line));
  } else {
    addDelimited(sheet, text, sheet.separator, log);
  }
}
