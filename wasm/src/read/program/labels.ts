/** The names that a sheet puts around its changing cells and its constraints. */
import { BLANK, MARK, NUMBER, TEXT } from "../cells/sheet.ts";
import type { Cell, Range } from "../formulas/evaluate.ts";
import { measureOf, strictWord, wordOf } from "../vocabulary.ts";
import type { Row } from "./program.ts";

const FARTHEST = 60;
const [LEFT, RIGHT, UP] = [
  [0, -1],
  [0, 1],
  [-1, 0],
] as const;
type Step = readonly [rows: number, columns: number];

const moved = (cell: Cell, [rows, columns]: Step, times = 1): Cell => ({
  sheet: cell.sheet,
  row: cell.row + times * rows,
  column: cell.column + times * columns,
});
const kindAt = ({ sheet, row, column }: Cell): number => sheet.kind(row, column);
const textAt = ({ sheet, row, column }: Cell): string => sheet.text(row, column);
const isTyped = ({ sheet, row, column }: Cell): boolean => !sheet.formula(row, column);
const isText = (cell: Cell): boolean =>
  (kindAt(cell) === TEXT || (kindAt(cell) === MARK && /^[mx]$/i.test(textAt(cell)))) &&
  !/^=/.test(textAt(cell));

/** The cells beyond this one, nearest first. */
function ray(cell: Cell, step: Step): Cell[] {
  const length = step === RIGHT ? FARTHEST : Math.min(FARTHEST, step === UP ? cell.row : cell.column);
  return Array.from({ length }, (_, at) => moved(cell, step, at + 1));
}

/** Whether this number is one of 1, 2, 3 … along the edge of a block, which starts at `first`. */
function isOrdinal(cell: Cell, first: Cell, along: Step): boolean {
  const value = ({ sheet, row, column }: Cell): number => sheet.value(row, column);
  const distance = cell.row - first.row + cell.column - first.column;
  return value(moved(first, along)) === value(first) + 1 && value(cell) === value(first) + distance;
}

/** The names in a block's row, nearest first. `edge` is the row's cell at that end of the block, whose first row is `top`. */
function namesBeside(edge: Cell, top: number, step: Step): string[] {
  const [texts, numbers]: string[][] = [[], []];
  for (const [distance, cell] of ray(edge, step).entries()) {
    const start = { ...cell, row: top };
    if (isText(cell)) texts.push(textAt(cell));
    else if (kindAt(cell) === NUMBER) {
      const isKey = strictWord(textAt(moved(start, UP)))?.kind === "axis";
      if (isKey || (distance === 0 && isOrdinal(cell, start, [1, 0]))) numbers.push(textAt(cell));
      else if (texts.length > 0) break;
    } else if (texts.length + numbers.length > 0 && kindAt(cell) === BLANK) {
      // An outer name is given once for its group.
      const outer = ray(cell, UP)
        .slice(0, cell.row - top)
        .find(isText);
      if (outer) texts.push(textAt(outer));
      break;
    }
  }
  const isBanner = texts.every((text) => strictWord(text)?.kind === "axis");
  return numbers.length > 0 && (isBanner || numbers.length > texts.length) ? numbers : texts;
}

/** The name over a block's column, and the name of its group over that. */
function namesAbove(edge: Cell, left: number): string[] {
  const header = moved(edge, UP);
  const isNumbered = kindAt(header) === NUMBER && isOrdinal(header, { ...header, column: left }, RIGHT);
  const nearest = isNumbered ? header : ray(edge, UP).find(isText);
  if (!nearest) return [];
  const over = moved(nearest, UP);
  const outer = [over, ...ray(over, LEFT).slice(0, edge.column - left)].find(isText);
  return [textAt(nearest), outer ? textAt(outer) : ""];
}

