// A legend inside the picture, so that it is exported with it:
//   const legend = legendLayout(entries, width, em); … <Legend layout={legend} />, and start at legend.height.
import type { SVGAttributes } from "preact";
import { Label } from "./label.tsx";
import { fitted, lineHeight, textWidth } from "./text.ts";

export interface LegendEntry {
  label: string;
  color: string;
  /** The default is a square. */
  mark?: "dot" | "ring" | "line" | "dashed" | "outline" | "walls" | "diamond" | "hollow diamond";
  /** For an entry that can be pointed at. */
  attributes?: SVGAttributes<SVGGElement>;
}

export function legendLayout(entries: readonly LegendEntry[], width: number, em: number) {
  const font = { size: 0.875 * em };
  const rowHeight = 1.5 * em;
  const indent = 1.15 * em;
  let [x, y] = [0, 0];
  const placed = entries.map((entry) => {
    const text = fitted(entry.label, Math.min(width - indent, 18 * em), font);
    const length = indent + textWidth(text, font);
    if (x > 0 && x + length > width) [x, y] = [0, y + rowHeight];
    const place = { entry, text, x, y, length };
    x += length + em;
    return place;
  });
  return { placed, font, em, indent, height: entries.length > 0 ? y + rowHeight + 0.4 * em : 0 };
}

function Mark({ entry: { mark, color }, size }: { entry: LegendEntry; size: number }) {
  const half = size / 2;
  if (mark === "dot") return <circle cx={half} r={half - 1} fill={color} />;
  if (mark === "ring")
    return <circle cx={half} r={half - 1.5} fill="var(--paper)" stroke={color} stroke-width={1.5} />;
  if (mark === "line" || mark === "dashed") {
    const dashes = mark === "dashed" ? "4 2" : undefined;
    return <line x2={size} stroke={color} stroke-width={2.5} stroke-dasharray={dashes} />;
  }
  if (mark === "walls") return <path d={`M0 -3h${size}M0 3h${size}`} stroke={color} stroke-width={1.75} />;
  if (mark === "diamond" || mark === "hollow diamond") {
    const fill = mark === "diamond" ? color : "var(--paper)";
    return <path d={`M0 0l${half} ${-half}L${size} 0L${half} ${half}Z`} fill={fill} stroke={color} />;
  }
  const outline = mark === "outline" && { class: "outlined", stroke: color };
  return <rect x={0.5} y={-half} width={size} height={size} rx={2} fill={color} {...outline} />;
}

export function Legend({ layout }: { layout: ReturnType<typeof legendLayout> }) {
  const { placed, font, em, indent } = layout;
  return (
    <>
      {placed.map(({ entry, text, x, y, length }, at) => (
        <g key={at} transform={`translate(${x} ${y + 0.75 * em})`} {...entry.attributes}>
          {text !== entry.label && <title>{entry.label}</title>}
          <rect class="target" y={-0.7 * em} width={length} height={1.4 * em} />
          <Mark entry={entry} size={0.8 * em} />
          <Label x={indent} y={-lineHeight(font) / 2} font={font} text={text} />
        </g>
      ))}
    </>
  );
}
