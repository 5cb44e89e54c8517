import { signal } from "@preact/signals";
import { rem } from "../ui/use-size.ts";

const NARROWEST_REM = 23;
const RESULTS_KEEP_REM = 26;
const KEY_STEP_REM = 2;

/** Of the Data panel, in rem. */
export const panelWidth = signal(25);

const widest = (): number => Math.max(NARROWEST_REM, Math.floor(innerWidth / rem()) - RESULTS_KEEP_REM);

function resize(width: number): void {
  panelWidth.value = Math.max(NARROWEST_REM, Math.min(widest(), width));
}

export const Splitter = () => (
  <hr
    class="splitter"
    tabIndex={0}
    aria-label="Width of the data"
    aria-orientation="vertical"
    aria-valuemin={NARROWEST_REM}
    aria-valuemax={widest()}
    aria-valuenow={Math.round(panelWidth.value)}
    onPointerDown={(event) => {
      event.preventDefault();
      event.currentTarget.setPointerCapture(event.pointerId);
    }}
    onPointerMove={(event) =>
      event.currentTarget.hasPointerCapture(event.pointerId) && resize(event.clientX / rem())
    }
    onKeyDown={(event) => {
      const direction = { ArrowLeft: -1, ArrowRight: 1 }[event.key];
      if (!direction) return;
      event.stopPropagation();
      resize(panelWidth.value + direction * KEY_STEP_REM);
    }}
  />
);
