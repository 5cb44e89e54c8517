import { Dialog } from "../ui/dialog.tsx";

const KEYS = [
  ["Arrows, Shift+arrows", "Move and select in a table"],
  ["Type, Enter or F2", "Edit a cell or a name"],
  ["Tab, Enter while typing", "Go across a row, and to the start of the next"],
  ["Delete", "Empty the selected cells"],
  ["Ctrl+C, Ctrl+V", "Copy and paste a range"],
  ["Ctrl+Z, Ctrl+Y", "Undo and redo"],
  ["← →", "Go through the rounds in Steps"],
];

export function HelpDialog() {
  return (
    <Dialog title="Help">
      <p>
        flowplan finds which plant should make each product for each market, and by which transport, at the
        least total cost. It also finds what each scarce resource and fleet is worth. It all runs in this tab:
        your data goes nowhere.
      </p>
      <h3>Bring your own data</h3>
      <p>
        Paste a table anywhere, or drop workbooks, CSV or JSON files on the page. A textbook tableau works as
        it is, and so do lists with headings such as plant, market, demand and cost. You see what was read
        before anything is replaced, and your earlier work stays under <strong>My work</strong>.
      </p>
      <h3>Read the answer</h3>
      <dl class="help-list">
        <dt>Flow</dt>
        <dd>How much of a product goes along a route: from a plant, by a transport, to a market.</dd>
        <dt>Price</dt>
        <dd>
          Of a limit, the rate at which more of it would save. Of a demand, the rate at which more would cost.
          It holds over the range that Prices gives, which may be less than one unit.
        </dd>
        <dt>Proved</dt>
        <dd>
          The plan was checked against every limit, and its prices show that no plan is better. With fixed
          costs, a search has also ruled out every other choice of sites, to within a millionth.
        </dd>
        <dt>The paper’s method</dt>
        <dd>
          Verkhovskii’s nested Dantzig–Wolfe decomposition of 1963. A master sends out prices and mixes the
          plans that come back. Steps shows its real rounds.
        </dd>
        <dt>The fast method</dt>
        <dd>A dual simplex on the same prices, for large plans. Both reach the same least cost.</dd>
      </dl>
      <h3>Keys</h3>
      <dl class="help-list">
        {KEYS.map(([keys, effect]) => [<dt key={keys}>{keys}</dt>, <dd key={effect}>{effect}</dd>])}
      </dl>
      <p class="note">On a Mac, use ⌘ for Ctrl.</p>
      <details class="note">
        <summary>Libraries in this page, and their licences</summary>
        <pre class="licences">{document.getElementById("licence-notices")?.textContent}</pre>
      </details>
    </Dialog>
  );
}
