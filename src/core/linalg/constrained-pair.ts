import type { Dimension, MultiIndex } from "../base/points.ts";
import { BASE64 } from "../wasm/generated/constrained-pair.ts";
import { aligned, lazyModule, Workspace } from "../wasm/workspace.ts";

export interface PairShape {
  dimension: Dimension;
  /** Nodes in each stencil. */
  size: number;
  /** The columns of P, in graded order. May be empty. */
  monomials: readonly MultiIndex[];
  rightSides: number;
  /** Lets `solve` finish, by pivoting, a lane that is not definite and whose condition number is at least this. */
  flatFrom?: number;
}

/** The kernels, by id, that `fillSmooth` knows. */
export const SMOOTH_FORMS = ["gaussian", "multiquadric", "inverse-multiquadric", "inverse-quadratic"] as const;

/** Shifted left by a lane, the bit of `solve`'s result which says that `flatFrom` was reached there. */
export const FLAT_LANE = 4;

/**
 * Solves [K P; P^T 0] [w; mu] = [f; g] for two stencils of equal size at once, where K is symmetric and definite on
 * the null space of P^T. The arrays view WebAssembly memory and start as zeros. Their last index is the lane, 0 or 1,
 * and a lane's result does not depend on the other lane.
 */
export interface ConstrainedPair {
  /** [node][axis][lane], already shifted and scaled. P is built from them. */
  points: Float64Array;
  /** K, a packed lower triangle: [i (i + 1) / 2 + j][lane]. `solve` overwrites all of it, and no other input. */
  kernel: Float64Array;
  /** f: [rightSide][node][lane]. */
  kernelSide: Float64Array;
  /** g: [rightSide][monomial][lane]. */
  polynomialSide: Float64Array;
  /** The result w: [rightSide][node][lane]. */
  weights: Float64Array;
  /** Sets `kernel` to r^2, for the caller to map in place. */
  fillSquaredDistances(): void;
  /** Sets `kernel` to r^power. */
  fillOddPower(power: number): void;
  /** Sets `kernel` to that function of r, with a shape parameter for each lane. */
  fillSmooth(form: (typeof SMOOTH_FORMS)[number], first: number, second: number): void;
  /**
   * `sign` * K must be positive definite on the null space. Returns a bit for each lane that failed, because P is
   * rank-deficient or a pivot is negative or lost in round-off. Such a stencil needs a pivoted solve.
   */
  solve(sign: 1 | -1): number;
}

interface PairExports {
  fillSquaredDistances(layout: number): void;
  fillOddPower(layout: number, power: number): void;
  fillSmooth(layout: number, form: number, first: number, second: number): void;
  solve(layout: number, sign: number, limit: number): number;
}

const ARENA_BYTES = 2 ** 21;
const LAYOUT_BYTES = 80;
const PAIR_BYTES = 16;
const SMOOTH_CONSTANTS = 17;

const pairModule = lazyModule(BASE64);
let arena: Workspace<PairExports> | undefined;

/** Pairs share a memory until it is full. It never grows, so the views of earlier pairs stay valid. */
function arenaWithRoom(bytes: number): Workspace<PairExports> {
  if (!arena || arena.available < bytes) arena = new Workspace(pairModule(), Math.max(bytes, ARENA_BYTES));
  return arena;
}

export function createConstrainedPair(shape: PairShape): ConstrainedPair {
  const { dimension, size, monomials, rightSides, flatFrom = 0 } = shape;
  const free = flatFrom > 0 ? Math.max(0, size - monomials.length) : 0;
  const exponents = monomials.flatMap((monomial) => Array.from({ length: dimension }, (_, axis) => monomial[axis]));
  // In the order of `Layout` in wasm/assembly/constrained-pair.ts. The last six are the solver's scratch space.
  const lengths = [
    size * dimension,
    (size * (size + 1)) / 2,
    rightSides * size,
    rightSides * monomials.length,
    rightSides * size,
    monomials.length * size,
    monomials.length,
    Math.max(size, SMOOTH_CONSTANTS),
    (free * (free + 1)) / 2,
    rightSides * size,
    Math.ceil((free * (free + rightSides + 3)) / 2),
  ];
  const blocks = [LAYOUT_BYTES, 4 * exponents.length, ...lengths.map((length) => PAIR_BYTES * length)];
  const workspace = arenaWithRoom(blocks.reduce((sum, bytes) => sum + aligned(bytes), 0));
  const [layout, exponentsAt, ...arraysAt] = blocks.map((bytes) => workspace.allocate(bytes));
  const fields = [dimension, size, monomials.length, rightSides, exponentsAt, ...arraysAt];
  workspace.integers(layout, fields.length).set(fields);
  workspace.integers(exponentsAt, exponents.length).set(exponents);

  const [points, kernel, kernelSide, polynomialSide, weights] = arraysAt.map((address, index) =>
    workspace.reals(address, 2 * lengths[index]),
  );
  const { fillSquaredDistances, fillOddPower, fillSmooth, solve } = workspace.exports;
  return {
    points,
    kernel,
    kernelSide,
    polynomialSide,
    weights,
    fillSquaredDistances: () => fillSquaredDistances(layout),
    fillOddPower: (power) => fillOddPower(layout, power),
    fillSmooth: (form, first, second) => fillSmooth(layout, SMOOTH_FORMS.indexOf(form), first, second),
    solve: (sign) => solve(layout, sign, flatFrom),
  };
}
