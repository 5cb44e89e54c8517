import { Symbols } from "./math.tsx";
import type { Formula } from "./round-formulas.ts";
import "./formula-list.css";

export function FormulaList({ formulas }: { formulas: Formula[] }) {
  if (formulas.length === 0) return null;
  return (
    <div class="formulas">
      {formulas.map(({ title, equation, terms }) => (
        <div class="formula" key={title}>
          <div class="formula-title">
            {title} {equation && <span title="Its number in Verkhovskii’s paper">{equation}</span>}
          </div>
          <div class="formula-terms">
            {terms.map(({ joint, symbols, value, words }) => (
              <div class="formula-term" key={symbols}>
                {joint && <span class="formula-joint">{joint}</span>}
                <Symbols>{symbols}</Symbols>
                {value && joint && (
                  <span class="formula-joint" aria-hidden="true">
                    {joint}
                  </span>
                )}
                {value && <strong>{value}</strong>}
                {words && <small>{words}</small>}
              </div>
            ))}
          </div>
        </div>
      ))}
    </div>
  );
}
