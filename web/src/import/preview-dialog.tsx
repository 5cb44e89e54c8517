import { useRef, useState } from "preact/hooks";
import type { Account, Choice, Correction } from "#flowplan/page";
import { AXES, headingOf, SETS, TABLE_NAMES } from "#flowplan/page";
import { count } from "../format.ts";
import { type PageInstance, sizeOf } from "../model/instance.ts";
import { solverSheet } from "../state/provenance.ts";
import { openNew } from "../storage/opening.ts";
import { closeDialog, Dialog } from "../ui/dialog.tsx";
import { clerk } from "../worker/client.ts";
import type { Input, Outcome } from "../worker/file-calls.ts";
import { type Correct, SheetPreview } from "./sheet-preview.tsx";

function summaryOf(instance: PageInstance, isOfSolver: boolean): string {
  const list = new Intl.ListFormat("en-GB");
  const sets = AXES.filter((axis) => instance[SETS[axis]]).map((axis) => count(sizeOf(instance, axis), axis));
  const tables = TABLE_NAMES.filter((name) => instance[name]).map((name) => headingOf(name).toLowerCase());
  if (instance.depots?.length) sets.push(`${count(instance.depots.length, "depot")} among them`);
  return `Found ${list.format(sets)}, with ${list.format(tables)}${isOfSolver ? ", in the workbook's Solver model" : ""}.`;
}

const Choices = ({ choices = [], correct }: { choices?: Choice[]; correct: Correct }) =>
  choices.length === 0 ? null : (
    <div class="controls">
      {choices.map(({ label, corrections }) => (
        <button key={label} type="button" onClick={() => correct(...corrections)}>
          {label}
        </button>
      ))}
    </div>
  );

/** Until one is chosen, the doubt about them offers the choice. */
const ProblemChoice = ({ account: { problems }, correct }: { account: Account; correct: Correct }) =>
  problems ? (
    <div class="controls problem-choice">
      <label>
        Problem
        <select
          value={problems.chosen}
          onChange={(event) => correct({ kind: "problem", number: Number(event.currentTarget.value) })}
        >
          {problems.names.map((name, at) => (
            <option key={at} value={at + 1}>
              {at + 1}. {name}
            </option>
          ))}
        </select>
      </label>
    </div>
  ) : null;

/** Shows what was read from where. Each correction reads the same input again. */
export function PreviewDialog({ inputs, first }: { inputs: Input[]; first: Outcome }) {
  const [steps, setSteps] = useState<Correction[][]>([]);
  const [outcome, setOutcome] = useState(first);
  const [isReading, setReading] = useState(false);
  const latest = useRef(steps);

  const readWith = async (next: Correction[][]) => {
    latest.current = next;
    setSteps(next);
    setReading(true);
    const read = await clerk
      .call("read", [inputs, next.flat()], { lane: latest })
      .catch(({ message }: Error): Outcome => ({ account: outcome.account, fault: { message, place: {} } }));
    if (latest.current !== next) return;
    setOutcome(read);
    setReading(false);
  };
  const correct: Correct = (...corrections) => readWith([...latest.current, corrections]);

  const { instance, account, fault, solverModel } = outcome;
  const open = () => {
    if (!instance) return;
    closeDialog();
    const name = instance.name ?? inputs[0].name.replace(/\.\w+$/, "");
    const named = { ...instance, name };
    const file = inputs.find((input) => input.name === solverModel?.at.file);
    solverSheet.value =
      solverModel && file instanceof File ? { file, model: solverModel, instance: named } : undefined;
    openNew(
      named,
      account.doubts.map(({ message }) => message),
    );
  };
  const notes = account.notes.filter((note) => !account.doubts.some(({ message }) => message === note));

  return (
    <Dialog
      title={first.account.sheets.length > 0 ? "Check what was read" : "This could not be read"}
      wide={first.account.sheets.length > 0}
      actions={
        <>
          {steps.length > 0 && (
            <button type="button" onClick={() => readWith(steps.slice(0, -1))}>
              Undo the last correction
            </button>
          )}
          <button type="button" onClick={closeDialog}>
            Cancel
          </button>
          <button type="button" class="primary" data-focus disabled={!instance || isReading} onClick={open}>
            Open and solve
          </button>
        </>
      }
    >
      <div class="preview" aria-busy={isReading}>
        <div role="status">
          {instance && <p class="callout good">{summaryOf(instance, solverModel !== undefined)}</p>}
          {fault && (
            <div class="callout bad">
              <p>{fault.message}</p>
              <p class="note">Your work is untouched.</p>
              <Choices choices={fault.choices} correct={correct} />
            </div>
          )}
        </div>
        {steps.flat().some(({ kind }) => kind === "problem") && (
          <ProblemChoice account={account} correct={correct} />
        )}
        {account.doubts.map(({ message, choices }) => (
          <div key={message} class="callout warn">
            <p>{message}</p>
            <Choices choices={choices} correct={correct} />
          </div>
        ))}
        {account.sheets.map((sheet) => (
          <SheetPreview
            key={`${sheet.file}\n${sheet.sheet}`}
            sheet={sheet}
            fault={fault?.place}
            doubts={account.doubts.map(({ place }) => place)}
            corrections={steps.flat()}
            hasEncoding={sheet.sheet === undefined && inputs[0] instanceof File}
            correct={correct}
          />
        ))}
        {notes.length > 0 && (
          <>
            <h3>What was taken from where</h3>
            <ul class="note">
              {notes.map((note) => (
                <li key={note}>{note}</li>
              ))}
            </ul>
          </>
        )}
      </div>
    </Dialog>
  );
}
