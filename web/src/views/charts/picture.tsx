import type { ComponentChildren } from "preact";
import "./charts.css";

interface PictureProps {
  /** What a screen reader calls it. */
  label: string;
  width: number;
  height: number;
  children: ComponentChildren;
}

/** An SVG drawn at its true size, so that its text is as large as the page's. */
export function Picture({ label, width, height, children }: PictureProps) {
  const tall = Math.ceil(height);
  return (
    // biome-ignore lint/a11y/useSemanticElements: an image's role would hide the controls inside
    <svg
      class="chart"
      role="group"
      aria-label={label}
      width={width}
      height={tall}
      viewBox={`0 0 ${width} ${tall}`}
    >
      {children}
    </svg>
  );
}
