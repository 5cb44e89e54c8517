import type { ComponentChildren } from "preact";
import { useEffect, useState } from "preact/hooks";
import type { Solution } from "#flowplan/page";

/** With more flows and demands than this, a whole view is too much to draw in one task. */
const HEAVY = 2000;

/** For a large solution, draws its children a moment after their parent, in a task of their own. */
export function Later({ solution, children }: { solution: Solution; children: ComponentChildren }) {
  const isHeavy = solution.flows.length + solution.demands.length > HEAVY;
  const [shown, setShown] = useState<ComponentChildren>(null);
  useEffect(() => {
    const timer = setTimeout(() => setShown(isHeavy ? children : null));
    return () => clearTimeout(timer);
  }, [children, isHeavy]);
  return <div aria-busy={isHeavy && shown !== children}>{isHeavy ? shown : children}</div>;
}
