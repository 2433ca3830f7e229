import { type Dimension, type MultiIndex, orderOf } from "../base/points.ts";
import { conditionNumber } from "../linalg/condition.ts";
import { factorDense } from "../linalg/dense-lu.ts";
import { SingularMatrixError } from "../linalg/factorisation.ts";
import { KernelOperator } from "./kernel-operator.ts";
import { type LocalStencil, type MethodOptions, type SquareMatrix, UNRELIABLE_CONDITION } from "./method.ts";
import { factorial, monomialAt, monomialsUpTo } from "./polynomials.ts";
import { StencilState } from "./request.ts";
import { kernelOf } from "./settings.ts";
import { stencilShape } from "./shape-rules.ts";
import { firstIndependent } from "./six-point.ts";
import { independentColumns } from "./unisolvence.ts";

/** A linear functional at one of a stencil's points, in the units of the nodes. */
export interface PointFunctional {
  point: number;
  /** `derivative` indexes the system's list, in which the value comes first. */
  terms: { field: number; derivative: number; coefficient: number }[];
}

export interface HermiteProblem {
  /** Interleaved offsets from the centre. The first `nodeCount` are nodes, and set the scale. */
  offsets: Float64Array;
  nodeCount: number;
  data: readonly PointFunctional[];
  targets: readonly PointFunctional[];
}

export interface HermiteWeights {
  /** Per target, one weight per datum. Empty where the state says that there are none. */
  weights: Float64Array[];
  state: StencilState;
  matrix: SquareMatrix;
}

/** In the unit ball, divided by `size` so that its largest coefficient is one. */
type Scaled = PointFunctional & { size: number };

/**
 * Weights that give target functionals from data functionals of any kind (Wu, 1992; Wright and Fornberg, J. Comput.
 * Phys. 212, 2006). Each field has its own expansion: every datum applied to the kernel's centre, and the polynomials.
 */
export class HermiteSystem {
  private readonly options: MethodOptions;
  private readonly dimension: Dimension;
  private readonly derivatives: readonly MultiIndex[];
  private readonly orders: number[];
  private readonly operator: KernelOperator;
  /** [first][second]: where the operator puts the two derivatives taken together. */
  private readonly sums: number[][];
  private readonly polynomials: { field: number; exponents: MultiIndex }[];

  private readonly fieldScales: readonly number[];

  /** Each field's expansion is multiplied by its entry in `fieldScales`. */
  constructor(
    options: MethodOptions,
    dimension: Dimension,
    derivatives: readonly MultiIndex[],
    fieldScales: readonly number[],
  ) {
    this.fieldScales = fieldScales;
    this.options = options;
    this.dimension = dimension;
    this.derivatives = derivatives;
    this.orders = derivatives.map(orderOf);
    const distinct: MultiIndex[] = [];
    this.sums = derivatives.map((first) =>
      derivatives.map((second) => {
        const sum = first.map((order, axis) => order + second[axis]);
        const place = distinct.findIndex((other) => String(other) === String(sum));
        return place < 0 ? distinct.push(sum) - 1 : place;
      }),
    );
    this.operator = new KernelOperator(kernelOf(options), distinct);
    this.polynomials = monomialsUpTo(options.degree ?? -1, dimension).flatMap((exponents) =>
      fieldScales.map((_, field) => ({ field, exponents })),
    );
  }

  /** The condition number costs as much as the weights, so it is judged only if `isWatched`. */
  solve(problem: HermiteProblem, isWatched = false): HermiteWeights {
    const stencil = this.stencilOf(problem);
    const [data, targets] = [problem.data, problem.targets].map((list) =>
      list.map((functional) => this.scaled(functional, stencil.radius)),
    );
    const count = data.length;
    const onPolynomials = (list: Scaled[]): number[][] =>
      this.polynomials.map((polynomial) =>
        list.map((functional) => this.onPolynomial(functional, polynomial, stencil)),
      );
    const [block, sides] = [onPolynomials(data), onPolynomials(targets)];
    const degrees = this.polynomials.map(({ exponents }) => orderOf(exponents));
    const { degree, columns } = independentColumns(count, degrees, (column, row) => block[column][row], sides);

    const pair = this.pairing(stencil);
    const size = count + columns.length;
    const values = new Float64Array(size * size);
    for (let i = 0; i < size; i++) {
      for (let j = 0; j <= i && j < count; j++) {
        values[i * size + j] = i < count ? pair(data[i], data[j]) : block[columns[i - count]][j];
        values[j * size + i] = values[i * size + j];
      }
    }
    const matrix = { label: "Hermite matrix", size, values, split: size > count ? count : undefined };
    const order = Math.max(
      ...[...data, ...targets].flatMap(({ terms }) => terms.map((t) => this.orders[t.derivative])),
    );
    if (degree < order) return { weights: [], state: StencilState.rankDeficient, matrix };
    try {
      const factors = factorDense(values, size);
      const weights = targets.map((target, t) => {
        const side = new Float64Array(size);
        for (let i = 0; i < size; i++) side[i] = i < count ? pair(target, data[i]) : sides[columns[i - count]][t];
        return factors
          .solve(side)
          .slice(0, count)
          .map((weight, i) => (weight * target.size) / data[i].size);
      });
      if (!weights.every((row) => row.every(Number.isFinite))) throw new SingularMatrixError(0);
      if (Number.isFinite(degree)) return { weights, state: StencilState.lowered, matrix };
      const isSpoilt = isWatched && conditionNumber(values, size, factors) >= UNRELIABLE_CONDITION;
      return { weights, state: isSpoilt ? StencilState.illConditioned : StencilState.sound, matrix };
    } catch (error) {
      if (error instanceof SingularMatrixError) return { weights: [], state: StencilState.singular, matrix };
      throw error;
    }
  }

