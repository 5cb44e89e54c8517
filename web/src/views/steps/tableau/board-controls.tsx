// What the student answers with, laid over the tableau.
import { useState } from "preact/hooks";
import type { Board, Notation } from "#flowplan/page";
import { type Session, useFocusWhenAsked } from "../practice/practice.tsx";
import { cellInWords, type Over } from "./board-figure.tsx";
import { cellBox, type Layout, marginBox } from "./board-layout.ts";

export interface Overlay {
  session: Session;
  notation: Notation;
  board: Board;
  layout: Layout;
  over: Over;
}

interface CellButtonsProps extends Overlay {
  /** Where the arrow keys start. */
  from: number;
  /** Gives whether it was right. */
  onPick: (cell: number) => boolean;
}

/** One stop for Tab. The arrow keys move among the cells. */
export function CellButtons({ session, notation, board, layout, over, from, onPick }: CellButtonsProps) {
  const [current, setCurrent] = useState(from);
  const [wrong, setWrong] = useState<number>();
  const first = useFocusWhenAsked<HTMLButtonElement>(session);
  const { columns, cells } = board;
  const move = (event: KeyboardEvent, cell: number): void => {
    const column = cell % columns;
    const by = {
      ArrowLeft: column > 0 ? -1 : 0,
      ArrowRight: column < columns - 1 ? 1 : 0,
      ArrowUp: -columns,
      ArrowDown: columns,
    }[event.key];
    if (by === undefined) return;
    event.preventDefault();
    const buttons = (event.currentTarget as HTMLElement).parentElement?.children;
    (buttons?.[cell + by] as HTMLElement | undefined)?.focus();
  };
  return (
    // biome-ignore lint/a11y/useSemanticElements: a fieldset would take room of its own
    <div role="group" aria-label="Cells. The arrow keys move, and Enter chooses." class="no-print">
      {cells.map((_, cell) => (
        <button
          key={cell}
          ref={cell === from ? first : undefined}
          type="button"
          style={over(cellBox(layout, board, cell))}
          tabIndex={cell === current ? 0 : -1}
          aria-label={`${notation.cell(cell)}: ${cellInWords(notation, board, cell)}`}
          data-wrong={cell === wrong || undefined}
          onFocus={() => setCurrent(cell)}
          onKeyDown={(event) => move(event, cell)}
          onClick={() => setWrong(onPick(cell) ? undefined : cell)}
        />
      ))}
    </div>
  );
}

export const POTENTIALS_FORM = "potentials";

interface PotentialInputsProps extends Overlay {
  /** Takes the texts by line, and gives the line that is wrong, if one is. */
  onAnswer: (texts: string[]) => number | undefined;
}

/** For every line but the first row, whose potential is 0. */
export function PotentialInputs({ session, notation, board, layout, over, onAnswer }: PotentialInputsProps) {
  const first = useFocusWhenAsked<HTMLInputElement>(session);
  const check = (event: Event): void => {
    event.preventDefault();
    const inputs = [...(event.currentTarget as HTMLFormElement).querySelectorAll("input")];
    const empty = inputs.find((input) => input.value.trim() === "" && input !== document.activeElement);
    // Enter goes on to the next empty field. In an empty field, it asks for help.
    const isTyping = inputs.some((input) => input === document.activeElement && input.value !== "");
    if (empty && isTyping) {
      empty.focus();
      return;
    }
    const wrong = onAnswer(["0", ...inputs.map(({ value }) => value)]);
    if (wrong === undefined) return;
    inputs[wrong - 1].focus();
    inputs[wrong - 1].select();
  };
  const boxOf = (line: number) => {
    const box = marginBox(layout, board, line, 1);
    const { height } = marginBox(layout, board, board.rows, 1);
    return { ...box, y: box.y + (box.height - height) / 2, height };
  };
  return (
    <form id={POTENTIALS_FORM} onSubmit={check}>
      {[...board.lines.keys()].slice(1).map((line) => (
        <input
          key={line}
          ref={line === 1 ? first : undefined}
          style={over(boxOf(line))}
          aria-label={notation.potential(line)}
          autocomplete="off"
        />
      ))}
    </form>
  );
}
