// The bundle's chunks, in the page and in each worker.

type Require = (name: string) => unknown;
type Chunk = (require: Require, exports: object) => void;

declare global {
  var chunks: {
    define: (name: string, chunk: Chunk) => void;
    /** For a chunk that is still packed, which only an `import()` asks for, the result is a promise. */
    require: Require;
    unpack?: (name: string) => Promise<void>;
  };
}

/** The build copies this function's text into the page, so it can use nothing outside itself. */
export function startRegistry(): void {
  const defined = new Map<string, Chunk>();
  const exported = new Map<string, object>();
  function run(name: string): unknown {
    if (!exported.has(name)) {
      const chunk = defined.get(name);
      if (!chunk) throw new Error(`The browser did not run the part "${name}" of this page.`);
      const exports = {};
      exported.set(name, exports);
      chunk(chunks.require, exports);
    }
    return exported.get(name);
  }
  globalThis.chunks = {
    define: (name, chunk) => defined.set(name, chunk),
    require: (name) =>
      defined.has(name) || !chunks.unpack ? run(name) : chunks.unpack(name).then(() => run(name)),
  };
}
