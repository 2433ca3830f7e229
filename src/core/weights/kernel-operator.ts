import { type MultiIndex, orderOf } from "../base/points.ts";
import type { Kernel } from "./kernels.ts";
import { factorial } from "./polynomials.ts";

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
}
