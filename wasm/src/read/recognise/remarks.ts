/** What a sheet says in sentences: its aim, rules on sites, and wishes that the model cannot meet. */
import type { SiteRule } from "../../instance/types.ts";
import { NUMBER, type Sheet } from "../cells/sheet.ts";
import type { CellAddress, Unheld } from "../types.ts";

export type Statement =
  | { kind: "asks"; part: Unheld }
  | {
      kind:
        | "maximise"
        | "minimise"
        | "profit"
        | "merit"
        | "assignment"
        | "shipAll"
        | "demandCeiling"
        | "transship";
    }
  /** Sentences that were not understood, and might restrict a plan. */
  | { kind: "unread"; sentences: string[] }
  | { kind: "sites"; rule: SiteRule; ofDepots: boolean }
  | { kind: "detour"; factor: number };

export type Remark = Statement & {
  sheet: Sheet;
  row: number;
  column: number;
  at: CellAddress;
  text: string;
  /** The column of the number beside it, if it has used one. */
  valueColumn?: number;
};

const MOST_CHARACTERS = 600;

const SENDER = `(?:plant|source|supplier|factory|warehouse|depot|dc|facility|site|origin|mill|vendor|hub|(?:distribution )?cent(?:re|er))`;
const SITES = `(?:plants?|sites?|factor(?:y|ies)|facilit(?:y|ies)|warehouses?|depots?|dcs?|hubs?|locations?|cent(?:re|er)s?|mills?)`;
const COUNTS = ["zero", "one", "two", "three", "four", "five", "six", "seven", "eight", "nine", "ten"];
const pattern = (source: string): RegExp => new RegExp(source, "i");

