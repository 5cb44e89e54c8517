import type { FromCoordinates } from "#flowplan/page";
import { detailsOf, withFields } from "../model/instance.ts";
import { edit, instance } from "../state/work.ts";
import { TableHeading } from "./table-editor.tsx";

export function CoordinateDistance({ distance }: { distance: FromCoordinates }) {
  const given = instance.value;
  const change = (fields: Partial<FromCoordinates>) =>
    edit("Edit the distance", withFields(given, { distance: { ...distance, ...fields } }));
  const isOnEarth = [...given.plants, ...given.markets].some((place) => detailsOf(place).lat !== undefined);
  return (
    <div class="data-block">
      <TableHeading name="distance" />
      <p class="note">
        The {isOnEarth ? "great circle" : "straight line"} between the coordinates under Names, times the
        detour.
      </p>
      <div class="controls coordinate-distance">
        <label>
          Detour
          <input
            type="number"
            required
            min={0.01}
            step="any"
            value={distance.detour ?? 1}
            onChange={({ currentTarget: input }) =>
              input.reportValidity() && change({ detour: input.valueAsNumber })
            }
          />
        </label>
        {isOnEarth && (
          <label>
            Unit
            <select
              value={distance.unit ?? "km"}
              onChange={(event) => change({ unit: event.currentTarget.value as FromCoordinates["unit"] })}
            >
              <option>km</option>
              <option>mile</option>
            </select>
          </label>
        )}
      </div>
    </div>
  );
}
