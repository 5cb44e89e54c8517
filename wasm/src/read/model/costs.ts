/** Costs that come in parts. */
import { type Filled, type Model, namesOf, tableIn, tabulate, valuesOf, withTables } from "./model.ts";

/** Adds each fee to its table. A fee that is left out is none, and closes no route. */
export function withExtras(model: Model, extras: Filled[]): Model {
  const names = namesOf(model);
  return extras.reduce((sofar, extra) => {
    const base = tableIn(sofar, extra.table);
    const [baseAt, extraAt] = [base ? valuesOf(base, names) : () => 0, valuesOf(extra, names)];
    return withTables(
      sofar,
      tabulate(
        extra.table,
        [...(base?.by ?? []), ...extra.by],
        names,
        (cell) => baseAt(cell) + (extraAt(cell) || 0),
      ),
    );
  }, model);
}

/** Where gains alone are given by route, a route with none is closed; a null revenue would leave it open. */
export function withClosedRoutes(model: Model): Model {
  const gains = tableIn(model, "revenue");
  const isByRoute = (filled: Filled | undefined): boolean =>
    filled?.by.includes("plant") === true && filled.by.includes("market");
  if (
    !gains ||
    !isByRoute(gains) ||
    isByRoute(tableIn(model, "deliveryCost")) ||
    isByRoute(tableIn(model, "distance"))
  )
    return model;
  if (!gains.cells && !gains.values.some(Number.isNaN)) return model;
  const [names, costs] = [namesOf(model), tableIn(model, "deliveryCost")];
  const [gainAt, costAt] = [valuesOf(gains, names), costs ? valuesOf(costs, names) : () => 0];
  return withTables(
    model,
    tabulate(
      "deliveryCost",
      [...gains.by, ...(costs?.by ?? [])],
      names,
      (cell) => 0 * Math.abs(gainAt(cell)) + costAt(cell),
    ),
  );
}
