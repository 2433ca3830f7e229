import { formatPoint, NumericalError } from "../base/diagnostic.ts";
import { pointAt } from "../base/points.ts";
import { SingularMatrixError } from "../linalg/factorisation.ts";
import type { Layout } from "../linalg/multilevel/condense.ts";
import { type Cycle, standingCycle } from "../linalg/multilevel/cycle.ts";
import type { NodeSet } from "../nodes/node-set.ts";
import type { Rows } from "../system/rows.ts";
import type { PreconditionerEntry, SolverContext } from "./solver.ts";

/** Groups the nodes that a ghost or a joining row ties together. */
function sitesOf({ count, ghostOwners }: NodeSet, { fieldCount, centres, extraOwners, rightSide }: Rows): number[][] {
  const siteOf = new Map<number, number[]>();
  const tie = (first: number, second: number): void => {
    const nodes = new Set([first, second].flatMap((node) => siteOf.get(node) ?? [node]));
    const site = [...nodes].sort((a, b) => a - b);
    for (const node of site) siteOf.set(node, site);
  };
  for (let ghost = 0; ghost < ghostOwners.length; ghost++) tie(ghostOwners[ghost], count + ghost);
  extraOwners.forEach((row, extra) => {
    tie(Math.floor(row / fieldCount), centres[rightSide.length + extra]);
  });
  return [...new Set(siteOf.values())].sort((a, b) => a[0] - b[0]);
}

function periodsOf({ dimension, coordinates, wall }: NodeSet): number[] {
  return Array.from({ length: dimension }, (_, axis) =>
    wall.masters.reduce((longest, master, copy) => {
      const step = master < 0 ? 0 : coordinates[copy * dimension + axis] - coordinates[master * dimension + axis];
      return Math.max(longest, Math.abs(step));
    }, 0),
  ).map((period, _, all) => (period > 1e-6 * Math.max(...all) ? period : 0));
}

export function layoutOf(nodes: NodeSet, rows: Rows): Layout {
  const { dimension, coordinates, spacing, count } = nodes;
  return {
    ...{ dimension, coordinates, spacing, fieldCount: rows.fieldCount, firstGhost: count, conditions: rows.roles },
    sites: sitesOf(nodes, rows),
    periods: periodsOf(nodes),
  };
}

export function cycleOf({ matrix, nodes, rows }: SolverContext): () => Cycle {
  try {
    return standingCycle(matrix, layoutOf(nodes, rows));
  } catch (error) {
    if (!(error instanceof SingularMatrixError)) throw error;
    const at = error.index < 0 ? undefined : pointAt(nodes.coordinates, nodes.dimension, Math.floor(error.index / rows.fieldCount));
    const reason = at
      ? `the row at ${formatPoint(at)} has no hold on its own unknown`
      : "its coarsest level is singular";
    throw new NumericalError(`The multilevel preconditioner cannot be built: ${reason}.`, {
      at,
      path: ["solver"],
      hint: "Choose the direct solver, which also tells whether the system is singular.",
    });
  }
}

export const MULTILEVEL: PreconditionerEntry = {
  id: "multilevel",
  label: "Multilevel",
  advice: "Algebraic multigrid. For diffusion and elasticity its steps hardly grow with the nodes. Not for waves.",
  settings: [],
  build(context) {
    const current = cycleOf(context);
    const { hierarchy, bytes } = current();
    const result = new Float64Array(context.matrix.size);
    return {
      nonZeros: hierarchy.nonZeros,
      bytes,
      apply(residual) {
        const cycle = current();
        const change = cycle.vector(0);
        cycle.correct(result.fill(0), change, cycle.precondition(residual, change), residual);
        return result;
      },
    };
  },
};
