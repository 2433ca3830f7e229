import { pick, range } from "../base/arrays.ts";
import { countOf, formatNumber, NumericalError } from "../base/diagnostic.ts";
import { extentOf, gatherPoints, type MultiIndex, orderOf } from "../base/points.ts";
import { SingularMatrixError } from "../linalg/factorisation.ts";
import {
  multiplyRows,
  type SparseRows,
  solveLeastSquares,
  sparseProduct,
  transposed,
  unitColumns,
} from "../linalg/least-squares.ts";
import { analyseSparse, factorSparse } from "../linalg/sparse-lu.ts";
import { lookoutOf, type NodeSet, nearestNode, totalCount } from "../nodes/node-set.ts";
import type { Hosts } from "../stencils/hosts.ts";
import { stencilAt } from "../stencils/stencils.ts";
import { fieldScalesOf } from "../system/field-sizes.ts";
import { coefficientsAt, RowRole, type Rows } from "../system/rows.ts";
import { computeWeights } from "../weights/compute.ts";
import { type Functionals, StencilState, separateDerivatives } from "../weights/request.ts";
import { reviewStencils } from "../weights/review.ts";
import type { Discretisation } from "./discretisation.ts";
import { atSingularNode, type LocalSupport, weightRequest } from "./local-discretisation.ts";

/** Where the equations of a least-squares method stand. */
export interface Evaluation {
  points: NodeSet;
  /** Per point: the node whose stencil it uses. */
  hosts: Int32Array;
  /** The problem at the points. */
  rows: Rows;
}

/** A solution that round-off leaves less certain than this is refused. */
const MOST_UNCERTAINTY = 1e-6;

const UNDETERMINED = {
  path: ["method", "oversampling"],
  hint: "Raise the oversampling, lower the degree, or choose the fitted layout; and check that the conditions determine the solution.",
};

/** Some rows as sites, with the value among their derivatives: away from the nodes it needs weights too. */
export function evaluationFunctionals({ points, hosts, rows }: Evaluation, which: Int32Array): Functionals {
  const centres = pick(rows.centres, which);
  return {
    stencils: pick(hosts, centres),
    points: gatherPoints(points.coordinates, points.dimension, centres),
    perSite: rows.fieldCount,
    derivatives: rows.derivatives,
    coefficients: gatherPoints(rows.coefficients, rows.fieldCount * rows.derivatives.length, which),
  };
}

/**
 * Makes the sum of squares a quadrature over the domain and its wall, with a condition on the value divided by the
 * spacing. Each row is first freed of its units, and lengths are taken in the domain's radius.
 */
export function rowWeights({ domain, nodes }: LocalSupport, { points, hosts, rows }: Evaluation): Float64Array {
  const radius = extentOf(domain.outline.bounds) / 2;
  const orders = rows.derivatives.map(orderOf);
  const stride = rows.fieldCount * orders.length;
  const squares = new Float64Array(rows.rightSide.length);
  const fieldScales = fieldScalesOf(rows, points);
  const topOrder = (row: number): number => (rows.roles[row] === RowRole.equation ? 2 : 1);
  rows.centres.forEach((point, row) => {
    const owner = row < squares.length ? row : rows.extraOwners[row - squares.length];
    const step = nodes.spacing[hosts[point]];
    for (let i = 0; i < stride; i++) {
      const coefficient =
        rows.coefficients[coefficientsAt(rows, row, 0) + i] * fieldScales[Math.floor(i / orders.length)];
      squares[owner] += (coefficient * step ** (topOrder(owner) - orders[i % orders.length])) ** 2;
    }
  });
  return squares.map((square, row) => {
    const cell = (points.spacing[rows.centres[row]] / radius) ** (points.dimension + topOrder(row) - 2);
    return radius ** topOrder(row) * Math.sqrt(cell / square);
  });
}

/** One row per site. `weights` are laid out as [site][field][stencil node]. */
function stackedRows(support: LocalSupport, sites: Functionals, weights: Float64Array): SparseRows {
  const { perSite } = sites;
  const offsets = new Int32Array(sites.stencils.length + 1);
  const columns = new Int32Array(weights.length);
  let entry = 0;
  sites.stencils.forEach((host, site) => {
    for (let field = 0; field < perSite; field++) {
      for (const node of stencilAt(support.stencils, host)) columns[entry++] = node * perSite + field;
    }
    offsets[site + 1] = entry;
  });
  return { size: totalCount(support.nodes) * perSite, offsets, columns, values: weights };
}

/** The matrix that adds the extra rows to their owners, and applies the weights. */
function rowMixer({ extraOwners }: Rows, weights: Float64Array): SparseRows {
  const columns = Int32Array.from([...weights.keys(), ...extraOwners]);
  const values = Float64Array.from(columns, (owner) => weights[owner]);
  return transposed({ size: weights.length, offsets: range(0, columns.length + 1), columns, values });
}

