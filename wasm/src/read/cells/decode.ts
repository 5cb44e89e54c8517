import { shown } from "../../instance/spelling.ts";
import { refuseAt } from "../a1.ts";
import { choice, type Log } from "../log.ts";

export const CODE_PAGES = {
  "windows-1252": "Western",
  "windows-1250": "Central European",
  "windows-1251": "Cyrillic",
  "windows-1253": "Greek",
  "windows-1254": "Turkish",
  "windows-1255": "Hebrew",
  "windows-1256": "Arabic",
  "windows-1257": "Baltic",
  macintosh: "Old Macintosh",
  shift_jis: "Japanese",
  gbk: "Simplified Chinese",
  big5: "Traditional Chinese",
  "euc-kr": "Korean",
};
type CodePage = keyof typeof CODE_PAGES;

const SAMPLE_BYTES = 65_536;

export const startsWith = (bytes: Uint8Array, ...start: number[]): boolean =>
  start.every((byte, at) => bytes[at] === byte);

function decodeAs(encoding: string, bytes: Uint8Array): string {
  const decoder = new TextDecoder(encoding);
  // Node 20 takes windows-1252 for Latin-1, and so loses the euro sign, unless it decodes as a stream.
  return decoder.decode(bytes, { stream: true }) + decoder.decode();
}

function decodeUtf32(bytes: Uint8Array, littleEndian: boolean): string {
  const view = new DataView(bytes.buffer, bytes.byteOffset, bytes.byteLength);
  let text = "";
  for (let at = 4; at + 4 <= bytes.length; at += 4) {
    const point = view.getUint32(at, littleEndian);
    text += String.fromCodePoint(point <= 0x10ffff ? point : 0xfffd);
  }
  return text;
}

/** By the byte-order mark, or else by the zero halves of digits and separators. */
function utf16Order(bytes: Uint8Array): string | undefined {
  if (startsWith(bytes, 0xff, 0xfe)) return "utf-16le";
  if (startsWith(bytes, 0xfe, 0xff)) return "utf-16be";
  const sample = bytes.subarray(0, SAMPLE_BYTES);
  const zeros = [0, 0];
  for (const [at, byte] of sample.entries()) if (byte === 0) zeros[at % 2]++;
  if (Math.max(...zeros) < sample.length / 8 || Math.min(...zeros) > Math.max(...zeros) / 4) return undefined;
  return zeros[1] > zeros[0] ? "utf-16le" : "utf-16be";
}

/** The first code page under which the words look like words of its script. */
function likelyCodePage(sample: Uint8Array): CodePage {
  const share = (page: CodePage, form: RegExp): number => {
    const words = decodeAs(page, sample).match(/(?:[A-Za-z]|[^\s -~\p{Sc}–—«»№])+/gu) ?? [];
    const foreign = words.filter((word) => /[^A-Za-z]/.test(word));
    return (
      foreign.filter((word) => form.test(page === "euc-kr" ? word.normalize("NFD") : word)).length /
      Math.max(1, foreign.length)
    );
  };
  const scripts: [CodePage, RegExp][] = [
    ["windows-1251", /^(?:[А-ЯЁІЇЄ]?[а-яёіїє]+|[А-ЯЁ]{1,4})$/],
    // Chinese decodes to Hangul too, but seldom to syllables with only the usual final consonants.
    ["euc-kr", /^(?:[ᄀ-ᄒ][ᅡ-ᅵ][ᆨᆫᆯᆷᆸᆼ]?)+[A-Z]?$/u],
    ["gbk", /^\p{sc=Han}+[A-Z]?$/u],
    ["shift_jis", /^[\p{sc=Han}ぁ-ヿ]+[A-Z]?$/u],
  ];
  // Japanese has lead bytes below 0xa0, which the everyday characters of the Chinese code page lack.
  if (sample.some((byte) => byte > 0x80 && byte < 0xa0)) scripts.push(...scripts.splice(2, 1));
  const script = scripts.find(([page, form]) => share(page, form) > 0.8);
  if (script) return script[0];
  return /[a-z][³¹¿¾]|[£³¯][a-zó]|[\x8d\x8f\x9d]/.test(decodeAs("windows-1252", sample))
    ? "windows-1250"
    : "windows-1252";
}

function decodeLegacy(file: string, bytes: Uint8Array, log: Log): string {
  const start = Math.max(0, bytes.findIndex((byte) => byte > 127) - 20);
  const sample = bytes.subarray(start, start + SAMPLE_BYTES);
  const asUtf8 = decodeAs("utf-8", sample);
  const isDamagedUtf8 =
    startsWith(bytes, 0xef, 0xbb, 0xbf) ||
    asUtf8.split(/[^\s -~\ufffd]/).length > 2 * asUtf8.split("\ufffd").length;
  const page = isDamagedUtf8 ? "utf-8" : likelyCodePage(sample);
  const text = decodeAs(page, bytes);
  const at = Math.max(0, text.search(isDamagedUtf8 ? /\ufffd/ : /[^\s -~]/));
  const before = text.slice(0, at).split(/\r\n?|\n/);
  const word = `${before
    .at(-1)
    ?.split(/[,;\t|" ]/)
    .at(-1)}${text.slice(at, at + 20).split(/[,;|"\s]/)[0]}`;
  log.doubt(
    { file, line: before.length },
    `the text is not valid UTF-8. It was read as ${page}, which gives ${shown(word)}.`,
    ...Object.entries(CODE_PAGES).map(([encoding, label]) =>
      choice(label, { kind: "encoding", encoding, file }),
    ),
  );
  return text;
}

function expectText(file: string, text: string): string {
  const sample = text.slice(0, SAMPLE_BYTES);
  const unprintable = sample.split(/[^\P{Cc}\s]|\p{Co}|\ufffd/u).length - 1;
  if (/^(?:%PDF-|\{\\rtf)/.test(sample) || unprintable > 3 + sample.length / 25) {
    refuseAt({ file }, "this is not a table. flowplan reads CSV and other text, .xlsx, .xls, .ods and JSON.");
  }
  return text;
}

/** The file's text, without its byte-order mark. */
export function decode(file: string, bytes: Uint8Array, encoding: string | undefined, log: Log): string {
  if (startsWith(bytes, 0xff, 0xfe, 0, 0)) return expectText(file, decodeUtf32(bytes, true));
  if (startsWith(bytes, 0, 0, 0xfe, 0xff)) return expectText(file, decodeUtf32(bytes, false));
  const known = encoding ?? utf16Order(bytes);
  let text: string;
  try {
    text = known ? decodeAs(known, bytes) : new TextDecoder("utf-8", { fatal: true }).decode(bytes);
  } catch {
    if (known) refuseAt({ file }, `there is no encoding ${shown(known)}. Try one such as "windows-1252".`);
    expectText(file, decodeAs("windows-1251", bytes.subarray(0, SAMPLE_BYTES)));
    text = decodeLegacy(file, bytes, log);
  }
  return expectText(file, text);
}
