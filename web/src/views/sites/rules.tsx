// The rules on which sites may open, each as a sentence with its parts to choose.
import type { SiteRule } from "#flowplan/page";
import { candidatesOf, withFields } from "../../model/instance.ts";
import { edit, instance } from "../../state/work.ts";
import { listedOrCounted } from "../wording.ts";
import { forcedBy, ruleWords } from "./choice.ts";

const RELATIONS = {
  "at most": (n: number) => ({ atMost: n }),
  "at least": (n: number) => ({ atLeast: n }),
  exactly: (n: number) => ({ atLeast: n, atMost: n }),
  between: (n: number) => ({ atLeast: n, atMost: n + 1 }),
};

type Relation = keyof typeof RELATIONS;

function relationOf({ atLeast, atMost }: SiteRule): Relation {
  if (atMost === undefined) return "at least";
  return atLeast === undefined ? "at most" : atLeast === atMost ? "exactly" : "between";
}

interface RuleProps {
  rule: SiteRule;
  candidates: string[];
  onChange: (rule: SiteRule) => void;
}

function Among({ rule: { sites, ...bounds }, candidates, onChange }: RuleProps) {
  const counted = new Set(sites ?? candidates);
  const toggle = (site: string) => {
    const next = candidates.filter((other) => counted.has(other) !== (other === site));
    onChange(next.length === candidates.length ? bounds : { sites: next, ...bounds });
  };
  return (
    <details>
      <summary>of {sites ? listedOrCounted(sites, "site") : "all the sites"}</summary>
      <div class="controls">
        {candidates.map((site) => (
          <label key={site}>
            <input
              type="checkbox"
              checked={counted.has(site)}
              disabled={counted.size === 1 && counted.has(site)}
              onChange={() => toggle(site)}
            />
            {site}
          </label>
        ))}
      </div>
    </details>
  );
}

function CountRule(props: RuleProps) {
  const { rule, onChange } = props;
  const relation = relationOf(rule);
  const many = rule.atLeast ?? rule.atMost ?? 0;
  const restate = (next: Relation, n: number) =>
    onChange({ ...(rule.sites && { sites: rule.sites }), ...RELATIONS[next](n) });
  const field = (label: string, value: number | undefined, set: (n: number) => void) => (
    <input
      type="number"
      aria-label={label}
      required
      min={0}
      value={value}
      onChange={({ currentTarget: input }) => input.reportValidity() && set(input.valueAsNumber)}
    />
  );
  return (
    <>
      Open
      <select
        aria-label="Kind of rule"
        value={relation}
        onChange={(event) => restate(event.currentTarget.value as Relation, many)}
      >
        {Object.keys(RELATIONS).map((option) => (
          <option key={option}>{option}</option>
        ))}
      </select>
      {relation === "between" ? (
        <>
          {field("Least number of sites", rule.atLeast, (atLeast) => onChange({ ...rule, atLeast }))} and
          {field("Greatest number of sites", rule.atMost, (atMost) => onChange({ ...rule, atMost }))}
        </>
      ) : (
        field("Number of sites", many, (n) => restate(relation, n))
      )}
      <Among {...props} />
    </>
  );
}

/** `chosen` is how many sites the plan opens, which a new rule starts from, so that the plan stays. */
export function Rules({ chosen }: { chosen: number }) {
  const given = instance.value;
  const { siteRules: rules = [] } = given;
  const candidates = candidatesOf(given);
  const save = (label: string, siteRules: SiteRule[]) => edit(label, withFields(given, { siteRules }));
  return (
    <section class="site-rules" aria-label="Rules">
      <h2>Rules</h2>
      <ul>
        {rules.map((rule, at) => (
          <li key={at}>
            <fieldset class="controls" aria-label={ruleWords(rule)}>
              {forcedBy(rule) ? (
                <span>{ruleWords(rule)}</span>
              ) : (
                <CountRule
                  rule={rule}
                  candidates={candidates}
                  onChange={(next) => save("Edit a rule", rules.with(at, next))}
                />
              )}
              <button
                type="button"
                class="quiet no-print"
                aria-label={`Remove the rule: ${ruleWords(rule)}`}
                onClick={() => save("Remove a rule", rules.toSpliced(at, 1))}
              >
                ✕
              </button>
            </fieldset>
          </li>
        ))}
      </ul>
      <div class="controls no-print">
        <button type="button" onClick={() => save("Add a rule", [...rules, { atMost: chosen }])}>
          Add a rule
        </button>
        {rules.length === 0 && (
          <span class="note">Such as “open at most 3”, or one of two sizes for a site.</span>
        )}
      </div>
    </section>
  );
}
