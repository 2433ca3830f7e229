import { NumericalError } from "../base/diagnostic.ts";
import { SingularMatrixError } from "../linalg/factorisation.ts";
import { type HierarchicalLu, hierarchicalLu } from "../linalg/hierarchical/hierarchical-lu.ts";
import { incompleteLu } from "../linalg/incomplete-lu.ts";
import { geometryOf } from "./local-discretisation.ts";
import type { PreconditionerEntry, SolverContext } from "./solver.ts";

/** Per unknown, its node, or for a ghost its wall node. Their rows are dealt out among them with no regard to pivots. */
function ownersOf({ matrix, nodes, fieldCount }: SolverContext): Int32Array {
  return new Int32Array(matrix.size).map((_, unknown) => {
    const node = Math.floor(unknown / fieldCount);
    return node < nodes.count ? node : nodes.ghostOwners[node - nodes.count];
  });
}

export const ILU0: PreconditionerEntry = {
  id: "ilu0",
  label: "ILU(0)",
  advice:
    "Elimination within the matrix's own pattern. Quick to build; the steps grow with the nodes, and it can fail.",
  settings: [],
  build: (context) => incompleteLu(context.matrix, ownersOf(context), undefined, context.onProgress),
};

export const ILUT: PreconditionerEntry = {
  id: "ilut",
  label: "ILUT",
  advice: "Elimination that keeps the largest entries wherever they fall. Steadier than ILU(0), for more memory.",
  settings: [
    {
      kind: "number",
      key: "drop",
      label: "Drop tolerance",
      advice: "Entries below this share of their row's largest are dropped.",
      limits: [0, 1],
      slider: [1e-6, 0.1],
      scale: "logarithmic",
      initial: () => 1e-4,
    },
    {
      kind: "number",
      key: "fill",
      label: "Fill",
      advice: "The factors hold at most about so many times the matrix's entries.",
      limits: [0.1, 1000],
      slider: [0.5, 20],
      scale: "logarithmic",
      initial: () => 3,
    },
  ],
  build: (context) => {
    const { drop, fill } = context.options;
    return incompleteLu(
      context.matrix,
      ownersOf(context),
      { drop: Number(drop), fill: Number(fill) },
      context.onProgress,
    );
  },
};

export function buildHierarchical(context: SolverContext): HierarchicalLu {
  const { matrix, nodes, fieldCount, options, onProgress } = context;
  const settings = { truncation: Number(options.truncation), leaf: Number(options.leaf) };
  try {
    return hierarchicalLu(matrix, geometryOf(nodes, fieldCount), ownersOf(context), settings, onProgress);
  } catch (error) {
    if (!(error instanceof SingularMatrixError)) throw error;
    throw new NumericalError("The hierarchical LU met a singular block on its diagonal.", {
      path: ["solver"],
      hint: "Use larger leaves or a finer truncation. The direct solver tells whether the system itself is singular.",
    });
  }
}

export const HIERARCHICAL: PreconditionerEntry = {
  id: "hierarchical",
  label: "Hierarchical LU",
  advice:
    "LU in nested-dissection order, with blocks of low rank. Slow to build, and with a fine truncation few steps at any size.",
  settings: [
    {
      kind: "number",
      key: "truncation",
      label: "Truncation",
      advice:
        "The relative error allowed in each block. Near 0 it is a direct solver; at 1 only the diagonal blocks remain.",
      limits: [1e-15, 1],
      slider: [1e-6, 1],
      scale: "logarithmic",
      initial: () => 0.01,
    },
    {
      kind: "number",
      key: "leaf",
      label: "Leaf size",
      advice: "Clusters of up to so many unknowns are not split.",
      limits: [4, 1000],
      slider: [10, 200],
      scale: "integer",
      initial: () => 50,
    },
  ],
  build: buildHierarchical,
};
