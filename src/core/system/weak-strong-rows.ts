import { formatPoint, InputError } from "../base/diagnostic.ts";
import { type MultiIndex, orderOf, pointAt } from "../base/points.ts";
import type { Expression } from "../formula/index.ts";
import type { Domain } from "../geometry/domain.ts";
import type { DenseMatrix } from "../linalg/dense-matrix.ts";
import { addCombination } from "../linalg/spans.ts";
import type { NodeSet } from "../nodes/node-set.ts";
import type { GlobalBasis } from "../weights/global-basis.ts";
import { monomialsUpTo } from "../weights/polynomials.ts";
import type { CellBasis } from "../weights/weak-strong.ts";
import { shiftedTerms } from "./bloch-shift.ts";
import { collocate } from "./collocate.ts";
import type { Model } from "./model.ts";
import type { Rows } from "./rows.ts";
import type { Scope } from "./scope.ts";
import type { Statement } from "./statement.ts";
import { slopeOf } from "./terms.ts";
import { gaussPoints, imagesOf, weakNodes } from "./weak-nodes.ts";

/** The integral of factor × coefficient × ∇^trial u × ∇^test φ. */
interface WeakTerm {
  coefficient: Expression;
  factor: number;
  trial: MultiIndex;
  test: MultiIndex;
}

/** The coefficients that some rows stand for, as a combination of the formulas' values in these scopes. */
export type Valuation = readonly { scope: Scope; share: number }[];

/** Gauss points whose samples stay in the cache together. */
const BATCH = 32;

/** The matrix of `collocate`, with its rows as they were. */
export function collocated(rows: Rows, basis: GlobalBasis, nodes: NodeSet): DenseMatrix {
  const { matrix, scales } = collocate(rows, basis, nodes, () => undefined);
  for (let i = 0; i < matrix.values.length; i++) matrix.values[i] /= scales[Math.floor(i / matrix.size)];
  return matrix;
}

/** By parts, with the flux A∇u that an interface joins: a u_pq φ becomes -u_p (a φ)_q, shared evenly with q and p swapped. */
function weakTerms({ terms }: Statement, dimension: Model["dimension"]): WeakTerm[] {
  const value = new Array<number>(dimension).fill(0);
  return terms.flatMap(({ derivative, coefficient }): WeakTerm[] => {
    if (orderOf(derivative) < 2) return [{ coefficient, factor: 1, trial: derivative, test: value }];
    const axes = [...derivative.keys()].filter((axis) => derivative[axis] > 0);
    return axes.flatMap((axis) => {
      const common = { factor: -1 / axes.length, trial: derivative.with(axis, derivative[axis] - 1) };
      return [
        { ...common, coefficient, test: value.with(axis, 1) },
        { ...common, coefficient: slopeOf(coefficient, axis, dimension), test: value },
      ];
    });
  });
}

/** What multiplies (ik)^power when every derivative in the rows becomes ∇ + ik. */
function rowsOfPower(rows: Rows, power: MultiIndex): Rows {
  const terms = rows.derivatives.map((derivative) =>
    shiftedTerms(derivative).find((term) => String(term.power) === String(power)),
  );
  return {
    ...rows,
    derivatives: terms.map((term) => term?.rest ?? rows.derivatives[0]),
    coefficients: rows.coefficients.map((value, i) => value * (terms[i % terms.length]?.factor ?? 0)),
  };
}

/** A weak node's row is the equation's mean under that node's kernel, so it has the units of the row that it replaces. */
export class WeakStrongRows {
  readonly basis: CellBasis;
  readonly weak: Int32Array;
  private readonly nodes: NodeSet;
  private readonly equation: Statement;
  private readonly points: Float64Array;
  private readonly regions: Int32Array;

  constructor(basis: CellBasis, { domain, nodes, model }: { domain: Domain; nodes: NodeSet; model: Model }) {
    this.basis = basis;
    this.nodes = nodes;
    [this.equation] = model.equations;
    const hasFlux = model.equations.some(({ order }) => order > 1);
    this.weak = hasFlux ? weakNodes(domain, nodes, basis.options) : new Int32Array(0);
    if (this.weak.length > 0) this.check(domain, model);
    this.points = this.weak.length > 0 ? gaussPoints(domain, nodes, basis.options) : new Float64Array(0);
    this.regions = new Int32Array(this.points.length / nodes.dimension).map((_, point) =>
      domain.regionAt(pointAt(this.points, nodes.dimension, point)),
    );
  }

  /** With the source averaged likewise. */
  withMeanSources(rows: Rows, scope: Scope): Rows {
    const sources = this.valuesOf(this.equation.constant, [{ scope, share: -1 }]);
    if (sources.every((source) => source === 0)) return rows;
    const [sums, volumes] = [0, 1].map(() => new Float64Array(this.basis.size));
    const sample = this.basis.sampler([rows.derivatives[0]]);
    sources.forEach((source, point) => {
      const values = [sample(this.points, point, -1)];
      addCombination(sums, values, [source]);
      addCombination(volumes, values, [1]);
    });
    const rightSide = rows.rightSide.slice();
    for (const node of this.weak) rightSide[node] = sums[node] / volumes[node];
    return { ...rows, rightSide };
  }

