import { lazy } from "../../ui/lazy.tsx";

/** Import the map from here: its coasts and projections are large. */
export const FlowMap = lazy(async () => (await import("./map.tsx")).FlowMap);
