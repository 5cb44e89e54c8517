import { ruleName, START_RULES, type StartRule } from "#flowplan/page";
import { changeSettings, start } from "../../../state/settings.ts";

export const StartChoice = ({ maximises }: { maximises: boolean }) => (
  <div class="controls no-print">
    <label>
      First plan
      <select
        value={start.value}
        onChange={(event) =>
          changeSettings({ start: event.currentTarget.value as StartRule, step: 0, ties: [] })
        }
      >
        {START_RULES.map((rule) => (
          <option key={rule} value={rule}>
            {ruleName(rule, maximises)}
          </option>
        ))}
      </select>
    </label>
  </div>
);