  /** For each of `powers`, the matrix that multiplies (ik)^power in the problem for a Bloch wave's periodic part. */
  matrices(
    rows: Rows,
    valuation: Valuation,
    powers: readonly MultiIndex[],
    onProgress?: (fraction: number) => void,
  ): DenseMatrix[] {
    const { basis, nodes, weak, points, regions } = this;
    const { size } = basis;
    const matrices = powers.map((power) => collocated(rowsOfPower(rows, power), basis, nodes));
    const rowOf = ({ values }: DenseMatrix, node: number): Float64Array =>
      values.subarray(node * size, (node + 1) * size);
    for (const matrix of matrices) for (const node of weak) rowOf(matrix, node).fill(0);
    const derivatives = monomialsUpTo(1, nodes.dimension);
    const entries = weak.length > 0 ? this.entriesOf(valuation, powers, derivatives.map(String)) : [];
    const sample = basis.sampler(derivatives);
    const width = derivatives.length;
    const [volumes, shares] = [new Float64Array(size), new Float64Array(BATCH * width)];
    for (let first = 0; first < regions.length; first += BATCH) {
      onProgress?.(first / regions.length);
      const count = Math.min(BATCH, regions.length - first);
      const span = Array.from({ length: count }, (_, i) => sample(points, first + i, -1).slice()).flatMap((samples) =>
        derivatives.map((_, i) => samples.subarray(i * size, (i + 1) * size)),
      );
      for (const node of weak) {
        for (let i = 0; i < count; i++) volumes[node] += span[i * width][node];
        matrices.forEach((matrix, power) => {
          shares.fill(0);
          for (const { trial, test, values, factor } of entries[power])
            for (let i = 0; i < count; i++)
              shares[i * width + trial] += factor * values[first + i] * span[i * width + test][node];
          addCombination(rowOf(matrix, node), span, shares);
        });
      }
    }
    for (const { values } of matrices)
      for (const node of weak) for (let i = node * size; i < (node + 1) * size; i++) values[i] /= volumes[node];
    return matrices;
  }

  /** Per power: the weak terms after the shift, with derivatives as places in `keys`. The test function takes ∇ - ik. */
  private entriesOf(
    valuation: Valuation,
    powers: readonly MultiIndex[],
    keys: string[],
  ): { trial: number; test: number; factor: number; values: Float64Array }[][] {
    const all = weakTerms(this.equation, this.nodes.dimension).flatMap((term) => {
      const values = this.valuesOf(term.coefficient, valuation);
      if (values.every((value) => value === 0)) return [];
      return shiftedTerms(term.trial).flatMap((trial) =>
        shiftedTerms(term.test).map((test) => ({
          power: String(trial.power.map((order, axis) => order + test.power[axis])),
          trial: keys.indexOf(String(trial.rest)),
          test: keys.indexOf(String(test.rest)),
          factor: term.factor * (-1) ** orderOf(test.power),
          values,
        })),
      );
    });
    return powers.map((wanted) => all.filter(({ power }) => power === String(wanted)));
  }

  private valuesOf(formula: Expression, valuation: Valuation): Float64Array {
    const { points: coordinates, regions } = this;
    const { dimension } = this.nodes;
    const count = regions.length;
    const sums = new Float64Array(count);
    for (const { scope, share } of count > 0 ? valuation : [])
      addCombination(sums, [scope.evaluate(formula, { count, dimension, coordinates }, regions)], [share]);
    const bad = sums.findIndex((value) => !Number.isFinite(value));
    if (bad < 0) return sums;
    const at = pointAt(coordinates, dimension, bad);
    throw new InputError(`The equation is not finite at the Gauss point ${formatPoint(at)}.`, {
      at,
      path: this.equation.path,
      hint: "Look for a division by zero, or the root or logarithm of a negative number.",
    });
  }

  private check(domain: Domain, model: Model): void {
    const { outline } = domain;
    const path = ["method", "type"];
    if (model.fields.length > 1 || model.nonlinear || model.manufactured) {
      throw new InputError("The hybrid's Galerkin rows take one linear equation, with no manufactured source.", {
        path,
        hint: "Choose RBF-FD, which joins any equation across regions.",
      });
    }
    const walls = [...outline.parts.keys()].filter((part) => !outline.parts[part].role);
    if (walls.length === 0) return;
    const distance = domain.distanceTo(walls);
    const { coordinates, dimension } = this.nodes;
    const at = Array.from(this.weak, (node) => pointAt(coordinates, dimension, node)).find((point) =>
      imagesOf(point, outline.periods).some((image) => distance(image) < this.basis.reach),
    );
    if (!at) return;
    throw new InputError(
      `The kernel of the weak node ${formatPoint(at)} reaches a wall, and the hybrid's Galerkin rows have no wall integral.`,
      { at, path, hint: "Choose RBF-FD, or lower the support radius and the weak margin." },
    );
  }
}
