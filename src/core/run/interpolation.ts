import { countOf, formatPoint, InputError } from "../base/diagnostic.ts";
import { extentOf, pointAt } from "../base/points.ts";
import type { Domain } from "../geometry/domain.ts";
import { PointTree } from "../geometry/point-tree.ts";
import type { NodeSet } from "../nodes/node-set.ts";
import { pointsOf } from "../nodes/options.ts";
import type { Setup } from "../setup/setup.ts";
import type { ProblemOptions } from "../system/options.ts";
import { RowRole, type Rows } from "../system/rows.ts";

const MOST_NODES = 6000;

export function isInterpolation({ analysis }: Pick<Setup, "analysis">): boolean {
  return analysis.type === "interpolation";
}

/** The values that came with imported nodes, if they are what is interpolated. */
export function importedValues(setup: Setup): number[] | undefined {
  return isInterpolation(setup) && setup.nodes.type === "given" ? setup.nodes.values : undefined;
}

/** Interpolation is the problem u = f at every node. The setup's own equations wait for another analysis. */
export function posedProblem(setup: Setup, domain: Domain, nodes: NodeSet): ProblemOptions {
  if (!isInterpolation(setup)) return setup.problem;
  const fault =
    (nodes.dimension === 3 && "works in 1-D and 2-D") ||
    (domain.outline.parts.some(({ role }) => role === "interface") && "has no materials to join") ||
    (nodes.count > MOST_NODES && `takes up to ${countOf(MOST_NODES, "node")}`);
  if (fault)
    throw new InputError(`Interpolation ${fault}.`, {
      path: ["analysis"],
      hint: "Change the domain or the nodes, or solve an equation.",
    });
  const { fields, exact, let: definitions } = setup.problem;
  const hasData = importedValues(setup) !== undefined;
  if (hasData && setup.method.oversampling !== undefined)
    throw new InputError("Least-squares RBF-FD needs values between the nodes, and a table has none.", {
      path: ["method", "type"],
      hint: "Choose RBF-FD or Kansa's method.",
    });
  if (hasData && fields.length > 1)
    throw new InputError("The imported values are those of one field.", {
      path: ["problem", "fields"],
      hint: "Remove the others.",
    });
  const missing = fields.find((field) => !exact || !Object.hasOwn(exact, field) || exact[field] === "");
  if (missing && !hasData) {
    throw new InputError(`There is nothing to interpolate for "${missing}".`, {
      path: ["problem", "exact", missing],
      hint: "Give a formula, such as 1/(1 + 25*x^2), or import a table with a column of values.",
    });
  }
  const equations = fields.map((field) => `${field} = 0`);
  return {
    fields,
    equations,
    boundary: { "*": equations },
    let: definitions,
    exact: hasData ? undefined : exact,
    manufacture: !hasData,
  };
}

/** Writes any imported values into the rows' right side. */
export function takeValues(setup: Setup, domain: Domain, nodes: NodeSet, rows: Rows): void {
  const values = importedValues(setup);
  if (!values) return;
  const { dimension, coordinates } = nodes;
  const points = pointsOf(setup.nodes, "points", dimension);
  if (values.length * dimension !== points.length) {
    throw new InputError(
      `There are ${countOf(values.length, "value")} for ${countOf(points.length / dimension, "point")}.`,
      {
        path: ["nodes", "values"],
        hint: "Give one for each, in the same order.",
      },
    );
  }
  const tree = PointTree.of(points, dimension);
  for (let node = 0; node < nodes.count; node++) {
    if (rows.roles[node] === RowRole.join) continue;
    const count = tree.within(coordinates, node, 1e-7 * extentOf(domain.outline.bounds));
    const found = new Set(Array.from(tree.found.subarray(0, count), (point) => values[point]));
    if (found.size !== 1) {
      const at = pointAt(coordinates, dimension, node);
      throw new InputError(
        `The node at ${formatPoint(at)} has ${count === 0 ? "no imported value" : "two different values"}.`,
        {
          at,
          path: ["nodes"],
          hint: "Keep the nodes as they were imported, one value to each: with their own wall nodes, and no relaxation or edits.",
        },
      );
    }
    [rows.rightSide[node]] = found;
  }
}
