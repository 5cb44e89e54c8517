// Runs before main.tsx is read, so that the solver's worker starts meanwhile.
import { runPack } from "./loading/packs.ts";
import { launchEarly } from "./worker/launch.ts";

chunks.unpack = runPack;
launchEarly();
