// The tableau as the textbooks draw it.
import type { Board, BoardCell, BoardLine, Notation } from "#flowplan/page";
import { type Font, textWidth } from "../../charts/text.ts";
import {
  type Box,
  cellBox,
  FONTS,
  KEY_MARK,
  type KeyEntry,
  type Layout,
  LINE,
  marginBox,
  PAD,
} from "./board-layout.ts";
import "./board.css";

const CORNER_HEIGHT = 18;
const RING = 13;

const middleOf = ({ x, y, width, height }: Box) => ({ x: x + width / 2, y: y + height / 2 });
const spotOf = (box: Box) => ({ x: middleOf(box).x, y: middleOf(box).y + 1 });

interface TextProps {
  x: number;
  y: number;
  font: Font;
  kind?: string;
  anchor?: "start" | "middle" | "end";
  children: string;
}

const Text = ({ x, y, font, kind = "", anchor = "middle", children }: TextProps) => (
  <text
    class={kind}
    x={x}
    y={y}
    dy="0.35em"
    text-anchor={anchor}
    font-size={font.size}
    font-weight={font.weight}
  >
    {children}
  </text>
);

function Corner({ right, top, text }: { right: number; top: number; text: string }) {
  const width = Math.max(22, textWidth(text, FONTS.small) + 1.5 * PAD);
  return (
    <>
      <rect class="corner" x={right - width} y={top} width={width} height={CORNER_HEIGHT} />
      <Text x={right - width / 2} y={top + CORNER_HEIGHT / 2} font={FONTS.small}>
        {text}
      </Text>
    </>
  );
}

function Ring({ x, y, text, kind = "" }: { x: number; y: number; text: string; kind?: string }) {
  const half = Math.max(RING, textWidth(text, FONTS.quantity) / 2 + PAD);
  return (
    <>
      <rect class={`ring ${kind}`} x={x - half} y={y - RING} width={2 * half} height={2 * RING} rx={RING} />
      <Text x={x} y={y} font={FONTS.quantity}>
        {text}
      </Text>
    </>
  );
}

function Cell({ box, cell, isCorner }: { box: Box; cell: BoardCell; isCorner: boolean }) {
  const { cost, quantity, reducedCost, improves, sign, role } = cell;
  const spot = spotOf(box);
  const kind = sign === "+" ? "gains" : "loses";
  return (
    <g class={cell.isCrossedOut && quantity === undefined ? "faded" : ""}>
      <Corner right={box.x + box.width} top={box.y} text={cost} />
      {quantity !== undefined ? (
        <Ring
          {...spot}
          text={quantity}
          kind={`${isCorner ? "turn" : ""} ${quantity === "0" ? "zero" : ""}`}
        />
      ) : (
        isCorner && <circle class="dot" cx={spot.x} cy={spot.y} r={5} />
      )}
      {reducedCost && (
        <Text
          x={box.x + PAD}
          y={box.y + box.height - 10}
          font={improves ? FONTS.name : FONTS.small}
          anchor="start"
          kind={`halo ${improves ? "improves" : "soft"}`}
        >
          {reducedCost}
        </Text>
      )}
      {role === "leaving" && !reducedCost && (
        <Text x={box.x + PAD} y={box.y + box.height - 9} font={FONTS.key} anchor="start" kind="halo leaves">
          {quantity === undefined ? "out" : "leaves"}
        </Text>
      )}
      {sign && (
        <g class={kind}>
          <circle cx={box.x + 12} cy={box.y + 12} r={9} />
          <Text x={box.x + 12} y={box.y + 11.5} font={FONTS.quantity}>
            {sign}
          </Text>
        </g>
      )}
    </g>
  );
}

function Total({ box, line: { total, left } }: { box: Box; line: BoardLine }) {
  const { x, y } = middleOf(box);
  if (left === undefined)
    return (
      <Text x={x} y={y} font={FONTS.margin}>
        {total}
      </Text>
    );
  const [old, now] = [total, left].map((text) => textWidth(text, FONTS.margin));
  const start = x - (old + PAD + now) / 2;
  return (
    <>
      <Text x={start} y={y} font={FONTS.margin} anchor="start" kind="soft">
        {total}
      </Text>
      <path class="strike" d={`M${start - 1} ${y + 4}l${old + 2} -8`} />
      <Text x={start + old + PAD} y={y} font={FONTS.margin} anchor="start">
        {left}
      </Text>
    </>
  );
}

