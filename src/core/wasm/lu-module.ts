import { BASE64 } from "./generated/lu.ts";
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

export const luModule = lazyModule(BASE64);

/** The memory that a front takes while it is eliminated. */
export function frontBytes(exports: LuExports, size: number): number {
  return exports.frontHeaderBytes(size) + 8 * size * size + exports.packingBytes(size);
}
