// The entry of the module that analyses a sparse pattern. wasm/ordering-module.ts declares the same for the caller.
export { dissect } from "./dissect";
export { buildGraph, findStrayEntry, SCRATCH_LISTS } from "./graph";
export { collectBorder, findIncoming, markBorder, prepareBorders } from "./symbolic";
