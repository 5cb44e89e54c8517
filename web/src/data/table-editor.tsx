import { useMemo, useState } from "preact/hooks";
import type { Axis } from "#flowplan/page";
import { headingOf, SETS, TABLES, type TableName } from "#flowplan/page";
import { capitalised } from "../format.ts";
import { isShown, namesOf, type PageInstance, sizeOf } from "../model/instance.ts";
import { boundsLanes, reshaped, tableOf, withAxis, withTable } from "../model/tables.ts";
import { editAndSay } from "../state/edit-and-say.ts";
import { edit, instance } from "../state/work.ts";
import { SheetEditor } from "./sheet-editor.tsx";
import { type Slice, tableSheet } from "./table-sheet.ts";

const COLUMNS_THAT_FIT = 3;

/** The first two axes are laid out as in a tableau, unless the other way round fits the panel better. */
function sliceOf(given: PageInstance, name: TableName, isSwapped: boolean, chosen: Slice["fixed"]): Slice {
  const { by } = tableOf(given, name);
  const isInSight = (axis: Axis) =>
    isShown(given, axis) || (axis === TABLES[name].axes[0] && SETS[axis] in given);
  const [first, second, ...others] = TABLES[name].axes.filter((axis) => by.includes(axis) && isInSight(axis));
  const fixed = Object.fromEntries(
    others.map((axis) => [axis, Math.min(chosen[axis] ?? 0, sizeOf(given, axis) - 1)]),
  );
  return second && isSwapped
    ? { rowAxis: second, columnAxis: first, fixed }
    : { rowAxis: first, columnAxis: second, fixed };
}

function startsSwapped(given: PageInstance, name: TableName): boolean {
  const { rowAxis, columnAxis } = sliceOf(given, name, false, {});
  return (
    !!rowAxis &&
    !!columnAxis &&
    sizeOf(given, columnAxis) > Math.max(COLUMNS_THAT_FIT, sizeOf(given, rowAxis))
  );
}

/** The tables of which an instance needs one, to say what its routes are. */
const ROUTE_TABLES = ["deliveryCost", "distance", "revenue"];

function canRemove(given: PageInstance, name: TableName): boolean {
  if (name === "demand" || (name === "distance" && (given.freightRate || given.maxDistance))) return false;
  return !ROUTE_TABLES.includes(name) || ROUTE_TABLES.some((other) => other !== name && other in given);
}

export function TableHeading({ name }: { name: TableName }) {
  const given = instance.value;
  const title = headingOf(name);
  const { symbol } = TABLES[name];
  const removal = `Remove ${title.toLowerCase()}`;
  return (
    <div class="data-heading">
      <h2>
        {title} {symbol && <var>{symbol}</var>}
      </h2>
      {canRemove(given, name) && (
        <button
          type="button"
          class="quiet"
          aria-label={removal}
          title={removal}
          onClick={() => editAndSay(removal, withTable(given, name, undefined), `${title} was removed.`)}
        >
          ✕
        </button>
      )}
    </div>
  );
}

/** What a lane's bound adds up, where the table could split it. */
function totalNote(given: PageInstance, name: TableName): string {
  const summed = (["transport", "product"] as const).filter(
    (axis) => boundsLanes(name) && isShown(given, axis) && !tableOf(given, name).by.includes(axis),
  );
  return summed.length > 0
    ? ` It counts all ${summed.map((axis) => SETS[axis]).join(" and ")} together.`
    : "";
}

function Axes({ name }: { name: TableName }) {
  const given = instance.value;
  const table = tableOf(given, name);
  const title = headingOf(name);
  const toggle = (axis: Axis) => {
    if (!table.by.includes(axis))
      return edit(`Let ${title.toLowerCase()} vary by ${axis}`, withAxis(given, name, axis));
    const narrower = reshaped(
      given,
      table,
      table.by.filter((other) => other !== axis),
    );
    editAndSay(
      `Make ${title.toLowerCase()} the same for every ${axis}`,
      withTable(given, name, narrower),
      boundsLanes(name) && (axis === "transport" || axis === "product")
        ? `${title}: the values of ${namesOf(given, axis)[0]} now count all ${SETS[axis]} together.`
        : `${title}: every ${axis} now has the values of ${namesOf(given, axis)[0]}.`,
    );
  };
  const axes = TABLES[name].axes.filter((axis) => isShown(given, axis));
  if (axes.length === 0) return null;
  return (
    <fieldset class="axes" aria-label={`${title} varies by`}>
      by
      {axes.map((axis) => (
        <label key={axis}>
          <input type="checkbox" checked={table.by.includes(axis)} onChange={() => toggle(axis)} />
          {axis}
        </label>
      ))}
    </fieldset>
  );
}

export function TableEditor({ name }: { name: TableName }) {
  const given = instance.value;
  const [isSwapped, setSwapped] = useState(() => startsSwapped(given, name));
  const [chosen, setChosen] = useState<Slice["fixed"]>({});
  const slice = useMemo(() => sliceOf(given, name, isSwapped, chosen), [given, isSwapped, chosen]);
  const sheet = useMemo(() => tableSheet(given, name, slice), [slice]);
  const title = headingOf(name);
  return (
    <div class="data-block">
      <TableHeading name={name} />
      <p class="note">{TABLES[name].meaning + totalNote(given, name)}</p>
      <Axes name={name} />
      <div class="controls slices">
        {(Object.entries(slice.fixed) as [Axis, number][]).map(([axis, member]) => (
          <select
            key={axis}
            aria-label={`${capitalised(axis)} shown in ${title.toLowerCase()}`}
            value={member}
            onChange={(event) => setChosen({ ...chosen, [axis]: event.currentTarget.selectedIndex })}
          >
            {namesOf(given, axis).map((option, at) => (
              <option key={option} value={at}>
                {option}
              </option>
            ))}
          </select>
        ))}
      </div>
      <SheetEditor sheet={sheet}>
        {slice.columnAxis && (
          <button
            type="button"
            class="quiet"
            title="Swap rows and columns"
            onClick={() => setSwapped(!isSwapped)}
          >
            Transpose
          </button>
        )}
      </SheetEditor>
    </div>
  );
}
