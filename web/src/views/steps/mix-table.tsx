import { capitalised, number, percent } from "../../format.ts";
import { Grid } from "./grid.tsx";
import { excess } from "./limits.ts";
import type { Scene, Share } from "./scene.ts";

const MOST_LIMIT_COLUMNS = 3;

/** The master's linear program: one row for each plan in the mix, or that has just left it. */
export function MixTable({ scene }: { scene: Scene }) {
  const { round, mix, planName, isInner, mixUse, sense } = scene;
  const before = scene.neighbour(-1);
  const hasLeft = (plan: Share) => !mix.some(({ name }) => name === plan.name);
  const rows = [...mix, ...(before?.mix.filter(hasLeft) ?? []).map((plan) => ({ ...plan, weight: 0 }))];
  rows.sort((a, b) => a.name.localeCompare(b.name, "en", { numeric: true }));
  const limits = scene.limits.length <= MOST_LIMIT_COLUMNS ? scene.limits : [];
  const total = sense.total;
  const share = (weight: number) => (
    <td class="num">
      <span class="share-bar" style={{ width: `${2 * weight}rem` }} />
      {percent(weight)}
    </td>
  );
  const uses = (use?: number[]) =>
    limits.map((limit) => (
      <td key={limit.at} class={use && excess(limit, use[limit.at]) > 0 ? "num over" : "num"}>
        {number(use?.[limit.at] ?? null)}
      </td>
    ));
  const head = (
    <tr>
      <th scope="col">Plan</th>
      <th scope="col" class="num">
        Share {isInner ? "μ" : "λ"}
      </th>
      <th scope="col" class="num">
        {sense.isMoney ? capitalised(`${isInner ? "priced " : ""}${sense.objective}`) : "Weight"}
      </th>
      {limits.map(({ at, name }) => (
        <th key={at} scope="col" class="num">
          {name}
        </th>
      ))}
    </tr>
  );
  const foot = (
    <tr>
      <th scope="row">The mix</th>
      <td class="num">{percent(1 - round.artificial)}</td>
      <td class="num">{total(round.masterCost)}</td>
      {uses(mixUse)}
    </tr>
  );
  const caption = "Each plan is one column of the master’s linear program.";
  return (
    <Grid class="mix-table" label="The mix" caption={caption} head={head} foot={foot} rows={rows}>
      {({ name, weight, plan }) => (
        <tr key={name} class={weight === 0 ? "idle" : undefined}>
          <th scope="row">
            {plan?.isCircle ? "Circle" : "Plan"}&nbsp;{name}{" "}
            <small>{weight === 0 ? "leaves" : name === planName && "new"}</small>
          </th>
          {plan?.isCircle ? <td class="num">{number(weight)}</td> : share(weight)}
          <td class="num">{total(plan?.cost ?? null)}</td>
          {uses(plan?.use)}
        </tr>
      )}
    </Grid>
  );
}
