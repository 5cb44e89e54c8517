import { useId, useState } from "preact/hooks";
import { AXES, routeCount, SETS, SHAPES, type Shape, sizesOf } from "#flowplan/page";
import { capitalised, count } from "../format.ts";
import { openSource } from "../storage/opening.ts";
import { closeDialog, Dialog } from "../ui/dialog.tsx";
import { Cancelled, clerk } from "../worker/client.ts";

const SIZES = {
  Classroom: { plants: 4, markets: 8, transports: 2, products: 2, resources: 2 },
  Company: { plants: 20, markets: 250, transports: 2, products: 5, resources: 2 },
  "A million routes": { plants: 50, markets: 1000, transports: 4, products: 5, resources: 3 },
  "Ten million": { plants: 50, markets: 5000, transports: 4, products: 10, resources: 3 },
};

export function GeneratorDialog() {
  const form = useId();
  const [numbers, setNumbers] = useState({ ...SIZES.Classroom, seed: 1 });
  const [shape, setShape] = useState<Shape>("geography");
  const [state, setState] = useState<{ isBusy?: boolean; refusal?: string }>({});
  const isPlain = SHAPES[shape].productivity === "none";
  const routes = routeCount(SHAPES[shape], sizesOf(SHAPES[shape], numbers));

  const onSubmit = async (event: Event) => {
    event.preventDefault();
    setState({ isBusy: true });
    try {
      await openSource({ kind: "generate", text: JSON.stringify({ ...numbers, shape }) });
      closeDialog();
    } catch (error) {
      setState(error instanceof Cancelled ? {} : { refusal: (error as Error).message });
    }
  };

  const field = (key: keyof typeof numbers) => (
    <label key={key}>
      {capitalised(key)}
      <input
        type="number"
        required
        min={1}
        disabled={isPlain && ["transports", "products", "resources"].includes(key)}
        value={Number.isNaN(numbers[key]) ? "" : numbers[key]}
        onInput={(event) => setNumbers({ ...numbers, [key]: event.currentTarget.valueAsNumber })}
      />
    </label>
  );

  return (
    <Dialog
      title="Random instance"
      actions={
        <>
          <span role="status">{state.isBusy ? "Generating…" : count(routes, "route")}</span>
          {state.isBusy && (
            <button type="button" onClick={() => clerk.stop()}>
              Stop
            </button>
          )}
          <button type="submit" class="primary" form={form} disabled={state.isBusy}>
            Generate
          </button>
        </>
      }
    >
      <p>All names and figures are made up. The same sizes and seed give the same instance.</p>
      <form id={form} class="fields" onSubmit={onSubmit}>
        <div class="whole">
          <fieldset class="segmented" aria-label="Size">
            {Object.entries(SIZES).map(([label, sizes]) => (
              <button
                key={label}
                type="button"
                aria-pressed={AXES.every((axis) => sizes[SETS[axis]] === numbers[SETS[axis]])}
                onClick={() => setNumbers({ ...numbers, ...sizes })}
              >
                {label}
              </button>
            ))}
          </fieldset>
        </div>
        {[...Object.values(SETS), "seed" as const].map(field)}
        <label class="whole">
          Kind
          <select value={shape} onChange={(event) => setShape(event.currentTarget.value as Shape)}>
            {Object.entries(SHAPES).map(([id, { description }]) => (
              <option key={id} value={id}>
                {description}
              </option>
            ))}
          </select>
        </label>
      </form>
      {state.refusal && (
        <p class="callout bad" role="alert">
          {state.refusal}
        </p>
      )}
    </Dialog>
  );
}
