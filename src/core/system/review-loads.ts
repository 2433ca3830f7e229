import { type Diagnostic, formatPoint } from "../base/diagnostic.ts";
import { gatherPoints, pointAt } from "../base/points.ts";
import { CURVATURE, fieldTerms, jumpsIn, NORMALS, namesIn } from "../formula/index.ts";
import type { NodeSet } from "../nodes/node-set.ts";
import type { Model } from "./model.ts";
import type { Scope } from "./scope.ts";
import type { WallConditions } from "./wall-conditions.ts";

/** A flux that switches on between two nodes counts for whole nodes only, so its total is off by up to a node's share. */
export function reviewLoads(model: Model, nodes: NodeSet, { onSides }: WallConditions, scope: Scope): Diagnostic[] {
  const { wall, dimension } = nodes;
  if (model.manufactured || dimension === 1) return [];
  for (const statement of [...model.conditions.values()].flat().filter(({ order }) => order > 0)) {
    const switches = jumpsIn(statement.constant).filter(
      (jump) => fieldTerms(jump).length === 0 && ![...NORMALS, CURVATURE].some((name) => namesIn(jump).has(name)),
    );
    if (switches.length === 0) continue;
    const partOf = (node: number): number => wall.sideParts[wall.sideOffsets[node]];
    const which = [...wall.masters.keys()].filter(
      (node) =>
        wall.sideOffsets[node + 1] === wall.sideOffsets[node] + 1 &&
        onSides[wall.sideOffsets[node]].includes(statement),
    );
    const inputs = { count: which.length, dimension, coordinates: gatherPoints(nodes.coordinates, dimension, which) };
    for (const jump of switches) {
      const values = scope.evaluate(jump, inputs, new Int32Array(which.length).fill(-1));
      const firstOn = new Map(which.map((node, i) => [partOf(node), values[i]] as const).reverse());
      const place = which.findIndex((node, i) => values[i] !== firstOn.get(partOf(node)));
      if (place < 0) continue;
      const at = pointAt(nodes.coordinates, dimension, which[place]);
      const message = `This flux or load switches between two nodes near ${formatPoint(at)}, so its total is off by up to a node's share.`;
      return [
        {
          message,
          at,
          path: statement.path,
          hint: "Give the loaded stretch an edge of its own, or smooth the switch with tanh.",
        },
      ];
    }
  }
  return [];
}
