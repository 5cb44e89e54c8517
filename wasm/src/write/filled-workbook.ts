/** The user's own workbook with a plan in Solver's changing cells. Only values change; every other byte is kept. */

import { strFromU8, strToU8, unzipSync, zipSync } from "fflate";
import { fromA1, refuseAt } from "../read/a1.ts";
import type { Sheet } from "../read/cells/sheet.ts";
import { attributeOf, isWorkbook, workbookSheets } from "../read/cells/workbook.ts";
import { groupedBy, total } from "../read/collections.ts";
import { Corrections } from "../read/corrections.ts";
import { Evaluation } from "../read/formulas/evaluate.ts";
import { FormulaFault } from "../read/formulas/fault.ts";
import { rounded } from "../read/program/program.ts";
import type { CellAddress, SolverModel } from "../read/types.ts";
import type { Route, Solution } from "../solution/types.ts";
import type { Bytes } from "./write.ts";

interface Change {
  at: CellAddress;
  value: number | string | boolean;
  keepsFormula?: boolean;
}

const BOOK = "xl/workbook.xml";

const keyOf = ({ plant, market, transport, product }: Route): string =>
  JSON.stringify([plant, market, transport, product]);

function planOf({ cells }: SolverModel, { flows, openSites = [] }: Solution): Change[] {
  const carried = new Map(flows.map((flow) => [keyOf(flow), flow.quantity]));
  return cells.map(({ at, routes = [], shareOf = 1, site, marksClosed = false }) => ({
    at,
    value:
      site === undefined
        ? rounded(total(routes, (route) => carried.get(keyOf(route)) ?? 0) / shareOf)
        : Number(openSites.includes(site) !== marksClosed),
  }));
}

/** New values for the formulas that follow the plan, for viewers that do not calculate. */
function consequencesIn(sheets: Sheet[]): Change[] {
  const evaluation = new Evaluation(sheets);
  return sheets.flatMap((sheet) =>
    [...sheet.formulaCells()].flatMap(([row, column]) => {
      try {
        const value = evaluation.followsPlan({ sheet, row, column })
          ? evaluation.valueAt({ sheet, row, column })
          : null;
        return typeof value === "object" ? [] : [{ at: sheet.at(row, column), value, keepsFormula: true }];
      } catch (error) {
        if (error instanceof FormulaFault) return [];
        throw error;
      }
    }),
  );
}