  /** The first of the data that determine the polynomials. Lengths are taken in the radius of that many nodes. */
  fewest(problem: HermiteProblem, fieldCount: number): number[] {
    const nodeCount = Math.min(problem.nodeCount, this.polynomials.length / fieldCount);
    const stencil = this.stencilOf({ ...problem, nodeCount });
    // With the roots of the multinomial coefficients (Bombieri's norm), turning the axes changes no angle between data.
    const sizes = this.polynomials.map(({ exponents }) =>
      Math.sqrt(exponents.reduce((size, exponent) => size / factorial(exponent), factorial(orderOf(exponents)))),
    );
    return firstIndependent(
      problem.data.map((datum) => {
        const functional = this.scaled(datum, stencil.radius);
        return Float64Array.from(
          this.polynomials,
          (polynomial, i) => sizes[i] * this.onPolynomial(functional, polynomial, stencil),
        );
      }),
    );
  }

  private stencilOf({ offsets, nodeCount: size }: HermiteProblem): LocalStencil {
    const { dimension } = this;
    let radius = 0;
    for (let at = 0; at < size * dimension; at += dimension) {
      radius = Math.max(radius, Math.hypot(...offsets.subarray(at, at + dimension)));
    }
    radius ||= 1;
    const points = offsets.map((offset) => offset / radius);
    return { dimension, size, radius, points, functionalCount: 0, coefficients: new Float64Array(0) };
  }

  private scaled({ point, terms }: PointFunctional, radius: number): Scaled {
    const coefficients = terms.map(
      ({ field, derivative, coefficient }) =>
        (coefficient * this.fieldScales[field]) / radius ** this.orders[derivative],
    );
    const size = Math.max(...coefficients.map(Math.abs));
    return {
      point,
      size,
      terms: terms.map(({ field, derivative }, i) => ({ field, derivative, coefficient: coefficients[i] / size })),
    };
  }

  private onPolynomial(
    { point, terms }: Scaled,
    { field, exponents }: { field: number; exponents: MultiIndex },
    { points }: LocalStencil,
  ): number {
    let sum = 0;
    for (const term of terms) {
      if (term.field === field)
        sum += term.coefficient * monomialAt(exponents, points, point, this.derivatives[term.derivative]);
    }
    return sum;
  }

  /** The first functional on the kernel's argument and the second on its centre, where odd derivatives change sign. */
  private pairing(stencil: LocalStencil): (first: Scaled, second: Scaled) => number {
    const { dimension, operator, sums, orders } = this;
    const { points } = stencil;
    const shape = stencilShape(this.options, stencil);
    const offset = new Float64Array(dimension);
    const [count, width] = [points.length / dimension, operator.values.length];
    const table = new Float64Array(((count * (count + 1)) / 2) * width);
    for (let i = 0, at = 0; i < count; i++) {
      for (let j = 0; j <= i; j++, at += width) {
        for (let axis = 0; axis < dimension; axis++)
          offset[axis] = points[i * dimension + axis] - points[j * dimension + axis];
        table.set(operator.evaluate(offset, shape), at);
      }
    }
    const pair = (first: Scaled, second: Scaled): number => {
      if (first.point < second.point) return pair(second, first);
      const at = ((first.point * (first.point + 1)) / 2 + second.point) * width;
      let sum = 0;
      for (const a of first.terms) {
        for (const b of second.terms) {
          if (a.field !== b.field) continue;
          const product = a.coefficient * b.coefficient * table[at + sums[a.derivative][b.derivative]];
          sum += orders[b.derivative] % 2 === 0 ? product : -product;
        }
      }
      return sum;
    };
    return pair;
  }
}
