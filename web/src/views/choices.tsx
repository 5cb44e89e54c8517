// The small controls that views share.
import { useId, useState } from "preact/hooks";
import type { Axis } from "#flowplan/page";
import { capitalised, number } from "../format.ts";
import { isShown, namesOf, type PageInstance, positionOf, sizeOf } from "../model/instance.ts";

/** A longer menu is slow to build and no use to scroll, so the name is typed instead. */
const MOST_OPTIONS = 300;
const MOST_HINTS = 30;

interface MemberChoiceProps {
  instance: PageInstance;
  axis: Axis;
  /** "" is all of them. */
  value: string;
  onChoose: (name: string) => void;
  offersAll?: boolean;
  /** The members on offer, if not all. */
  among?: readonly string[];
}

function TypedMember({ instance, axis, value, onChoose, offersAll }: MemberChoiceProps) {
  const [draft, setDraft] = useState<string | null>(null);
  const list = useId();
  const hints = namesOf(instance, axis).filter((name) =>
    name.toLowerCase().includes(draft?.toLowerCase() ?? ""),
  );
  const choose = (input: HTMLInputElement): void => {
    const isKnown = positionOf(instance, axis, input.value) >= 0 || (offersAll && input.value === "");
    input.setCustomValidity(isKnown ? "" : `No ${axis} has this name.`);
    if (!input.reportValidity()) return;
    setDraft(null);
    onChoose(input.value);
  };
  return (
    <>
      <input
        class="member-choice"
        aria-label={capitalised(axis)}
        list={list}
        placeholder={offersAll ? `All ${axis}s` : capitalised(axis)}
        value={draft ?? value}
        onInput={(event) => setDraft(event.currentTarget.value)}
        onChange={(event) => choose(event.currentTarget)}
      />
      <datalist id={list}>
        {hints.slice(0, MOST_HINTS).map((name) => (
          <option key={name} value={name} />
        ))}
      </datalist>
    </>
  );
}

/** Shows nothing for a set with one member. */
export function MemberChoice(props: MemberChoiceProps) {
  const { instance, axis, value, onChoose, offersAll, among } = props;
  if (!isShown(instance, axis)) return null;
  if (sizeOf(instance, axis) > MOST_OPTIONS) return <TypedMember {...props} />;
  return (
    <select
      class="member-choice"
      aria-label={capitalised(axis)}
      value={value}
      onChange={(event) => onChoose(event.currentTarget.value)}
    >
      {offersAll && <option value="">All {axis}s</option>}
      {(among ?? namesOf(instance, axis)).map((name) => (
        <option key={name} value={name}>
          {name}
        </option>
      ))}
    </select>
  );
}

/** The name if the instance still has it, since an edit may have removed it. */
export const ifMember = (instance: PageInstance, axis: Axis, name = ""): string | undefined =>
  positionOf(instance, axis, name) >= 0 ? name : undefined;

export const memberOrFirst = (instance: PageInstance, axis: Axis, name?: string): string =>
  ifMember(instance, axis, name) ?? namesOf(instance, axis)[0];

interface SegmentsProps<Option> {
  label: string;
  options: readonly Option[];
  value: Option;
  onChoose: (option: Option) => void;
}

export function Segments<Option extends string>({ label, options, value, onChoose }: SegmentsProps<Option>) {
  if (options.length < 2) return null;
  return (
    <fieldset class="segmented" aria-label={label}>
      {options.map((option) => (
        <button key={option} type="button" aria-pressed={option === value} onClick={() => onChoose(option)}>
          {option}
        </button>
      ))}
    </fieldset>
  );
}

/** One page of a long list, and the buttons that turn it. */
export function usePages<Item>(items: readonly Item[], size: number, plural: string) {
  const [wanted, setPage] = useState(0);
  const last = Math.max(0, Math.ceil(items.length / size) - 1);
  const page = Math.min(wanted, last);
  const shown = items.slice(page * size, (page + 1) * size);
  const turn = (by: number) => () => setPage((page + by + last + 1) % (last + 1));
  const [first, end] = [number(page * size + 1), number(page * size + shown.length)];
  const pager = last > 0 && (
    <div class="controls pager">
      <span class="note">
        {capitalised(plural)} {first === end ? first : `${first}–${end}`} of {number(items.length)}
      </span>
      <button type="button" class="no-print" aria-label={`Previous ${plural}`} onClick={turn(-1)}>
        ←
      </button>
      <button type="button" class="no-print" aria-label={`Next ${plural}`} onClick={turn(1)}>
        →
      </button>
    </div>
  );
  return { shown, pager };
}
