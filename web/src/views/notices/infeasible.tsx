import { useMemo } from "preact/hooks";
import { explainConflict } from "#flowplan/page";
import { money, number } from "../../format.ts";
import { type Datum, datum, datumValue } from "../../model/datum.ts";
import type { PageInstance } from "../../model/instance.ts";
import { tableOf, withTable } from "../../model/tables.ts";
import { editAndSay } from "../../state/edit-and-say.ts";
import { whileBusy } from "../../state/messages.ts";
import { instance as latest } from "../../state/work.ts";
import { solver } from "../../worker/client.ts";
import type { ViewProps } from "../index.ts";
import { atFault } from "../prices/limits.ts";
import { datumName, datumUnit, measure } from "../wording.ts";
import "../views.css";

const MOST_NAMED = 6;
/** Going short should be the last resort, so it costs at least this many times the dearest route. */
const PENALTY = 10;

/** Gives a shortage cost to every demand that has none. */
async function allowShortages(): Promise<void> {
  const dearest = await solver.call("dearestRoute", [], { instance: latest.peek() });
  const penalty = 10 ** Math.ceil(Math.log10(PENALTY * (dearest || 1)));
  const given = latest.peek();
  const { by, values } = tableOf(given, "shortageCost");
  const next = withTable(given, "shortageCost", {
    by,
    values: values.map((cost) => (cost === Infinity ? penalty : cost)),
  });
  editAndSay(
    "Allow shortages",
    next,
    `Each unit short now costs ${money(penalty, given.currency)}. Set your own cost under Demand.`,
  );
}

function AtFault({
  instance,
  label,
  quantities,
}: {
  instance: PageInstance;
  label: string;
  quantities: Datum[];
}) {
  if (quantities.length === 0) return null;
  const others = quantities.length - MOST_NAMED;
  const named = quantities.slice(0, MOST_NAMED).map((quantity) => {
    const size = measure(datumValue(instance, quantity), datumUnit(instance, quantity));
    return `${datumName(instance, quantity)} (${size})`;
  });
  return (
    <>
      <dt>{label}</dt>
      <dd>
        {named.join(", ")}
        {others > 0 && ` and ${number(others)} more`}
      </dd>
    </>
  );
}

export function InfeasibleNotice({ solved: { instance, solution } }: ViewProps) {
  const { conflict } = solution;
  const sentence = useMemo(() => conflict && explainConflict(instance, solution), [solution]);
  if (!conflict) return null;
  return (
    <section class="callout bad notice" aria-label="Why no plan fits">
      <p class="lead">
        <strong>{sentence}</strong>
      </p>
      <dl>
        <AtFault instance={instance} label="Limits at fault" quantities={atFault(conflict)} />
        <AtFault
          instance={instance}
          label="Demands"
          quantities={conflict.demands.map((demand) => datum("demand", demand))}
        />
      </dl>
      {solution.shortages.length > 0 ? (
        <div class="controls">
          <button
            type="button"
            class="primary no-print"
            onClick={() => whileBusy("Allowing shortages", allowShortages)}
          >
            Allow shortages
          </button>
          <span>
            Flows draws the best partial plan{solution.openSites && " found"}: the least unmet, at the least
            cost.
          </span>
        </div>
      ) : (
        <p>Leaving demand unmet would not help, so there is no partial plan.</p>
      )}
    </section>
  );
}
