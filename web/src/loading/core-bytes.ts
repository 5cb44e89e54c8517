// In the page's workers this stands in for the package's engine/core-bytes.ts.
import { unpack } from "./unpack.ts";

/** worker/launch.ts writes it at the top of each worker. */
declare const packedCore: string;

export const coreBytes = (): Promise<ArrayBuffer> => unpack(packedCore).arrayBuffer();