/** A block's corner, or the text over it, unless that only names the set of its rows. */
function titleOf(corner: Cell): string {
  const cells = [1, 2, 3].flatMap((up) => [1, 2].map((left) => moved(moved(corner, UP, up), LEFT, left)));
  const title = cells.find((cell) => isText(cell) && strictWord(textAt(cell))?.kind !== "axis");
  return title ? textAt(title) : (corner.sheet.name ?? "");
}

/** For each of these cells, its labels by `SLOT`. Cells that touch make a block, whose labels lie outside it. */
export function labelsOf(cells: Cell[]): string[][] {
  const keyOf = ({ sheet, row, column }: Cell): string => `${row} ${column} ${sheet.name}`;
  const present = new Set(cells.map(keyOf));
  const remembered = <Result>(find: (cell: Cell) => Result) => {
    const found = new Map<string, Result>();
    return (cell: Cell): Result =>
      found.get(keyOf(cell)) ?? (found.set(keyOf(cell), find(cell)).get(keyOf(cell)) as Result);
  };
  const edgeFinder = (step: Step) => {
    const edges = new Map<string, Cell>();
    return (cell: Cell): Cell => {
      let edge = cell;
      while (!edges.has(keyOf(edge)) && present.has(keyOf(moved(edge, step)))) edge = moved(edge, step);
      edge = edges.get(keyOf(edge)) ?? edge;
      edges.set(keyOf(cell), edge);
      return edge;
    };
  };
  const [leftOf, rightOf, topOf] = [LEFT, RIGHT, UP].map(edgeFinder);
  const beside = remembered((edge) => {
    const names = namesBeside(edge, topOf(edge).row, LEFT);
    return names.length > 0
      ? names
      : namesBeside(rightOf(edge), topOf(edge).row, RIGHT).slice(0, 3).reverse();
  });
  const above = remembered((edge) => namesAbove(edge, leftOf(edge).column));
  const title = remembered(titleOf);
  const plain = (text = ""): string => text.replace(/^(?:from|to) (?=\S)|(?<=\S) ?:$/gi, "");
  return cells.map((cell) => {
    const [left, outerLeft, farLeft] = beside(leftOf(cell));
    const [over, outerAbove] = above(topOf(cell));
    return [title(topOf(leftOf(cell))), farLeft, outerLeft, left, outerAbove, over].map(plain);
  });
}

/** Beside one of a column of constraints, even `Hub` is a name. */
const isName = (text: string, isInColumn: boolean): boolean =>
  !strictWord(text) || (isInColumn && strictWord(text)?.kind === "axis");

/** The name beside one cell of a constraint: to the left of a column of them, or over a row. */
export function labelOf(cell: Cell, { area }: Range): string {
  const steps = area.top < area.bottom ? [LEFT] : area.left < area.right ? [UP] : [LEFT, UP];
  for (const step of steps) {
    const cells = ray(cell, step);
    const gap =
      step === LEFT
        ? cells.findIndex(
            (each, at) =>
              at > 0 && kindAt(each) === BLANK && kindAt(cells[at - 1]) === NUMBER && isTyped(cells[at - 1]),
          )
        : -1;
    const isNumbered = gap === 1 || (step === LEFT && cells.length === 1 && kindAt(cells[0]) === NUMBER);
    const name = isNumbered
      ? cells[0]
      : cells.find((each) => isText(each) && isName(textAt(each), area.top < area.bottom));
    if (name) return textAt(name);
  }
  return "";
}

/** Whether the heading of a row or column of bounds calls them supplies or demands. */
export function sideOf({ sheet, area }: Range): Row["side"] {
  const first = { sheet, row: area.top, column: area.left };
  const steps = area.top < area.bottom ? [UP] : area.left < area.right ? [LEFT] : [LEFT, UP];
  for (const step of steps) {
    const heading = ray(first, step).slice(0, 12).find(isText);
    const measure = heading && measureOf(wordOf(textAt(heading)));
    if (measure === "demand") return "demand";
    if (measure === "resourceLimit") return "supply";
  }
  return undefined;
}
