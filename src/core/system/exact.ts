import { range } from "../base/arrays.ts";
import { formatPoint, InputError } from "../base/diagnostic.ts";
import { pointAt } from "../base/points.ts";
import { largestMagnitude } from "../linalg/dense-matrix.ts";
import type { NodeSet } from "../nodes/node-set.ts";
import { NodeSample } from "./evaluate-at.ts";
import { type Model, shownFields } from "./model.ts";
import type { Scope } from "./scope.ts";

/** Per field: the exact solution at the wall and interior nodes, if there is one. */
export function exactValues(model: Model, nodes: NodeSet, scope: Scope): (Float64Array | undefined)[] {
  return shownFields(model).map((field) => {
    const formula = model.exact.get(field);
    if (!formula) return undefined;
    const path = ["problem", "exact", field];
    const values = new NodeSample(nodes, range(0, nodes.count), scope).values(formula, "The exact solution", path);
    const tolerance = 1e-6 * largestMagnitude(values);
    const stray = nodes.wall.masters.findIndex(
      (master, node) => master >= 0 && Math.abs(values[node] - values[master]) > tolerance,
    );
    if (stray < 0) return values;
    const at = pointAt(nodes.coordinates, nodes.dimension, stray);
    throw new InputError(
      `The exact solution does not repeat with the cell: it differs across the seam at ${formatPoint(at)}.`,
      {
        at,
        path,
        hint: "Use a function with the cell's period, such as sin(2 pi x) for a cell of width 1.",
      },
    );
  });
}
