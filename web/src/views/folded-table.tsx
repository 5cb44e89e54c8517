import type { ComponentChildren } from "preact";
import { useState } from "preact/hooks";
import "./views.css";

/** A picture's figures, drawn only once they are asked for. */
export function FoldedTable({ summary, children }: { summary: string; children: ComponentChildren }) {
  const [isOpen, setOpen] = useState(false);
  return (
    <details class="folded-table" onToggle={(event) => setOpen(event.currentTarget.open)}>
      <summary>{summary}</summary>
      {isOpen && children}
    </details>
  );
}
