/** Rules in prose are not followed, so one that the tables do not bear out is a doubt. */
import { shown } from "../../instance/spelling.ts";
import { choice, confirming, type Log } from "../log.ts";
import { isOnRoutes, isRoutePrice, namesIn, numbersIn, sumsBy } from "../recognise/cells-of.ts";
import { nameKey } from "../recognise/known.ts";
import type { Remark } from "../recognise/remarks.ts";
import type { Piece, Shape } from "../recognise/shape.ts";

/** A sentence that lays down a rule, and those that only say what every such problem has. */
const RULING =
  /\b(?:must|cannot|can't|may not|may only|can only|not allowed|forbidden|at (?:most|least)|no more than|only if|should not|has to|have to|muss|müssen|darf|dürfen|doit|debe)\b|\b(?:no\b.*\bmore than|limited to|max(?:imum)?(?: of)?) \d/i;
const USUAL =
  /\b(?:demands?|requirements?|orders?|needs?)\b.{0,40}\b(?:met|satisfied|filled|fulfilled|covered|delivered|served|supplied)|\b(?:meet|satisfy|fill|receive|get|cover)\b.{0,40}\b(?:demands?|requirements?|orders?|needs?)|\b(?:exceed|more than|at most|within)\b.{0,30}\b(?:supply|supplies|capacit|availab|stock)|\b(?:supply|supplies|capacit\w+)\b.{0,30}\bexceeded|negative|\bwhole numbers|\binteger|\bblank|\bempty\b|\bdash|\bmarked|\bmeans\b|\bedit|\bcells?\b|\b(?:how|what|which)\b|\bdecide|\bdetermine/i;
/** What an assignment says of each of its members. */
const ONE_EACH =
  /\b(?:each|every|no|an?|one)\b.*\b(?:(?:at most|exactly|only|more than|just|to|by) (?:one|1|once|a single))(?: \p{L}+){0,2}\W*$|\b(?:each|every|all)(?: \p{L}+){1,2} must be (?:done|assigned|covered|staffed)\W*$/iu;
const CLOSING =
  /\b(?:cannot|not?|never|forbidden|closed|shut|blocked|banned|prohibited|impossible|unavailable)\b|n['’]t\b/i;
/** What may be said of one place. */
const SHUTTING = /\b(?:is|are|be) (?:closed|shut|unavailable)\b/i;
const MOST_WORDS_IN_NAME = 4;
/** A cost this many times the usual one is a "big M". */
const PROHIBITIVE = 10;

const wordsOf = (text: string): string[] => text.match(/[\p{L}\p{N}]+(?:[.,]\d+)*/gu) ?? [];

class Tables {
  private readonly used: Piece[];
  /** The keys of the plants and of the markets, by their words. */
  private readonly places: Map<string, string>[];
  /** The numbers of the tables by place, and those of all tables. */
  private readonly numbers: Set<number>[];
  private open: Set<string> | undefined;

  constructor(used: Piece[]) {
    this.used = used;
    this.places = (["plant", "market"] as const).map(
      (axis) =>
        new Map(
          used.flatMap((piece) => [...namesIn(piece, axis)]).map((key) => [wordsOf(key).join(" "), key]),
        ),
    );
    this.numbers = [used.filter((piece) => !isOnRoutes(piece)), used].map(
      (some) => new Set(some.flatMap((piece) => numbersIn(piece, 2_000))),
    );
  }

  private isClosed(plant: string, market: string): boolean {
    if (!this.open) {
      const costs = [
        ...sumsBy(
          this.used.filter((piece) => isRoutePrice(piece) && isOnRoutes(piece)),
          "plant",
          "market",
        ),
      ];
      const usual = costs.map(([, cost]) => cost).sort((one, other) => one - other)[costs.length >> 1];
      this.open = new Set(
        costs.flatMap(([route, cost]) => (usual > 0 && cost >= PROHIBITIVE * usual ? [] : route)),
      );
    }
    return !this.open.has(`${plant}\n${market}`);
  }

  /** The plants and the markets that a sentence names, and the numbers in the rest of it. */
  private parts(sentence: string): [plants: string[], markets: string[], numbers: number[]] {
    const words = wordsOf(sentence);
    const rest = [...words];
    const [plants, markets] = this.places.map((keys) =>
      words.flatMap((word, at) => {
        for (let length = MOST_WORDS_IN_NAME; length > 0; length--) {
          const key = keys.get(nameKey(words.slice(at, at + length).join(" ")));
          if (key === undefined || (key === "a" && (word === "a" || at === 0))) continue;
          rest.fill("", at, at + length);
          return key;
        }
        return [];
      }),
    );
    return [
      plants,
      markets,
      rest.filter((word) => /^\d/.test(word)).map((word) => Number.parseFloat(word.replaceAll(",", ""))),
    ];
  }

  mayLack(sentence: string, isOneEach: boolean): boolean {
    const [plants, markets, numbers] = this.parts(sentence);
    const routes = plants.flatMap((plant) =>
      markets.flatMap((market) => (market === plant ? [] : [[plant, market]])),
    );
    const isNamed = plants.length + markets.length > 0;
    const isOnly = /\bonly\b/i.test(sentence);
    if (routes.length > 0 && CLOSING.test(sentence) && numbers.length === 0 && !isOnly)
      return !routes.every(([plant, market]) => this.isClosed(plant, market));
    if (routes.length > 0 && (isOnly || RULING.test(sentence))) return true;
    const given = this.numbers[Number(routes.length > 0)];
    const isYear = (number: number): boolean => number > 1990 && number < 2100;
    const hasNewNumber =
      sentence.split(" ").length > 5 && numbers.some((number) => !given.has(number) && !isYear(number));
    if (isNamed && (SHUTTING.test(sentence) || hasNewNumber)) return true;
    return (
      RULING.test(sentence) &&
      sentence.split(" ").length > (isNamed ? 2 : 4) &&
      !USUAL.test(sentence) &&
      !(isOneEach && !isNamed && ONE_EACH.test(sentence))
    );
  }
}

/** `isOneEach` says that the problem is an assignment. */
export function doubtProse(
  shapes: Shape[],
  used: Piece[],
  remarks: Remark[],
  isOneEach: boolean,
  log: Log,
): void {
  let tables: Tables | undefined;
  for (const remark of remarks) {
    const { at, text } = remark;
    const isLabel = ({ sheet, block }: Shape): boolean =>
      sheet.name === at.sheet && block.parts.some(({ label, role }) => role !== "ignore" && label === text);
    if (remark.kind !== "unread" || shapes.some(isLabel)) continue;
    tables ??= new Tables(used);
    const rule = remark.sentences.find((sentence) => tables?.mayLack(sentence, isOneEach));
    if (rule !== undefined)
      log.doubt(
        at,
        `${shown(rule)} may be a rule. It was not followed, unless the tables say it too.`,
        choice("The tables say it", confirming(at)),
      );
  }
}
