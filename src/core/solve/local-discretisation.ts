import { range } from "../base/arrays.ts";
import { type Diagnostic, formatPoint, NumericalError } from "../base/diagnostic.ts";
import { gatherPoints, type MultiIndex, orderOf, pointAt } from "../base/points.ts";
import type { Domain } from "../geometry/domain.ts";
import { type Factorisation, SingularMatrixError } from "../linalg/factorisation.ts";
import { solveChecked } from "../linalg/refine.ts";
import { analyseSparse, type SparseAnalysis, type SparseGeometry } from "../linalg/sparse-lu.ts";
import type { SparseMatrix } from "../linalg/sparse-matrix.ts";
import { type NodeSet, nearestNode } from "../nodes/node-set.ts";
import type { NeighbourFinder } from "../stencils/neighbour-finder.ts";
import { type Stencils, stencilAt } from "../stencils/stencils.ts";
import type { Rows } from "../system/rows.ts";
import { computeWeights } from "../weights/compute.ts";
import { reviewAlignment } from "../weights/finite-difference.ts";
import { LocalProblem } from "../weights/local-problem.ts";
import type { MethodOptions } from "../weights/method.ts";
import { type Functionals, StencilState, separateDerivatives, type WeightRequest } from "../weights/request.ts";
import { type Discretisation, SINGULAR_HINT, type Sites } from "./discretisation.ts";
import { fromUnits, type Units } from "./hidden-units.ts";
import { adaptSolves, type SystemSolver } from "./solver.ts";
import type { PressureNodes } from "./two-sets.ts";

/** Where a local method's stencils stand. */
export interface LocalSupport {
  domain: Domain;
  nodes: NodeSet;
  finder: NeighbourFinder;
  stencils: Stencils;
  /** See `WeightRequest`. */
  steadied?: Uint8Array;
  method: MethodOptions;
  /** The problem, for the methods whose local systems hold its rows. */
  rows?: Rows;
  /** Of a flow on two node sets. */
  pressure?: PressureNodes;
}

export function weightRequest(
  { method, domain, nodes, stencils, steadied }: LocalSupport,
  functionals: Functionals,
): WeightRequest {
  const { dimension, coordinates } = nodes;
  return { method, dimension, coordinates, periods: domain.outline.periods, stencils, steadied, functionals };
}

/** For the value alone, by the stencils of `hosts`: at their centres, or at `points`. */
export function valueRequest(support: LocalSupport, hosts: Int32Array, points?: Float64Array): WeightRequest {
  const value = new Array<number>(support.nodes.dimension).fill(0);
  return weightRequest(support, separateDerivatives([value], hosts, points));
}

/** For a method with closed formulas, says where they do not apply, and drops the nodes that they pass over. */
export function reviewClosedForms(request: WeightRequest, matrix: SparseMatrix, warnings: Diagnostic[]): SparseMatrix {
  const problem = new LocalProblem(request);
  const { closedForm } = problem.scheme;
  if (!closedForm) return matrix;
  const { stencils, perSite } = request.functionals;
  const unaligned = stencils.filter(
    (_, site) => !closedForm(problem.load(site), new Float64Array(perSite * problem.sizeOf(site))),
  );
  warnings.push(...reviewAlignment([...new Set(unaligned)], new Set(stencils).size));
  return withoutZeros(matrix);
}

function withoutZeros({ size, offsets, columns, values }: SparseMatrix): SparseMatrix {
  const kept = new Int32Array(size + 1);
  for (let row = 0; row < size; row++) {
    kept[row + 1] = kept[row];
    for (let entry = offsets[row]; entry < offsets[row + 1]; entry++) if (values[entry] !== 0) kept[row + 1]++;
  }
  return {
    size,
    offsets: kept,
    columns: columns.filter((_, entry) => values[entry] !== 0),
    values: values.filter((value) => value !== 0),
  };
}

/** A point for each unknown. */
export function geometryOf({ dimension, coordinates }: NodeSet, fieldCount: number): SparseGeometry {
  if (fieldCount === 1) return { dimension, coordinates };
  const owners = range(0, (coordinates.length / dimension) * fieldCount).map((unknown) =>
    Math.floor(unknown / fieldCount),
  );
  return { dimension, coordinates: gatherPoints(coordinates, dimension, owners) };
}

export function analyseSystem(matrix: SparseMatrix, nodes: NodeSet, fieldCount: number): SparseAnalysis {
  return analyseSparse(matrix, geometryOf(nodes, fieldCount));
}

/** Runs a step of the elimination, and turns a missing pivot into a message at its node. */
export function atSingularNode<Result>(
  nodes: NodeSet,
  fieldCount: number,
  action: () => Result,
  hint = SINGULAR_HINT,
): Result {
  try {
    return action();
  } catch (error) {
    if (!(error instanceof SingularMatrixError)) throw error;
    const node = Math.floor(error.index / fieldCount);
    const at = pointAt(nodes.coordinates, nodes.dimension, node);
    throw new NumericalError(`The system is singular: nothing determines the value near ${formatPoint(at)}.`, {
      at,
      nodes: [node],
      hint,
    });
  }
}

