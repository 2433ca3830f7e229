export function dot(first: readonly number[], second: readonly number[]): number {
  return first.reduce((sum, value, i) => sum + value * second[i], 0);
}

/** Zero stays zero. */
export function unit(vector: readonly number[]): number[] {
  const length = Math.hypot(...vector) || 1;
  return vector.map((value) => value / length);
}

/** The span of a few short vectors, grown one at a time by Gram-Schmidt. */
export class Span {
  /** Orthonormal. */
  readonly basis: number[][] = [];
  /** Column i of the triangular factor: the vector that was added i-th, in the basis. */
  private readonly columns: number[][] = [];

  /** The part of a vector that is orthogonal to the span. */
  rejection(vector: readonly number[]): number[] {
    const rest = [...vector];
    // Twice, so that what is left of a nearly dependent vector is orthogonal too.
    for (const axis of [...this.basis, ...this.basis]) {
      const along = dot(axis, rest);
      for (let i = 0; i < rest.length; i++) rest[i] -= along * axis[i];
    }
    return rest;
  }

  /** Adds a vector, unless the sine of its angle with the span is within `tolerance`. */
  add(vector: readonly number[], tolerance: number): boolean {
    const rest = this.rejection(vector);
    if (!(dot(rest, rest) > tolerance ** 2 * dot(vector, vector))) return false;
    this.basis.push(unit(rest));
    this.columns.push(this.basis.map((axis) => dot(axis, vector)));
    return true;
  }

  /** How much of each added vector makes the nearest point to `wanted`. */
  amountsOf(wanted: readonly number[]): number[] {
    const amounts = this.basis.map((axis) => dot(axis, wanted));
    for (let i = amounts.length - 1; i >= 0; i--) {
      amounts[i] /= this.columns[i][i];
      for (let j = 0; j < i; j++) amounts[j] -= amounts[i] * this.columns[i][j];
    }
    return amounts;
  }
}
