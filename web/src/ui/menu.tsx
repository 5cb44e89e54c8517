import type { ComponentChildren } from "preact";
import { useEffect, useLayoutEffect, useRef, useState } from "preact/hooks";
import "./menu.css";

const WINDOW_MARGIN = 8;

interface MenuProps {
  label: string;
  onOpen?: () => void;
  children: ComponentChildren;
}

/** A button that opens a list of choices. Arrow keys or Tab move through them, and Escape closes it. */
export function Menu({ label, onOpen, children }: MenuProps) {
  const [isOpen, setOpen] = useState(false);
  const root = useRef<HTMLDivElement>(null);
  const list = useRef<HTMLDivElement>(null);
  const buttons = () => [...(root.current?.querySelectorAll<HTMLElement>("button:enabled") ?? [])];
  const close = () => {
    if (root.current?.contains(document.activeElement)) buttons()[0].focus();
    setOpen(false);
  };

  useEffect(() => {
    if (!isOpen) return;
    onOpen?.();
    const closeIfOutside = (event: Event) => root.current?.contains(event.target as Node) || setOpen(false);
    const listening = new AbortController();
    for (const type of ["pointerdown", "focusin"]) addEventListener(type, closeIfOutside, listening);
    return () => listening.abort();
  }, [isOpen]);

  useLayoutEffect(() => {
    if (!list.current) return;
    const beyond = list.current.getBoundingClientRect().right + WINDOW_MARGIN - document.body.clientWidth;
    list.current.style.translate = `${-Math.max(0, beyond)}px`;
  }, [isOpen]);

  const onKeyDown = (event: KeyboardEvent) => {
    const move = { ArrowDown: 1, ArrowUp: -1 }[event.key];
    if (!move && event.key !== "Escape") return;
    event.preventDefault();
    event.stopPropagation();
    if (!move) return close();
    setOpen(true);
    const all = buttons();
    all.at((all.indexOf(event.target as HTMLElement) + move) % all.length)?.focus();
  };

  return (
    // biome-ignore lint/a11y/noStaticElementInteractions: it only hears the buttons inside
    <div
      class="menu"
      ref={root}
      onKeyDown={onKeyDown}
      onClick={(event) => (event.target as Element).closest(".menu-item") && close()}
    >
      <button type="button" class="quiet" aria-expanded={isOpen} onClick={() => setOpen(!isOpen)}>
        {label}
      </button>
      {isOpen && (
        <div class="menu-list" ref={list}>
          {children}
        </div>
      )}
    </div>
  );
}

export const MenuGroup = ({ label, children }: { label: string; children: ComponentChildren }) => (
  <fieldset class="menu-group">
    <legend>{label}</legend>
    {children}
  </fieldset>
);

interface MenuItemProps {
  label: string;
  /** A word beside the label. */
  note?: string;
  /** A line under it. */
  summary?: string;
  isCurrent?: boolean;
  /** Without it the item is disabled. */
  onChoose?: () => unknown;
}

export const MenuItem = ({ label, note, summary, isCurrent, onChoose }: MenuItemProps) => (
  <button
    type="button"
    class="menu-item quiet"
    disabled={!onChoose}
    aria-current={isCurrent}
    onClick={onChoose}
  >
    <span>{label}</span> {note && <span class="note">{note}</span>}
    {summary && <span class="note menu-summary">{summary}</span>}
  </button>
);
