import { type Font, lineHeight } from "./text.ts";
import "./charts.css";

interface LabelProps {
  x: number;
  /** The top of the first line. */
  y: number;
  font: Font;
  /** One line, or the result of `wrapped`. */
  text: string | readonly string[];
  anchor?: "start" | "middle" | "end";
  /** Any of: soft, bad, warn, accent, halo. */
  tone?: string;
}

export function Label({ x, y, font, text, anchor, tone = "" }: LabelProps) {
  return (
    <>
      {(typeof text === "string" ? [text] : text).map((line, at) => (
        <text
          key={at}
          class={`chart-label ${tone}`}
          x={x}
          y={y + (at + 0.5) * lineHeight(font) + 0.35 * font.size}
          font-size={font.size}
          font-weight={font.weight}
          text-anchor={anchor}
        >
          {line}
        </text>
      ))}
    </>
  );
}
