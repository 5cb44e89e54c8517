import { XzReadableStream } from "xz-decompress";

/** Undoes web/build/pack.ts. */
export function unpack(base64: string): Response {
  const binary = atob(base64);
  const bytes = new Uint8Array(binary.length);
  for (let at = 0; at < binary.length; at++) bytes[at] = binary.charCodeAt(at);
  const packed = new ReadableStream<Uint8Array>({
    start(stream) {
      stream.enqueue(bytes);
      stream.close();
    },
  });
  return new Response(new XzReadableStream(packed));
}
