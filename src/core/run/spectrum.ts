import { range } from "../base/arrays.ts";
import { countOf, InputError } from "../base/diagnostic.ts";
import { factorDense } from "../linalg/dense-lu.ts";
import { largestMagnitude } from "../linalg/dense-matrix.ts";
import { allEigenvalues, type Complex, type LinearMap, outerEigenvalues } from "../linalg/eigenvalues.ts";
import { SingularMatrixError } from "../linalg/factorisation.ts";
import { multiplyRows, type SparseRows, sparseProduct, transposed } from "../linalg/least-squares.ts";
import { reciprocal } from "../linalg/schur.ts";
import { modulus as sizeOf } from "../linalg/spans.ts";
import { analyseSparse, factorSparse } from "../linalg/sparse-lu.ts";
import { coefficientsAt, RowRole } from "../system/rows.ts";
import { UNRELIABLE_CONDITION } from "../weights/method.ts";
import { isInterpolation } from "./interpolation.ts";
import { difference } from "./measures.ts";
import { nodalMatrix } from "./row-maps.ts";
import type { SolvedRun } from "./run.ts";

/** Of L u = lambda u under the problem's conditions with zero data, where L u is the equation's left side less its right. */
export interface Spectrum {
  /** By rising size. */
  eigenvalues: (Complex & { wrong: boolean })[];
  /** The unknowns that are left once the conditions have eliminated the others. */
  size: number;
  found: "all" | "both ends" | "smallest";
  /** The largest `size` for which all are found. */
  limit: number;
  /** The sign of the real parts that the second derivatives call for, or 0 if they call for none. */
  side: number;
  notes: string[];
}

/** The dense decomposition then takes a few seconds. */
const MOST_FOR_ALL = 500;
const MOST_UNKNOWNS = 60_000;
/** An eigenvalue of the inverse below this share of its largest belongs to a value that a condition fixes. */
const FIXED = 1e-11;

/** From a source in the equations' rows to the solution at their nodes. Where the level floats, constants go to zero. */
function inverseOperator({ rows, discretisation, floating = [] }: SolvedRun, equations: Int32Array): LinearMap {
  const { fieldCount, centres } = rows;
  const solve: LinearMap = (source) => {
    const rightSide = new Float64Array(rows.rightSide.length);
    equations.forEach((row, i) => {
      rightSide[row] = source[i];
    });
    const values = discretisation.nodalValues(discretisation.solve(rightSide).solution);
    return source.map((_, i) => values[centres[equations[i]] * fieldCount + (equations[i] % fieldCount)]);
  };
  if (floating.length === 0) return solve;
  // Taking away the uniform source that makes the solution zero at the pins leaves the pins with no effect.
  const pins = floating.map(({ pin }) => equations.indexOf(pin));
  const responses = floating.map(({ field, nodes }) => {
    const members = new Set(nodes);
    return solve(
      Float64Array.from(equations, (row) => Number(row % fieldCount === field && members.has(centres[row]))),
    );
  });
  const atPins = pins.flatMap((pin) => responses.map((response) => response[pin]));
  const factors = factorDense(Float64Array.from(atPins), pins.length);
  return (source) => {
    const values = solve(source);
    const amounts = factors.solve(Float64Array.from(pins, (pin) => values[pin]));
    return values.map((value, i) => responses.reduce((sum, response, k) => sum - amounts[k] * response[i], value));
  };
}

/** The matrix that picks these entries from a vector of `size`. */
function selection(picked: Int32Array, size: number): SparseRows {
  return {
    size,
    offsets: range(0, picked.length + 1),
    columns: picked,
    values: new Float64Array(picked.length).fill(1),
  };
}

/** The Schur complement of the conditions. Undefined unless each equation stands at its own unknown. */
function forwardOperator(run: SolvedRun, equations: Int32Array): LinearMap | undefined {
  const { rows, floating = [] } = run;
  const matrix = nodalMatrix(run);
  if (!matrix || equations.some((row) => rows.centres[row] !== Math.floor(row / rows.fieldCount))) return undefined;
  const conditions = range(0, matrix.size).filter((row) => rows.roles[row] !== RowRole.equation);
  const [kept, gone] = [equations, conditions].map((picked) => selection(picked, matrix.size));
  const block = (from: SparseRows, to: SparseRows): SparseRows =>
    sparseProduct(sparseProduct(from, matrix), transposed(to));
  const [inner, onWall, fromWall, wall] = [block(kept, kept), block(gone, kept), block(kept, gone), block(gone, gone)];
  const pins = floating.map(({ pin }) => equations.indexOf(pin));
  try {
    const factors = wall.size > 0 ? factorSparse(wall, analyseSparse(wall), undefined, "double") : undefined;
    return (vector) => {
      const through = multiplyRows(fromWall, factors?.solve(multiplyRows(onWall, vector)) ?? new Float64Array(0));
      const image = multiplyRows(inner, vector).map((value, i) => value - through[i]);
      for (const [i, pin] of pins.entries()) image[pin] -= floating[i].strength * vector[pin];
      return image;
    };
  } catch (error) {
    if (error instanceof SingularMatrixError) return undefined;
    throw error;
  }
}

