import { useEffect, useState } from "preact/hooks";

const NOTICEABLE_MS = 250;

/** True once a condition has held long enough to be worth showing, so that quick work does not flicker. */
export function useLasting(holds: boolean): boolean {
  const [hasLasted, setLasted] = useState(false);
  useEffect(() => {
    if (!holds) return setLasted(false);
    const timer = setTimeout(() => setLasted(true), NOTICEABLE_MS);
    return () => clearTimeout(timer);
  }, [holds]);
  return holds && hasLasted;
}
