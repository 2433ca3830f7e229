import { InputError } from "../base/diagnostic.ts";
import type { Dimension } from "../base/points.ts";
import type { Algebra } from "./algebra.ts";
import { type Application, AXES, CURVATURE, type Expression, isNumber, NORMALS } from "./expression.ts";
import { operationOf } from "./operations.ts";

export function normalDerivativeError(span?: [number, number]): InputError {
  return new InputError("The normal cannot be differentiated: it exists on the boundary only.", {
    hint: "Move it outside the derivative, as in nx*dx(u), or write dn(dx(u)) for dx(dn(u)).",
    ...(span && { span }),
  });
}

/** Applies differential operators to the expressions of one algebra by the chain rule. */
export class Differentiator {
  /** Whether a discontinuous function was differentiated, which drops the delta function at its jump. */
  crossedJump = false;
  private readonly algebra: Algebra;
  private readonly known = new Map<string, Map<Expression, Expression>>();

  constructor(algebra: Algebra) {
    this.algebra = algebra;
  }

  /** `operator` is `lap`, or directions among x, y, z, t and n, or s for the way along a 2-D wall. */
  applyOperator(operator: string, operand: Expression, dimension: Dimension): Expression {
    const { algebra } = this;
    const sumOverAxes = (term: (axis: string) => Expression): Expression =>
      AXES.slice(0, dimension).reduce((sum, axis) => algebra.apply("+", sum, term(axis)), algebra.number(0));
    if (operator === "lap") return sumOverAxes((axis) => this.along(axis + axis, operand));
    if (!operator.startsWith("n")) return this.along(operator, operand);
    // The normal is constant along its own line, so dn(dn(u)) is the second derivative in that direction.
    const alongNormal = (tree: Expression): Expression =>
      sumOverAxes((axis) =>
        algebra.apply("*", algebra.leaf({ kind: "variable", name: `n${axis}` }), this.partial(tree, axis, true)),
      );
    return [...operator].reduce(alongNormal, operand);
  }

  /** The partial derivative along each of `directions` in turn, such as "xxy". */
  along(directions: string, operand: Expression): Expression {
    return [...directions].sort().reduce((tree, variable) => this.partial(tree, variable, variable === "t"), operand);
  }

  private partial(operand: Expression, variable: string, fixedNormal: boolean): Expression {
    const { algebra } = this;
    const key = `${variable} ${fixedNormal}`;
    const known = this.known.get(key) ?? new Map<Expression, Expression>();
    this.known.set(key, known);

    const ofLeaf = (leaf: Expression): Expression => {
      if (variable === "s") return this.alongWall(leaf);
      if (leaf.kind === "field") {
        if (variable === "t") return algebra.leaf({ ...leaf, timeOrder: (leaf.timeOrder ?? 0) + 1 });
        const derivative = leaf.derivative.map((order, axis) => order + Number(AXES[axis] === variable));
        return algebra.leaf({ ...leaf, derivative });
      }
      if (leaf.kind !== "variable") return algebra.number(0);
      if (!fixedNormal && NORMALS.includes(leaf.name)) throw normalDerivativeError();
      return algebra.number(Number(leaf.name === variable));
    };
    const visit = (node: Expression): Expression => {
      const slope =
        known.get(node) ?? (node.kind === "apply" ? this.chain(node, node.operands.map(visit)) : ofLeaf(node));
      known.set(node, slope);
      return slope;
    };
    return visit(operand);
  }

  /** The tangent (-ny, nx) has the domain on its left, and the normal turns towards it at the rate of the curvature. */
  private alongWall(leaf: Expression): Expression {
    const { algebra } = this;
    const [nx, ny, curvature] = ["nx", "ny", CURVATURE].map((name) => algebra.leaf({ kind: "variable", name }));
    if (leaf === curvature) {
      throw new InputError("This differentiates the wall's curvature, which is not supported.", {
        hint: "Apply ds only once to anything that holds the normal.",
      });
    }
    const tangent = [algebra.apply("negate", ny), nx];
    if (leaf === nx || leaf === ny) return algebra.apply("*", curvature, tangent[Number(leaf === ny)]);
    return algebra.apply(
      "+",
      ...tangent.map((part, axis) => algebra.apply("*", part, this.partial(leaf, AXES[axis], true))),
    );
  }

  private chain(node: Application, slopes: Expression[]): Expression {
    if (slopes.every((slope) => isNumber(slope, 0))) return slopes[0];
    const { derivative, jumps } = operationOf(node.operation);
    if (jumps) this.crossedJump = true;
    const slope = derivative(this.algebra.apply, node.operands, slopes, node);
    return typeof slope === "number" ? this.algebra.number(slope) : slope;
  }
}
