import { multiplyDense } from "../linalg/dense-matrix.ts";
import type { LinearMap } from "../linalg/krylov.ts";
import { multiply, type SparseMatrix } from "../linalg/sparse-matrix.ts";
import type { NodeSet } from "../nodes/node-set.ts";
import { assembleSparse, rowFunctionals } from "../system/assemble.ts";
import { rowResiduals } from "../system/iterate.ts";
import { termSizes, trimmed } from "../system/pencil.ts";
import type { Rows } from "../system/rows.ts";
import { collocated } from "../system/weak-strong-rows.ts";
import { computeWeights } from "../weights/compute.ts";
import type { GlobalBasis } from "../weights/global-basis.ts";
import type { Discretisation } from "./discretisation.ts";
import { needsExpansion } from "./expansion-discretisation.ts";
import { type LocalSupport, weightRequest } from "./local-discretisation.ts";

/** See `InvertedPencil`. `extent` is the domain's size. */
export function massWeights(mass: Rows, extent: number): Float64Array {
  const { fieldCount, extraOwners } = mass;
  const sizes = termSizes(mass, extent);
  const weights = new Float64Array(mass.rightSide.length);
  for (let i = 0; i < sizes.length; i++) {
    const row = Math.floor(i / fieldCount);
    weights[row < weights.length ? row : extraOwners[row - weights.length]] += sizes[i];
  }
  return weights;
}

/** It acts on nodal values. */
export function localMass(mass: Rows, support: LocalSupport): SparseMatrix {
  const sites = rowFunctionals(mass, support.nodes, support.stencils);
  const { values } = computeWeights(weightRequest(support, sites.functionals));
  return assembleSparse(mass, support.stencils, sites, values);
}

/** From a discretisation's unknowns to the right side that the mass makes of them. */
export function massMap(
  mass: Rows,
  nodes: NodeSet,
  support: LocalSupport | { basis: GlobalBasis },
  discretisation: Discretisation,
): LinearMap {
  if ("stencils" in support) {
    const matrix = localMass(mass, support);
    return (unknowns) => multiply(matrix, discretisation.nodalValues(unknowns));
  }
  const rows = trimmed(mass);
  if (needsExpansion(support.basis.options)) {
    const { derivatives } = rows;
    return (unknowns) =>
      rowResiduals(rows, { derivatives, fields: [], samples: discretisation.sample(unknowns, derivatives, "nodes") });
  }
  const matrix = collocated(rows, support.basis, nodes);
  return (unknowns) => multiplyDense(matrix, unknowns);
}
