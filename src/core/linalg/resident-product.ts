import { BASE64 } from "../wasm/generated/product.ts";
import { type Address, lazyModule, Workspace } from "../wasm/workspace.ts";
import type { Product } from "./krylov-system.ts";
import type { SparseMatrix } from "./sparse-matrix.ts";

interface ProductExports {
  multiply(size: number, offsets: Address, columns: Address, values: Address, vector: Address, result: Address): void;
}

const productModule = lazyModule(BASE64);

/** Copies the matrix into WebAssembly memory once, for any number of products in SIMD. */
export function residentProduct({ size, offsets, columns, values }: SparseMatrix): Product {
  const entries = offsets[size];
  const workspace = new Workspace<ProductExports>(productModule(), 12 * entries + 20 * size + 512);
  const [offsetsAt, columnsAt, valuesAt, vectorAt, resultAt] = [
    4 * size + 4,
    4 * entries,
    8 * entries,
    8 * size,
    8 * size,
  ].map((bytes) => workspace.allocate(bytes));
  workspace.integers(offsetsAt, size + 1).set(offsets);
  workspace.integers(columnsAt, entries).set(columns.subarray(0, entries));
  workspace.reals(valuesAt, entries).set(values.subarray(0, entries));
  const [input, output] = [workspace.reals(vectorAt, size), workspace.reals(resultAt, size)];
  return (vector, result) => {
    input.set(vector);
    workspace.exports.multiply(size, offsetsAt, columnsAt, valuesAt, vectorAt, resultAt);
    result.set(output);
  };
}
