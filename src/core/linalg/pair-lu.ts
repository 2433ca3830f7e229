import { range } from "../base/arrays.ts";
import { tail, wideProduct, wideQuotient, wideSum } from "./double-double.ts";

/** Numbers that take two doubles each, stored side by side. Positions count doubles, not numbers. */
export interface PairArithmetic {
  /** target[to + 2i] -= (first, second) * source[from + i * stride], for `count` values of i. */
  subtractMultiple(
    target: Float64Array,
    to: number,
    first: number,
    second: number,
    source: Float64Array,
    from: number,
    stride: number,
    count: number,
  ): void;
  /** target[to] /= (first, second) */
  divide(target: Float64Array, to: number, first: number, second: number): void;
}

/** Real part, imaginary part. */
export const COMPLEX: PairArithmetic = {
  subtractMultiple(target, to, re, im, source, from, stride, count) {
    for (let at = to, of = from; at < to + 2 * count; at += 2, of += stride) {
      const x = source[of];
      const y = source[of + 1];
      target[at] -= re * x - im * y;
      target[at + 1] -= re * y + im * x;
    }
  },
  divide(target, to, re, im) {
    const x = target[to];
    const y = target[to + 1];
    const norm = re * re + im * im;
    target[to] = (x * re + y * im) / norm;
    target[to + 1] = (y * re - x * im) / norm;
  },
};

/** Head, tail. */
export const DOUBLE_DOUBLE: PairArithmetic = {
  subtractMultiple(target, to, head, rest, source, from, stride, count) {
    for (let at = to, of = from; at < to + 2 * count; at += 2, of += stride) {
      const product = wideProduct(-head, -rest, source[of], source[of + 1]);
      target[at] = wideSum(product, tail[0], target[at], target[at + 1]);
      target[at + 1] = tail[0];
    }
  },
  divide(target, to, head, rest) {
    target[to] = wideQuotient(target[to], target[to + 1], head, rest);
    target[to + 1] = tail[0];
  },
};

function largestPair(values: Float64Array): number {
  let largest = 0;
  for (let at = 0; at < values.length; at += 2)
    largest = Math.max(largest, Math.abs(values[at]) + Math.abs(values[at + 1]));
  return largest;
}

/** LU with partial pivoting of a row-major matrix of pairs. A singular one gives solutions that are not finite. */
export class PairLu {
  private readonly arithmetic: PairArithmetic;
  private readonly size: number;
  private readonly matrix: Float64Array;
  private readonly factors: Float64Array;
  private readonly order: Int32Array;

  constructor(arithmetic: PairArithmetic, matrix: Float64Array, size: number) {
    const factors = matrix.slice();
    const order = range(0, size);
    const width = 2 * size;
    for (let step = 0; step < size; step++) {
      let best = step;
      for (let row = step, largest = -1; row < size; row++) {
        const magnitude = Math.abs(factors[row * width + 2 * step]) + Math.abs(factors[row * width + 2 * step + 1]);
        if (magnitude <= largest) continue;
        best = row;
        largest = magnitude;
      }
      for (let i = 0; i < width && best !== step; i++) {
        const held = factors[step * width + i];
        factors[step * width + i] = factors[best * width + i];
        factors[best * width + i] = held;
      }
      [order[step], order[best]] = [order[best], order[step]];
      const pivot = step * width + 2 * step;
      const rest = size - step - 1;
      for (let at = pivot + width; at < factors.length; at += width) {
        arithmetic.divide(factors, at, factors[pivot], factors[pivot + 1]);
        // A system's blocks are half empty.
        if (factors[at] === 0 && factors[at + 1] === 0) continue;
        arithmetic.subtractMultiple(factors, at + 2, factors[at], factors[at + 1], factors, pivot + 2, 2, rest);
      }
    }
    this.arithmetic = arithmetic;
    this.size = size;
    this.matrix = matrix;
    this.factors = factors;
    this.order = order;
  }

  /** The transpose is not conjugated. */
  solve(rightSide: Float64Array, transposed = false): Float64Array {
    const { arithmetic, size, factors, order } = this;
    const [down, across] = transposed ? [2, 2 * size] : [2 * size, 2];
    const x = rightSide.slice();
    for (let i = 0; i < 2 * size && !transposed; i++) x[i] = rightSide[2 * order[i >> 1] + (i & 1)];
    for (let i = 0; i < size; i++) {
      const pivot = i * (down + across);
      if (transposed) arithmetic.divide(x, 2 * i, factors[pivot], factors[pivot + 1]);
      arithmetic.subtractMultiple(x, 2 * i + 2, x[2 * i], x[2 * i + 1], factors, pivot + down, down, size - i - 1);
    }
    for (let i = size - 1; i >= 0; i--) {
      const pivot = i * (down + across);
      if (!transposed) arithmetic.divide(x, 2 * i, factors[pivot], factors[pivot + 1]);
      arithmetic.subtractMultiple(x, 0, x[2 * i], x[2 * i + 1], factors, i * across, down, i);
    }
    if (!transposed) return x;
    const solution = new Float64Array(2 * size);
    for (let i = 0; i < 2 * size; i++) solution[2 * order[i >> 1] + (i & 1)] = x[i];
    return solution;
  }

  /** An estimate in the max norm, from two steps of inverse iteration. */
  condition(): number {
    const start = new Float64Array(2 * this.size).map((_, i) => (i % 2 ? 0 : Math.sin(i * i + 1)));
    const rough = this.solve(start, true);
    const scale = largestPair(rough);
    const estimate = this.norm() * largestPair(this.solve(rough.map((value) => value / scale)));
    return Number.isNaN(estimate) ? Number.POSITIVE_INFINITY : estimate;
  }

  /** The normwise backward error of a solution. */
  residual(rightSide: Float64Array, solution: Float64Array): number {
    const { arithmetic, size, matrix } = this;
    const defect = rightSide.slice();
    for (let at = 0; at < 2 * size; at += 2)
      arithmetic.subtractMultiple(defect, 0, solution[at], solution[at + 1], matrix, at, 2 * size, size);
    return largestPair(defect) / (this.norm() * largestPair(solution) + largestPair(rightSide) || 1);
  }

  private norm(): number {
    const sums = new Float64Array(2 * this.size);
    this.matrix.forEach((value, i) => {
      sums[2 * Math.floor(i / sums.length)] += Math.abs(value);
    });
    return largestPair(sums);
  }
}
