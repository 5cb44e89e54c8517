import { useEffect } from "preact/hooks";
import { candidatesOf } from "../../model/instance.ts";
import { tracer } from "../../worker/client.ts";
import type { ViewProps } from "../index.ts";
import { BuiltSites } from "./built-sites.tsx";
import { hasBuildCosts } from "./choice.ts";
import { ChosenSites } from "./chosen-sites.tsx";
import "../views.css";

export function SitesView({ solved }: ViewProps) {
  // It holds a copy of the instance, and may be in a long search.
  useEffect(() => () => tracer.stop(), []);
  if (candidatesOf(solved.instance).length === 0) return <BuiltSites solved={solved} withMap />;
  return (
    <>
      <ChosenSites solved={solved} />
      {hasBuildCosts(solved.instance) && (
        <section class="view-section" aria-label="Capacity built">
          <h2>What is built, with the sites held as chosen</h2>
          <BuiltSites solved={solved} withMap={false} />
        </section>
      )}
    </>
  );
}
