import type { Sensitivity } from "#flowplan/page";
import { activity } from "../../state/solving.ts";
import type { ViewProps } from "../index.ts";
import { Later } from "../later.tsx";
import { DeliveredPrices } from "./delivered-prices.tsx";
import { LimitPrices } from "./limit-prices.tsx";
import { RouteCosts } from "./route-costs.tsx";
import "../views.css";

function Caveats({ uniquePlan, uniquePrices, widestRanges }: Sensitivity) {
  if (uniquePlan && uniquePrices && widestRanges) return null;
  // Where the pivots ran out, a flag that was not settled is false.
  const [are, is] = widestRanges ? ["are not", "is not"] : ["may not be", "may not be"];
  return (
    <div class="callout caveats">
      {!uniquePrices && (
        <p>
          <strong>These prices {are} the only ones.</strong> At a degenerate optimum, more of something can be
          worth less than less of it costs. Where the two rates differ, both are given.
        </p>
      )}
      {!uniquePlan && (
        <p>
          <strong>This plan {is} the only best one.</strong> Where routes tie, another plan is exactly as
          good.
        </p>
      )}
      {!widestRanges && (
        <p>At this size some ranges may be narrower than they need be. Each of them holds.</p>
      )}
    </div>
  );
}

const NO_PRICES = {
  infeasible: "Prices need a plan that meets every demand. Allow shortages, or raise a limit under What if.",
  stopped: "Prices belong to the optimum, and this solve stopped before it.",
};

export function PricesView({ solved }: ViewProps) {
  const { status, sensitivity } = solved.solution;
  if (status !== "optimal") return <p class="lead">{NO_PRICES[status]}</p>;
  return (
    <>
      {solved.solution.openSites && (
        <p class="callout notice">
          <strong>These prices and ranges hold the sites as chosen.</strong> A change within a range may still
          make another choice of sites better.
        </p>
      )}
      {sensitivity && <Caveats {...sensitivity} />}
      <LimitPrices solved={solved} />
      {sensitivity ? (
        <>
          <Later solution={solved.solution}>
            <DeliveredPrices solved={solved} sensitivity={sensitivity} />
          </Later>
          <Later solution={solved.solution}>
            <RouteCosts solved={solved} sensitivity={sensitivity} />
          </Later>
        </>
      ) : (
        <p class="note">
          {["stopped", "failed"].includes(activity.value.state)
            ? "Solve again for the ranges and the delivered prices."
            : "Working out the ranges and the delivered prices…"}
        </p>
      )}
    </>
  );
}
