import type { TableName } from "../instance/schema.ts";
import type { Axis } from "../instance/types.ts";
import type { Detail } from "./types.ts";

/** A bare cost or price takes its meaning from its keys; a profit is a negative cost. */
export type Measure = TableName | "cost" | "price" | "profit";

/** What a header, label or title says. `rest` holds its words that are not in the vocabulary. */
export type Word = { rest: string } & (
  | { kind: "axis"; axis: Axis | undefined; isWeak: boolean }
  | { kind: "measure"; measure: Measure; isTotal: boolean }
  | { kind: "detail"; detail: Detail }
  /** A sum; somebody's plan or what follows from it; something that the model has no place for. */
  | { kind: "total" | "plan" | "unsupported" }
);

export const measureOf = (word: Word | undefined): Measure | undefined =>
  word?.kind === "measure" ? word.measure : undefined;

/** A supply or a demand: the two sides of a tableau. */
export const isSide = (word: Word | undefined): boolean =>
  measureOf(word) === "demand" || measureOf(word) === "resourceLimit";

/** What may be paid, or travelled, on a route. */
export const isRouteCost = (word: Word | undefined): boolean =>
  ["cost", "deliveryCost", "distance"].includes(measureOf(word) ?? "");

/** Words are in lower case, without accents. A plural in -s or -ies is found by its singular. */
const SENSES = {
  plant:
    "plant factory source origin from supplier vendor mill cannery producer manufacturer facility site mine quarry refinery brewery farm src orig werk fabrik quelle von usine origine origen planta fabrica origem fabriek fabbrica fabryka dostawca lieferant fournisseur proveedor fornecedor завод поставщик поставщики откуда 工厂 产地 工場",
  market:
    "market customer destination to client consumer buyer store shop retailer outlet sink target dest dst markt kunde ziel nach naar klant marche destino destinazione mercado cliente odbiorca рынок потребитель потребители куда 市场 销地",
  transport: "transport mode carrier vehicle aircraft transportation verkehrsmittel transporte транспорт",
  product: "product sku item commodity good article produkt produit producto produto продукт товар 产品",
  resource: "resource material input ingredient ressource recurso ресурс",
  place: "warehouse depot dc center centre hub city town location region node point name id lager",
  demand:
    "demand requirement required need needed order ordered forecast request requested deficit bedarf nachfrage demande demanda domanda richiesta fabbisogno procura besoin vraag popyt zapotrzebowanie poptavka efterfragan efterspørgsel etterspørsel kysynta kereslet cerere talep permintaan попит потреби спрос потребность потребности заявки 需求 销量 需要 수요",
  resourceLimit:
    "limit capacity supply available availability avail cap output throughput stock inventory angebot kapazitat vorrat bestand offre capacite disponible disponibilite oferta capacidad disponibilidad capacidade disponibilidade offerta capacita disponibilita aanbod capaciteit podaz nabidka kapacita tillgang utbud kapacitet kapasitet tarjonta kinalat запаси arz kapasite kapasitas запас запасы мощность предложение 供应 产量 供給 공급",
  resourceUse: "use usage consumption verbrauch consumo consommation расход",
  productivity: "productivity payload load производительность",
  fleet: "fleet vehicles trucks lorries wagons flotte flota парк",
  distance: "distance dist mileage entfernung distanz distancia расстояние 距离",
  cost: "cost tariff charge expense fare freight rate kosten cout costo coste custo koszt стоимость затраты тариф 成本 运费 运价",
  price: "price preis prix precio цена",
  profit: "profit revenue gewinn прибыль",
  shortage: "shortage penalty unmet backorder stockout shortfall lost",
  build: "build building construction investment capital expansion",
  production: "production manufacturing making make processing produktion",
  delivery: "delivery shipping haulage route lane distribution",
  total: "total sum subtotal totale summe gesamt insgesamt somme suma итого всего 合计 总计 合計",
  plan: "plan shipment shipped ship sent received delivered flow solution decision allocation assignment result optimal objective used slack surplus unused remaining supplied inflow outflow shadow reduced lhs",
  unsupported: "fixed setup min minimum",
  lat: "lat latitude",
  lon: "lon lng long longitude",
  unit: "unit uom",
  filler:
    "the a an and of for per in at by on each all out no nr number code key type kind table matrix data list grid size max maximum grand net variable quantity qty amount volume value annual yearly monthly weekly daily year month week day period coord coordinate measure sale t ton tonne kg lb km mi mile kilometre kilometer h hr hour pc piece case pallet crate truckload m3 kwh mwh usd eur gbp euro dollar je pro de par por unitaire unitario",
} as const;
type Sense = keyof typeof SENSES;

