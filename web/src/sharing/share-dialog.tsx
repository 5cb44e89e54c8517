import { useEffect, useId, useRef, useState } from "preact/hooks";
import { count } from "../format.ts";
import { fragmentOf, MOST_SHARED_CHARACTERS, type Source } from "../link/fragment.ts";
import { valueCount } from "../model/instance.ts";
import { practice, type Settings, settings } from "../state/settings.ts";
import { offersPractice } from "../state/solving.ts";
import { instance } from "../state/work.ts";
import { closeDialog, Dialog } from "../ui/dialog.tsx";
import { clerk } from "../worker/client.ts";
import { savePage } from "./export-menu.tsx";

const MOST_FOR_MAIL = 8000;
const MOST_SHOWN = 20_000;

/** Null when the instance is too large for a link. A large example or generated one goes by its name. */
export async function linkSource(source: Source | undefined): Promise<Source | null> {
  const recipe = source?.kind === "example" || source?.kind === "generate" ? source : null;
  if (recipe && valueCount(instance.peek()) > MOST_FOR_MAIL) return recipe;
  const text = await clerk.call("packForLink", [recipe ? MOST_FOR_MAIL : MOST_SHARED_CHARACTERS], {
    instance: instance.peek(),
  });
  return text === null ? recipe : { kind: "data", text };
}

export const addressOf = (source: Source, embed = false, shared = settings.peek()): string =>
  `${location.href.split("#")[0]}#${fragmentOf({ source, settings: shared, embed })}`;

function iframeFor(source: Source, shared: Settings): string {
  const frame = document.createElement("iframe");
  frame.src = addressOf(source, true, shared);
  frame.setAttribute("allow", "fullscreen");
  frame.title = instance.peek().name || "flowplan";
  frame.setAttribute("style", "width: 100%; height: 720px; border: 0");
  return frame.outerHTML;
}

function Copyable({ label, action, text }: { label: string; action: string; text: string }) {
  const id = useId();
  const field = useRef<HTMLInputElement>(null);
  const [outcome, setOutcome] = useState("");
  const copy = async () => {
    try {
      await navigator.clipboard.writeText(text);
      setOutcome("Copied.");
    } catch {
      if (field.current) field.current.value = text;
      field.current?.select();
      setOutcome("The browser did not allow copying. The text is selected: press Ctrl+C.");
    }
  };
  return (
    <div class="copyable">
      <label for={id}>{label}</label>
      {/* Laying out a very long text would hold up the page. */}
      <input
        id={id}
        ref={field}
        readOnly
        defaultValue={text.length > MOST_SHOWN ? "" : text}
        placeholder={count(text.length, "character")}
        onFocus={(event) => event.currentTarget.select()}
      />
      <button type="button" onClick={copy}>
        {action}
      </button>
      <span class="note" role="status">
        {outcome}
      </span>
    </div>
  );
}

function Links({ source, shared }: { source: Source; shared: Settings }) {
  const link = addressOf(source, false, shared);
  return (
    <>
      <p>
        {shared.practice
          ? "The link opens on the first step, with the answer hidden."
          : "The link holds the data, this view and this step."}{" "}
        Nothing is uploaded.
      </p>
      <Copyable key={link} label="Link" action="Copy link" text={link} />
      <Copyable
        key={`frame ${link}`}
        label="Frame for course notes"
        action="Copy frame"
        text={iframeFor(source, shared)}
      />
      {link.length > MOST_FOR_MAIL && (
        <p class="callout warn">
          This link has {count(link.length, "character")}, and mail or chat may cut it short. The offline page
          is safer.
        </p>
      )}
      {location.protocol === "file:" && (
        <p class="callout warn">
          This page is a file on your computer, so the link works only here. Send others the offline page.
        </p>
      )}
    </>
  );
}

const Tick = ({ label, isOn, set }: { label: string; isOn: boolean; set: (isOn: boolean) => void }) => (
  <label>
    <input type="checkbox" checked={isOn} onChange={(event) => set(event.currentTarget.checked)} /> {label}
  </label>
);

/** `unchanged` is where the instance came from, if it has not been edited since. */
export function ShareDialog({ unchanged }: { unchanged?: Source }) {
  const [state, setState] = useState<{ source?: Source | null; error?: string }>({});
  useEffect(() => {
    linkSource(unchanged).then(
      (source) => setState({ source }),
      (error: Error) => setState({ error: error.message }),
    );
  }, []);
  const [isPractice, setPractice] = useState(practice.peek());
  const [isVaried, setVaried] = useState(false);
  const shared = { ...settings.peek(), practice: isPractice, ...(isPractice && { step: 0, ties: [] }) };
  const exercise = isPractice && unchanged?.kind === "exercise" && { ...unchanged, seed: undefined };
  return (
    <Dialog
      title="Share"
      actions={
        <button
          type="button"
          onClick={() => {
            closeDialog();
            void savePage(shared);
          }}
        >
          Save the offline page
        </button>
      }
    >
      {(offersPractice.value || practice.value) && (
        <p class="controls">
          <Tick label="For practice: hide the answer" isOn={isPractice} set={setPractice} />
          {exercise && <Tick label="A different exercise for each student" isOn={isVaried} set={setVaried} />}
        </p>
      )}
      {state.source ? (
        <Links source={(isVaried && exercise) || state.source} shared={shared} />
      ) : state.error ? (
        <p class="callout bad">{state.error}</p>
      ) : state.source === null ? (
        <p class="callout warn">
          This instance is too large for a link. Send the offline page or a workbook instead.
        </p>
      ) : (
        <p role="status">Packing the link…</p>
      )}
    </Dialog>
  );
}
