import { NumericalError } from "../base/diagnostic.ts";
import { DominantEigenpairs, type Eigenpair, residualOf } from "../linalg/krylov-schur.ts";
import { reciprocal } from "../linalg/schur.ts";
import type { Complex } from "../linalg/spans.ts";

/** K u = lambda M u under one method, with K - shift M factorised. */
export interface InvertedPencil {
  shift: number;
  /** Right sides and unknowns are then complex vectors. */
  isComplex: boolean;
  /** Per row: the size of its mass, or 0 if it has none. */
  weights: Float64Array;
  /** (K - shift M)⁻¹. Unless `isChecked`, it may skip the test of its residual. */
  solve(rightSide: Float64Array, isChecked: boolean): Float64Array;
  /** M, from unknowns to a right side. */
  mass(unknowns: Float64Array): Float64Array;
}

export interface Eigenmode {
  value: Complex;
  unknowns: Float64Array;
  /** Of the inverted problem, relative to its eigenvalue. */
  residual: number;
}

/**
 * Returns a function that gives the modes nearest to the shift, nearest first. It iterates on sources, M (K - shift M)⁻¹,
 * in the rows that have mass: a singular M then brings no infinite eigenvalues, and the method's unknowns stay its own.
 */
export function modeFinder(
  pencil: InvertedPencil,
  onProgress?: (fraction: number) => void,
): (count: number) => Eigenmode[] {
  const { shift, isComplex, weights } = pencil;
  const width = isComplex ? 2 : 1;
  const places = new Int32Array(width * weights.length);
  const scales = new Float64Array(places.length);
  let length = 0;
  for (let place = 0; place < places.length; place++) {
    scales[length] = weights[Math.floor(place / width)];
    if (scales[length] > 0) places[length++] = place;
  }
  const rightSide = new Float64Array(places.length);
  const respond = (source: Float64Array, isChecked: boolean): Float64Array => {
    for (let i = 0; i < length; i++) rightSide[places[i]] = source[i] * scales[i];
    return pencil.solve(rightSide, isChecked);
  };
  const sourceOf = (unknowns: Float64Array): Float64Array => {
    const [loads, source] = [pencil.mass(unknowns), new Float64Array(length)];
    let sum = 0;
    for (let i = 0; i < length; i++) {
      source[i] = loads[places[i]] / scales[i];
      sum += source[i];
    }
    if (Number.isFinite(sum)) return source;
    throw new NumericalError("The shifted system has no finite solution.", {
      path: ["method"],
      hint: "Try another target, a larger shape parameter, or RBF-FD.",
    });
  };
  const search = new DominantEigenpairs({
    size: length / width,
    isComplex,
    apply: (source) => sourceOf(respond(source, false)),
  });
  const modeOf = (pair: Eigenpair): Eigenmode => {
    const unknowns = respond(pair.vector, true);
    const { re, im } = reciprocal(pair.value);
    return { value: { re: shift + re, im }, unknowns, residual: residualOf(pair, sourceOf(unknowns)) };
  };
  return (count) => search.find(count, onProgress).map(modeOf);
}
