import { NETWORK_SHEETS } from "../workbook-format.ts";
import { aboutSheet } from "./instance-sheets.ts";
import { type SheetRows, workbookFile } from "./workbook.ts";

const { depots, siteRules } = NETWORK_SHEETS;

const LISTS: [name: string, header: readonly string[], advice: string][] = [
  [
    "Demand",
    ["market", "product", "demand", "shortageCost"],
    "What each market needs. With a shortage cost it may go short.",
  ],
  [
    "Routes",
    ["plant", "market", "transport", "product", "deliveryCost", "productivity"],
    "The cost of one unit, and what one vehicle carries. A route left out is closed.",
  ],
  [
    "Resources",
    ["plant", "resource", "resourceLimit", "resourceCost", "buildCost", "resourceMinimum"],
    "What each plant has. A build cost makes it a candidate site.",
  ],
  [
    "Recipes",
    ["plant", "product", "resource", "resourceUse"],
    "What one unit of a product uses. Left empty, it is 1.",
  ],
  [
    "Production",
    ["plant", "product", "productionCost"],
    "The cost of making one unit. A product left out is not made there.",
  ],
  ["Fleets", ["transport", "fleet"], "How many vehicles there are."],
  [
    "Lanes",
    ["plant", "market", "transport", "product", "routeLimit", "routeMinimum"],
    "The most and the least that a plant sends a market.",
  ],
  ["Sales", ["market", "product", "revenue"], "What one unit earns."],
  [depots.name, depots.header, "The places that goods pass through. Each is a plant and a market too."],
  ["Stock", ["plant", "product", "stock"], "What is on hand at a depot."],
  ["Sites", ["plant", "fixedCost"], "What it costs to open a candidate site."],
  [siteRules.name, siteRules.header, "How many sites may be open: of all, or of those named, one a cell."],
  ["Plants", ["plant", "lat", "lon"], "Coordinates, for the map."],
  ["Markets", ["market", "lat", "lon"], "Coordinates, for the map."],
];

/** The bytes of an .xlsx workbook with empty lists to fill in. */
export function blankTemplate(): Promise<Uint8Array<ArrayBuffer>> {
  const about = aboutSheet({}, 2);
  about.rows.push(
    [],
    ["How to fill it in", "Demand and Routes are needed. Leave any other sheet, and any column, empty."],
    [undefined, "With one product, transport or resource, leave its column empty."],
    ...LISTS.map(([name, , advice]) => [name, advice]),
  );
  return workbookFile([about, ...LISTS.map(([name, header]): SheetRows => ({ name, rows: [[...header]] }))]);
}
