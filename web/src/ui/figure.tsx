// A picture with its caption and its SVG and PNG export:
//   <Figure name="Flows" caption="One sentence on what it shows.">{(width) => <svg width={width} …/>}</Figure>
// The first <svg> inside is what is exported, with its CSS, so draw the legend in it too.
import type { ComponentChildren } from "preact";
import { useRef } from "preact/hooks";
import { reportErrors } from "../state/messages.ts";
import { download, fileStem } from "./download.ts";
import { pngFile, svgFile } from "./picture-file.ts";
import { useSize } from "./use-size.ts";
import "./figure.css";

interface FigureProps {
  /** Names the file and the buttons. */
  name: string;
  caption?: ComponentChildren;
  /** A function is given the width there is, in pixels. */
  children: ComponentChildren | ((width: number) => ComponentChildren);
}

export function Figure({ name, caption, children }: FigureProps) {
  const picture = useRef<HTMLDivElement>(null);
  const { width } = useSize(picture);
  const save = (format: string, file: (svg: SVGSVGElement) => Blob | Promise<Blob>) => (
    <button
      type="button"
      class="quiet"
      aria-label={`Save ${name} as ${format}`}
      onClick={() =>
        reportErrors(async () => {
          const svg = picture.current?.querySelector("svg");
          if (svg) download(`${fileStem(name)}.${format.toLowerCase()}`, await file(svg));
        })
      }
    >
      ↓ {format}
    </button>
  );
  return (
    <figure class="figure">
      <div class="figure-picture" ref={picture}>
        {typeof children === "function" ? width > 0 && children(width) : children}
      </div>
      <figcaption>
        <div class="figure-caption">{caption}</div>
        <div class="figure-save no-print">
          {save("SVG", svgFile)}
          {save("PNG", pngFile)}
        </div>
      </figcaption>
    </figure>
  );
}
