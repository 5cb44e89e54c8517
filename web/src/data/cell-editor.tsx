import { useLayoutEffect, useRef } from "preact/hooks";

/** As in a spreadsheet, the arrows leave a cell that was typed over, and move the caret in one opened with F2. */
export interface Editing {
  text: string;
  isTypedOver: boolean;
}

export function CellEditor(props: {
  label: string;
  editing: Editing;
  onEnd: (text: string | null, key?: KeyboardEvent) => void;
}) {
  const { label, editing, onEnd } = props;
  const input = useRef<HTMLInputElement>(null);
  useLayoutEffect(() => {
    input.current?.focus();
    if (editing.isTypedOver) input.current?.setSelectionRange(editing.text.length, editing.text.length);
    else input.current?.select();
  }, []);
  return (
    <input
      ref={input}
      aria-label={label}
      defaultValue={editing.text}
      autocomplete="off"
      onBlur={(event) => onEnd(event.currentTarget.value)}
      onKeyDown={(event) => {
        event.stopPropagation();
        const leaves = editing.isTypedOver
          ? /^(Enter|Tab|Escape|Arrow.+)$/
          : /^(Enter|Tab|Escape|ArrowUp|ArrowDown)$/;
        if (event.isComposing || !leaves.test(event.key)) return;
        event.preventDefault();
        onEnd(event.key === "Escape" ? null : event.currentTarget.value, event);
      }}
    />
  );
}
