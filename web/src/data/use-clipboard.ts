import type { RefObject } from "preact";
import { useLayoutEffect } from "preact/hooks";

interface ClipboardActions {
  copy: () => string;
  clear: () => void;
  paste: (text: string) => void;
}

/** Copy, cut and paste for an element that has the focus but no text selection, where those events would go. */
export function useClipboard(element: RefObject<HTMLElement | null>, actions: ClipboardActions): void {
  // Renewed before the next event, so that a quick Ctrl+C copies what was just selected.
  useLayoutEffect(() => {
    const onClipboard = (event: ClipboardEvent) => {
      if (document.activeElement !== element.current || !event.clipboardData) return;
      const pasted = event.clipboardData.getData("text/plain");
      if (event.type === "paste" && pasted === "") return;
      event.preventDefault();
      if (event.type === "paste") return actions.paste(pasted);
      event.clipboardData.setData("text/plain", actions.copy());
      if (event.type === "cut") actions.clear();
    };
    const listening = new AbortController();
    for (const type of ["copy", "cut", "paste"] as const) {
      addEventListener(type, onClipboard, { capture: true, signal: listening.signal });
    }
    return () => listening.abort();
  });
}
