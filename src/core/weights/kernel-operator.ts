import { type MultiIndex, orderOf } from "../base/points.ts";
import type { Kernel } from "./kernels.ts";
import type { LocalStencil } from "./method.ts";
import { factorial, monomialsUpTo } from "./polynomials.ts";

interface Term {
  factor: number;
  /** Of F in s. */
  order: number;
  /** The axes whose offsets multiply the term, each as often as its power. */
  axes: number[];
}

/** Per axis, d^a/dx^a F(x^2 + c) = sum over k of a! / (k! (a - 2k)!) (2x)^(a - 2k) F^(a - k). */
function chainRuleTerms(derivative: MultiIndex): Term[] {
  return derivative.reduce<Term[]>(
    (terms, a, axis) =>
      terms.flatMap((term) =>
        Array.from({ length: Math.floor(a / 2) + 1 }, (_, k) => ({
          factor: (term.factor * 2 ** (a - 2 * k) * factorial(a)) / (factorial(k) * factorial(a - 2 * k)),
          order: term.order + a - k,
          axes: [...term.axes, ...new Array<number>(a - 2 * k).fill(axis)],
        })),
      ),
    [{ factor: 1, order: 0, axes: [] }],
  );
}

/** Cartesian derivatives of a kernel, of any order and in any dimension, from its derivatives in s. */
export class KernelOperator {
  /** After `evaluate`: one value per derivative. */
  readonly values: Float64Array;
  private readonly kernel: Kernel;
  private readonly highest: number;
  private readonly radial: Float64Array;
  /** Per term: its derivative, its order in s, how many axes follow, and those axes. */
  private readonly program: Int32Array;
  private readonly factors: Float64Array;

  constructor(kernel: Kernel, derivatives: readonly MultiIndex[]) {
    this.kernel = kernel;
    this.highest = Math.max(0, ...derivatives.map(orderOf));
    this.radial = new Float64Array(this.highest + 1);
    this.values = new Float64Array(derivatives.length);
    const terms = derivatives.flatMap((derivative, index) =>
      chainRuleTerms(derivative).map((term) => ({ ...term, index })),
    );
    this.program = Int32Array.from(terms.flatMap(({ index, order, axes }) => [index, order, axes.length, ...axes]));
    this.factors = Float64Array.from(terms, (term) => term.factor);
  }

  /** `offset` runs from the kernel's centre to the point of evaluation. */
  evaluate(offset: Float64Array, shape: number): Float64Array {
    const { radial, values, program, factors, highest } = this;
    let s = 0;
    for (let axis = 0; axis < offset.length; axis++) s += offset[axis] * offset[axis];
    const shapeSquared = shape * shape;
    this.kernel.derivatives(shapeSquared * s, highest, radial);
    for (let k = 1, scale = shapeSquared; k <= highest; k++, scale *= shapeSquared) radial[k] *= scale;
    for (let i = 0; i < values.length; i++) values[i] = 0;
    for (let term = 0, at = 0; term < factors.length; term++) {
      const index = program[at++];
      let value = factors[term] * radial[program[at++]];
      for (let left = program[at++]; left > 0; left--) value *= offset[program[at++]];
      values[index] += value;
    }
    return values;
  }

  /** Applies the stencil's functionals to a kernel on each of its nodes, and writes [functional][node][lane]. */
  fillSide(stencil: LocalStencil, shape: number, side: Float64Array, lane: number): void {
    const { size, points, dimension, coefficients, functionalCount } = stencil;
    const offset = new Float64Array(dimension);
    for (let node = 0; node < size; node++) {
      for (let axis = 0; axis < dimension; axis++) offset[axis] = -points[node * dimension + axis];
      const values = this.evaluate(offset, shape);
      for (let functional = 0, at = 0; functional < functionalCount; functional++) {
        let sum = 0;
        for (let i = 0; i < values.length; i++) sum += coefficients[at++] * values[i];
        side[2 * (functional * size + node) + lane] = sum;
      }
    }
  }
}

/**
 * A functional of order two at most, applied to a kernel on each node of a stencil: the chain rule above in closed
 * form, c F - 2 F' b.x + 2 F' tr(C) + 4 F'' x.C x. Nearly every stencil of a solve goes through this loop.
 */
export class SecondOrderOperator {
  private readonly kernel: Kernel;
  /** Per derivative, its place among c; bx, by, bz; Cxx, Cxy, Cxz, Cyy, Cyz, Czz. */
  private readonly slots: Int32Array;
  private readonly terms = new Float64Array(10);
  private readonly radial = new Float64Array(3);

  constructor(kernel: Kernel, derivatives: readonly MultiIndex[]) {
    const keys = monomialsUpTo(2, 3).map(String);
    this.kernel = kernel;
    this.slots = Int32Array.from(derivatives, ([x, y = 0, z = 0]) => keys.indexOf(String([x, y, z])));
  }

  /** Writes [functional][node][lane]. */
  fillSide(stencil: LocalStencil, shape: number, side: Float64Array, lane: number): void {
    const { kernel, slots, terms, radial } = this;
    const { size, points, dimension, coefficients } = stencil;
    const scale = shape * shape;
    for (let functional = 0; functional < stencil.functionalCount; functional++) {
      for (let i = 0; i < slots.length; i++) terms[slots[i]] = coefficients[functional * slots.length + i];
      const trace = terms[4] + terms[7] + terms[9];
      for (let node = 0; node < size; node++) {
        const x = points[node * dimension];
        const y = dimension > 1 ? points[node * dimension + 1] : 0;
        const z = dimension > 2 ? points[node * dimension + 2] : 0;
        kernel.derivatives(scale * (x * x + y * y + z * z), 2, radial);
        const linear = trace - terms[1] * x - terms[2] * y - terms[3] * z;
        const quadratic =
          x * (terms[4] * x + terms[5] * y + terms[6] * z) + y * (terms[7] * y + terms[8] * z) + terms[9] * z * z;
        side[2 * (functional * size + node) + lane] =
          terms[0] * radial[0] + 2 * scale * (radial[1] * linear + 2 * scale * radial[2] * quadratic);
      }
    }
  }
}
