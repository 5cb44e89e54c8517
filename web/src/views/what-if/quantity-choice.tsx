import type { Datum, DatumKind } from "../../model/datum.ts";
import { isDepot, type PageInstance } from "../../model/instance.ts";
import { type Key, keyAxes } from "../../model/tables.ts";
import { MemberChoice, memberOrFirst, Segments } from "../choices.tsx";

const KINDS = {
  Resource: "resourceLimit",
  Fleet: "fleet",
  Demand: "demand",
  Lane: "routeLimit",
  "Lane minimum": "routeMinimum",
  "Plant minimum": "resourceMinimum",
  Stock: "stock",
} as const;

type Kind = keyof typeof KINDS;

const isOffered = (instance: PageInstance, kind: DatumKind): boolean =>
  instance[kind] !== undefined || (kind === "fleet" && instance.transports !== undefined);

/** A datum of this kind that the instance has: the named members where they exist, or else the first. */
export function quantityIn(instance: PageInstance, wanted: DatumKind, names: Key): Datum {
  const kind = isOffered(instance, wanted) ? wanted : "demand";
  const key: Key = Object.fromEntries(
    keyAxes(instance, kind).map((axis) => [axis, memberOrFirst(instance, axis, names[axis])]),
  );
  if (kind === "stock" && !isDepot(instance, key.plant)) key.plant = instance.depots?.[0] ?? key.plant;
  return { kind, key };
}

interface QuantityChoiceProps {
  instance: PageInstance;
  quantity: Datum;
  /** Each kind opens on its first in this list. */
  suggestions: Datum[];
  onChoose: (quantity: Datum) => void;
}

export function QuantityChoice({ instance, quantity, suggestions, onChoose }: QuantityChoiceProps) {
  const table = quantity.kind;
  const kinds = (Object.keys(KINDS) as Kind[]).filter((kind) => isOffered(instance, KINDS[kind]));
  const chooseKind = (kind: Kind) =>
    onChoose(
      quantityIn(instance, KINDS[kind], suggestions.find((other) => other.kind === KINDS[kind])?.key ?? {}),
    );
  return (
    <div class="controls view-controls what-if-choice no-print">
      <Segments
        label="What to change"
        options={kinds}
        value={kinds.find((kind) => KINDS[kind] === table) as Kind}
        onChoose={chooseKind}
      />
      {keyAxes(instance, table).map((axis) => (
        <MemberChoice
          key={axis}
          instance={instance}
          axis={axis}
          value={quantity.key[axis] ?? ""}
          among={table === "stock" && axis === "plant" ? instance.depots : undefined}
          onChoose={(name) => onChoose({ kind: table, key: { ...quantity.key, [axis]: name } })}
        />
      ))}
    </div>
  );
}
