import { range } from "../base/arrays.ts";
import { countOf, formatPoint } from "../base/diagnostic.ts";
import { gatherPoints, nearestImage, pointAt } from "../base/points.ts";
import { lookoutOf, nearestNode, totalCount } from "../nodes/node-set.ts";
import { weightRequest } from "../solve/local-discretisation.ts";
import { type Evaluation, evaluationFunctionals } from "../solve/oversampled-discretisation.ts";
import { stencilAt } from "../stencils/stencils.ts";
import { RowRole } from "../system/rows.ts";
import { computeWeights } from "../weights/compute.ts";
import { localNeighbourhood } from "./neighbourhood.ts";
import { nodeKinds } from "./node-kinds.ts";
import { type InspectedRow, type Inspection, NODE_KINDS } from "./results.ts";
import { operatorText, typesetRow } from "./row-text.ts";
import type { Run } from "./run.ts";

/** A node has no row of its own, so it shows those of the nearest evaluation point. Undefined for other methods. */
export function inspectOversampled(run: Run, place: readonly number[]): Inspection | undefined {
  const { evaluation, support, model, values } = run;
  if (!evaluation || !support || !model || "basis" in support) return undefined;
  const { nodes, domain, method } = support;
  const { dimension, coordinates } = nodes;
  const { points, hosts, rows } = evaluation;
  const { fieldCount } = rows;
  const node = nearestNode(nodes, place, totalCount(nodes));
  const isInterior = node >= nodes.wallCount && node < nodes.count;
  const point = nearestNode(points, lookoutOf(nodes, node), isInterior ? points.count : points.wallCount);
  const host = hosts[point];
  const stencil = stencilAt(support.stencils, host).slice();
  const shown = range(point * fieldCount, (point + 1) * fieldCount);
  const weights = computeWeights(weightRequest(support, evaluationFunctionals(evaluation, shown))).values;
  const where = formatPoint(pointAt(points.coordinates, dimension, point));
  // A row that joins two sides shows this side's share only.
  const own: Evaluation["rows"] = { ...rows, extraOwners: new Int32Array(0) };
  const described = Array.from(shown, (row, index): InspectedRow => {
    const role = rows.roles[row] === RowRole.equation ? "equation" : "condition";
    const name = ["Equation", "Condition", "This side's share of the join"][rows.roles[row]];
    const start = (field: number): number => (index * fieldCount + field) * stencil.length;
    return {
      role,
      label: `${name}${fieldCount > 1 ? ` ${index + 1}` : ""} at ${where}`,
      tex: typesetRow(own, row, model.fields),
      operator: operatorText(own, row),
      weights: model.fields.map((field, i) => ({ field, values: weights.slice(start(i), start(i + 1)) })),
      rightSide: rows.rightSide[row],
    };
  });
  const served = hosts.filter((other) => other === host).length;
  const { matrix, notes } = localNeighbourhood(support, rows, host);
  const origin = pointAt(coordinates, dimension, host);
  const isReadOnly = method.layout === "unfitted" && node < nodes.wallCount;
  return {
    node,
    kind: NODE_KINDS[nodeKinds(run, nodes)[node]],
    point: pointAt(coordinates, dimension, node),
    centre: stencil[0],
    stencil,
    coordinates: gatherPoints(coordinates, dimension, stencil).map((value, i) => {
      const period = domain.outline.periods?.[i % dimension];
      return period ? origin[i % dimension] + nearestImage(value - origin[i % dimension], period) : value;
    }),
    rows: described,
    matrix,
    values: values && Object.fromEntries(model.fields.map((name, field) => [name, values[node * fieldCount + field]])),
    notes: [
      ...(isReadOnly ? ["This point of the wall carries no unknown: its value is interpolated."] : []),
      `The rows stand at evaluation points, and this is the nearest. It uses the stencil of node ${host}, which serves ${countOf(served, "point")}.`,
      ...notes,
    ],
  };
}
