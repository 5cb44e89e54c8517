import { distance } from "fastest-levenshtein";

const fold = (text: string): string => text.toLowerCase().replace(/[\s_-]+/g, "");

/** The known word that `word` most likely misspells, if any is near. */
export function nearMiss(word: string, known: Iterable<string>): string | undefined {
  const folded = fold(word.slice(0, 200));
  let fewestEdits = Math.min(3, Math.ceil(folded.length / 3)) + 1;
  let nearest: string | undefined;
  for (const candidate of known) {
    const other = fold(candidate);
    if (Math.abs(other.length - folded.length) >= fewestEdits) continue;
    const edits = distance(folded, other);
    if (edits < fewestEdits && edits < Math.max(1, folded.length))
      [fewestEdits, nearest] = [edits, candidate];
  }
  return nearest;
}

/** A value as an error message shows it: short, and with text in quotes. */
export function shown(value: unknown): string {
  if (typeof value === "string") return JSON.stringify(value.length > 60 ? `${value.slice(0, 60)}…` : value);
  if (Array.isArray(value) || ArrayBuffer.isView(value)) return "a list";
  if (value === undefined) return "nothing";
  return typeof value === "object" && value !== null ? "an object" : String(value);
}

/** A sentence to follow the report of an unknown word: its likely spelling, or else a short list of choices. */
export function suggestion(word: unknown, known: readonly string[]): string {
  const likely = nearMiss(String(word), known);
  if (likely !== undefined) return ` Did you mean ${shown(likely)}?`;
  return known.length <= 6 ? ` The choices are ${known.map(shown).join(", ")}.` : "";
}

export { counted } from "../numerals.ts";

export const capitalised = (text: string): string => text.charAt(0).toUpperCase() + text.slice(1);
