import { range } from "../base/arrays.ts";
import { BlockSolver, type BlockWorker } from "./block-worker.ts";
import type { Steps } from "./krylov-cycles.ts";
import { runSteps, runStepsAside } from "./linear-iteration.ts";
import { type Level, pinnedLevels, responseTo, restoreLevel, withoutPins } from "./pinned-levels.ts";
import type { Preconditioner } from "./preconditioner.ts";
import type { SparseGeometry } from "./sparse-analysis.ts";
import type { SparseMatrix } from "./sparse-matrix.ts";
import { decompose, type Subdomain, type SubdomainOptions } from "./subdomains.ts";

export interface SchwarzOptions extends SubdomainOptions {
  /** RAS weights the subdomains' solutions, and ASH their right sides. */
  variant: "ras" | "ash";
}

/** The subdomains' parts of `vector`, end to end. */
function restrict(subdomains: readonly Subdomain[], vector: Float64Array, weighted: boolean): Float64Array {
  const parts = new Float64Array(subdomains.reduce((sum, { unknowns }) => sum + unknowns.length, 0));
  let at = 0;
  for (const { unknowns, weights } of subdomains) {
    for (let i = 0; i < unknowns.length; i++) parts[at++] = vector[unknowns[i]] * (weighted ? weights[i] : 1);
  }
  return parts;
}

/** Always added in the subdomains' order, whoever solved them. */
function extend(subdomains: readonly Subdomain[], parts: Float64Array, size: number, weighted: boolean): Float64Array {
  const vector = new Float64Array(size);
  let at = 0;
  for (const { unknowns, weights } of subdomains) {
    for (let i = 0; i < unknowns.length; i++) vector[unknowns[i]] += parts[at++] * (weighted ? weights[i] : 1);
  }
  return vector;
}

/**
 * One step of overlapping additive Schwarz: sum R^T D A_i^-1 R (RAS), or sum R^T A_i^-1 D R (ASH). The blocks are
 * factorised at the first step, where that step runs. Unknowns are numbered [node][field].
 */
export function schwarz(
  matrix: SparseMatrix,
  places: SparseGeometry,
  fieldCount: number,
  options: SchwarzOptions,
  workers: readonly BlockWorker[] = [],
  isEquation: (row: number) => boolean = () => true,
): Preconditioner {
  const { size } = matrix;
  const pinned = pinnedLevels(matrix, fieldCount);
  const unpinned = withoutPins(matrix, pinned);
  const decomposition = decompose(unpinned, places, options);
  const { subdomains } = decomposition;
  const sets = subdomains.map(({ unknowns }) => unknowns);
  const equationsIn = (set: Int32Array, { field }: Level): number =>
    set.reduce((count, row) => count + Number(row % fieldCount === field && isEquation(row)), 0);
  // A block that holds all of a field's equations would be singular without the pins.
  const needsPins = pinned.some((level) => {
    const all = equationsIn(range(0, size), level);
    return sets.some((set) => equationsIn(set, level) === all);
  });
  const levels = needsPins ? [] : pinned;
  const blocks = new BlockSolver(levels.length > 0 ? unpinned : matrix, places, sets);
  const isAsh = options.variant === "ash";
  const sidesOf = (residual: Float64Array): Float64Array => restrict(subdomains, residual, isAsh);
  const sumOf = (solutions: Float64Array): Float64Array => extend(subdomains, solutions, size, !isAsh);
  let responses: Float64Array[] | undefined;

  /** Yields each vector for which it needs the plain sum over the subdomains. */
  function* stepFor(residual: Float64Array): Steps<Float64Array> {
    if (!responses) {
      const found: Float64Array[] = [];
      for (const level of levels) found.push(yield* responseTo(level, unpinned, fieldCount, isEquation));
      responses = found;
    }
    const step = yield residual;
    for (const [index, response] of responses.entries()) restoreLevel(step, levels[index], response, fieldCount);
    return step;
  }

  const applyAside = (residual: Float64Array): Promise<Float64Array> =>
    runStepsAside(stepFor(residual), async (vector) => sumOf(await blocks.solveOn(workers, sidesOf(vector))));

  return {
    decomposition,
    get nonZeros(): number {
      return blocks.nonZeros;
    },
    apply: (residual) => runSteps(stepFor(residual), (vector) => sumOf(blocks.solve(sidesOf(vector)))),
    ...(workers.length > 0 && { applyAside }),
  };
}
