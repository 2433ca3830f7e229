import { BASE64 } from "./generated/multilevel.ts";
import { type Address, lazyModule } from "./workspace.ts";

/** What assembly/multilevel.ts exports and documents. A matrix is the address of its `Rows`. */
export interface MultilevelExports {
  setScratch(sums: Address, list: Address): void;
  productRow(target: Address, row: number, left: Address, right: Address): void;
  transpose(target: Address, source: Address, first: number, size: number, columns: number, cursors: Address): void;
  graphRow(target: Address, row: number, matrix: Address, leaders: Address, fields: Address): void;
  chooseCoarse(graph: Address, first: number, size: number, numbers: Address): number;
  roughRow(target: Address, row: number, graph: Address, numbers: Address): void;
  interpolationRow(target: Address, row: number, graph: Address, source: Address, numbers: Address): void;
  fitSlopes(target: Address, row: number, points: Address, coarse: Address, periods: Address, unit: number): void;
  lowerRow(target: Address, row: number, matrix: Address): void;
  upperRow(target: Address, row: number, matrix: Address): void;
  factorRow(row: number, matrix: Address, lower: Address, upper: Address, inversePivots: Address, shift: number): void;
  multiply(target: Address, matrix: Address, size: number, vector: Address): void;
  subtractRows(target: Address, matrix: Address, rows: Address, count: number, vector: Address): void;
  sweepForward(side: Address, matrix: Address, lower: Address, size: number, solution: Address): void;
  sweepBackward(side: Address, upper: Address, inversePivots: Address, size: number, solution: Address): void;
  dot(first: Address, second: Address, weights: Address, size: number): number;
  combine(target: Address, kept: number, other: Address, factor: number, size: number): void;
}

export const multilevelModule = lazyModule(BASE64);
