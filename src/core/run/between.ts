import { range } from "../base/arrays.ts";
import { formatPoint, InputError } from "../base/diagnostic.ts";
import { pointAt } from "../base/points.ts";
import type { Domain } from "../geometry/domain.ts";
import { lookoutOf, type NodeSet, regionOf } from "../nodes/node-set.ts";
import { triangulate } from "../nodes/triangulate.ts";
import { shownFields } from "../system/model.ts";
import { isInterpolation } from "./interpolation.ts";
import { difference, fieldValues, normsOf, type Quantity, quantitiesAt, trueErrors } from "./measures.ts";
import type { ErrorNorms } from "./results.ts";
import type { SolvedRun } from "./run.ts";

/** Where an interpolant is drawn and measured, since it has no error at the nodes. */
export interface FineMesh {
  /** Interleaved. The wall and interior nodes come first, under their own numbers. */
  coordinates: Float64Array;
  count: number;
  triangles: Uint32Array;
}

/** By dimension: about how many points it has, unless the nodes alone are nearly so many. */
const POINTS = [1600, 6000];

function subdividedLine(domain: Domain, nodes: NodeSet): FineMesh {
  const points = Array.from(nodes.coordinates.subarray(0, nodes.count * nodes.dimension));
  const order = range(0, nodes.count).sort((a, b) => lookoutOf(nodes, a)[0] - lookoutOf(nodes, b)[0]);
  const parts = 2 * Math.ceil(POINTS[0] / nodes.count / 2);
  for (let i = 1; i < order.length; i++) {
    const [from, to] = [points[order[i - 1]], points[order[i]]];
    if (!domain.contains([(from + to) / 2])) continue;
    for (let part = 1; part < parts; part++) points.push(from + ((to - from) * part) / parts);
  }
  return { coordinates: Float64Array.from(points), count: points.length, triangles: new Uint32Array(0) };
}

function subdividedTriangles(domain: Domain, nodes: NodeSet): FineMesh {
  const coarse = triangulate(domain, nodes);
  const points = Array.from(nodes.coordinates.subarray(0, nodes.count * nodes.dimension));
  const parts = Math.max(2, Math.round(Math.sqrt((6 * POINTS[1]) / coarse.length)));
  const numbers = new Map<string, number>();
  const triangles: number[] = [];
  for (let at = 0; at < coarse.length; at += 3) {
    const numberOf = (i: number, j: number): number => {
      const shares = [parts - i - j, i, j]
        .map((weight, corner) => [coarse[at + corner], weight])
        .filter(([, weight]) => weight > 0)
        .sort(([a], [b]) => a - b);
      if (shares.length === 1) return shares[0][0];
      const key = shares.join();
      const along = (axis: number): number =>
        shares.reduce((sum, [node, weight]) => sum + weight * points[2 * node + axis], 0) / parts;
      if (!numbers.has(key)) numbers.set(key, points.push(along(0), along(1)) / 2 - 1);
      return numbers.get(key) as number;
    };
    for (let i = 0; i < parts; i++) {
      for (let j = 0; i + j < parts; j++) {
        const [second, third] = [numberOf(i + 1, j), numberOf(i, j + 1)];
        triangles.push(numberOf(i, j), second, third);
        if (i + j < parts - 1) triangles.push(second, numberOf(i + 1, j + 1), third);
      }
    }
  }
  return { coordinates: Float64Array.from(points), count: points.length / 2, triangles: Uint32Array.from(triangles) };
}

const meshes = new WeakMap<object, FineMesh>();
const readings = new WeakMap<object, Quantity[]>();

/** Undefined unless the run is an interpolation that succeeded. */
export function fineMeshOf(run: Pick<SolvedRun, "setup" | "domain" | "nodes">): FineMesh | undefined {
  if (!isInterpolation(run.setup)) return undefined;
  const { domain, nodes } = run;
  if (!meshes.has(nodes))
    meshes.set(nodes, (nodes.dimension === 1 ? subdividedLine : subdividedTriangles)(domain, nodes));
  return meshes.get(nodes);
}

// The rest give values on the fine mesh where there is one, and otherwise at the nodes.

export function drawnQuantities(run: SolvedRun): Quantity[] {
  const mesh = fineMeshOf(run);
  if (!mesh) return quantitiesAt(run, "nodes");
  if (!readings.has(run.unknowns)) readings.set(run.unknowns, quantitiesAt(run, mesh.coordinates));
  return readings.get(run.unknowns) as Quantity[];
}

export function drawnValues(run: SolvedRun, field: number): Float64Array {
  return fineMeshOf(run) ? drawnQuantities(run)[field].values : fieldValues(run, field);
}

export function drawnExact(run: SolvedRun): SolvedRun["exact"] {
  const mesh = fineMeshOf(run);
  if (!mesh) return run.exact;
  const { model, nodes, scope, domain } = run;
  const { dimension } = nodes;
  const regions = new Int32Array(mesh.count).fill(regionOf(domain, nodes, lookoutOf(nodes, 0)));
  return shownFields(model).map((field) => {
    const formula = model.exact.get(field);
    const values = formula && scope.evaluate(formula, { ...mesh, dimension }, regions);
    const bad = values?.findIndex((value) => !Number.isFinite(value)) ?? -1;
    if (bad < 0) return values;
    const at = pointAt(mesh.coordinates, dimension, bad);
    throw new InputError(`The function is not finite at ${formatPoint(at)}, between the nodes.`, {
      at,
      path: ["problem", "exact", field],
      hint: "Give its value there with if(...), or move that point off the domain.",
    });
  });
}

export function drawnErrors(run: SolvedRun): Record<string, ErrorNorms> | undefined {
  if (!fineMeshOf(run) || !run.exact[0]) return trueErrors(run);
  return Object.fromEntries(
    drawnExact(run).map((exact, field) => [
      run.model.fields[field],
      normsOf(difference(drawnValues(run, field), exact as Float64Array)),
    ]),
  );
}
