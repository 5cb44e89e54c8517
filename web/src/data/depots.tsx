import { useState } from "preact/hooks";
import { InputError } from "#flowplan/page";
import { isDepot, namesOf, type PageInstance, positionOf } from "../model/instance.ts";
import { freshName, withDepot, withoutMember } from "../model/members.ts";
import { editAndSay } from "../state/edit-and-say.ts";
import { reportErrors } from "../state/messages.ts";
import { instance } from "../state/work.ts";

export const DEPOT_MEANING = "A place that goods pass through. It receives as a market and ships as a plant.";

const MOST_LISTED = 40;

export function addDepot(name = freshName(instance.value, "depot")): void {
  const given = instance.value;
  if (isDepot(given, name)) throw new InputError(`${name} is a depot already.`);
  if (positionOf(given, "plant", name) >= 0 && positionOf(given, "market", name) < 0)
    throw new InputError(`${name} is a plant, and a depot makes nothing. Give the depot a name of its own.`);
  const next = withDepot(given, name);
  const needs =
    next.resourceLimit !== given.resourceLimit && !next.deliveryCost ? "a resource limit" : "routes";
  editAndSay(
    `Add ${name}`,
    next,
    `${name} is a depot, in the tables of both plants and markets. Give it ${needs}.`,
  );
}

const canRemove = (given: PageInstance): boolean => given.plants.length > 1 && given.markets.length > 1;

export function Depots() {
  const given = instance.value;
  const [name, setName] = useState("");
  const depots = given.depots ?? [];
  const remove = (depot: string) =>
    editAndSay(
      `Remove ${depot}`,
      withoutMember(given, "plant", positionOf(given, "plant", depot)),
      `${depot} was removed, with its routes.`,
    );
  const onSubmit = (event: Event) => {
    event.preventDefault();
    void reportErrors(() => {
      addDepot(name.trim() || undefined);
      setName("");
    });
  };
  const markets = namesOf(given, "market").filter((market) => !isDepot(given, market));
  return (
    <div class="data-block">
      <h2>Depots</h2>
      <p class="note">{DEPOT_MEANING} Its resource limit is its throughput.</p>
      <ul class="depot-list">
        {depots.slice(0, MOST_LISTED).map((depot) => (
          <li key={depot}>
            {depot}
            {canRemove(given) && (
              <button
                type="button"
                class="quiet"
                aria-label={`Remove ${depot}`}
                onClick={() => remove(depot)}
              >
                ✕
              </button>
            )}
          </li>
        ))}
        {depots.length > MOST_LISTED && <li>and {depots.length - MOST_LISTED} more</li>}
      </ul>
      <form class="controls" onSubmit={onSubmit}>
        <input
          aria-label="Name of a new depot"
          placeholder="A new name, or a market"
          list="depot-markets"
          value={name}
          onInput={(event) => setName(event.currentTarget.value)}
        />
        <datalist id="depot-markets">
          {markets.slice(0, MOST_LISTED).map((market) => (
            <option key={market} value={market} />
          ))}
        </datalist>
        <button type="submit">Add a depot</button>
      </form>
    </div>
  );
}
