// Shares a tableau's width among its columns, so that a page of markets fits and no short word is broken.
import { widest } from "../charts/text.ts";

/** All in units of the tableau's font size. */
const PADDING = 0.7;
const MARGIN = 4.5;
const CELL = { least: 4.5, most: 9 };
/** With a rent beside each cost. */
const WIDE_CELL = { least: 6.25, most: 9 };
const ROW_HEADING = { least: 5.25, most: 9 };

const NARROW_REM = 34;
const MOST_MARKETS = 8;
const MOST_MEASURED = 100;

const wordsOf = (names: readonly string[]) =>
  names.slice(0, MOST_MEASURED).flatMap((name) => name.split(" "));

interface Space {
  width: number;
  em: number;
  rows: readonly string[];
  markets: readonly string[];
  /** The columns wanted to the right of the markets. */
  margins: number;
  hasRents: boolean;
}

/** Widths are in pixels. The first margins give way where two markets would not fit. */
export function tableauLayout({ width, em, rows, markets, margins: wanted, hasRents }: Space) {
  const isNarrow = width < NARROW_REM * em;
  const size = (isNarrow ? 0.8125 : hasRents ? 0.875 : 1) * em;
  const roomFor = (lines: readonly string[], { least, most }: typeof CELL): number => {
    const needed = widest(lines.slice(0, MOST_MEASURED), { size, weight: 600 }) + PADDING * size;
    return Math.max(least * size, Math.min(most * size, needed));
  };
  const [headingWidth, marginWidth] = [roomFor(isNarrow ? wordsOf(rows) : rows, ROW_HEADING), MARGIN * size];
  const cellWidth = roomFor(wordsOf(markets), hasRents ? WIDE_CELL : CELL);
  const fitting = (margins: number) => Math.floor((width - headingWidth - margins * marginWidth) / cellWidth);
  const margins = fitting(wanted) < 2 ? Math.min(1, wanted - 1) : wanted;
  const perPage = Math.max(1, Math.min(MOST_MARKETS, fitting(margins)));
  return { size, headingWidth, marginWidth, margins, markets: perPage };
}
