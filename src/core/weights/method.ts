import type { ConfigurableChoice } from "../base/choice.ts";
import type { Diagnostic } from "../base/diagnostic.ts";
import type { Dimension, MultiIndex } from "../base/points.ts";
import type { ConstrainedPair } from "../linalg/constrained-pair.ts";

/** Beside `type` stand the method's own settings. */
export type MethodOptions = {
  type: string;
  kernel?: string;
  power?: number;
  tuning?: string;
  formula?: string;
  splineOrder?: number;
  exponent?: number;
  blend?: number;
  degree?: number;
  equations?: number;
  conditions?: string;
  form?: string;
  targetCondition?: number;
  rule?: string;
  stencil?: number;
  radius?: number;
  rings?: number;
  sight?: string;
  shape?: number;
  scaling?: string;
  weight?: string;
  support?: number;
  boundary?: string;
  layout?: string;
  oversampling?: number;
  corners?: string;
  fourthOrder?: string;
  pressure?: string;
  basis?: string;
  contour?: number;
  centers?: string;
  offset?: number;
  layers?: number;
  span?: number;
  margin?: number;
  cells?: number;
};

/** A stencil shifted to its point of evaluation and scaled into the unit ball, with the functionals wanted there. */
export interface LocalStencil {
  dimension: Dimension;
  size: number;
  /** What the offsets were divided by. */
  radius: number;
  /** Interleaved. */
  points: Float64Array;
  functionalCount: number;
  /** [functional][derivative], for the scaled coordinates. */
  coefficients: Float64Array;
}

export interface SquareMatrix {
  label: string;
  size: number;
  /** Row-major. */
  values: Float64Array;
  /** Where the polynomial block starts. */
  split?: number;
}

/**
 * A local method finds weights w from [K P; P^T 0] [w; mu] = [f; g]: exact on the polynomials P, and optimal in the
 * norm K otherwise. It supplies K and f, in the two-lane layout of `ConstrainedPair`.
 */
export interface LocalScheme {
  /** sign * K is positive definite on the null space of P^T. */
  sign: 1 | -1;
  fillKernel(stencil: LocalStencil, kernel: Float64Array, lane: number): void;
  fillKernelSide(stencil: LocalStencil, side: Float64Array, lane: number): void;
  /** The shape parameter in the stencil's scaled coordinates, for the stable bases. */
  shapeOf?(stencil: LocalStencil): number;
  /** A quicker `fillKernel` for both lanes, from the pair's points. */
  fillKernelPair?(pair: ConstrainedPair): void;
  /** k, where K and f are those of r^k with k odd, and no derivative is above the second: see `splineWeights`. */
  oddPower?: number;
  /** Writes weights, [functional][node], that need no solve. False where there are none, and the system is solved. */
  closedForm?(stencil: LocalStencil, out: Float64Array): boolean;
  /** The matrix by which the literature knows the method, where that is not the system above. */
  textbookMatrix?(stencil: LocalStencil, monomials: readonly MultiIndex[]): SquareMatrix;
}

/** Which rows of the problem a stencil takes as data. */
export interface Lending {
  /** A node's rows stand in place of its value, and the stencil gives its centre's value. Else they stand beside it. */
  replacesValues: boolean;
  /** How many of the nearest nodes lend their equation. */
  equations: number;
  conditions: boolean;
  /** Only the first data that determine the polynomials are used. */
  takesFewest?: boolean;
}

interface MethodBase extends ConfigurableChoice {
  /** It can be far off with no sign of it, so its solutions are checked against RBF-FD's. */
  needsSecondOpinion?: boolean;
  /** Throws where the options cannot give derivatives of this order, and returns warnings. */
  check(options: MethodOptions, order: number, dimension: Dimension): Diagnostic[];
}

export interface LocalMethod extends MethodBase {
  reach: "local";
  scheme(options: MethodOptions, derivatives: readonly MultiIndex[]): LocalScheme;
  /** Present if a solve uses `LentRows`. `scheme` then serves only where there are values alone. */
  lending?(options: MethodOptions): Lending;
}

/** Its unknowns are the coefficients of one expansion over all nodes. */
export interface GlobalMethod extends MethodBase {
  reach: "global";
}

export type Method = LocalMethod | GlobalMethod;

/** Whether a stencil's nodes alone decide its weights. */
export function hasLoneWeights(method: Method): boolean {
  return method.reach === "local" && !method.lending;
}

/** From this 2-norm condition number on, round-off may outweigh the method's own error. */
export const UNRELIABLE_CONDITION = 1e15;
