// One modal dialog at a time: `showDialog(<Dialog title="Help">…</Dialog>)`.
import { signal } from "@preact/signals";
import type { ComponentChildren, VNode } from "preact";
import { useId, useLayoutEffect, useRef } from "preact/hooks";
import "./dialog.css";

export const openDialog = signal<VNode | null>(null);

export function showDialog(dialog: VNode): void {
  openDialog.value = dialog;
}

export function closeDialog(): void {
  openDialog.value = null;
}

interface DialogProps {
  title: string;
  wide?: boolean;
  /** Buttons for the foot. The element with `data-focus`, here or in the body, takes the focus. */
  actions?: ComponentChildren;
  children: ComponentChildren;
}

export function Dialog({ title, wide, actions, children }: DialogProps) {
  const id = useId();
  const dialog = useRef<HTMLDialogElement>(null);
  useLayoutEffect(() => {
    const element = dialog.current;
    element?.showModal();
    element?.querySelector<HTMLElement>("[data-focus]")?.focus();
    // Closing before it is removed gives the focus back to where it was.
    return () => element?.close();
  }, []);
  return (
    <dialog ref={dialog} class={wide ? "dialog wide" : "dialog"} aria-labelledby={id} onCancel={closeDialog}>
      <div class="dialog-head">
        <h2 id={id}>{title}</h2>
        <button type="button" class="quiet" aria-label="Close" onClick={closeDialog}>
          ✕
        </button>
      </div>
      {/* biome-ignore lint/a11y/noNoninteractiveTabindex: the keyboard must be able to scroll it */}
      <div class="dialog-body" tabIndex={0}>
        {children}
      </div>
      {actions && <div class="dialog-foot controls">{actions}</div>}
    </dialog>
  );
}
