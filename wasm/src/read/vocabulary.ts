/** What a header, a label or a title says, from its words. */
import { AXES, type TableName } from "../instance/schema.ts";
import type { Axis } from "../instance/types.ts";
import type { Detail } from "./types.ts";
import {
  ASIDE,
  AXIS_WORDS,
  OTHER_WORDS,
  PERIOD,
  PERIOD_HEADER,
  SIZE,
  SIZE_HEADER,
  TABLE_WORDS,
} from "./words.ts";

/** A bare cost, price or profit takes its table from its keys. */
export type Measure = TableName | "cost" | "price" | "profit";

/** `rest` holds the words that are not in the vocabulary. */
export type Word = { rest: string } & (
  | { kind: "axis"; axis: Axis | undefined; isWeak: boolean }
  | { kind: "measure"; measure: Measure; isTotal: boolean; isExtra?: boolean }
  | { kind: "detail"; detail: Detail }
  /** A sum; somebody's plan or what follows from it; an objective, such as `Minimum cost`. */
  | { kind: "total" | "plan" | "aim" }
);

export const measureOf = (word: Word | undefined): Measure | undefined =>
  word?.kind === "measure" ? word.measure : undefined;

/** A supply or a demand: the two sides of a tableau. */
export const isSide = (word: Word | undefined): boolean =>
  measureOf(word) === "demand" || measureOf(word) === "resourceLimit";

/** What may be paid, or travelled, on a route. */
export const isRouteCost = (word: Word | undefined): boolean =>
  ["cost", "deliveryCost", "distance", "profit"].includes(measureOf(word) ?? "");

const SENSES = { ...AXIS_WORDS, ...TABLE_WORDS, ...OTHER_WORDS };
type Sense = keyof typeof SENSES;

const SENSE_OF = new Map(
  Object.entries(SENSES).flatMap(([sense, words]) =>
    words
      .split(" ")
      .filter(Boolean)
      .map((word) => [word, sense as Sense] as const),
  ),
);
const TABLE_SENSES = [
  "demand",
  "resourceLimit",
  "resourceUse",
  "productivity",
  "fleet",
  "distance",
  "maxDistance",
] as const;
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
  const sense =
    SENSE_OF.get(word) ??
    SENSE_OF.get(word.replace(/ies$/, "y").replace(/s$/, "")) ??
    SENSE_OF.get(word.replace(/(?<=...)(?:id|name)$/, "")) ??
    SENSE_OF.get(stemOf(word));
  // Stock is a supply until its place is known to be a depot.
  return sense === "stock" ? "resourceLimit" : sense;
}

