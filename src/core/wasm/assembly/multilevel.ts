// The entry of the multilevel module. wasm/multilevel-module.ts declares the same for the caller.
export { chooseCoarse, fitSlopes, graphRow, interpolationRow, roughRow } from "./coarsen";
export {
  combine,
  dot,
  factorRow,
  lowerRow,
  multiply,
  subtractRows,
  sweepBackward,
  sweepForward,
  upperRow,
} from "./cycle";
export { productRow, setScratch, transpose } from "./quads";
