/** A spreadsheet formula as a tree. It is data: nothing here is ever run as code. */
import { fromA1, MOST_COLUMNS, MOST_ROWS } from "../a1.ts";
import type { Area } from "../types.ts";
import { fail } from "./fault.ts";

export type Literal = number | string | boolean | null;

export type Expression =
  | { kind: "literal"; value: Literal }
  | { kind: "error"; text: string }
  | { kind: "range"; sheet: string | undefined; area: Area }
  | { kind: "name"; sheet: string | undefined; name: string }
  | { kind: "call"; name: string; operands: Expression[] }
  /** Operators of one precedence, from left to right, so that a long sum is not a deep tree. */
  | { kind: "chain"; operators: string[]; operands: Expression[] }
  /** `A1:B2,D4`, or the rows of `{1,2;3,4}` one after another. */
  | { kind: "union" | "array"; columns: number; operands: Expression[] };

/** Excel's own limits are 8,192 characters and 64 levels. */
const MOST = { characters: 10_000, depth: 70 };

const SHEET = String.raw`(?:(?<sheet>'(?:[^']|'')+'|[\p{L}\p{N}_.[\]]+)!)?`;
const CELL = String.raw`\$?[A-Za-z]{1,3}\$?\d{1,8}`;
const TOKEN = new RegExp(
  String.raw`\s*(?:(?<text>"(?:[^"]|"")*")|${SHEET}(?:(?<error>#[A-Z/0]+[!?]?)` +
    String.raw`|(?<range>${CELL}(?::(?:\k<sheet>!|)${CELL})?|\$?[A-Za-z]{1,3}:\$?[A-Za-z]{1,3}|\$?\d+:\$?\d+)(?![\p{L}\p{N}_.(])` +
    String.raw`|(?<name>[\p{L}_\\][\p{L}\p{M}\p{N}_.?]*)(?<opens>\()?)` +
    String.raw`|(?<number>(?:\d+\.?\d*|\.\d+)(?:[eE][-+]?\d+)?)|(?<sign><>|<=|>=|[-+*/^&=<>%(){},;]))`,
  "uy",
);
type Token = Record<string, string | undefined>;

const PRECEDENCE = [["=", "<>", "<", "<=", ">", ">="], ["&"], ["+", "-"], ["*", "/"], ["^"]];

function tokensOf(text: string): Token[] {
  if (text.length > MOST.characters) fail("broken", "the formula is too long");
  const tokens: Token[] = [];
  for (TOKEN.lastIndex = 0; TOKEN.lastIndex < text.length; )
    tokens.push(TOKEN.exec(text)?.groups ?? fail("unknown", "the formula is not understood"));
  return tokens;
}

function areaOf(range: string): Area {
  const [first, last = first] = range.replace(/\$|(?<=:).*!/g, "").split(":");
  const isRows = /^\d/.test(first);
  const isColumns = !/\d/.test(first);
  const [one, other] = [first, last].map(
    (end) =>
      fromA1(isRows ? `A${end}` : isColumns ? `${end}1` : end) ?? fail("broken", "there is no such cell"),
  );
  return {
    top: Math.min(one.row, other.row),
    left: Math.min(one.column, other.column),
    bottom: isColumns ? MOST_ROWS - 1 : Math.max(one.row, other.row),
    right: isRows ? MOST_COLUMNS - 1 : Math.max(one.column, other.column),
  };
}

const literal = (value: Literal): Expression => ({ kind: "literal", value });
const times = (operand: Expression, factor: number): Expression => ({
  kind: "chain",
  operators: ["*"],
  operands: [operand, literal(factor)],
});

class Parser {
  private readonly tokens: Token[];
  private at = 0;
  private depth = 0;

  constructor(text: string) {
    this.tokens = tokensOf(text.trim().replace(/^=/, ""));
  }

  whole(): Expression {
    const expression = this.union();
    if (this.at < this.tokens.length) fail("unknown", "the formula is not understood");
    return expression;
  }

  private sees(...signs: string[]): boolean {
    return signs.includes(this.tokens[this.at]?.sign ?? "");
  }

  private takes(...signs: string[]): string | undefined {
    return this.sees(...signs) ? this.tokens[this.at++].sign : undefined;
  }

  private closed<Inner>(sign: string, inner: () => Inner): Inner {
    if (++this.depth > MOST.depth) fail("broken", "the formula is nested too deeply");
    const result = inner();
    if (!this.takes(sign)) fail("unknown", "the formula is not understood");
    this.depth--;
    return result;
  }

  private list(): Expression[] {
    const items: Expression[] = [];
    do items.push(this.sees(",", ";", ")") ? literal(null) : this.chain(0));
    while (this.takes(",", ";"));
    return items;
  }

  private union(): Expression {
    const operands = this.list();
    return operands.length === 1 ? operands[0] : { kind: "union", columns: 1, operands };
  }

  private array(): Expression {
    const operands = [this.chain(0)];
    let columns = 0;
    for (let sign = this.takes(",", ";"); sign; sign = this.takes(",", ";")) {
      if (sign === ";") columns ||= operands.length;
      operands.push(this.chain(0));
    }
    return { kind: "array", columns: columns || operands.length, operands };
  }

  private chain(level: number): Expression {
    if (level === PRECEDENCE.length) return this.signed();
    const [operators, operands] = [[] as string[], [this.chain(level + 1)]];
    for (let sign = this.takes(...PRECEDENCE[level]); sign; sign = this.takes(...PRECEDENCE[level])) {
      operators.push(sign);
      operands.push(this.chain(level + 1));
    }
    return operators.length === 0 ? operands[0] : { kind: "chain", operators, operands };
  }

  /** As in Excel, a leading minus binds more tightly than a power. */
  private signed(): Expression {
    let factor: number | undefined;
    while (this.sees("+", "-")) if (this.takes("+", "-") === "-") factor = -(factor ?? 1);
    const operand = this.operand();
    while (this.takes("%")) factor = (factor ?? 1) / 100;
    return factor === undefined ? operand : times(operand, factor);
  }

  private operand(): Expression {
    if (this.takes("(")) return this.closed(")", () => this.union());
    if (this.takes("{")) return this.closed("}", () => this.array());
    const { text, number, error, range, name, opens, sheet: quoted } = this.tokens[this.at++] ?? {};
    const sheet = quoted?.replace(/^'|'$/g, "").replaceAll("''", "'");
    if (text) return literal(text.slice(1, -1).replaceAll('""', '"'));
    if (number) return literal(Number(number));
    if (error) return { kind: "error", text: error };
    if (range) return { kind: "range", sheet, area: areaOf(range) };
    if (!name) return fail("unknown", "the formula is not understood");
    if (opens) {
      const operands = this.closed(")", () => (this.sees(")") ? [] : this.list()));
      return { kind: "call", name: name.toUpperCase().replace(/^(?:_XL\w+\.)+/, ""), operands };
    }
    return /^(?:true|false)$/i.test(name)
      ? literal(name.toLowerCase() === "true")
      : { kind: "name", sheet, name };
  }
}

export const parseFormula = (text: string): Expression => new Parser(text).whole();
