import type { Theme } from "../colours.ts";
import { matrixPixels } from "./matrix-pixels.ts";

/** The colours of `matrixPixels`, but linear in the value, and full from ±1 on. */
export function signedPixels(values: Float64Array, theme: Theme): Uint8ClampedArray<ArrayBuffer> {
  // Those go with the square root of an entry over the largest, which one more entry fixes at 1.
  const squares = new Float64Array(values.length + 1).fill(1);
  squares.set(values.map((value) => Math.sign(value) * Math.min(1, value * value)));
  return matrixPixels(squares, theme).slice(0, 4 * values.length);
}
