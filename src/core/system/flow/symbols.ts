import type { Dimension, MultiIndex } from "../../base/points.ts";
import { Algebra } from "../../formula/algebra.ts";
import { Differentiator } from "../../formula/differentiate.ts";
import { directionsOf, type FieldLeaf } from "../../formula/expression.ts";
import { type Expression, linearise, NORMALS } from "../../formula/index.ts";
import type { Apply } from "../../formula/operations.ts";

/** Calculus on expanded formulas, whichever algebra they come from. */
export class Symbols {
  readonly axes: number[];
  private readonly algebra = new Algebra();
  private readonly differentiator = new Differentiator(this.algebra);

  constructor(dimension: Dimension) {
    this.axes = [...new Array(dimension).keys()];
  }

  readonly apply: Apply = (operation, ...operands) =>
    this.algebra.apply(operation, ...operands.map((one) => (typeof one === "number" ? one : this.algebra.adopt(one))));

  /** The derivative along each of `axes` in turn. */
  index(...axes: number[]): MultiIndex {
    return this.axes.map((axis) => axes.filter((other) => other === axis).length);
  }

  leaf(field: string, ...axes: number[]): FieldLeaf {
    return { kind: "field", field, derivative: this.index(...axes) };
  }

  normal(axis: number): Expression {
    return { kind: "variable", name: NORMALS[axis] };
  }

  /** Over the axes. */
  sum(term: (axis: number) => Expression): Expression {
    return this.axes.map(term).reduce((sum, next) => this.apply("+", sum, next));
  }

  differentiate(formula: Expression, derivative: MultiIndex): Expression {
    return this.differentiator.along(directionsOf({ derivative }), this.algebra.adopt(formula));
  }

  /** The partial derivative by a field leaf: its coefficient, where the formula is linear in it. */
  slope(formula: Expression, { field, derivative }: FieldLeaf): Expression {
    const term = linearise(formula, "tangent").terms.find(
      (other) => other.field === field && String(other.derivative) === String(derivative),
    );
    return term?.coefficient ?? this.algebra.number(0);
  }

  /** What stands in for a leaf is not itself searched. */
  replace(formula: Expression, standIn: (leaf: FieldLeaf) => Expression | number | undefined): Expression {
    return this.algebra.adopt(formula, (node) => {
      const other = node.kind === "field" ? standIn(node) : undefined;
      return other === undefined ? other : this.apply("+", other, 0);
    });
  }
}
