import type { Quantity } from "#flowplan/page";
import { TABLES } from "#flowplan/page";
import type { PageInstance } from "../../model/instance.ts";
import { type Key, tableNameOf } from "../../model/tables.ts";
import { MemberChoice, memberOrFirst, Segments } from "../choices.tsx";

const KINDS = { Resource: "resourceLimit", Fleet: "fleet", Demand: "demand" } as const;

type Kind = keyof typeof KINDS;

/** A quantity of this table that the instance has: the named members where they exist, or else the first. */
export const quantityIn = (instance: PageInstance, table: (typeof KINDS)[Kind], names: Key): Quantity =>
  Object.fromEntries(
    TABLES[table].axes.map((axis) => [axis, memberOrFirst(instance, axis, names[axis])]),
  ) as unknown as Quantity;

interface QuantityChoiceProps {
  instance: PageInstance;
  quantity: Quantity;
  /** Each kind opens on its first in this list. */
  suggestions: Quantity[];
  onChoose: (quantity: Quantity) => void;
}

export function QuantityChoice({ instance, quantity, suggestions, onChoose }: QuantityChoiceProps) {
  const table = tableNameOf(quantity);
  const isOffered = {
    Resource: instance.resourceLimit,
    Fleet: instance.fleet ?? instance.transports,
    Demand: true,
  };
  const kinds = (Object.keys(KINDS) as Kind[]).filter((kind) => isOffered[kind] || KINDS[kind] === table);
  const chooseKind = (kind: Kind) =>
    onChoose(
      quantityIn(
        instance,
        KINDS[kind],
        suggestions.find((other) => tableNameOf(other) === KINDS[kind]) ?? {},
      ),
    );
  return (
    <div class="controls view-controls what-if-choice no-print">
      <Segments
        label="What to change"
        options={kinds}
        value={kinds.find((kind) => KINDS[kind] === table) as Kind}
        onChoose={chooseKind}
      />
      {TABLES[table].axes.map((axis) => (
        <MemberChoice
          key={axis}
          instance={instance}
          axis={axis}
          value={(quantity as Key)[axis] ?? ""}
          onChoose={(name) => onChoose({ ...quantity, [axis]: name })}
        />
      ))}
    </div>
  );
}
