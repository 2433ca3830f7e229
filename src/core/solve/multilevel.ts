import { formatPoint, NumericalError } from "../base/diagnostic.ts";
import { boundsOf, extentOf, pointAt } from "../base/points.ts";
import { createRandom } from "../base/random.ts";
import { SingularMatrixError } from "../linalg/factorisation.ts";
import type { Layout } from "../linalg/multilevel/condense.ts";
import { type Cycle, standingCycle } from "../linalg/multilevel/cycle.ts";
import type { Tuning } from "../linalg/multilevel/hierarchy.ts";
import { refineByCycles, yardsticksOf } from "../linalg/multilevel/solve.ts";
import { multiply } from "../linalg/sparse-matrix.ts";
import type { NodeSet } from "../nodes/node-set.ts";
import { RowRole, type Rows } from "../system/rows.ts";
import { Unconverged } from "./iterative-solver.ts";
import type { PreconditionerEntry, SolverContext, SystemSolver } from "./solver.ts";

/** Groups the nodes that a ghost or a joining row ties together. */
function sitesOf(
  { count, ghostOwners }: NodeSet,
  { fieldCount, centres, roles, extraOwners, rightSide }: Rows,
): number[][] {
  const siteOf = new Map<number, number[]>();
  const tie = (first: number, second: number): void => {
    const nodes = new Set([first, second].flatMap((node) => siteOf.get(node) ?? [node]));
    const site = [...nodes].sort((a, b) => a - b);
    for (const node of site) siteOf.set(node, site);
  };
  for (let ghost = 0; ghost < ghostOwners.length; ghost++) tie(ghostOwners[ghost], count + ghost);
  extraOwners.forEach((row, extra) => {
    if (roles[row] === RowRole.join) tie(Math.floor(row / fieldCount), centres[rightSide.length + extra]);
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

function layoutOf(nodes: NodeSet, rows: Rows): Layout {
  const { dimension, coordinates, spacing, count } = nodes;
  return {
    ...{ dimension, coordinates, spacing, fieldCount: rows.fieldCount, firstGhost: count, conditions: rows.roles },
    sites: sitesOf(nodes, rows),
    periods: periodsOf(nodes),
  };
}

/** The sturdy ones are for a second try. */
function tuningOf({ nodes, fieldCount }: SolverContext, isSturdy: boolean): Tuning {
  const isFlat = nodes.dimension < 3;
  if (isSturdy) return { coarsest: isFlat ? 1 / 7 : 1 / 30, withStrip: true, shift: 0.25 };
  // ILU alone is weak at a wall that ties fields or materials together, and in 2-D the strip along it is cheap.
  const isTied = fieldCount > 1 || nodes.regions.some((region) => region >= 0);
  return { coarsest: isFlat ? 1 / 100 : 0, withStrip: isTied && isFlat, shift: fieldCount > 1 ? 0.1 : 0 };
}

function cycleOf({ matrix, nodes, rows }: SolverContext, tuning: Tuning): () => Cycle {
  try {
    return standingCycle(matrix, layoutOf(nodes, rows), tuning);
  } catch (error) {
    if (!(error instanceof SingularMatrixError)) throw error;
    const at =
      error.index < 0
        ? undefined
        : pointAt(nodes.coordinates, nodes.dimension, Math.floor(error.index / rows.fieldCount));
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
    const current = cycleOf(context, tuningOf(context, false));
    const { hierarchy, bytes } = current();
    return { nonZeros: hierarchy.nonZeros, bytes, apply: (residual) => current().apply(residual) };
  },
};

/** The error that may remain, as a share of each field's size. That is about what LU leaves. */
const GOAL = 1e-13;
/** By dimension: the steps that cost about as much as LU. */
const MOST_STEPS = [100, 150, 400];
/** A made-up solution is sought to the first accuracy, and must come back to the second. */
const TRIAL = { goal: 1e-9, miss: 1e-6 };

/** [node][field], of about one. A random quadratic holds some of any smooth mode, and a little noise some of any other. */
function madeUpValues({ coordinates, dimension }: NodeSet, fieldCount: number): Float64Array {
  const random = createRandom(1);
  const bounds = boundsOf(coordinates, dimension);
  const extent = extentOf(bounds);
  const slopes = Array.from({ length: fieldCount * dimension }, () => (2 * random() - 1) / extent);
  return new Float64Array((coordinates.length / dimension) * fieldCount).map((_, row) => {
    const [node, field] = [Math.floor(row / fieldCount), row % fieldCount];
    let ramp = 0.5;
    for (let axis = 0; axis < dimension; axis++)
      ramp += slopes[field * dimension + axis] * (coordinates[node * dimension + axis] - bounds.min[axis]);
    return ramp * ramp + 0.01 * random();
  });
}

/** GMRES on the multilevel cycle, to round-off. Building it and solving throw a `NumericalError` where it fails. */
export function multilevelSolver(context: SolverContext, isSturdy: boolean): SystemSolver {
  const { matrix, nodes, fieldCount, onProgress } = context;
  const label = isSturdy ? "Damped multilevel GMRES" : "Multilevel GMRES";
  const begun = performance.now();
  const current = cycleOf(context, tuningOf(context, isSturdy));
  const { nonZeros } = current().hierarchy;
  const yardsticks = yardsticksOf(matrix, current().condensed.diagonal, fieldCount);
  const setupSeconds = (performance.now() - begun) / 1000;
  const limit = MOST_STEPS[nodes.dimension - 1];
  // One damped field with its level fixed has a maximum principle, and so one solution.
  let isRegular = fieldCount === 1 && yardsticks.isDamped;

  /** An iteration finds one of a singular system's many solutions without complaint, but not the one that was hidden. */
  const requireRegular = (sizes: number[]): void => {
    const scaleOf = (row: number): number => sizes[row % fieldCount] || Math.max(...sizes) || 1;
    const hidden = madeUpValues(nodes, fieldCount).map((value, row) => scaleOf(row) * value);
    const { solution } = refineByCycles(matrix, current(), yardsticks, multiply(matrix, hidden), { ...TRIAL, limit });
    isRegular = solution.every((value, row) => Math.abs(value - hidden[row]) <= TRIAL.miss * scaleOf(row));
    if (isRegular) return;
    throw new NumericalError(`${label} could not recover a known solution, so the system may be singular.`, {
      path: ["solver"],
    });
  };

  return {
    label,
    nonZeros,
    solve(rightSide) {
      const started = performance.now();
      const cycle = current();
      const options = { goal: GOAL, limit, onProgress };
      const { solution, residual, convergence, sizes } = refineByCycles(matrix, cycle, yardsticks, rightSide, options);
      const isConverged = convergence.outcome === "converged";
      if (isConverged && !isRegular) requireRegular(sizes);
      const solveSeconds = (performance.now() - started) / 1000;
      const history = { label, ...convergence, setupSeconds, solveSeconds, bytes: cycle.bytes };
      if (isConverged) return { solution, residual, history };
      const counts = { unknowns: matrix.size, nonZeros: matrix.values.length, factorNonZeros: nonZeros };
      throw new Unconverged({ label, ...counts, residual, history }, GOAL);
    },
  };
}
