/** The factors of a square matrix. Garbage collection frees their memory. */
export interface Factorisation {
  size: number;
  /** The numbers stored in the factors. */
  nonZeros: number;
  /** Returns a new array and leaves `rightSide` intact. */
  solve(rightSide: Float64Array): Float64Array;
}

export class SingularMatrixError extends Error {
  override readonly name = "SingularMatrixError";
  /** The unknown at which elimination failed. */
  readonly index: number;

  constructor(index: number) {
    super(`The matrix is singular: elimination found no pivot for unknown ${index}.`);
    this.index = index;
  }
}

export function checkLength(what: string, values: ArrayLike<number>, expected: number): void {
  if (values.length !== expected) throw new RangeError(`${what} has ${values.length} entries, not ${expected}.`);
}
