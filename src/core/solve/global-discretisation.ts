import { countOf, type Diagnostic, formatNumber, formatPoint, InputError, NumericalError } from "../base/diagnostic.ts";
import { type MultiIndex, pointAt } from "../base/points.ts";
import type { Domain } from "../geometry/domain.ts";
import { PointTree } from "../geometry/point-tree.ts";
import { conditionNumber } from "../linalg/condition.ts";
import { type DenseFactorisation, factorDense } from "../linalg/dense-lu.ts";
import type { DenseMatrix } from "../linalg/dense-matrix.ts";
import { SingularMatrixError } from "../linalg/factorisation.ts";
import { solveChecked } from "../linalg/refine.ts";
import { lookoutOf, type NodeSet, regionOf, totalCount } from "../nodes/node-set.ts";
import type { GlobalBasis } from "../weights/global-basis.ts";
import { UNRELIABLE_CONDITION } from "../weights/method.ts";
import type { Discretisation } from "./discretisation.ts";

/** The matrix and its factors then take about 600 MB. */
export const MAX_DENSE_UNKNOWNS = 6000;

const SHARPEN = {
  path: ["method", "shape"],
  hint: "Raise the shape parameter, use fewer nodes, or take a stable basis.",
};

/** Refuses what one smooth expansion cannot do, and warns of walls that it cannot tell apart. */
export function checkGlobalNodes(domain: Domain, nodes: NodeSet, fieldCount: number, wraps = false): Diagnostic[] {
  if (domain.outline.periods && !wraps) {
    throw new InputError("Global collocation has no periodic kernels, so it cannot wrap round a cell.", {
      path: ["method", "type"],
      hint: "Use a local method such as RBF-FD.",
    });
  }
  const { coordinates, dimension, wallCount, regions } = nodes;
  const unknowns = totalCount(nodes) * fieldCount;
  if (unknowns > MAX_DENSE_UNKNOWNS) {
    throw new InputError(
      `Global collocation has a dense matrix, and takes up to ${countOf(MAX_DENSE_UNKNOWNS, "unknown")}; this has ${unknowns.toLocaleString("en-US")}.`,
      { path: ["nodes"], hint: "Use fewer nodes, or a local method such as RBF-FD." },
    );
  }
  const tree = PointTree.of(coordinates, dimension);
  const warnings: Diagnostic[] = [];
  for (let node = 0; node < wallCount; node++) {
    const count = tree.sortedWithin(coordinates, node, 0.8 * nodes.spacing[node]);
    const at = pointAt(coordinates, dimension, node);
    const details = { at, path: ["method", "type"], hint: "Widen the gap, or use a local method such as RBF-FD." };
    const isRival = (other: number): boolean => other !== node && other < wallCount && regions[other] === regions[node];
    const near = tree.found.subarray(0, count);
    if (near.some((other, i) => isRival(other) && tree.foundSquared[i] < (1e-6 * nodes.spacing[node]) ** 2)) {
      throw new InputError(
        `The boundary has two sides at ${formatPoint(at)}, where one global expansion cannot take two values.`,
        details,
      );
    }
    if (warnings.length > 0) continue;
    if (near.some((other) => isRival(other) && !domain.sees(lookoutOf(nodes, node), lookoutOf(nodes, other)))) {
      warnings.push({
        message: `Global collocation reaches across the gap at ${formatPoint(at)}, and couples its two sides.`,
        ...details,
      });
    }
  }
  return warnings;
}

export function factorGlobal({ values, size }: DenseMatrix): DenseFactorisation {
  try {
    return factorDense(values, size);
  } catch (error) {
    if (!(error instanceof SingularMatrixError)) throw error;
    throw new NumericalError("The collocation matrix is singular in double precision.", SHARPEN);
  }
}

export function globalDiscretisation(
  basis: GlobalBasis,
  domain: Domain,
  nodes: NodeSet,
  { matrix, scales }: { matrix: DenseMatrix; scales: Float64Array },
): Discretisation {
  const { size } = matrix;
  const fieldCount = size / basis.size;
  const factors = factorGlobal(matrix);
  const condition = conditionNumber(matrix.values, size, factors);
  const sampleAt = (
    unknowns: Float64Array,
    derivatives: readonly MultiIndex[],
    points: Float64Array,
    areNodes: boolean,
    hosts?: Int32Array,
  ): Float64Array => {
    const sample = basis.sampler(derivatives);
    const values = new Float64Array((points.length / nodes.dimension) * derivatives.length * fieldCount);
    for (let site = 0, at = 0; at < values.length; site++) {
      const host = areNodes ? site : hosts?.[site];
      const region =
        host !== undefined ? nodes.regions[host] : regionOf(domain, nodes, pointAt(points, nodes.dimension, site));
      const functions = sample(points, site, region);
      for (let derivative = 0; derivative < derivatives.length; derivative++) {
        for (let field = 0; field < fieldCount; field++) {
          let sum = 0;
          for (let j = 0; j < basis.size; j++)
            sum += functions[derivative * basis.size + j] * unknowns[field * basis.size + j];
          values[at++] = sum;
        }
      }
    }
    return values;
  };
  const message = `The collocation matrix is ill-conditioned (${formatNumber(condition)}), so round-off may spoil the result.`;
  return {
    facts: {
      label: "Dense LU",
      unknowns: size,
      nonZeros: size * size,
      factorNonZeros: size * size,
      condition,
      centres: basis.movedPlaces,
    },
    warnings: condition < UNRELIABLE_CONDITION ? [] : [{ message, ...SHARPEN }],
    matrix,
    solve: (rightSide) =>
      solveChecked(
        matrix,
        factors,
        scales.map((scale, row) => scale * (rightSide[row] ?? 0)),
      ),
    nodalValues: (unknowns) =>
      sampleAt(unknowns, [new Array<number>(nodes.dimension).fill(0)], nodes.coordinates, true),
    sample: (unknowns, derivatives, sites, hosts) =>
      sampleAt(
        unknowns,
        derivatives,
        sites === "nodes" ? nodes.coordinates.subarray(0, nodes.count * nodes.dimension) : sites,
        sites === "nodes",
        hosts,
      ),
  };
}
