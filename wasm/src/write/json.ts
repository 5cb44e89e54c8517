import { unicodeEscape } from "./text.ts";

const isFlat = (value: object): boolean =>
  Object.values(value).every((item) => item === null || typeof item !== "object");

function indented(value: unknown, indent: string): string {
  if (value === null || typeof value !== "object") return JSON.stringify(value);
  // JSON.stringify writes Infinity as null, which is what it stands for.
  if (value instanceof Float64Array) return JSON.stringify(Array.from(value));
  if (Array.isArray(value) && isFlat(value)) return JSON.stringify(value);
  const inner = `${indent}  `;
  const items = Array.isArray(value)
    ? value.map((item) => indented(item, inner))
    : Object.entries(value)
        .filter(([, item]) => item !== undefined)
        .map(([key, item]) => `${JSON.stringify(key)}: ${indented(item, inner)}`);
  if (Array.isArray(value)) return `[\n${inner}${items.join(`,\n${inner}`)}\n${indent}]`;
  return isFlat(value) ? `{ ${items.join(", ")} }` : `{\n${inner}${items.join(`,\n${inner}`)}\n${indent}}`;
}

/** JSON with one row of a table on each line, and no character that could steer a terminal. */
export const jsonText = (value: object): string =>
  `${indented(value, "").replace(/[\u007f-\u009f\u2028-\u202e\u2066-\u2069]/g, unicodeEscape)}\n`;
