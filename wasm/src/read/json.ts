import { printParseErrorCode, visit } from "jsonc-parser";
import { shown } from "../instance/spelling.ts";
import { refuseAt } from "./a1.ts";

const SYNTAX_FAULTS: Record<string, string> = {
  InvalidSymbol: "expected a number, null, or text in double quotes",
  InvalidNumberFormat: "this is not a number",
  UnexpectedEndOfNumber: "this is not a number",
  PropertyNameExpected: "expected a key in double quotes",
  ValueExpected: "expected a value",
  ColonExpected: "expected a colon",
  CommaExpected: "expected a comma",
  CloseBraceExpected: "expected }",
  CloseBracketExpected: "expected ]",
  EndOfFileExpected: "expected the end of the text",
  InvalidCommentToken: "JSON has no comments",
  UnexpectedEndOfString: "the closing quote is missing",
};

const looksLikeJson = (text: string): boolean => /^\s*(\{|\[\s*[[{\]]|\/[/*][^{]{0,2000}\{)/.test(text);

/** The JSON in a text that is JSON, or has it in a Markdown fence. What precedes it is blanked, so that lines keep their numbers. */
export function jsonIn(text: string): string | undefined {
  if (looksLikeJson(text)) return text;
  if (!text.includes("```") && !text.includes("~~~")) return undefined;
  const fences = [...text.matchAll(/^[ \t]*(?:```|~~~).*$/gm)];
  const blocks = fences.flatMap((fence, at) => {
    const start = fence.index + fence[0].length;
    const body = text.slice(start, fences[at + 1]?.index);
    return at % 2 === 0 && /^\s*\{/.test(body) ? [{ start, body }] : [];
  });
  const block = blocks.find(({ body }) => body.includes('"plants"')) ?? blocks[0];
  return block && text.slice(0, block.start).replace(/[^\r\n]/g, " ") + block.body;
}

function refuseAtOffset(file: string, text: string, offset: number, problem: string): never {
  const lines = text.slice(0, offset).split(/\r\n?|\n/);
  refuseAt({ file, line: lines.length, column: lines[lines.length - 1].length + 1 }, problem);
}

/** Engines word their errors differently and some give no position, so a second parser finds the place. */
function refuseSyntax(file: string, text: string): never {
  try {
    const onError = (code: number, offset: number, length: number): never => {
      const found = offset < text.length ? shown(text.slice(offset, offset + length)) : "the end of the text";
      const fault =
        SYNTAX_FAULTS[printParseErrorCode(code)] ?? "this text has a character that needs escaping";
      refuseAtOffset(file, text, offset, `not valid JSON: ${fault}; found ${found}.`);
    };
    visit(text, { onError }, { disallowComments: true });
  } catch (error) {
    if (!(error instanceof RangeError)) throw error;
  }
  refuseAt({ file }, "not valid JSON.");
}

/** JSON.parse keeps the last of two equal keys without a word. The text is known to be valid. */
function expectDistinctKeys(file: string, text: string): void {
  const open: Set<string>[] = [];
  const token = /["{}]/g;
  const colon = /\s*:/y;
  for (let match = token.exec(text); match; match = token.exec(text)) {
    if (match[0] === "{") open.push(new Set());
    else if (match[0] === "}") open.pop();
    else {
      let end = match.index + 1;
      while (text[end] !== '"') end += text[end] === "\\" ? 2 : 1;
      token.lastIndex = colon.lastIndex = end + 1;
      if (!colon.test(text)) continue;
      const key: string = JSON.parse(text.slice(match.index, end + 1));
      const keys = open[open.length - 1];
      if (keys.has(key)) refuseAtOffset(file, text, match.index, `the key ${shown(key)} is given twice.`);
      keys.add(key);
    }
  }
}

export function parseJson(file: string, text: string): unknown {
  let value: unknown;
  try {
    value = JSON.parse(text);
  } catch {
    refuseSyntax(file, text);
  }
  expectDistinctKeys(file, text);
  return value;
}
