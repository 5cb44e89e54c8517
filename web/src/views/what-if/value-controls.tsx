import { useLayoutEffect, useRef } from "preact/hooks";

interface ValueControlsProps {
  /** Infinity is no limit. */
  value: number;
  unit?: string;
  isTrying: boolean;
  onType: (value: number) => void;
  onApply: () => void;
  onReset: () => void;
}

export function ValueControls({ value, unit, isTrying, onType, onApply, onReset }: ValueControlsProps) {
  // Written only when the value changes, so that an answer from the solver does not wipe what is being typed.
  const input = useRef<HTMLInputElement>(null);
  useLayoutEffect(() => {
    if (input.current) input.current.value = value === Infinity ? "" : String(Number(value.toPrecision(12)));
  }, [value]);
  return (
    <div class="controls what-if-value no-print">
      <label>
        <input
          ref={input}
          type="number"
          aria-label="Value"
          min={0}
          step="any"
          placeholder="no limit"
          onChange={({ currentTarget: typed }) =>
            typed.reportValidity() && typed.value !== "" && onType(typed.valueAsNumber)
          }
        />
        {unit}
      </label>
      <button type="button" class="primary" disabled={!isTrying} onClick={onApply}>
        Apply to data
      </button>
      <button type="button" class="quiet" disabled={!isTrying} onClick={onReset}>
        Reset
      </button>
    </div>
  );
}