function cellXml(prefix: string, { at, value, keepsFormula }: Change, old = ""): string {
  const attributes = (/^<[\w:]+([^>]*?)\/?>/.exec(old)?.[1] ?? ` r="${at.cell}"`).replace(
    /\st\s*=\s*(["']).*?\1/,
    "",
  );
  const formula = (keepsFormula && /<((?:\w+:)?f)\b[^>]*?(?:\/>|>.*?<\/\1>)/s.exec(old)?.[0]) || "";
  const type = typeof value === "string" ? ' t="str"' : typeof value === "boolean" ? ' t="b"' : "";
  const text =
    typeof value === "string" ? value.replaceAll("&", "&amp;").replaceAll("<", "&lt;") : Number(value);
  return `<${prefix}c${attributes}${type}>${formula}<${prefix}v>${text}</${prefix}v></${prefix}c>`;
}

/** The rows or the cells in some XML, by their `r`. Undefined if one has none, so that its place is only implied. */
function elementsIn(xml: string, name: string): Map<string, string> | undefined {
  const found = [...xml.matchAll(new RegExp(`<${name}(?=[\\s/>])[^>]*?(?:/>|>.*?</${name}>)`, "gs"))];
  const entries = found.map(
    ([element]) => [attributeOf(element.slice(0, element.indexOf(">")), "r") ?? "", element] as const,
  );
  return entries.some(([key]) => key === "") ? undefined : new Map(entries);
}

const inOrder = (elements: Map<string, string>, positionOf: (key: string) => number): string =>
  [...elements]
    .sort(([one], [other]) => positionOf(one) - positionOf(other))
    .map(([, element]) => element)
    .join("");

function changed(xml: string, changes: Change[]): string {
  const refuseSheet = (): never =>
    refuseAt(
      { ...changes[0].at, cell: undefined },
      "this sheet is written in a way that cannot be filled in safely.",
    );
  const data = /<(\w+:|)sheetData\s*(?:\/>|>(.*)<\/\1sheetData>)/s.exec(xml) ?? refuseSheet();
  const [whole, prefix, content = ""] = data;
  const rows = elementsIn(content, `${prefix}row`) ?? refuseSheet();
  for (const [number, own] of groupedBy(changes, ({ at }) => at.cell.replace(/\D/g, ""))) {
    const row = rows.get(number) ?? `<${prefix}row r="${number}">`;
    const cells = elementsIn(row, `${prefix}c`) ?? refuseSheet();
    for (const change of own) cells.set(change.at.cell, cellXml(prefix, change, cells.get(change.at.cell)));
    const opening = row.slice(0, row.indexOf(">")).replace(/\sspans\s*=\s*"[^"]*"|\/$/g, "");
    rows.set(number, `${opening}>${inOrder(cells, (cell) => fromA1(cell)?.column ?? 0)}</${prefix}row>`);
  }
  return `${xml.slice(0, data.index)}<${prefix}sheetData>${inOrder(rows, Number)}</${prefix}sheetData>${xml.slice(data.index + whole.length)}`;
}

function pathOf(parts: Record<string, Uint8Array>, sheet: string | undefined): string {
  const tagWith = (path: string, element: string, attribute: string, value: string | undefined): string =>
    strFromU8(parts[path] ?? new Uint8Array())
      .match(new RegExp(`<(?:\\w+:)?${element}\\s[^>]*>`, "g"))
      ?.find((tag) => attributeOf(tag, attribute) === value) ?? "";
  const id = attributeOf(tagWith(BOOK, "sheet", "name", sheet), "id");
  const target = attributeOf(tagWith("xl/_rels/workbook.xml.rels", "Relationship", "Id", id), "Target") ?? "";
  return target.startsWith("/") ? target.slice(1) : `xl/${target}`;
}

/** Asks the spreadsheet to calculate on opening, for the formulas that were not followed here. */
const calculatingOnLoad = (book: string): string =>
  /<(?:\w+:)?calcPr\b/.test(book)
    ? book
        .replace(/\sfullCalcOnLoad\s*=\s*"[^"]*"/, "")
        .replace(/<(?:\w+:)?calcPr\b/, '$& fullCalcOnLoad="1"')
    : book.replace(/<\/(\w+:|)definedNames>/, '$&<$1calcPr fullCalcOnLoad="1"/>');

/** `bytes` are those of the .xlsx or .xlsm workbook that `solverModel` was read from. */
export async function fillWorkbook(
  bytes: Uint8Array,
  solverModel: SolverModel,
  solution: Solution,
): Promise<Bytes> {
  const { file } = solverModel.at;
  if (solution.cost === null || solution.status === "infeasible")
    refuseAt({ file }, "there is no plan to fill in.");
  const refuseKind = (): never =>
    refuseAt({ file }, "only an .xlsx or .xlsm workbook can be filled in with nothing lost. Save it as one.");
  if (!isWorkbook(bytes) || bytes[0] !== "P".charCodeAt(0)) refuseKind();
  const plan = planOf(solverModel, solution);
  // This also checks the archive's size, before all of it is unpacked.
  const sheets = await workbookSheets(
    file,
    bytes,
    new Corrections(plan.map(({ at, value }) => ({ kind: "cell", at, text: String(value) }))),
  );
  const parts = unzipSync(bytes);
  for (const [sheet, changes] of groupedBy([...plan, ...consequencesIn(sheets)], ({ at }) => at.sheet)) {
    const path = pathOf(parts, sheet);
    parts[path] = strToU8(changed(strFromU8(parts[path] ?? refuseKind()), changes));
  }
  parts[BOOK] = strToU8(calculatingOnLoad(strFromU8(parts[BOOK])));
  return zipSync(parts) as Bytes;
}
