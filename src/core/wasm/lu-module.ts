import { BASE64 as DOUBLE_BASE64 } from "./generated/lu-double.ts";
import { BASE64 as SINGLE_BASE64 } from "./generated/lu-single.ts";
import { type Address, lazyModule } from "./workspace.ts";

/** The functions of assembly/lu.ts, which documents them. */
export interface LuExports {
  frontHeaderBytes(size: number): number;
  packingBytes(size: number): number;
  createDenseFront(front: Address, size: number): void;
  openFront(front: Address, first: number, own: number, delayed: number, border: Address, borderSize: number): void;
  locate(front: Address, borderSize: number, places: Address): void;
  addChild(front: Address, child: Address, complement: Address, places: Address, targets: Address): void;
  eliminate(front: Address, keep: number, accept: number, zero: number): number;
  singularColumn(front: Address): number;
  takeComplement(front: Address, complement: Address): void;
  substituteForward(front: Address, side: Address, local: Address): void;
  substituteBackward(front: Address, side: Address, solution: Address, local: Address): void;
  substituteTransposed(front: Address, side: Address, solution: Address, local: Address): void;
}

/** A build of the LU module. The precision is that of its factors; its vectors are always double. */
export interface Precision {
  module: () => WebAssembly.Module;
  Entries: Float64ArrayConstructor | Float32ArrayConstructor;
  epsilon: number;
}

export const DOUBLE: Precision = { module: lazyModule(DOUBLE_BASE64), Entries: Float64Array, epsilon: 2 ** -52 };
export const SINGLE: Precision = { module: lazyModule(SINGLE_BASE64), Entries: Float32Array, epsilon: 2 ** -23 };

/** The memory that a front takes while it is eliminated. */
export function frontBytes(exports: LuExports, entryBytes: number, size: number): number {
  return exports.frontHeaderBytes(size) + entryBytes * size * size + exports.packingBytes(size);
}