/** A point on the wall borrows the stencil of the nearest wall node, since it has no clear line of sight. */
function stencilsAround({ domain, nodes, finder, stencils, method }: LocalSupport, points: Float64Array): Stencils {
  const offsets = [0];
  const indices: number[] = [];
  for (let at = 0; at < points.length; at += nodes.dimension) {
    const point = points.subarray(at, at + nodes.dimension);
    const nearest = nearestNode(nodes, point, nodes.count);
    const spacing = nodes.spacing[nearest];
    const margin = 1e-3 * spacing;
    const members =
      domain.contains(point) && domain.distance(point, margin) >= margin
        ? finder.aroundPoint(point, spacing, Math.max(method.stencil ?? 0, stencilAt(stencils, nearest).length))
        : stencilAt(stencils, nearestNode(nodes, point, nodes.wallCount));
    offsets.push(indices.push(...members));
  }
  return { offsets: Int32Array.from(offsets), indices: Int32Array.from(indices) };
}

function hostStencils({ stencils }: LocalSupport, hosts: Int32Array): Stencils {
  const members = Array.from(hosts, (host) => stencilAt(stencils, host));
  const offsets = new Int32Array(hosts.length + 1);
  for (let site = 0; site < hosts.length; site++) offsets[site + 1] = offsets[site] + members[site].length;
  const indices = new Int32Array(offsets[hosts.length]);
  for (let site = 0; site < hosts.length; site++) indices.set(members[site], offsets[site]);
  return { offsets, indices };
}

/** From nodal values to [site][derivative][field]. The weights are computed once, for any number of solutions. */
export function localSampler(
  support: LocalSupport,
  fieldCount: number,
  derivatives: readonly MultiIndex[],
  sites: Sites,
  hosts?: Int32Array,
): (values: Float64Array) => Float64Array {
  const points = sites === "nodes" ? undefined : sites;
  const stencils = hosts ? hostStencils(support, hosts) : points ? stencilsAround(support, points) : support.stencils;
  const { offsets, indices } = stencils;
  const functionals = separateDerivatives(derivatives, range(0, offsets.length - 1), points);
  const weights = computeWeights(
    weightRequest(points ? { ...support, stencils, steadied: undefined } : support, functionals),
  );
  return (values) => {
    const samples = new Float64Array((offsets.length - 1) * derivatives.length * fieldCount);
    for (let row = 0, weight = 0; row < samples.length / fieldCount; row++) {
      const site = Math.floor(row / derivatives.length);
      const hasWeights = weights.states[site] < StencilState.rankDeficient;
      // At a node its own value is known, and weights would only add their round-off.
      const isOwnValue = !points && orderOf(derivatives[row % derivatives.length]) === 0;
      for (let field = 0; field < fieldCount; field++) {
        let sum = 0;
        for (let member = offsets[site], at = weight; member < offsets[site + 1]; member++) {
          sum += weights.values[at++] * values[indices[member] * fieldCount + field];
        }
        samples[row * fieldCount + field] = isOwnValue
          ? values[site * fieldCount + field]
          : hasWeights
            ? sum
            : Number.NaN;
      }
      weight += offsets[site + 1] - offsets[site];
    }
    return samples;
  };
}

export function directSolver(
  matrix: SparseMatrix,
  nodes: NodeSet,
  fieldCount: number,
  factor: () => Factorisation,
): SystemSolver {
  const factors = atSingularNode(nodes, fieldCount, factor);
  return {
    label: "Sparse LU",
    nonZeros: factors.nonZeros,
    // Large systems are factorised in single precision first, so a pivot can still go missing here.
    solve: (rightSide) => atSingularNode(nodes, fieldCount, () => solveChecked(matrix, factors, rightSide)),
  };
}

/** `solver` is that of the matrix in its `units`. */
export function localDiscretisation(
  support: LocalSupport,
  fieldCount: number,
  matrix: SparseMatrix,
  solver: SystemSolver,
  warnings: Diagnostic[],
  units?: Units,
): Discretisation {
  return {
    facts: {
      get label(): string {
        return solver.label;
      },
      ...(solver.decomposition && { decomposition: solver.decomposition }),
      get fallback(): string | undefined {
        return solver.fallback;
      },
      unknowns: matrix.size,
      nonZeros: matrix.values.length,
      get factorNonZeros(): number {
        return solver.nonZeros;
      },
    },
    warnings,
    matrix,
    ...adaptSolves(
      solver,
      (rightSide) => rightSide,
      (solution) => fromUnits(solution, units),
    ),
    nodalValues: (unknowns) => unknowns,
    sample: (unknowns, derivatives, sites, hosts) =>
      localSampler(support, fieldCount, derivatives, sites, hosts)(unknowns),
  };
}
