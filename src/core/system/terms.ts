import type { Dimension, MultiIndex } from "../base/points.ts";
import { application, type Expression, expand, NORMALS } from "../formula/index.ts";

/** Shorthand for writing expanded formulas. A derivative is given by its axes: [0, 0, 1] runs along xxy. */

export type Operand = Expression | number;

export function constant(value: Operand): Expression {
  return typeof value === "number" ? { kind: "number", value } : value;
}

export function sum(...terms: Operand[]): Expression {
  return terms.map(constant).reduce((all, term) => application("+", all, term), constant(0));
}

export function product(...factors: Operand[]): Expression {
  return factors.map(constant).reduce((all, factor) => application("*", all, factor), constant(1));
}

export function minus(first: Operand, second: Operand): Expression {
  return application("-", constant(first), constant(second));
}

export function over(first: Operand, second: Operand): Expression {
  return application("/", constant(first), constant(second));
}

export function axesOf(derivative: MultiIndex): number[] {
  return derivative.flatMap((order, axis) => new Array<number>(order).fill(axis));
}

export function normalOf(dimension: number): Expression[] {
  return NORMALS.slice(0, dimension).map((name) => ({ kind: "variable", name }));
}

/** The partial derivative of an expanded formula that holds no normal. */
export function slopeOf(operand: Expression, axis: number, dimension: Dimension): Expression {
  return expand({ kind: "derivative", operator: "xyz"[axis], operand }, { dimension, definitions: new Map() });
}

/** The derivatives of one field. */
export class FieldLeaves {
  readonly axes: number[];
  private readonly field: string;

  constructor(field: string, dimension: number) {
    this.field = field;
    this.axes = [...new Array(dimension).keys()];
  }

  at(...along: number[]): Expression {
    const derivative = this.axes.map((axis) => along.filter((other) => other === axis).length);
    return { kind: "field", field: this.field, derivative };
  }

  laplacian(...along: number[]): Expression {
    return sum(...this.axes.map((axis) => this.at(axis, axis, ...along)));
  }

  /** Along each of some vectors in turn. */
  along(vectors: readonly (readonly Operand[])[], ...taken: number[]): Expression {
    if (vectors.length === 0) return this.at(...taken);
    return sum(...this.axes.map((axis) => product(vectors[0][axis], this.along(vectors.slice(1), ...taken, axis))));
  }
}
