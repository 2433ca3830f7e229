import { pick } from "../base/arrays.ts";
import { countOf, formatPoint, InputError, type SetupPath } from "../base/diagnostic.ts";
import { gatherPoints, pointAt } from "../base/points.ts";
import { CURVATURE, type EvaluationInputs, type Expression } from "../formula/index.ts";
import { curvaturesAt } from "../nodes/curvature.ts";
import type { NodeSet } from "../nodes/node-set.ts";
import { type Iterate, iterateAt } from "./iterate.ts";
import type { Scope } from "./scope.ts";
import type { Statement } from "./statement.ts";

/** The variable that is 1 at a wall node, and 0 inside. */
export const ON_WALL = "on the wall";
/** The variable for the local spacing of the nodes. */
export const SPACING = "node spacing";

const NOT_FINITE = [Number.NaN, Number.POSITIVE_INFINITY, Number.NEGATIVE_INFINITY];

/** Formulas at some of the nodes. A value that is not finite is an error that points at its node. */
export class NodeSample {
  private readonly nodes: NodeSet;
  private readonly which: ArrayLike<number>;
  private readonly scope: Scope;
  private readonly inputs: Omit<EvaluationInputs, "parameters">;
  private readonly regions: Int32Array;

  /** `about` gives the fields their values. */
  constructor(nodes: NodeSet, which: ArrayLike<number>, scope: Scope, normals?: Float64Array, about?: Iterate) {
    const { dimension } = nodes;
    this.nodes = nodes;
    this.which = which;
    const coordinates = gatherPoints(nodes.coordinates, dimension, which);
    this.inputs = { count: which.length, dimension, coordinates, normals };
    this.inputs.variable = (name) => {
      if (name === ON_WALL) return Float64Array.from(which, (node) => Number(node < nodes.wallCount));
      if (name === SPACING) return gatherPoints(nodes.spacing, 1, which);
      return name === CURVATURE && normals ? curvaturesAt(nodes.wall, which, normals) : undefined;
    };
    if (about) this.inputs.field = (field, derivative) => iterateAt(about, field, derivative, which);
    this.scope = scope;
    this.regions = pick(nodes.regions, which);
  }

  /** `what` is the subject of the message. */
  values(formula: Expression, what: string, path: SetupPath): Float64Array {
    const values = this.scope.evaluate(formula, this.inputs, this.regions);
    // Built-in scans, since a loop of our own would be interpreted for most of a first run.
    if (!NOT_FINITE.some((value) => values.includes(value))) return values;
    const bad = [...values.keys()].filter((i) => !Number.isFinite(values[i]));
    const nodes = bad.map((i) => this.which[i]);
    const at = pointAt(this.nodes.coordinates, this.nodes.dimension, nodes[0]);
    const others = bad.length > 1 ? ` and at ${countOf(bad.length - 1, "other node")}` : "";
    const [fault, hint] = Number.isNaN(values[bad[0]])
      ? ["undefined", "Look for 0/0, or the root or logarithm of a negative number."]
      : [
          "infinite",
          "Look for a division by zero or the logarithm of zero, and move it off the domain. On an axis give the limit, as in if(x > 0, u_x/x, u_xx).",
        ];
    throw new InputError(`${what} is not finite at the node ${formatPoint(at)}${others}: it is ${fault} there.`, {
      at,
      nodes,
      path,
      hint,
    });
  }

  /** A statement's coefficients, one array per term, and its right side. */
  statement(
    { terms, constant, path }: Statement,
    noun: string,
  ): { coefficients: Float64Array[]; rightSide: Float64Array } {
    const coefficients = terms.map((term) => this.values(term.coefficient, `A coefficient of the ${noun}`, path));
    const rightSide = new Float64Array(this.which.length);
    const accumulate = (values: Float64Array, factors?: Float64Array): void => {
      for (let i = 0; i < rightSide.length; i++) rightSide[i] += values[i] * (factors ? factors[i] : -1);
    };
    terms.forEach(({ exact }, index) => {
      if (!exact) return;
      accumulate(
        this.values(exact, "The exact solution or a derivative of it", ["problem", "exact"]),
        coefficients[index],
      );
    });
    if (!terms[0].exact) accumulate(this.values(constant, `The right side of the ${noun}`, path));
    return { coefficients, rightSide };
  }
}
