const words = (text: string): string[] => text.split(" ");

const STEMS = words(
  "Alder Bram Cold Dun Elm Fern Gorse Hazel Iver Juniper Kestle Lark Marl Nettle Otter Pike Quill " +
    "Rush Sedge Thorn Ul Vetch Wren Yarrow Amber Birch Clover Dove Ember Flint Heron Linden Moss Reed Stone Teal Willow",
);
const ENDINGS = words(
  "ford wick mere holt by stead combe ley bridge haven field ton gate moor well dale mouth",
);
const QUARTERS = ["", "Upper ", "Lower ", "East ", "West ", "North ", "South "];
const WORKS = words("Works Mill Plant");

/** From the cheapest and slowest to the dearest and fastest. */
const TRANSPORTS = words("Barge Rail Lorry Van Air");
const PRODUCTS = words("Bricks Tiles Glass Cement Pipes Panels Timber Wire Paint Plaster Beams Felt");
const RESOURCES = words("Labour Energy Machines Water Storage Fuel");

/** Once a list runs out, it starts again with numbers. */
const numbered = (name: string, lap: number): string => (lap === 0 ? name : `${name} ${lap + 1}`);

const fromList = (list: string[], at: number): string =>
  numbered(list[at % list.length], Math.floor(at / list.length));

/** The lengths of the stems and the endings are coprime, so stepping through both meets every pair once. */
function town(at: number, offset: number): string {
  const lap = Math.floor(at / (STEMS.length * ENDINGS.length));
  const name = STEMS[at % STEMS.length] + ENDINGS[(at + offset) % ENDINGS.length];
  return numbered(QUARTERS[lap % QUARTERS.length] + name, Math.floor(lap / QUARTERS.length));
}

export const marketName = (at: number): string => town(at, 0);
export const plantName = (at: number): string => `${town(at, 5)} ${WORKS[at % WORKS.length]}`;
export const depotName = (at: number): string => `${town(at, 11)} Depot`;
export const productName = (at: number): string => fromList(PRODUCTS, at);
export const resourceName = (at: number): string => fromList(RESOURCES, at);

export function transportName(at: number, count: number): string {
  if (count <= 2) return TRANSPORTS[at + 3 - count];
  const kindOf = (transport: number) => Math.floor((transport * Math.min(count, TRANSPORTS.length)) / count);
  let lap = 0;
  while (lap < at && kindOf(at - lap - 1) === kindOf(at)) lap++;
  return numbered(TRANSPORTS[kindOf(at)], lap);
}

export const named = (length: number, nameAt: (at: number) => string): string[] =>
  Array.from({ length }, (_, at) => nameAt(at));