/** [site][derivative][field], each site by the stencil of its host. */
export function sampleHosted(
  support: LocalSupport,
  unknowns: Float64Array,
  derivatives: readonly MultiIndex[],
  hosts: Int32Array,
  points: Float64Array,
): Float64Array {
  const fieldCount = unknowns.length / totalCount(support.nodes);
  const { values, states } = computeWeights(weightRequest(support, separateDerivatives(derivatives, hosts, points)));
  const samples = new Float64Array(hosts.length * derivatives.length * fieldCount);
  for (let row = 0, weight = 0; row < hosts.length * derivatives.length; row++) {
    const site = Math.floor(row / derivatives.length);
    for (const node of stencilAt(support.stencils, hosts[site])) {
      const factor = states[site] < StencilState.rankDeficient ? values[weight] : Number.NaN;
      weight++;
      for (let field = 0; field < fieldCount; field++)
        samples[row * fieldCount + field] += factor * unknowns[node * fieldCount + field];
    }
  }
  return samples;
}

/** A point on the wall has no clear line of sight, and looks from the nearest wall node. */
function hostsOfPoints({ domain, nodes }: LocalSupport, finder: Hosts, points: Float64Array): Int32Array {
  return range(0, points.length / nodes.dimension).map((index) => {
    const point = points.subarray(index * nodes.dimension, (index + 1) * nodes.dimension);
    const wall = nearestNode(nodes, point, nodes.wallCount);
    const margin = 1e-3 * nodes.spacing[wall];
    const isInner = domain.contains(point) && domain.distance(point, margin) >= margin;
    return finder.around(point, 0, isInner ? point : lookoutOf(nodes, wall), nodes.spacing[wall], 1)[0];
  });
}

export interface OversampledDiscretisation extends Discretisation {
  /** The length of the weighted residual, as a share of that of the weighted right side. */
  misfit(unknowns: Float64Array, rightSide: Float64Array): number;
}

/** Its right sides have one entry per row of `evaluation`, and its unknowns are values at the nodes. */
export function oversampledDiscretisation(
  support: LocalSupport,
  evaluation: Evaluation,
  finder: Hosts,
  watch: { enter(stage: "assembly" | "solve"): void; report(fraction: number): void },
): OversampledDiscretisation {
  const { nodes } = support;
  const { dimension, coordinates, wallCount } = nodes;
  const { rows } = evaluation;
  const { fieldCount } = rows;
  const request = weightRequest(support, evaluationFunctionals(evaluation, range(0, rows.centres.length)));
  const weights = computeWeights(request, watch.report);
  const warnings = reviewStencils(request, weights);

  watch.enter("assembly");
  const quadrature = rowWeights(support, evaluation);
  const stacked = stackedRows(support, request.functionals, weights.values);
  const { matrix, origins, scales } = unitColumns(sparseProduct(rowMixer(rows, quadrature), stacked));
  if (quadrature.length < matrix.size) {
    const counts = `${countOf(quadrature.length, "equation")} for ${countOf(matrix.size, "unknown")}`;
    throw new NumericalError(`There are only ${counts}.`, UNDETERMINED);
  }
  const transpose = transposed(matrix);
  const normal = sparseProduct(transpose, matrix);

  watch.enter("solve");
  const owners = origins.map((unknown) => Math.floor(unknown / fieldCount));
  const analysis = analyseSparse(normal, { dimension, coordinates: gatherPoints(coordinates, dimension, owners) });
  const factors = atSingularNode(
    nodes,
    fieldCount,
    () => {
      try {
        return factorSparse(normal, analysis, watch.report, "double");
      } catch (error) {
        throw error instanceof SingularMatrixError ? new SingularMatrixError(origins[error.index]) : error;
      }
    },
    UNDETERMINED.hint,
  );

  const weighted = (rightSide: Float64Array): Float64Array => rightSide.map((value, row) => value * quadrature[row]);
  const sample: Discretisation["sample"] = (unknowns, derivatives, sites, hosts) =>
    sites === "nodes"
      ? sampleHosted(support, unknowns, derivatives, range(0, nodes.count), coordinates)
      : sampleHosted(support, unknowns, derivatives, hosts ?? hostsOfPoints(support, finder, sites), sites);
  return {
    facts: {
      label: "Normal equations",
      unknowns: matrix.size,
      equations: quadrature.length,
      nonZeros: matrix.values.length,
      factorNonZeros: factors.nonZeros,
    },
    warnings,
    matrix,
    solve: (rightSide) => {
      const { solution, residual, uncertainty } = solveLeastSquares(matrix, transpose, factors, weighted(rightSide));
      if (uncertainty > MOST_UNCERTAINTY) {
        throw new NumericalError(
          `The least-squares system is too ill-conditioned: round-off leaves a relative doubt of ${formatNumber(uncertainty)} in its solution.`,
          UNDETERMINED,
        );
      }
      const unknowns = new Float64Array(stacked.size);
      origins.forEach((unknown, column) => {
        unknowns[unknown] = solution[column] * scales[column];
      });
      return { solution: unknowns, residual };
    },
    misfit: (unknowns, rightSide) => {
      const wanted = weighted(rightSide);
      const found = multiplyRows(
        matrix,
        scales.map((scale, column) => unknowns[origins[column]] / scale),
      );
      const squares = found.reduce((sum, value, row) => sum + (value - wanted[row]) ** 2, 0);
      return Math.sqrt(squares / (wanted.reduce((sum, value) => sum + value * value, 0) || 1));
    },
    // Unfitted wall points and periodic copies carry no unknown, so the wall is read through the interpolant.
    nodalValues: (unknowns) => {
      const values = unknowns.slice();
      values.set(sampleHosted(support, unknowns, [rows.derivatives[0]], range(0, wallCount), coordinates));
      return values;
    },
    sample,
  };
}
