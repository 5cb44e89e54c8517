// What an instance does not have yet. What few instances need is folded away.
import { headingOf, isFromCoordinates, TABLES, type TableName } from "#flowplan/page";
import { isShown, type PageInstance, withFields } from "../model/instance.ts";
import { locatorOf } from "../model/places.ts";
import { reshaped, tableOf, withTable } from "../model/tables.ts";
import { reportErrors } from "../state/messages.ts";
import { edit, instance } from "../state/work.ts";
import { addDepot, DEPOT_MEANING } from "./depots.tsx";

interface Addition {
  label: string;
  meaning: string;
  isRare: boolean;
  add: () => void;
}

const NEEDS: Partial<Record<TableName, keyof PageInstance>> = {
  freightRate: "distance",
  maxDistance: "distance",
  stock: "depots",
};

/** It starts with the values that stood for it, so the optimum stays. */
function tableAddition(given: PageInstance, name: TableName): Addition {
  const { axes, usualAxes = axes, meaning, format } = TABLES[name];
  const label = headingOf(name);
  const by = usualAxes.filter((axis) => isShown(given, axis));
  const add = () =>
    edit(`Add ${label.toLowerCase()}`, withTable(given, name, reshaped(given, tableOf(given, name), by)));
  return { label, meaning, isRare: format > given.format, add };
}

function additionsTo(given: PageInstance, names: TableName[]): Addition[] {
  const tables = names.filter((name) => !given[name] && given[NEEDS[name] ?? "plants"]);
  const others = [
    names.includes("stock") &&
      !given.depots && { label: "Depot", meaning: DEPOT_MEANING, add: () => reportErrors(() => addDepot()) },
    names.includes("distance") &&
      locatorOf(given) &&
      !isFromCoordinates(given.distance) && {
        label: "Distance from coordinates",
        meaning: given.distance ? "In place of the table of distances." : TABLES.distance.meaning,
        add: () => edit("Measure distances", withFields(given, { distance: { from: "coordinates" } })),
      },
  ];
  return [
    ...tables.map((name) => tableAddition(given, name)),
    ...others.flatMap((other) => (other ? { ...other, isRare: given.format === 1 } : [])),
  ];
}

const AddButton = ({ label, meaning, add }: Addition) => (
  <button key={label} type="button" class="data-add quiet" onClick={add}>
    <span>+ {label}</span> <span class="note">{meaning}</span>
  </button>
);

export function Additions({ names }: { names: TableName[] }) {
  const all = additionsTo(instance.value, names);
  const rare = all.filter(({ isRare }) => isRare);
  if (all.length === 0) return null;
  return (
    <>
      <p class="note data-more">You can also add:</p>
      {all.filter(({ isRare }) => !isRare).map(AddButton)}
      {rare.length > 0 && (
        <details class="data-rare">
          <summary>{rare.map(({ label }, at) => (at === 0 ? label : `, ${label.toLowerCase()}`))}</summary>
          {rare.map(AddButton)}
        </details>
      )}
    </>
  );
}
