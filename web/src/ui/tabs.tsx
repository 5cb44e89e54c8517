import type { ComponentChildren } from "preact";
import { useId } from "preact/hooks";
import "./tabs.css";

interface TabsProps {
  label: string;
  tabs: readonly { id: string; label: string }[];
  current: string;
  onChoose: (id: string) => void;
  /** Stands at the end of the row of tabs. */
  aside?: ComponentChildren;
  /** The current tab's panel. */
  children: ComponentChildren;
}

export function Tabs({ label, tabs, current, onChoose, aside, children }: TabsProps) {
  const prefix = useId();
  const onKeyDown = (event: KeyboardEvent): void => {
    const at = tabs.findIndex((tab) => tab.id === current);
    const next = { ArrowLeft: at - 1, ArrowRight: (at + 1) % tabs.length, Home: 0, End: -1 }[event.key];
    const tab = next === undefined ? undefined : tabs.at(next);
    if (!tab) return;
    event.preventDefault();
    event.stopPropagation();
    onChoose(tab.id);
    document.getElementById(prefix + tab.id)?.focus();
  };
  return (
    <>
      <div class="tabs">
        <div class="no-print" role="tablist" aria-label={label} onKeyDown={onKeyDown}>
          {tabs.map((tab) => (
            <button
              key={tab.id}
              id={prefix + tab.id}
              type="button"
              role="tab"
              aria-selected={tab.id === current}
              tabIndex={tab.id === current ? 0 : -1}
              onClick={(event) => {
                onChoose(tab.id);
                // After a click by pointer the arrow keys belong to the panel, where they step through rounds.
                if (event.detail > 0)
                  document.getElementById(`${prefix}panel`)?.focus({ preventScroll: true });
              }}
            >
              {tab.label}
            </button>
          ))}
        </div>
        {aside}
      </div>
      <div
        class="tab-panel"
        id={`${prefix}panel`}
        role="tabpanel"
        aria-labelledby={prefix + current}
        tabIndex={-1}
      >
        {children}
      </div>
    </>
  );
}