const SAYINGS: [RegExp, Statement][] = [
  [
    pattern(
      String.raw`\b(?:single|sole)[ -]?sourc|\b(?:by|from|to|has|have|uses?|with) (?:(?:exactly|only|just|at most) one|one and only one|a single|one single|the same) ${SENDER}|\b(?:by|from|to) one ${SENDER}(?: only| alone|\.|$)|\b(?:only )?one ${SENDER} (?:only )?(?:per|for each|each|(?:may|can|must) (?:serve|supply))\b|\bno split|\bno (?:\w+ ){1,4}(?:split|divided|shared)\b|\b(?:its|their) (?:whole|entire|full) (?:demand|order|requirement)\b.{0,20}\b(?:from|by) (?:one|a single)|\b(?:not|never|cannot|can't) (?:be )?(?:split|divided)|\bsplit\w* (?:\w+ )?(?:is |are )?(?:not allowed|forbidden)|\b(?:no|not|never|cannot)\b(?! need).{0,40}\bmore than one ${SENDER}|genau einem|un (?:solo|seul|único) `,
    ),
    { kind: "asks", part: "single-sourcing" },
  ],
  [
    /\b(?:only|must|in) (?:\w+ ){0,3}(?:full|whole) (?:truck|lorr|container|wagon|load)|\b(?:full|whole) (?:truck ?loads?|trucks|lorries|containers|loads) only|\bin multiples of \d/i,
    { kind: "asks", part: "truckloads" },
  ],
  [
    /\b(?:volume|quantity|bulk) discount|\bprice breaks?\b|\bdiscount\b.*\b(?:above|over|more than|beyond)\b|\beconomies of scale/i,
    { kind: "asks", part: "nonlinear-costs" },
  ],
  [
    /\bfixed (?:cost|charge|fee)\b.{0,40}\b(?:each|every|per|any|a) (?:route|lane|arc|link)\b|\b(?:each|every) (?:route|lane)\b.{0,40}\bfixed (?:cost|charge|fee)/i,
    { kind: "asks", part: "route-fixed-costs" },
  ],
  [
    /\bmaximi[sz]|\bmaximi[ez]r|^(?:(?:objective|goal|aim):? )?max(?:imum|\.)?(?: total)? (?:profit|revenue|z\b|margin|contribution|score|value)|\b(?:most|highest|greatest|largest) (?:total |possible )?(?:profit|revenue|margin|score)|^(?:objective|goal|aim): ?max|\b(?:higher|larger|bigger|more) (?:is|=|the|means) (?:the )?better|\bas (?:large|high) as possible/i,
    { kind: "maximise" },
  ],
  [
    /\bminimi[sz]|\bminimi[ez]r|\b(?:least|lowest|minimum) (?:total )?cost|\b(?:lower|smaller) (?:is|=) better/i,
    { kind: "minimise" },
  ],
  [/\btrans-?s?hip|\bpass(?:es)? (?:\w+ )?(?:through|on)\b|\bumschlag|\btransbord/i, { kind: "transship" }],
  [/\b(?:scores?|ratings?|suitability|satisfaction|effectiveness|efficiency|sales)\b/i, { kind: "merit" }],
  [/\bprofit|\brevenue|\bgewinn/i, { kind: "profit" }],
  [
    /\bassign|\bzuordnung|\basignaci|\baffectation|\b(?:workers?|jobs?|tasks?|machines?|persons?|employees?|operators?)\b/i,
    { kind: "assignment" },
  ],
  [
    /\b(?:ship|send|move) (?:out )?all\b.{0,20}\b(?:supply|stock|output)|\ball\b.{0,20}\b(?:supply|stock|output) must be (?:shipped|sent|used|moved)/i,
    { kind: "shipAll" },
  ],
  [
    /\bdemands?\b.{0,30}\b(?:need not|(?:does|do) not have to) be (?:met|filled|satisfied)|\b(?:sell|deliver) up to\b|\bdemands? (?:is|are) (?:a |an |the )?(?:ceiling|upper|maximum)/i,
    { kind: "demandCeiling" },
  ],
];
/** A sentence with one of these has been understood. The others only tell of the problem. */
const RULES: Statement["kind"][] = ["asks", "sites", "shipAll", "demandCeiling"];
const RESTRICTING =
  /\b(?:must|cannot|not?|never|only|forbidden|closed|shut|blocked|banned|prohibited|impossible|unavailable|limited|at (?:most|least)|ha(?:s|ve) to|max(?:imum)?|costs?|muss|müssen|darf|dürfen|doit|debe)\b|n['’]t\b/i;
const DENIAL =
  /\b(?:need not|not (?:required|needed|necessary)|does not (?:apply|have to)|no (?:single|sole|volume|quantity|bulk|fixed)|without)\b|: ?no$/i;

const BOUND = String.raw`(at most|no more than|up to|max(?:imum|\.)?(?: of)?|at least|min(?:imum|\.)?(?: of)?|exactly|only)`;
const RULE_IN_TEXT = pattern(
  String.raw`\b${BOUND} (\d+|${COUNTS.join("|")}) (?:of the |new |open )*(${SITES})\b`,
);
const RULE_AS_LABEL = pattern(
  String.raw`^(?:${BOUND} )?(?:(?:number|no\.?|#) (?:of )?)?(?:open )?(${SITES})( (?:to (?:be )?)?(?:open(?:ed)?|buil[dt]|select(?:ed)?|allowed))?:?$`,
);

function ruleOf(bound: string, count: number, sites: string): Statement {
  const rule = /least|min/i.test(bound)
    ? { atLeast: count }
    : /exactly/i.test(bound)
      ? { atLeast: count, atMost: count }
      : { atMost: count };
  return { kind: "sites", rule, ofDepots: /warehouse|depot|dc|hub|cent/i.test(sites) };
}

function understood(text: string): Statement[] {
  const said = SAYINGS.filter(
    ([form, { kind }]) => form.test(text) && !(kind === "asks" && DENIAL.test(text)),
  ).map(([, statement]) => statement);
  const sentence =
    said.some(({ kind }) => kind === "asks") || /\b(?:each|every|per)\b/i.test(text)
      ? null
      : RULE_IN_TEXT.exec(text);
  if (sentence) {
    const [, bound, count, sites] = sentence;
    said.push(ruleOf(bound, Number(count) || Math.max(0, COUNTS.indexOf(count.toLowerCase())), sites));
  }
  return said;
}

const isUnread = (sentence: string): boolean =>
  RESTRICTING.test(sentence) &&
  sentence.split(" ").length > 2 &&
  ![DENIAL, RULE_AS_LABEL].some((form) => form.test(sentence)) &&
  !understood(sentence).some(({ kind }) => RULES.includes(kind));

/** `beside` is the number to the right of the text, or NaN. */
export function statementsIn(text: string, beside: number): (Statement & { usesNumber?: boolean })[] {
  const said = understood(text);
  const [, bound, sites, verb] = RULE_AS_LABEL.exec(text) ?? [];
  // `Sites open` is a plan's count, and `Number of plants` a description.
  if (sites && Number.isInteger(beside) && (bound || /to |allowed/.test(verb ?? "")))
    return [
      { ...ruleOf(bound ?? (/allowed/.test(verb) ? "at most" : "exactly"), beside, sites), usesNumber: true },
    ];
  if (/^(?:detour|circuity|road|winding|route)(?: factor)?:?$/i.test(text) && beside >= 1 && beside < 3)
    return [{ kind: "detour", factor: beside, usesNumber: true }];
  const sentences = RESTRICTING.test(text) ? text.split(/(?<=\p{Ll}{3}|\d)[.!?] (?=\p{Lu})|; |,? but /u) : [];
  const unread = sentences.filter(isUnread);
  return unread.length > 0 ? [...said, { kind: "unread", sentences: unread }] : said;
}

export function remarksOn(sheet: Sheet): Remark[] {
  const remarks: Remark[] = [];
  for (const [id, [row, column]] of sheet.texts) {
    const text = sheet.textOf(id).slice(0, MOST_CHARACTERS);
    const valueColumn = [column + 1, column + 2].find((each) => sheet.id(row, each) !== 0) ?? -1;
    const beside =
      sheet.kind(row, valueColumn) === NUMBER && sheet.kind(row, valueColumn + 1) !== NUMBER
        ? sheet.value(row, valueColumn)
        : Number.NaN;
    for (const { usesNumber, ...statement } of statementsIn(text, beside))
      remarks.push({
        ...(statement as Statement),
        sheet,
        row,
        column,
        at: sheet.at(row, column),
        text,
        ...(usesNumber && { valueColumn }),
      });
  }
  return remarks;
}
