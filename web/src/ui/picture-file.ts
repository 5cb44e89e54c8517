const STYLES = `fill fill-opacity fill-rule stroke stroke-opacity stroke-width stroke-dasharray stroke-linecap
  stroke-linejoin opacity paint-order stop-color stop-opacity font-family font-size font-style font-weight
  font-variant-numeric letter-spacing text-anchor dominant-baseline visibility display mix-blend-mode`.split(
  /\s+/,
);

const MARGIN = 16;
const PNG_SCALE = 2;

/** The picture as it looks now, standing alone: the page's styles are written into each element. */
function standalone(svg: SVGSVGElement): { text: string; width: number; height: number } {
  const copy = svg.cloneNode(true) as SVGSVGElement;
  const copies = [copy, ...copy.querySelectorAll<SVGElement>("*")];
  for (const [at, element] of [svg, ...svg.querySelectorAll("*")].entries()) {
    const style = getComputedStyle(element);
    for (const name of ["class", "style", "tabindex", ...STYLES]) copies[at].removeAttribute(name);
    for (const name of STYLES) copies[at].style.setProperty(name, style.getPropertyValue(name));
  }
  const box = svg.getBoundingClientRect();
  const [width, height] = [box.width, box.height].map((size) => Math.ceil(size) + 2 * MARGIN);
  const element = (tag: string) => document.createElementNS(svg.namespaceURI, tag);
  const set = (target: Element, attributes: object): Element => {
    for (const [name, value] of Object.entries(attributes)) target.setAttribute(name, String(value));
    return target;
  };
  const frame = set(element("svg"), { width, height, viewBox: `0 0 ${width} ${height}` });
  frame.append(
    set(element("rect"), { width, height, fill: getComputedStyle(document.body).backgroundColor }),
    set(copy, { x: MARGIN, y: MARGIN, width: box.width, height: box.height, overflow: "visible" }),
  );
  // XML cannot hold control characters, which a name may.
  const text = new XMLSerializer().serializeToString(frame).replace(/[\p{Cc}\p{Cs}\ufffe\uffff]/gu, " ");
  return { text, width, height };
}

export const svgFile = (svg: SVGSVGElement): Blob =>
  new Blob([standalone(svg).text], { type: "image/svg+xml" });

export async function pngFile(svg: SVGSVGElement): Promise<Blob> {
  const { text, width, height } = standalone(svg);
  const image = new Image();
  image.src = `data:image/svg+xml,${encodeURIComponent(text)}`;
  await image.decode();
  const canvas = new OffscreenCanvas(width * PNG_SCALE, height * PNG_SCALE);
  canvas.getContext("2d")?.drawImage(image, 0, 0, canvas.width, canvas.height);
  return canvas.convertToBlob({ type: "image/png" });
}
