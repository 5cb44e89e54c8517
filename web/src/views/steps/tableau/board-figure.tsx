// The tableau at the size of its room, with the same in words for a screen reader.
import type { ComponentChildren, CSSProperties } from "preact";
import type { Board, Notation } from "#flowplan/page";
import { Figure } from "../../../ui/figure.tsx";
import { rem } from "../../../ui/use-size.ts";
import type { Box, Layout } from "./board-layout.ts";
import { BoardPicture } from "./board-picture.tsx";

/** In rems to 16 units. Below the least, the tableau scrolls instead. */
const SCALE = { least: 0.64, most: 1.45, leastForHeight: 0.85 };
const CAPTION_REMS = 1.6;

export function cellInWords({ words }: Notation, { cells }: Board, cell: number): string {
  const { cost, quantity, reducedCost, sign, role, isCrossedOut } = cells[cell];
  return [
    `${words.cost} ${cost}`,
    quantity === undefined ? "empty" : `holds ${quantity}`,
    reducedCost && `reduced ${words.cost} ${reducedCost}`,
    sign && (sign === "+" ? "gains" : "loses"),
    role,
    isCrossedOut && "crossed out",
  ]
    .filter(Boolean)
    .join(", ");
}

function BoardTable({ notation, board }: { notation: Notation; board: Board }) {
  const { rows, columns, lines, figures, total } = board;
  const margins = (line: number): string => {
    const { total, left, figure } = lines[line];
    return [total, left && `${left} left`, figure && `${figures?.[line < rows ? 0 : 1]} ${figure}`]
      .filter(Boolean)
      .join(", ");
  };
  const markets = lines.slice(rows);
  return (
    <div class="visually-hidden">
      <table>
        <caption>The tableau in words</caption>
        <tbody>
          <tr>
            {["Plant", ...markets.map(({ name }) => name), "Supply"].map((name, at) => (
              <th key={at} scope="col">
                {name}
              </th>
            ))}
          </tr>
          {lines.slice(0, rows).map(({ name }, row) => (
            <tr key={row}>
              <th scope="row">{name}</th>
              {markets.map((_, column) => (
                <td key={column}>{cellInWords(notation, board, row * columns + column)}</td>
              ))}
              <td>{margins(row)}</td>
            </tr>
          ))}
          <tr>
            <th scope="row">Demand</th>
            {markets.map((_, column) => (
              <td key={column}>{margins(rows + column)}</td>
            ))}
            {total && <td>{`Total ${notation.words.cost} ${total}`}</td>}
          </tr>
        </tbody>
      </table>
    </div>
  );
}

/** The style that lays an element over a box of the tableau. */
export type Over = (box: Box) => CSSProperties;

interface BoardFigureProps {
  notation: Notation;
  board: Board;
  layout: Layout;
  /** In pixels. */
  height: number;
  isLoopOpen?: boolean;
  controls?: (over: Over) => ComponentChildren;
}

export function BoardFigure({ height, controls, ...drawn }: BoardFigureProps) {
  const { notation, board, layout } = drawn;
  const unit = rem() / 16;
  const byHeight = Math.max(SCALE.leastForHeight * unit, (height - CAPTION_REMS * rem()) / layout.height);
  return (
    <Figure name="Tableau">
      {(width) => {
        const byWidth = (width - 1) / (layout.width + 1);
        const scale = Math.max(SCALE.least * unit, Math.min(SCALE.most * unit, byWidth, byHeight));
        const over: Over = (box) => ({
          left: `${box.x * scale}px`,
          top: `${box.y * scale}px`,
          width: `${box.width * scale}px`,
          height: `${box.height * scale}px`,
        });
        const scrolls = scale > byWidth && {
          tabIndex: 0,
          role: "group" as const,
          "aria-label": "The tableau, which scrolls",
        };
        return (
          <div class="board-scroller" {...scrolls}>
            <div class="board-sheet">
              <BoardPicture {...drawn} scale={scale} />
              {controls?.(over)}
              <BoardTable notation={notation} board={board} />
            </div>
          </div>
        );
      }}
    </Figure>
  );
}
