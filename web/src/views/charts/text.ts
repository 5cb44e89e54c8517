// Measures text before it is drawn, so that a picture can make room for it.

export interface Font {
  /** In pixels. */
  size: number;
  weight?: number;
}

const MOST_REMEMBERED = 20_000;
const widths = new Map<string, number>();
let ruler: { context: CanvasRenderingContext2D; family: string } | undefined;

export function textWidth(text: string, { size, weight = 400 }: Font): number {
  const key = `${size} ${weight} ${text}`;
  let width = widths.get(key);
  if (width === undefined) {
    ruler ??= {
      context: document.createElement("canvas").getContext("2d") as CanvasRenderingContext2D,
      family: getComputedStyle(document.body).fontFamily,
    };
    ruler.context.font = `${weight} ${size}px ${ruler.family}`;
    width = ruler.context.measureText(text).width;
    if (widths.size >= MOST_REMEMBERED) widths.clear();
    widths.set(key, width);
  }
  return width;
}

export const widest = (texts: readonly string[], font: Font): number =>
  texts.reduce((most, text) => Math.max(most, textWidth(text, font)), 0);

/** The largest count up to `most` that fits, where every smaller one fits too. */
function mostThatFit(most: number, fits: (count: number) => boolean): number {
  let [low, high] = [0, most];
  while (low < high) {
    const middle = Math.ceil((low + high) / 2);
    if (fits(middle)) low = middle;
    else high = middle - 1;
  }
  return low;
}

/** Shortens the middle, since long names often differ only at the end. */
export function fitted(text: string, width: number, font: Font): string {
  if (textWidth(text, font) <= width) return text;
  const letters = [...text];
  const keeping = (count: number): string => {
    const tail = Math.floor(count * 0.4);
    const [start, end] = [letters.slice(0, count - tail), letters.slice(letters.length - tail)];
    return `${start.join("").trimEnd()}…${end.join("").trimStart()}`;
  };
  return keeping(mostThatFit(letters.length, (count) => textWidth(keeping(count), font) <= width));
}

/** Breaks at spaces into at most `mostLines` lines, and shortens what still does not fit. */
export function wrapped(text: string, width: number, font: Font, mostLines = 2): string[] {
  if (mostLines <= 1 || textWidth(text, font) <= width) return [fitted(text, width, font)];
  const words = text.split(" ");
  const start = (count: number) => words.slice(0, count).join(" ");
  const taken = mostThatFit(words.length, (count) => textWidth(start(count), font) <= width) || 1;
  const rest = words.slice(taken).join(" ");
  return [fitted(start(taken), width, font), ...(rest ? wrapped(rest, width, font, mostLines - 1) : [])];
}

export const lineHeight = (font: Font): number => Math.ceil(font.size * 1.25);
