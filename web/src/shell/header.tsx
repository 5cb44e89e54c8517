import { useRef } from "preact/hooks";
import { EXERCISES } from "../examples/exercises.ts";
import { EXAMPLES } from "../examples/index.ts";
import { bringIn } from "../import/bring-in.tsx";
import { PasteDialog } from "../import/paste-dialog.tsx";
import { ExportMenu } from "../sharing/export-menu.tsx";
import { addressOf, linkSource, ShareDialog } from "../sharing/share-dialog.tsx";
import { whileBusy } from "../state/messages.ts";
import { unchangedSource } from "../storage/current.ts";
import { openSource } from "../storage/opening.ts";
import { showDialog } from "../ui/dialog.tsx";
import { Menu, MenuItem } from "../ui/menu.tsx";
import { HelpDialog } from "./help-dialog.tsx";
import { isDataShown } from "./panels.ts";
import { WorkMenu } from "./work-menu.tsx";

const Brand = () => (
  <span class="brand">
    <svg viewBox="0 0 24 24" fill="none" aria-hidden="true">
      <path d="M2 17C12 17 12 6 22 6" stroke="var(--product-1)" stroke-width="4" />
      <path d="M2 7C12 7 12 17 22 17" stroke="var(--product-0)" stroke-width="6" />
    </svg>
    flowplan
  </span>
);

const Action = ({ label, run }: { label: string; run: () => unknown }) => (
  <button type="button" class="quiet" onClick={run}>
    {label}
  </button>
);

const DataToggle = () => (
  <Action
    label={isDataShown.value ? "Hide data" : "Show data"}
    run={() => (isDataShown.value = !isDataShown.value)}
  />
);

function ExampleItems() {
  const open = unchangedSource();
  return EXAMPLES.map(({ id, title, summary }) => (
    <MenuItem
      key={id}
      label={title}
      summary={summary}
      isCurrent={open?.kind === "example" && open.text === id}
      onChoose={() => whileBusy(`Opening ${title}`, () => openSource({ kind: "example", text: id }))}
    />
  ));
}

const ExerciseItems = () =>
  EXERCISES.map(({ id, title }) => (
    <MenuItem
      key={id}
      label={title}
      summary="A new exercise, with each step checked"
      onChoose={() => whileBusy("Drawing an exercise", () => openSource({ kind: "exercise", text: id }))}
    />
  ));

function OpenButton() {
  const picker = useRef<HTMLInputElement>(null);
  const onChange = ({ currentTarget: input }: { currentTarget: HTMLInputElement }) => {
    void bringIn([...(input.files ?? [])]);
    input.value = "";
  };
  return (
    <>
      <Action label="Open" run={() => picker.current?.click()} />
      <input ref={picker} type="file" multiple hidden onChange={onChange} />
    </>
  );
}

function switchTheme(): void {
  const { dataset } = document.documentElement;
  const isDark = dataset.theme
    ? dataset.theme === "dark"
    : matchMedia("(prefers-color-scheme: dark)").matches;
  dataset.theme = isDark ? "light" : "dark";
}

export const Header = () => (
  <header class="header no-print">
    <Brand />
    <div class="header-in">
      <Menu label="Examples">
        <ExampleItems />
        <ExerciseItems />
      </Menu>
      <WorkMenu />
      <OpenButton />
      <Action label="Paste" run={() => showDialog(<PasteDialog />)} />
      <DataToggle />
    </div>
    <div class="header-out">
      <Action label="Share" run={() => showDialog(<ShareDialog unchanged={unchangedSource()} />)} />
      <ExportMenu />
      <Action label="Help" run={() => showDialog(<HelpDialog />)} />
      <button
        type="button"
        class="quiet theme"
        aria-label="Light or dark"
        title="Light or dark"
        onClick={switchTheme}
      />
    </div>
  </header>
);

async function openInFull(): Promise<void> {
  const source = unchangedSource() ?? (await linkSource(undefined));
  if (!source) throw new Error("This instance is too large for a link.");
  open(addressOf(source), "_blank", "noopener");
}

export const EmbeddedHeader = () => (
  <header class="header embedded no-print">
    <Brand />
    <div class="header-out">
      <DataToggle />
      <Action label="Full page ↗" run={() => whileBusy("Packing the link", openInFull)} />
    </div>
  </header>
);