/** The matrix alone is not the operator where a method also weighs the right side. */
function undoes(forward: LinearMap, inverse: LinearMap, size: number): boolean {
  const image = forward(new Float64Array(size).map((_, i) => Math.sin(i * i)));
  return largestMagnitude(difference(forward(inverse(image)), image)) < 1e-6 * largestMagnitude(image);
}

/** `isShifted`: a term in the value pulls the other way, as in Helmholtz's equation, or ties two fields together. */
function expectedSide({ rows }: SolvedRun, equations: Int32Array): { side: number; isShifted: boolean } {
  const sides = new Set<number>();
  let isShifted = rows.fieldCount > 1;
  for (const row of equations) {
    const start = coefficientsAt(rows, row, row % rows.fieldCount);
    const trace = rows.derivatives.reduce(
      (sum, orders, i) => sum + (orders.includes(2) ? rows.coefficients[start + i] : 0),
      0,
    );
    sides.add(-Math.sign(trace) || 0);
    isShifted ||= trace * rows.coefficients[start] > 0;
  }
  return { side: sides.size === 1 ? [...sides][0] : 0, isShifted };
}

export function spectrumOf(run: SolvedRun): Spectrum {
  const { rows, floating = [], discretisation } = run;
  if (isInterpolation(run.setup)) throw new InputError("Interpolation has no operator, and so no spectrum.");
  if (run.modes) {
    throw new InputError("This analysis finds eigenvalues itself, and its matrix is shifted for that search.", {
      hint: "They are in the gallery under the picture. Raise their count, or give a target, to see others.",
    });
  }
  if (run.evaluation) {
    throw new InputError("A least-squares matrix has more rows than columns, and so no eigenvalues.", {
      hint: "Choose RBF-FD to see those of the same stencils.",
    });
  }
  const equations = range(0, rows.rightSide.length).filter((row) => rows.roles[row] === RowRole.equation);
  const size = equations.length;
  if (size === 0 || size > MOST_UNKNOWNS) {
    const counts = `1 to ${countOf(MOST_UNKNOWNS, "unknown")}; this has ${size.toLocaleString("en-US")}`;
    throw new InputError(`The spectrum is computed for ${counts}.`, { hint: "Change the number of nodes." });
  }
  const isSmall = size <= MOST_FOR_ALL;
  const inverse = inverseOperator(run, equations);
  const inverses = (isSmall ? allEigenvalues : outerEigenvalues)(size, inverse);
  const least = FIXED * Math.max(...inverses.map(sizeOf));
  const small = inverses.filter((value) => sizeOf(value) > least).map(reciprocal);
  const reduced = isSmall ? undefined : forwardOperator(run, equations);
  const forward = reduced && undoes(reduced, inverse, size) ? reduced : undefined;
  const outer = forward ? outerEigenvalues(size, forward) : [];
  // Either search can reach an isolated eigenvalue.
  const noise = 1e-9 * Math.max(0, ...outer.map(sizeOf));
  const isNew = (value: Complex): boolean =>
    sizeOf(value) > noise &&
    small.every(({ re, im }) => Math.hypot(re - value.re, im - value.im) > 1e-3 * sizeOf(value));
  const { side, isShifted } = expectedSide(run, equations);
  const eigenvalues = [...floating.map(() => ({ re: 0, im: 0 })), ...small, ...outer.filter(isNew)]
    .sort((a, b) => sizeOf(a) - sizeOf(b))
    .map((value) => ({ ...value, wrong: side * value.re < 0 }));
  const notes: string[] = [];
  if (floating.length > 0) notes.push("No condition fixes the level, so zero is an eigenvalue.");
  if (isShifted && eigenvalues.some(({ wrong }) => wrong))
    notes.push("This equation's other terms can move true eigenvalues across the axis, as in Helmholtz's.");
  if ((discretisation.facts.condition ?? 0) >= UNRELIABLE_CONDITION)
    notes.push("The matrix is so ill-conditioned that round-off may spoil these eigenvalues.");
  return {
    eigenvalues,
    size,
    found: isSmall ? "all" : forward ? "both ends" : "smallest",
    limit: MOST_FOR_ALL,
    side,
    notes,
  };
}
