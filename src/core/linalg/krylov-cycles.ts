import { addMultiple, dot, lengthOf, scale } from "./krylov-system.ts";

/**
 * Yields each vector that is to be preconditioned, and is resumed with the result. So one loop serves a preconditioner
 * that answers at once and one that answers from other threads.
 */
export type Steps<Result> = Generator<Float64Array, Result, Float64Array>;

/** One run of a method, from a freshly computed residual until it is told to stop or has to start again. */
export interface Cycle {
  /** Updated in place. */
  solution: Float64Array;
  /** Preconditioned, if that is done from the left. The method may overwrite it. */
  residual: Float64Array;
  /** Of the inner product. */
  weights?: Float64Array;
  /** Writes the preconditioned matrix times `vector` into `image`, and returns the change of the solution that has that image. */
  advance(vector: Float64Array, image: Float64Array): Steps<Float64Array>;
  /** Records a step with the length of its residual, and says whether to stop. */
  stops(length: number, solution: () => Float64Array, update?: number): boolean;
}

/** Returns how many vectors it held. */
export type KrylovMethod = (cycle: Cycle) => Steps<number>;

/** Van der Vorst, 1992. A breakdown ends the cycle, and the next one starts with a new shadow residual. */
export function* bicgstab({ solution, residual, weights, advance, stops }: Cycle): Steps<number> {
  const size = solution.length;
  const shadow = weights ? residual.map((value, i) => value * weights[i]) : residual.slice();
  const direction = residual.slice();
  const [image, smoothed] = [new Float64Array(size), new Float64Array(size)];
  for (let rho = dot(shadow, residual); ; ) {
    const first = yield* advance(direction, image);
    const alpha = rho / dot(shadow, image);
    if (!Number.isFinite(alpha)) break;
    addMultiple(solution, alpha, first);
    addMultiple(residual, -alpha, image);
    const second = yield* advance(residual, smoothed);
    const omega = dot(smoothed, residual, weights) / dot(smoothed, smoothed, weights) || 0;
    addMultiple(solution, omega, second);
    addMultiple(residual, -omega, smoothed);
    if (stops(lengthOf(residual, weights), () => solution)) break;
    const next = dot(shadow, residual);
    const beta = (next / rho) * (alpha / omega);
    if (beta === 0 || !Number.isFinite(beta)) break;
    for (let i = 0; i < size; i++) direction[i] = residual[i] + beta * (direction[i] - omega * image[i]);
    rho = next;
  }
  return 4;
}

/** `start` plus the best combination of `changes`. `triangle` holds the rotated Hessenberg matrix by columns. */
function combine(start: Float64Array, changes: Float64Array[], triangle: number[][], side: number[]): Float64Array {
  const amounts = side.slice(0, triangle.length);
  for (let column = triangle.length - 1; column >= 0; column--) {
    amounts[column] /= triangle[column][column];
    for (let row = 0; row < column; row++) amounts[row] -= amounts[column] * triangle[column][row];
    addMultiple(start, amounts[column], changes[column]);
  }
  return start;
}

/**
 * Saad and Schultz, 1986, with modified Gram-Schmidt. It keeps the preconditioned vectors (Saad, 1993), so round-off in
 * the preconditioner cannot part the residual that it minimises from the true one.
 */
export function gmres(restart: number): KrylovMethod {
  return function* ({ solution, residual, weights, advance, stops }: Cycle): Steps<number> {
    const side = [lengthOf(residual, weights)];
    const basis = [scale(residual, 1 / side[0])];
    const changes: Float64Array[] = [];
    const triangle: number[][] = [];
    const rotations: [cosine: number, sine: number][] = [];
    for (let step = 0; step < restart; step++) {
      const image = new Float64Array(solution.length);
      const change = yield* advance(basis[step], image);
      changes.push(change === basis[step] ? change : change.slice());
      const column = basis.map((vector) => {
        const share = dot(vector, image, weights);
        addMultiple(image, -share, vector);
        return share;
      });
      const rest = lengthOf(image, weights);
      rotations.forEach(([cosine, sine], i) => {
        const [upper, lower] = [column[i], column[i + 1]];
        column[i] = cosine * upper + sine * lower;
        column[i + 1] = cosine * lower - sine * upper;
      });
      const pivot = Math.sqrt(column[step] * column[step] + rest * rest);
      if (!(pivot > 0 && pivot < Infinity)) break;
      const [cosine, sine] = [column[step] / pivot, rest / pivot];
      rotations.push([cosine, sine]);
      column[step] = pivot;
      triangle.push(column);
      side.push(-sine * side[step]);
      side[step] *= cosine;
      if (stops(Math.abs(side[step + 1]), () => combine(solution.slice(), changes, triangle, side)) || rest === 0)
        break;
      basis.push(scale(image, 1 / rest));
    }
    combine(solution, changes, triangle, side);
    return new Set([...basis, ...changes]).size;
  };
}