function Margins({ board, layout, line }: { board: Board; layout: Layout; line: number }) {
  const written = board.lines[line];
  const [name, total, figure] = ([-1, 0, 1] as const).map((margin) => marginBox(layout, board, line, margin));
  const texts = layout.names[line];
  const isRow = line < board.rows;
  const first = isRow
    ? middleOf(name).y - ((texts.length - 1) * LINE) / 2
    : name.height - (texts.length - 0.5) * LINE - 3;
  return (
    <>
      {texts.map((text, at) => (
        <Text
          key={at}
          x={isRow ? name.width - PAD : middleOf(name).x}
          y={first + at * LINE}
          font={FONTS.name}
          anchor={isRow ? "end" : "middle"}
          kind={written.isDummy ? "dummy" : ""}
        >
          {text}
        </Text>
      ))}
      <Total box={total} line={written} />
      {written.isChosen && <rect class="square chosen" {...figure} />}
      {written.figure && (
        <Text {...middleOf(figure)} font={FONTS.margin} kind="figure-text">
          {written.figure}
        </Text>
      )}
    </>
  );
}

function Headings({ board: { rows, columns, figures }, layout: { box } }: { board: Board; layout: Layout }) {
  return [["Supply", "Demand"], ...(figures ? [figures] : [])].map(([above, beside], margin) => {
    const [top, side] = [box(-1, columns + margin), box(rows + margin, -1)];
    const kind = margin === 0 ? "soft" : "figure-text";
    return (
      <g key={above}>
        <Text x={middleOf(top).x} y={top.height - LINE / 2 - 3} font={FONTS.small} kind={kind}>
          {above}
        </Text>
        <Text x={side.width - PAD} y={middleOf(side).y} font={FONTS.small} kind={kind} anchor="end">
          {beside}
        </Text>
      </g>
    );
  });
}

function PlanTotal({ board, layout, cost }: { board: Board; layout: Layout; cost: string }) {
  if (!board.total) return null;
  const corner = layout.box(board.rows, board.columns);
  const [x, y] = [(corner.x + layout.width) / 2, corner.y + corner.height];
  return (
    <>
      <Text x={x} y={y - 9} font={FONTS.small} kind="soft">
        {`Plan’s ${cost}`}
      </Text>
      <Text x={x} y={y + 11} font={FONTS.quantity}>
        {board.total}
      </Text>
    </>
  );
}

const Key = ({ mark, label, x, y }: KeyEntry) => (
  <>
    {mark === "cost" ? (
      <rect class="corner" x={x + 1} y={y - 6} width={14} height={12} />
    ) : mark === "reducedCost" ? (
      <>
        <rect class="square" x={x + 1} y={y - 7} width={14} height={14} />
        <rect class="dot" x={x + 3} y={y + 2} width={6} height={3} />
      </>
    ) : (
      <circle class={`ring ${mark}`} cx={x + 8} cy={y} r={6.5} />
    )}
    <Text x={x + KEY_MARK} y={y} font={FONTS.key} kind="soft" anchor="start">
      {label}
    </Text>
  </>
);

interface BoardPictureProps {
  notation: Notation;
  board: Board;
  layout: Layout;
  scale: number;
  /** The loop is still being drawn. */
  isLoopOpen?: boolean;
}

export function BoardPicture({ notation, board, layout, scale, isLoopOpen }: BoardPictureProps) {
  const { cells, lines, loop = [], rows, columns } = board;
  const [width, height] = [layout.width + 1, layout.height];
  const boxOf = (cell: number) => cellBox(layout, board, cell);
  const through = (corners: number[]) =>
    `M${corners.map((cell) => Object.values(spotOf(boxOf(cell))).join(" ")).join("L")}`;
  const [first, last] = [boxOf(0), boxOf(cells.length - 1)];
  const [right, bottom] = [last.x + last.width, last.y + last.height];
  const strike = (line: number): string =>
    line < rows
      ? `M${first.x} ${spotOf(boxOf(line * columns)).y}H${right}`
      : `M${spotOf(boxOf(line - rows)).x} ${first.y}V${bottom}`;
  return (
    <svg
      class="board"
      role="img"
      aria-label="The tableau"
      width={width * scale}
      height={height * scale}
      viewBox={`0 0 ${width} ${height}`}
    >
      {cells.map(({ role, isCrossedOut }, cell) => (
        <rect key={cell} class={`square ${role ?? (isCrossedOut ? "crossed" : "")}`} {...boxOf(cell)} />
      ))}
      {lines.map(
        ({ isCrossedOut }, line) => isCrossedOut && <path key={line} class="strike long" d={strike(line)} />,
      )}
      {loop.length > 0 && <path class="loop" d={through(loop) + (isLoopOpen ? "" : "Z")} />}
      {cells.map((written, cell) => (
        <Cell key={cell} box={boxOf(cell)} cell={written} isCorner={loop.includes(cell)} />
      ))}
      <rect class="frame" x={first.x} y={first.y} width={right - first.x} height={bottom - first.y} />
      {lines.map((_, line) => (
        <Margins key={line} board={board} layout={layout} line={line} />
      ))}
      <Headings board={board} layout={layout} />
      <PlanTotal board={board} layout={layout} cost={notation.words.cost} />
      {layout.key(board).map((entry) => (
        <Key key={entry.mark} {...entry} />
      ))}
    </svg>
  );
}
