import { sum } from "d3-array";
import { capitalised, money } from "../../format.ts";
import { datum } from "../../model/datum.ts";
import { isShown, type PageInstance } from "../../model/instance.ts";
import { Table, type TableColumn } from "../../ui/table.tsx";
import { signOf } from "../objective.ts";
import { datumName } from "../wording.ts";
import { PART_NAMES, PARTS, type PricedDemand, partOf } from "./sentences.ts";

/** How a delivered price builds up, leg by leg. */
export function PricePath({ instance, demand }: { instance: PageInstance; demand: PricedDemand }) {
  const { path = [] } = demand;
  const sign = signOf(instance);
  const legs = path.map((leg, at) => ({
    ...leg,
    soFar: sum(path.slice(0, at + 1), (before) => sum(PARTS, (part) => partOf(before, part))),
  }));
  const columns: TableColumn<(typeof legs)[number]>[] = [
    {
      label: "Leg",
      value: ({ plant, market, transport }) =>
        `${plant} → ${market}${isShown(instance, "transport") ? `, ${transport}` : ""}`,
    },
    ...PARTS.filter((part) => legs.some((leg) => partOf(leg, part) !== 0)).map((part) => ({
      label: capitalised(PART_NAMES[part]),
      value: (leg: (typeof legs)[number]) => sign * partOf(leg, part),
    })),
    {
      label: instance.revenue ? "Profit so far" : "Price on arrival",
      note: instance.currency,
      value: ({ soFar }) => sign * soFar,
    },
  ];
  return (
    <div class="price-path">
      <h3>
        Along the way to {datumName(instance, datum("demand", demand))}{" "}
        <span class="note">
          {instance.revenue ? "profit" : "price"} {money(sign * demand.price, instance.currency)} a unit
        </span>
      </h3>
      {legs.length > 0 ? (
        <Table label="The legs of the price" rows={legs} columns={columns} height={6} />
      ) : (
        <p class="note">No route sets this price.</p>
      )}
    </div>
  );
}
