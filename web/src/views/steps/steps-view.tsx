import { useRef, useState } from "preact/hooks";
import { reportErrors } from "../../state/messages.ts";
import { Segments } from "../choices.tsx";
import type { ViewProps } from "../index.ts";
import { NoTrace } from "./no-trace.tsx";
import { Rounds } from "./rounds.tsx";
import { TryPrices } from "./try-prices.tsx";
import "./steps.css";

const MODES = ["The paper’s rounds", "Try your own prices"];

export function StepsView({ solved }: ViewProps) {
  const frame = useRef<HTMLDivElement>(null);
  const [mode, setMode] = useState(MODES[0]);
  const { trace } = solved.solution;
  const toggleFullScreen = () =>
    reportErrors(() =>
      document.fullscreenElement ? document.exitFullscreen() : frame.current?.requestFullscreen(),
    );
  return (
    <div class="steps" ref={frame}>
      <div class="steps-modes controls no-print">
        <Segments label="Who sets the prices" options={MODES} value={mode} onChoose={setMode} />
        {document.fullscreenEnabled && (
          <button type="button" class="quiet steps-enlarge" onClick={toggleFullScreen}>
            <span>Full screen</span>
            <span>Leave full screen</span>
          </button>
        )}
      </div>
      {mode === MODES[1] ? (
        <TryPrices solved={solved} />
      ) : trace ? (
        <Rounds solved={solved} trace={trace} />
      ) : solved.solution.method === "fast" ? (
        <NoTrace solved={solved} />
      ) : (
        <p class="note">The rounds show here once the paper’s method has run again to record them.</p>
      )}
    </div>
  );
}
