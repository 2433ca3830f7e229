import { NumericalError, toFailure } from "../base/diagnostic.ts";
import { totalCount } from "../nodes/node-set.ts";
import { completeSection } from "../setup/read.ts";
import { sureSolver } from "../solve/solvers.ts";
import { shownFields } from "../system/model.ts";
import type { MethodOptions } from "../weights/method.ts";
import { METHODS } from "../weights/methods.ts";
import { monomialCount } from "../weights/polynomials.ts";
import { defaultStencilSize, MAX_DEGREE } from "../weights/settings.ts";
import { drawnExact, drawnValues } from "./between.ts";
import { difference, normsOf } from "./measures.ts";
import { alignedWith, withSpareModes } from "./mode-fit.ts";
import { valuesAtNodesOf } from "./oversampled.ts";
import type { Pipeline } from "./pipeline.ts";
import type { ErrorMap } from "./results.ts";
import type { SolvedRun } from "./run.ts";
import type { ProgressListener } from "./stopwatch.ts";

/**
 * Polyharmonic RBF-FD with ghosts, two degrees higher. It shares neither a flat kernel nor an unstable boundary
 * treatment with the run under test, so their errors show.
 */
function referenceMethod({ setup, nodes, support }: SolvedRun): MethodOptions {
  const { dimension } = nodes;
  const own = "basis" in support || setup.method.formula === "compact" ? 4 : (setup.method.degree ?? 0);
  const degree = Math.min(MAX_DEGREE + 2, Math.max(4, own + 2));
  const stencil = Math.min(defaultStencilSize(degree, dimension), totalCount(nodes));
  if (stencil < 1.3 * monomialCount(degree, dimension)) {
    throw new NumericalError(`There are too few nodes to estimate the error from degree ${degree}.`, {
      hint: "Use more nodes, or give an exact solution.",
    });
  }
  return completeSection(METHODS, { degree, stencil }, dimension);
}

function mapAgainst(run: SolvedRun, reference: (field: number) => Float64Array): ErrorMap["fields"] {
  return shownFields(run.model).map((name, field) => {
    const values = difference(drawnValues(run, field), reference(field));
    return { name, values, ...normsOf(values) };
  });
}

/** The difference from a better method on the same nodes. */
export async function estimateError(
  run: SolvedRun,
  pipeline: Pipeline,
  onProgress?: ProgressListener,
): Promise<ErrorMap> {
  const method = referenceMethod(run);
  const reference = await pipeline.run(
    { ...withSpareModes(run.setup), method, solver: sureSolver(run.setup.solver) },
    onProgress,
  );
  const label = `${run.setup.method.type === method.type ? "" : "RBF-FD of "}degree ${method.degree}`;
  if (reference.failed) {
    const { message, at } = toFailure(reference.error);
    throw new NumericalError(`The error could not be estimated, because the run with ${label} failed. ${message}`, {
      at,
      hint: "Use finer nodes, or give an exact solution.",
    });
  }
  const aligned = alignedWith(run, reference);
  return { fields: mapAgainst(run, (field) => valuesAtNodesOf(run, aligned, field)), estimatedFrom: label };
}

/** True errors where every field has an exact solution; else the estimate. */
export async function errorMapOf(run: SolvedRun, pipeline: Pipeline, onProgress?: ProgressListener): Promise<ErrorMap> {
  const exact = drawnExact(run).filter((values) => values !== undefined);
  if (exact.length < run.exact.length) return estimateError(run, pipeline, onProgress);
  return { fields: mapAgainst(run, (field) => exact[field]) };
}
