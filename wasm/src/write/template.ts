import { aboutSheet } from "./instance-sheets.ts";
import { type SheetRows, workbookFile } from "./workbook.ts";

const LISTS: [name: string, header: string[], advice: string][] = [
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
    ["plant", "resource", "resourceLimit", "resourceCost", "buildCost"],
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
  ["Plants", ["plant", "lat", "lon"], "Coordinates, for the map."],
  ["Markets", ["market", "lat", "lon"], "Coordinates, for the map."],
];

/** The bytes of an .xlsx workbook with empty lists to fill in. */
export function blankTemplate(): Promise<Uint8Array<ArrayBuffer>> {
  const about = aboutSheet({});
  about.rows.push(
    [],
    ["How to fill it in", "Demand and Routes are needed. Leave any other sheet, and any column, empty."],
    [undefined, "With one product, transport or resource, leave its column empty."],
    ...LISTS.map(([name, , advice]) => [name, advice]),
  );
  return workbookFile([about, ...LISTS.map(([name, header]): SheetRows => ({ name, rows: [header] }))]);
}
