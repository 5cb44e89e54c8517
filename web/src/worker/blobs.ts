import type { Reply } from "./messages.ts";

function readByPage(blob: Blob, fault: unknown): Promise<ArrayBuffer> {
  const { port1, port2 } = new MessageChannel();
  postMessage({ kind: "blob", blob, port: port2 } satisfies Reply, { transfer: [port2] });
  return new Promise((resolve, reject) => {
    port1.onmessage = ({ data }) => {
      port1.close();
      if (data) resolve(data);
      else reject(fault);
    };
  });
}

/** In a worker, read a Blob or a File with this. WebKit lets the worker of a page opened from disk read neither. */
export const bytesOf = (blob: Blob): Promise<ArrayBuffer> =>
  blob.arrayBuffer().catch((fault) => readByPage(blob, fault));
