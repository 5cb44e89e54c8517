import { titleOf } from "../../../model/instance.ts";
import { say } from "../../../state/messages.ts";
import { practice } from "../../../state/settings.ts";
import { instance } from "../../../state/work.ts";
import { download, fileStem } from "../../../ui/download.ts";
import { Menu, MenuGroup, MenuItem } from "../../../ui/menu.tsx";
import { latexDocument, latexOf } from "./latex.ts";
import { printHandout } from "./printed.tsx";
import { offeredHandout } from "./section.ts";

const saveLatex = (latex: string): void =>
  download(`${fileStem(titleOf(instance.peek()))}.tex`, new Blob([latex], { type: "application/x-tex" }));

/** Where the browser forbids copying, a file does as well. */
async function copyLatex(latex: string): Promise<void> {
  try {
    await navigator.clipboard.writeText(latex);
    say("The LaTeX is copied.");
  } catch {
    saveLatex(latex);
  }
}

export function HandoutMenu() {
  const handout = offeredHandout.value;
  if (!handout) return null;
  const { count, current, section, worksheet } = handout;
  const title = `${titleOf(instance.value)} · ${handout.title}`;
  const sections = () => Array.from({ length: count }, (_, at) => section(at, false));
  const all = practice.value ? "the steps so far" : "every step";
  return (
    <Menu label="Handout">
      <MenuGroup label="On paper">
        <MenuItem label={`Print ${all}`} onChoose={() => printHandout(title, sections())} />
        {worksheet && (
          <MenuItem label="Print a blank worksheet" onChoose={() => printHandout(title, worksheet())} />
        )}
      </MenuGroup>
      <MenuGroup label="As LaTeX">
        <MenuItem label="Copy this step" onChoose={() => copyLatex(latexOf(section(current, true)))} />
        <MenuItem label={`Copy ${all}`} onChoose={() => copyLatex(sections().map(latexOf).join("\n"))} />
        <MenuItem
          label="Save a document"
          note=".tex"
          onChoose={() => saveLatex(latexDocument(title, sections()))}
        />
      </MenuGroup>
    </Menu>
  );
}
