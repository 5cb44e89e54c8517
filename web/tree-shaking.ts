/** Importing a module of the package does nothing, so one that an entry point lists and nobody uses is left out. */
export const treeshake = {
  moduleSideEffects: [{ test: /[\\/]wasm[\\/]src[\\/]/, sideEffects: false }],
};
