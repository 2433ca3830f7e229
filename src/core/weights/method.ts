import type { ConfigurableChoice } from "../base/choice.ts";
import type { Diagnostic } from "../base/diagnostic.ts";
import type { Dimension, MultiIndex } from "../base/points.ts";
import type { ConstrainedPair } from "../linalg/constrained-pair.ts";

/** Beside `type` stand the method's own settings. */
export type MethodOptions = {
  type: string;
  kernel?: string;
  degree?: number;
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
  basis?: string;
  contour?: number;
  centers?: string;
  offset?: number;
  layers?: number;
  span?: number;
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
  /** The matrix by which the literature knows the method, where that is not the system above. */
  textbookMatrix?(stencil: LocalStencil, monomials: readonly MultiIndex[]): SquareMatrix;
}

interface MethodBase extends ConfigurableChoice {
  /** Throws where the options cannot give derivatives of this order, and returns warnings. */
  check(options: MethodOptions, order: number, dimension: Dimension): Diagnostic[];
}

export interface LocalMethod extends MethodBase {
  reach: "local";
  scheme(options: MethodOptions, derivatives: readonly MultiIndex[]): LocalScheme;
}

/** Its unknowns are the coefficients of one expansion over all nodes. */
export interface GlobalMethod extends MethodBase {
  reach: "global";
}

export type Method = LocalMethod | GlobalMethod;

/** From this 2-norm condition number on, round-off may outweigh the method's own error. */
export const UNRELIABLE_CONDITION = 1e15;
