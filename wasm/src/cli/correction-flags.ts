import { AXES } from "../instance/schema.ts";
import { shown, suggestion } from "../instance/spelling.ts";
import { ASSUMPTIONS, ROLES } from "../read/corrections.ts";
import type { CellAddress, Correction } from "../read/types.ts";
import { UNHELD } from "../read/unheld.ts";
import { type Arguments, type Flag, refuseUsage } from "./arguments.ts";

export const CORRECTION_FLAGS: Record<string, Flag> = {
  decimal: { value: "point|comma", help: "the decimal mark, where the numbers leave it open" },
  encoding: { value: "NAME", help: "the encoding of text files, such as windows-1251" },
  role: {
    value: "CELL=ROLE",
    help: "what the column, margin or grid at CELL holds; CELL is [FILE:][SHEET!]B4",
  },
  ignore: { value: "CELL", help: "pass over the whole block that holds CELL" },
  same: { value: "SET:NAME=OTHER", help: "read one name as another, as in market:Leds=Leeds" },
  problem: { value: "N", help: "of several problems in the input, the one to read; they count from 1" },
  without: {
    value: "PART",
    help: "go on without a part that the model does not hold, as a refusal suggests",
  },
  assume: { value: "ANSWER", help: `settle a question: ${ASSUMPTIONS.join(", ")}` },
  confirm: { value: "CELL", help: "settle the doubts at CELL: what was done is right" },
};

function addressOf(text: string, files: string[], flag: string): CellAddress {
  const named = files
    .filter((file) => text.startsWith(`${file}:`))
    .sort((one, other) => other.length - one.length)
    .at(0);
  const file = named ?? (files.length === 1 ? files[0] : undefined);
  const match = /^(?:([^:]*)!)?([A-Za-z]{1,4}[1-9]\d{0,7})$/.exec(
    named ? text.slice(named.length + 1) : text,
  );
  if (!match || file === undefined)
    refuseUsage(`${flag} needs a cell such as ${files[0]}:B4; found ${shown(text)}.`);
  return { file, ...(match[1] !== undefined && { sheet: match[1] }), cell: match[2].toUpperCase() };
}

function roleCorrection(text: string, files: string[]): Correction {
  const cut = text.lastIndexOf("=");
  const role = ROLES.find((each) => each === text.slice(cut + 1));
  if (cut < 0) refuseUsage(`--role needs CELL=ROLE, such as C1=demand; found ${shown(text)}.`);
  if (!role)
    refuseUsage(`there is no role ${shown(text.slice(cut + 1))}.${suggestion(text.slice(cut + 1), ROLES)}`);
  return { kind: "role", at: addressOf(text.slice(0, cut), files, "--role"), role };
}

function nameCorrection(text: string): Correction {
  const [, set, name, other] = /^(\w+):(.+?)=(.+)$/s.exec(text) ?? [];
  const axis = AXES.find((each) => each === set);
  if (!axis) refuseUsage(`--same needs SET:NAME=OTHER, such as market:Leds=Leeds; found ${shown(text)}.`);
  return { kind: "name", axis, name, sameAs: other === name ? null : other };
}

function wordAmong<Word extends string>(words: readonly Word[], text: string, flag: string): Word {
  return (
    words.find((word) => word === text) ??
    refuseUsage(`${flag} cannot be ${shown(text)}. The choices are ${words.join(", ")}.`)
  );
}

function problemCorrection(text: string): Correction {
  if (!/^[1-9]\d{0,5}$/.test(text)) refuseUsage(`--problem needs a number from 1 on; found ${shown(text)}.`);
  return { kind: "problem", number: Number(text) };
}

export function correctionsOf(given: Arguments, files: string[]): Correction[] {
  const [decimal, encoding] = [given.oneOf("decimal", ["point", "comma"]), given.text("encoding")];
  return [
    ...(decimal ? [{ kind: "decimalMark", mark: decimal === "point" ? "." : "," } as const] : []),
    ...(encoding ? [{ kind: "encoding", encoding } as const] : []),
    ...given.all("role").map((text) => roleCorrection(text, files)),
    ...given
      .all("ignore")
      .map((text): Correction => ({ kind: "ignoreBlock", at: addressOf(text, files, "--ignore") })),
    ...given.all("same").map(nameCorrection),
    ...given.all("problem").map(problemCorrection),
    ...given
      .all("without")
      .map((text): Correction => ({ kind: "without", part: wordAmong(UNHELD, text, "--without") })),
    ...given
      .all("assume")
      .map((text): Correction => ({ kind: "assume", that: wordAmong(ASSUMPTIONS, text, "--assume") })),
    ...given
      .all("confirm")
      .map((text): Correction => ({ kind: "confirm", at: addressOf(text, files, "--confirm") })),
  ];
}

const quoted = (word: string): string =>
  /^[\w.,:=/-]+$/.test(word) ? word : `'${word.replaceAll("'", "'\\''")}'`;

/** The flag that makes this correction, as a shell takes it. */
export function flagOf(correction: Correction, files: string[]): string {
  const cell = ({ file, sheet, cell }: CellAddress): string =>
    `${files.length > 1 ? `${file}:` : ""}${sheet === undefined ? "" : `${sheet}!`}${cell}`;
  switch (correction.kind) {
    case "decimalMark":
      return `--decimal ${correction.mark === "." ? "point" : "comma"}`;
    case "encoding":
      return `--encoding ${correction.encoding}`;
    case "role":
      return `--role ${quoted(`${cell(correction.at)}=${correction.role}`)}`;
    case "ignoreBlock":
      return `--ignore ${quoted(cell(correction.at))}`;
    case "name":
      return `--same ${quoted(`${correction.axis}:${correction.name}=${correction.sameAs ?? correction.name}`)}`;
    case "problem":
      return `--problem ${correction.number}`;
    case "without":
      return `--without ${correction.part}`;
    case "assume":
      return `--assume ${correction.that}`;
    case "confirm":
      return `--confirm ${quoted(cell(correction.at))}`;
    case "cell":
      return `edit ${cell(correction.at)}`;
  }
}