const SENSE_OF = new Map(
  Object.entries(SENSES).flatMap(([sense, words]) =>
    words.split(" ").map((word) => [word, sense as Sense] as const),
  ),
);
const AXIS_SENSES = ["plant", "market", "transport", "product", "resource"] as const;
const TABLE_SENSES = ["demand", "resourceLimit", "resourceUse", "productivity", "fleet", "distance"] as const;
/** What comes after one of these says where or in what, and not what. */
const PREPOSITIONS = new Set(["of", "per", "in", "at", "for", "by", "on", "from", "between", "to"]);
/** These have other meanings too, so they count as left over, and a plainer header beside them wins. */
const VAGUE = /^(?:deficit|throughput)$/i;
const LONGEST = 120;

const lower = (token: string): string =>
  token
    .toLowerCase()
    .normalize("NFD")
    .replace(/(?<=[a-z])\p{M}/gu, "")
    .normalize();

/** The telling part of a compound such as Bedarfsmenge, Frachtkosten or 需要量. */
const stemOf = (word: string): string =>
  word
    .replace(/(?<=..)(?:s?mengen?|量|량)$/, "")
    .replace(/^(?:transport|fracht|liefer|versand|stuck|produktions|lager|monats|jahres)/, "");

function senseOf(token: string): Sense | undefined {
  const word = lower(token);
  return (
    SENSE_OF.get(word) ??
    SENSE_OF.get(word.replace(/ies$/, "y").replace(/s$/, "")) ??
    SENSE_OF.get(word.replace(/(?<=...)(?:id|name)$/, "")) ??
    SENSE_OF.get(stemOf(word))
  );
}