/** Phrases whose words mislead one by one, each with its plain form. */
const IDIOMS: [RegExp, string][] = [
  [/^(?:ship|deliver)[ -](from|to)\b/i, "$1"],
  // The textbooks' symbols.
  [/^[as] ?i$/, "supply"],
  [/^[bd] ?j$/, "demand"],
  [/^c ?ij$/, "cost"],
  [/^x ?ij$/, "plan"],
  [/^f ?i$/, "fixed cost"],
  [/^i$/, "plant"],
  [/^j$/, "market"],
  [/^(?:tail|start)(?: node)?$/i, "from"],
  [/^(?:head|end)(?: node)?$/i, "to"],
  // Excel Solver's names for the plan.
  [/^(?:variables|changing cells):?$/i, "plan"],
  // The workings of Vogel's method.
  [/^(?:row|col(?:umn)?) (?:penalt(?:y|ies)|diff\w*)\b.*/i, "plan"],
  [/^(?:average|avg|mean):?$/i, "total"],
  [/^(?:order|stock)[ -]?(?:no\.?|nr\.?|id|number|code|#)$/i, "id"],
  // A pivot table's header.
  [/^sum of /i, ""],
  [/^(?:goal|aim|objective) ?: ?(?=min|max)/i, ""],
  [/\b(?:on|in)[ -](?:hand|stock)\b/i, "stock"],
  // The cheapest plan delivers no more than it must.
  [/^min(?:imum)?\.? (?=demand|require|need)/i, ""],
  [/^max(?:imum)?\.?(?: (?:quantity|qty|amount|volume|units))?$/i, "capacity"],
  [/^(?:\p{Sc}|EUR|USD|GBP|dollars?|euros?) ?(?:\/|per )/iu, "cost per "],
  [/\b(?:produktions|herstell(?:ungs)?)kosten/i, "production cost"],
  [/\bfixkosten/i, "fixed cost"],
  [/\b(?:set|start)[ -]up\b|\bone[ -](?:off|time)\b|\blump[ -]sum\b/i, "fixed"],
  [
    /^(.*\b(?:cost|charge|fee))\b.*\b(?:(?:if|when) (?:\w+ ){0,3}(?:used|open(?:ed)?)|to open|for (?:use|using|opening)|of (?:using|opening))\b.*$/i,
    "fixed cost",
  ],
  [
    /\b(?:fixed|flat|base) (?=(?:\w+ )?(?:cost|charge|fee|rate)s? ?(?:per |\/ ?)(?:unit|t\b|ton|pallet|case|kg|item|piece|crate|box))/i,
    "loading ",
  ],
  [/^(?:at most|up to|no more than)$|^(?:the )?most (?:that|we|it)\b.*/i, "capacity"],
  [/^at least$|^take.or.pay$/i, "minimum"],
  [
    /^max(?:imum|\.)? (?=(?:\w+ )?(?:flow|ship|deliver|load\b|units|quantit|amount|volume|per route|per lane))(?:\w+ ?){1,3}$/i,
    "capacity",
  ],
  [/^max(?:imum|\.)? (?:\w+ )?(?:distance|km|miles)\b/i, "radius"],
  [/^(?:max(?:imum|\.)?|potential) sales$|^(?:sales|market) (?:potential|limit|size)$/i, "demand"],
  [/^sales? (?:price|value)/i, "selling price"],
  [/^(?:can|able to) (?:supply|ship|make|produce|deliver)$/i, "capacity"],
  [/^must (?:receive|get)$/i, "demand"],
  [/^(?:required|fixed|agreed|forced) (?=shipments?|flows?|deliveries)/i, "minimum "],
  [/^mindest(?=\p{L})/iu, "minimum "],
  [/^net (?:flow required|requirement)$|^supply ?(?:\(\+\) ?)?(?:\/|or) ?demand(?: ?\(-\))?$/i, "net supply"],
];

function costMeasure(has: (sense: Sense) => boolean, text: string): Measure {
  const named = (["shortageCost", "fixedCost", "buildCost", "productionCost"] as const).find(has);
  if (named) return named;
  if (has("revenue") && !has("cost")) return "revenue";
  if (has("resource")) return "resourceCost";
  if (
    /freight[ _-]?rate|(?:per|\/|\bje|\bpro|\bpor|\bpar).{0,16}?\b(?:t?km|kilomet|miles?\b|distance)|^rate\b|(?:km|mile|mileage|distance) (?:rate|charge)/i.test(
      text,
    )
  )
    return "freightRate";
  if (has("deliveryCost") || has("transport") || /freight/i.test(text)) return "deliveryCost";
  return has("cost") || has("extra") ? "cost" : "price";
}

const AIM =
  /^(?:min|max)(?:imi[sz](?:e|ing|ation)|imum|imal|\.)?\b|^(?:lowest|least|best|cheapest|highest|overall)\b/i;

function meaning(senses: Sense[], tail: Sense[], text: string, rest: string): Word | undefined {
  const has = (sense: Sense): boolean => senses.includes(sense);
  const anywhere = (sense: Sense): boolean => has(sense) || tail.includes(sense);
  const measure = (name: Measure): Word => ({
    kind: "measure",
    measure: name,
    isTotal: has("total"),
    ...(has("extra") && { isExtra: true }),
    rest,
  });
  const head = senses.findLast((sense) => sense !== "filler" && sense !== "unit");
  // `Haulage £/t` is a cost by its currency.
  const isPriced =
    /^(?:deliveryCost|transport|productionCost)$/.test(head ?? "") &&
    /\p{Sc}|\b(?:EUR|USD|GBP)\b/u.test(text);
  const isMoney = has("cost") || has("price") || head === "extra" || isPriced;
  const isGain = has("profit") || has("revenue");
  // `Trucks needed` is a demand, counted in trucks.
  const isCounted = has("demand") && (has("fleet") || has("productivity"));
  const isOffered = has("productivity") && /available/i.test(text);
  const table = isCounted ? "demand" : isOffered ? "resourceLimit" : TABLE_SENSES.findLast(has);

  if ((isMoney || isGain) && AIM.test(text)) return { kind: "aim", rest };
  if (has("resourceMinimum") && !isMoney && !isGain && table !== "distance")
    return measure(table === "demand" && !/order/i.test(text) ? "demand" : "resourceMinimum");
  if ((head === "plan" && !isMoney) || /\b(?:shadow|reduced|optimal)\b/i.test(text))
    return { kind: "plan", rest };
  if (head === "plan" && !/\b(?:per|unit|each)\b/i.test(text)) return { kind: "plan", rest };
  // `Total cost per unit` is no sum of the plan.
  if ((isMoney || isGain) && has("total") && !/\b(?:per unit|unit cost)\b/i.test(text))
    return { kind: "total", rest };
  if (has("profit")) return measure("profit");
  if (isMoney)
    return measure(costMeasure((sense) => (sense === "resource" ? has(sense) : anywhere(sense)), text));
  if (has("revenue")) return measure("revenue");
  if (head === "fixedCost" && !table) return measure("fixedCost");
  if (head === "buildCost" && /invest|capex/i.test(text)) return measure("buildCost");
  if (has("shortageCost")) return /penalty/i.test(text) ? measure("shortageCost") : { kind: "plan", rest };
  const namesPlace = head === "place" || (head !== undefined && (AXES as string[]).includes(head));
  if (table && namesPlace && (table === "demand" || table === "resourceLimit")) {
    return { kind: "axis", axis: table === "demand" ? "market" : "plant", isWeak: false, rest };
  }
  if (has("resourceLimit") && has("transport"))
    return measure(/capacity/i.test(text) ? "productivity" : "fleet");
  if (has("demand") && (has("resource") || /\bper unit\b/i.test(text))) return measure("resourceUse");
  if (table) return has("plan") ? { kind: "plan", rest } : measure(table);
  if (has("total")) return { kind: "total", rest };
  if (has("plan")) return { kind: "plan", rest };
  if (head === "productionCost") return measure("resourceLimit");
  // `Max tonnes on lane`, `Max drums`: the most of an amount, in any unit.
  if (
    /^max(?:imum)?\b/i.test(text) &&
    (head ?? "deliveryCost") === "deliveryCost" &&
    /^(?:\S+s)?$/.test(rest)
  )
    return ASIDE.test(text) ? undefined : measure("resourceLimit");
  if (has("lat") || has("lon")) return { kind: "detail", detail: has("lat") ? "lat" : "lon", rest };
  const axis = AXES.find((each) => each === senses.find((sense) => sense !== "filler" && sense !== "place"));
  if (axis) return { kind: "axis", axis, isWeak: false, rest };
  if (has("place")) return { kind: "axis", axis: undefined, isWeak: true, rest };
  if (/^(?:units?|uom|unit of measure)$/i.test(text)) return { kind: "detail", detail: "unit", rest };
  if (/^(?:(?!per )\p{L}+ )?(?:in )?\(?(?:km|miles|kilomet(?:re|er)s)\)?$/iu.test(text))
    return measure("distance");
  if (tail.includes("fleet") || (/^(?:number|no)\b/i.test(text) && tail.includes("transport")))
    return measure("fleet");
  return undefined;
}

const LANE = /\b(?:route|lane|arc|link)s?\b/i;
const ON_LANES: Partial<Record<Measure, TableName>> = {
  resourceLimit: "routeLimit",
  resourceMinimum: "routeMinimum",
};

export function wordOf(label: string): Word | undefined {
  if (label.length > LONGEST || !/\p{L}/u.test(label)) return undefined;
  const whole = label.normalize("NFKC").replace(/_/g, " ").trim();
  if (whole.length > 1 && (PERIOD_HEADER.test(whole) || SIZE_HEADER.test(whole)) && !/^time$/i.test(whole))
    return { kind: "axis", axis: undefined, isWeak: true, rest: "" };
  // `Demand Q1` is a demand; which period it is of is asked later.
  const typed = (/demand|supply|capacity/i.test(whole) ? whole.replace(PERIOD, "").trim() : whole).replace(
    /\s*[:?]$/,
    "",
  );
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
  const word =
    meaning(known(front), known(back), text, rest) ??
    (cut < 0 ? undefined : meaning(known(tokens), [], text, rest));
  const onLanes = ON_LANES[measureOf(word) ?? "cost"];
  return word?.kind === "measure" && onLanes && LANE.test(typed) ? { ...word, measure: onLanes } : word;
}

/** The word, if the label can be no name: it holds nothing else but a size, or it is money by the unit. */
export function strictWord(label: string): Word | undefined {
  const word = wordOf(label);
  const isRate = /cost$|^freightRate$/i.test(measureOf(word) ?? "") && /\bper \p{L}/iu.test(label);
  const isSized = word?.kind === "measure" && SIZE.test(word.rest);
  return word?.rest === "" || isSized || (isRate && label.split(" ").length < 9) ? word : undefined;
}

/** Whether a header names numbers that plainly cannot change a plan, such as a postal code. */
export const isAside = (label: string): boolean =>
  ASIDE.test(
    label
      .replace(/(\p{Ll})(\p{Lu})/gu, "$1 $2")
      .replaceAll("_", " ")
      .replace(/(?:\bper |\/).*/i, "")
      .replace(/^zip|^post/i, "$& "),
  ) && wordOf(label)?.kind !== "measure";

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
