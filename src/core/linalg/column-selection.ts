function squaredNormFrom(column: Float64Array, start: number): number {
  let sum = 0;
  for (let i = start; i < column.length; i++) sum += column[i] * column[i];
  return sum;
}

/** Householder QR that is offered columns in groups, and pivots within each group. */
export class ColumnSelection {
  /** The columns of R, each as long as its rank. */
  private readonly triangle: Float64Array[] = [];
  /** Of length sqrt(2). */
  private readonly reflectors: Float64Array[] = [];

  get rank(): number {
    return this.triangle.length;
  }

  /** Takes columns while what is new in them exceeds `tolerance` times the group's longest. Returns their places. */
  offer(group: readonly Float64Array[], tolerance: number): number[] {
    const floor = tolerance ** 2 * group.reduce((most, column) => Math.max(most, squaredNormFrom(column, 0)), 0);
    const left = new Map(group.map((column, place) => [place, this.rotated(column)]));
    const taken: number[] = [];
    for (;;) {
      const { rank } = this;
      let [best, largest] = [-1, floor];
      for (const [place, column] of left) {
        const squared = squaredNormFrom(column, rank);
        if (squared > largest) [best, largest] = [place, squared];
      }
      const column = left.get(best);
      if (!column) return taken;
      left.delete(best);
      taken.push(best);
      const diagonal = (column[rank] > 0 ? -1 : 1) * Math.sqrt(largest);
      const length = Math.sqrt(largest - diagonal * column[rank]);
      this.reflectors.push(column.map((value, i) => (i === rank ? value - diagonal : value) / length));
      column[rank] = diagonal;
      this.triangle.push(column.slice(0, rank + 1));
      for (const other of left.values()) this.reflect(other, rank);
    }
  }

  /** The combination of the columns taken so far that comes nearest to `column`. */
  leastSquares(column: Float64Array): Float64Array {
    const solution = this.rotated(column).slice(0, this.rank);
    for (let j = this.rank - 1; j >= 0; j--) {
      const entries = this.triangle[j];
      solution[j] /= entries[j];
      for (let i = 0; i < j; i++) solution[i] -= entries[i] * solution[j];
    }
    return solution;
  }

  /** The shortest vector that has these dot products with the columns taken. */
  leastNorm(products: Float64Array): Float64Array {
    const solution = new Float64Array(this.reflectors[0].length);
    this.triangle.forEach((entries, j) => {
      solution[j] = entries.reduce((rest, entry, i) => rest - entry * solution[i], products[j]) / entries[j];
    });
    for (let step = this.rank - 1; step >= 0; step--) this.reflect(solution, step);
    return solution;
  }

  /** R, row-major. */
  upper(): Float64Array {
    const { rank, triangle } = this;
    return new Float64Array(rank * rank).map((_, at) => triangle[at % rank][Math.floor(at / rank)] ?? 0);
  }

  /** Q^T times `column`. */
  rotated(column: Float64Array): Float64Array {
    const copy = column.slice();
    for (let step = 0; step < this.rank; step++) this.reflect(copy, step);
    return copy;
  }

  private reflect(column: Float64Array, step: number): void {
    const reflector = this.reflectors[step];
    let share = 0;
    for (let i = step; i < column.length; i++) share += reflector[i] * column[i];
    for (let i = step; i < column.length; i++) column[i] -= share * reflector[i];
  }
}