/** Phrases whose words mislead one by one, each with its plain form. */
const IDIOMS: [RegExp, string][] = [
  [/^(?:ship|deliver)[ -](from|to)\b/i, "$1"],
  // The textbooks' symbols.
  [/^[as] ?i$/, "supply"],
  [/^[bd] ?j$/, "demand"],
  // Excel Solver's names for the plan.
  [/^(?:variables|changing cells):?$/i, "plan"],
  [/^(?:average|avg|mean):?$/i, "total"],
  [/^(?:order|stock)[ -]?(?:no\.?|nr\.?|id|number|code|#)$/i, "id"],
  // A pivot table's header.
  [/^sum of /i, ""],
  [/\b(?:on|in)[ -](?:hand|stock)\b/i, "stock"],
  // The cheapest plan delivers no more than it must.
  [/^min(?:imum)?\.? (?=demand|require|need)/i, ""],
  [/^max(?:imum)?\.?(?: (?:quantity|qty|amount|volume|units))?$/i, "capacity"],
  [/^(?:\p{Sc}|EUR|USD|GBP) ?(?:\/|per )/u, "cost per "],
  [/\b(?:produktions|herstell(?:ungs)?)kosten/i, "production cost"],
  [/\bfixkosten/i, "fixed cost"],
];

function costMeasure(has: (sense: Sense) => boolean, text: string): Measure {
  if (has("shortage")) return "shortageCost";
  if (has("build")) return "buildCost";
  if (has("production")) return "productionCost";
  if (has("resource")) return "resourceCost";
  if (/freight[ _-]?rate|(?:per|\/).{0,16}?\b(?:t?km|kilomet|miles?\b|distance)|^rate\b/i.test(text))
    return "freightRate";
  if (has("delivery") || has("transport") || /freight/i.test(text)) return "deliveryCost";
  return has("cost") ? "cost" : "price";
}

function meaning(senses: Sense[], tail: Sense[], text: string, rest: string): Word | undefined {
  const has = (sense: Sense): boolean => senses.includes(sense);
  const anywhere = (sense: Sense): boolean => has(sense) || tail.includes(sense);
  const measure = (name: Measure): Word => ({ kind: "measure", measure: name, isTotal: has("total"), rest });
  const head = senses.findLast((sense) => sense !== "filler" && sense !== "unit");
  const isMoney = has("cost") || has("price");
  // `Trucks needed` is a demand, counted in trucks.
  const table = has("fleet") && has("demand") ? "demand" : TABLE_SENSES.findLast(has);

  if (head === "plan" || /\b(?:shadow|reduced|optimal)\b/i.test(text)) return { kind: "plan", rest };
  if (has("unsupported") && (isMoney || table || senses.length === 1)) return { kind: "unsupported", rest };
  if (isMoney)
    return has("total")
      ? { kind: "total", rest }
      : measure(costMeasure((sense) => (sense === "resource" ? has(sense) : anywhere(sense)), text));
  if (has("profit")) return has("total") ? { kind: "total", rest } : measure("profit");
  if (has("shortage")) return /penalty/i.test(text) ? measure("shortageCost") : { kind: "plan", rest };
  const namesPlace =
    head === "place" || (head !== undefined && (AXIS_SENSES as readonly string[]).includes(head));
  if (table && namesPlace && (table === "demand" || table === "resourceLimit")) {
    return { kind: "axis", axis: table === "demand" ? "market" : "plant", isWeak: false, rest };
  }
  if (has("resourceLimit") && has("transport"))
    return measure(/capacity/i.test(text) ? "productivity" : "fleet");
  if (has("demand") && (has("resource") || /\bper unit\b/i.test(text))) return measure("resourceUse");
  if (table) return has("plan") ? { kind: "plan", rest } : measure(table);
  if (has("total")) return { kind: "total", rest };
  if (has("plan")) return { kind: "plan", rest };
  if (head === "production") return measure("resourceLimit");
  if (has("lat") || has("lon")) return { kind: "detail", detail: has("lat") ? "lat" : "lon", rest };
  const axis = AXIS_SENSES.find(
    (each) => each === senses.find((sense) => sense !== "filler" && sense !== "place"),
  );
  if (axis) return { kind: "axis", axis, isWeak: false, rest };
  if (has("place")) return { kind: "axis", axis: undefined, isWeak: true, rest };
  if (/^(?:units?|uom|unit of measure)$/i.test(text)) return { kind: "detail", detail: "unit", rest };
  if (/^(?:km|miles|kilomet(?:re|er)s)$/i.test(text)) return measure("distance");
  if (tail.includes("fleet") || (/^(?:number|no)\b/i.test(text) && tail.includes("transport")))
    return measure("fleet");
  return undefined;
}

export function wordOf(label: string): Word | undefined {
  if (label.length > LONGEST || !/\p{L}/u.test(label)) return undefined;
  const typed = label.normalize("NFKC").replace(/_/g, " ").trim();
  const text = IDIOMS.reduce((phrase, [idiom, plain]) => phrase.replace(idiom, plain), typed);
  const bare = text
    .replace(/\([^)]*\)|\[[^\]]*\]/g, " ")
    .replace(/(?<=\p{L}{2})\s*\/\s*(?=\p{L})/gu, " per ");
  const coordinate = /^(?:coord(?:inate)?[ -])?([xy])(?:[ -]?coord(?:inate)?)?\s*$/i.exec(bare);
  if (coordinate) return { kind: "detail", detail: coordinate[1].toLowerCase() as Detail, rest: "" };
  const tokens = bare.replace(/(\p{Ll})(\p{Lu})/gu, "$1 $2").match(/[\p{L}\p{M}\p{N}]+/gu) ?? [];
  const cut = tokens.findIndex(
    (token, at) => at > 0 && at < tokens.length - 1 && PREPOSITIONS.has(token.toLowerCase()),
  );
  const [front, back] = cut < 0 ? [tokens, []] : [tokens.slice(0, cut), tokens.slice(cut + 1)];
  const known = (some: string[]): Sense[] => some.flatMap((token) => senseOf(token) ?? []);
  const isUnknown = (token: string): boolean =>
    token.length === 1 ? token !== "t" : senseOf(token) === undefined || VAGUE.test(token);
  // After "per" or "in" comes a unit, whatever its name.
  const qualifying = /^(?:per|in)$/i.test(tokens[cut] ?? "") ? front : [...front, ...back];
  const rest = qualifying.filter(isUnknown).join(" ");
  return (
    meaning(known(front), known(back), text, rest) ??
    (cut < 0 ? undefined : meaning(known(tokens), [], text, rest))
  );
}

/** The word, if the label holds nothing else. */
export function strictWord(label: string): Word | undefined {
  const word = wordOf(label);
  return word?.rest === "" ? word : undefined;
}

/** The set that a label such as `Plants` or `to` names beyond doubt. */
export function axisOf(label: string): Axis | undefined {
  const word = cornerAxes(label) ? undefined : strictWord(label);
  return word?.kind === "axis" ? word.axis : undefined;
}

/** The sets of the rows and of the columns, from a corner such as `From \ To`. */
export function cornerAxes(label: string): (Axis | undefined)[] | undefined {
  const sides = label.split(/[\\/|→]|->/).map(strictWord);
  if (sides.length !== 2 || sides.some((side) => side?.kind !== "axis")) return undefined;
  return sides.map((side) => (side?.kind === "axis" ? side.axis : undefined));
}

/** What the first column and the first row hold, from a corner such as `Supply \ Demand`. */
export function cornerSides(label: string): Word[] | undefined {
  const sides = label.split(/[\\/]/).flatMap((side) => strictWord(side) ?? []);
  return sides.length === 2 && sides.every(isSide) && measureOf(sides[0]) !== measureOf(sides[1])
    ? sides
    : undefined;
}
