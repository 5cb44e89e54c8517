import { useRef, useState } from "preact/hooks";
import { reportErrors } from "../../state/messages.ts";
import { changeSettings, fractions, practice } from "../../state/settings.ts";
import { isClassroomSize, isClassroomTableau, offersPractice, type Solved } from "../../state/solving.ts";
import { Segments } from "../choices.tsx";
import type { ViewProps } from "../index.ts";
import { HandoutMenu } from "./handout/handout-menu.tsx";
import { NoChoiceOfSites, NoTrace } from "./no-trace.tsx";
import { Rounds } from "./rounds.tsx";
import { RoundsPractice } from "./rounds-practice/rounds-practice.tsx";
import { TableauPractice } from "./tableau/tableau-practice.tsx";
import { TableauSteps } from "./tableau/tableau-steps.tsx";
import { TryPrices } from "./try-prices.tsx";
import "./steps.css";

const [TABLEAU, ROUNDS, PRICES] = ["Tableau", "The paper’s rounds", "Try your own prices"];

/** The steps of the method that solved it, to watch or to make. */
function MethodSteps({ solved }: ViewProps) {
  const { trace, tableau } = solved.solution;
  if (tableau?.working) {
    const Shown = practice.value ? TableauPractice : TableauSteps;
    return (
      <Shown key={tableau.rule} instance={solved.instance} rule={tableau.rule} working={tableau.working} />
    );
  }
  if (tableau)
    return <p class="callout">This tableau is too large to draw. The command line lists its pivots.</p>;
  if (practice.value && trace) return <RoundsPractice solved={solved} trace={trace} />;
  if (practice.value && solved.solution.method === "fast")
    return <p class="callout">This method has no steps to practise on these data.</p>;
  if (trace) return <Rounds solved={solved} trace={trace} />;
  if (solved.solution.method === "fast") return <NoTrace solved={solved} />;
  if (solved.options.trace && solved.solution.openSites) return <NoChoiceOfSites />;
  return <p class="note">The rounds show here once the paper’s method has run again to record them.</p>;
}

/** Whole data keep every number of a tableau whole. */
function mayHaveFractions({ instance, solution: { tableau } }: Solved): boolean {
  if (!tableau?.working) return !tableau && isClassroomSize(instance);
  const { totals, costs } = tableau.working;
  return ![...totals, ...costs.map(({ rest }) => rest)].every(Number.isInteger);
}

export function StepsView({ solved }: ViewProps) {
  const frame = useRef<HTMLDivElement>(null);
  const [triesPrices, setTriesPrices] = useState(false);
  const shown = solved.solution.tableau ? TABLEAU : ROUNDS;
  const mode = triesPrices && !practice.value ? PRICES : shown;
  const modes = [
    ...(solved.hasTableau || shown === TABLEAU ? [TABLEAU] : []),
    ROUNDS,
    ...(practice.value ? [] : [PRICES]),
  ];
  const choose = (chosen: string): void => {
    setTriesPrices(chosen === PRICES);
    if (chosen === PRICES || chosen === shown) return;
    const tableau = chosen === TABLEAU;
    const isAsked = tableau && !isClassroomTableau(solved.instance);
    changeSettings({ tableau, method: isAsked ? "tableau" : "auto", step: 0, ties: [] });
  };
  const toggleFullScreen = () =>
    reportErrors(() =>
      document.fullscreenElement ? document.exitFullscreen() : frame.current?.requestFullscreen(),
    );
  return (
    <div class="steps" ref={frame}>
      <div class="steps-modes controls no-print">
        <Segments label="What Steps shows" options={modes} value={mode} onChoose={choose} />
        <div class="steps-tools">
          {(fractions.value || mayHaveFractions(solved)) && (
            <label>
              <input
                type="checkbox"
                checked={fractions.value}
                onChange={() => (fractions.value = !fractions.value)}
              />
              Fractions
            </label>
          )}
          {(practice.value || offersPractice.value) && (
            <button
              type="button"
              class="quiet"
              onClick={() => changeSettings({ practice: !practice.value, view: "steps", step: 0, ties: [] })}
            >
              {practice.value ? "Show the answer" : "Practise"}
            </button>
          )}
          <HandoutMenu />
          {document.fullscreenEnabled && (
            <button type="button" class="quiet steps-enlarge" onClick={toggleFullScreen}>
              <span>Full screen</span>
              <span>Leave full screen</span>
            </button>
          )}
        </div>
      </div>
      {/* Some sentences are kept from one drawing to the next, so another way of writing numbers starts afresh. */}
      {mode === PRICES ? (
        <TryPrices solved={solved} />
      ) : (
        <MethodSteps key={fractions.value} solved={solved} />
      )}
    </div>
  );
}
