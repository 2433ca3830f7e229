import type { Diagnostic } from "../base/diagnostic.ts";
import { factorDense } from "../linalg/dense-lu.ts";
import { addCombination, combination, lengthOf, modulus, projections, spanOf } from "../linalg/spans.ts";
import { MOST_MODES } from "../setup/analysis.ts";
import type { Setup } from "../setup/setup.ts";
import { isWeakStrong } from "../weights/weak-strong.ts";
import { chosenModes, type Eigenvalue, type Mode } from "./modes.ts";
import type { Run, SolvedRun } from "./run.ts";

/** The nodes split a repeated eigenvalue, by up to about this share of it. */
const SPLIT = 0.02;
/** The most modes that can share an eigenvalue with the last one listed, in a square cell, empty or with a crystal. */
const SPARE_MODES = { eigen: 7, bands: 3 };
/** An exact solution that leaves more than this share of itself unexplained is not the chosen mode. */
const STRANGER = 0.5;

/** The unknowns of the modes that may be one eigenspace with an eigenvalue, and always of the nearest. */
function eigenspace(list: readonly Mode[], eigenvalue: Eigenvalue, isComplex: boolean): Float64Array[] {
  const gaps = list.map(({ eigenvalue: { re, im } }) =>
    Math.hypot(re - eigenvalue.re, Math.abs(im) - Math.abs(eigenvalue.im)),
  );
  const zero = 1e-6 * Math.max(...list.map((mode) => modulus(mode.eigenvalue)));
  const reach = Math.min(...gaps) + SPLIT * modulus(eigenvalue) + zero;
  return spanOf(
    list.filter((_, i) => gaps[i] <= reach).map(({ solution }) => solution.unknowns),
    isComplex,
  );
}

/** The coefficients of the combination nearest to `target`. The real parts of complex modes need not be independent. */
function fitted(span: readonly Float64Array[], target: Float64Array): Float64Array {
  const gram = Float64Array.from(span.flatMap((vector) => [...projections(span, vector)]));
  const ridge = 1e-13 * Math.max(...gram) || 1;
  for (let i = 0; i < span.length; i++) gram[i * (span.length + 1)] += ridge;
  return factorDense(gram, span.length).solve(projections(span, target));
}

/** A mode has no sign or size of its own, nor a direction in a repeated eigenspace, so it takes the exact solution's. */
function fittedToExact(run: SolvedRun, list: Mode[], chosen: Mode): SolvedRun {
  const { exact, nodes, discretisation } = run;
  const fields = [...exact.keys()].filter((field) => exact[field]);
  const gathered = (valueAt: (node: number, field: number) => number): Float64Array =>
    new Float64Array(nodes.count * fields.length).map((_, i) =>
      valueAt(i % nodes.count, fields[Math.floor(i / nodes.count)]),
    );
  const target = gathered((node, field) => exact[field]?.[node] ?? 0);
  const unknowns = eigenspace(list, chosen.eigenvalue, run.modes?.bands !== undefined);
  const values = unknowns.map((own) => discretisation.nodalValues(own));
  const span = values.map((own) => gathered((node, field) => own[node * exact.length + field]));
  const shares = fitted(span, target);
  const miss = addCombination(combination(span, shares), [target], [-1]);
  if (lengthOf(miss) < STRANGER * lengthOf(target))
    return { ...run, unknowns: combination(unknowns, shares), values: combination(values, shares) };
  const warning: Diagnostic = {
    message: "The exact solution is not the mode that is shown, so the errors mean nothing.",
    path: ["problem", "exact"],
    hint: "Choose the mode that it describes, or remove it.",
  };
  return { ...run, warnings: [...run.warnings, warning] };
}

/** Makes the mode that the view names the run's solution. */
export function withChosenMode(run: Run): Run {
  const modes = !run.failed && chosenModes(run);
  if (!modes) return run;
  const { list, chosen } = modes;
  const shown = { ...run, ...chosen.solution, residual: chosen.eigenvalue.residual };
  return run.exact.some(Boolean) ? fittedToExact(shown, list, chosen) : shown;
}

/** A reference run must have all of the chosen mode's eigenspace. */
export function withSpareModes(setup: Setup): Setup {
  const { analysis } = setup;
  if (analysis.type !== "eigen" && analysis.type !== "bands") return setup;
  return {
    ...setup,
    analysis: { ...analysis, count: Math.min(MOST_MODES, (analysis.count ?? 0) + SPARE_MODES[analysis.type]) },
  };
}

/** A reference run whose values can be compared with the run's: of the same mode, and on the same nodes. */
export function alignedWith(run: SolvedRun, reference: SolvedRun): SolvedRun {
  const { nodes, rows } = run;
  const [own, other] = [chosenModes(run), chosenModes(reference)];
  const isElsewhere = isWeakStrong(run.setup.method) && nodes.wall !== reference.nodes.wall;
  if (!own && !isElsewhere) return reference;
  const size = nodes.count * rows.fieldCount;
  const points = nodes.coordinates.subarray(0, nodes.count * nodes.dimension);
  const valuesOf = (unknowns: Float64Array): Float64Array =>
    isElsewhere
      ? reference.discretisation.sample(unknowns, [rows.derivatives[0]], points)
      : reference.discretisation.nodalValues(unknowns).subarray(0, size);
  if (!own || !other) return { ...reference, nodes, values: valuesOf(reference.unknowns) };
  const span = eigenspace(other.list, own.chosen.eigenvalue, run.modes?.bands !== undefined).map(valuesOf);
  return { ...reference, nodes, values: combination(span, fitted(span, run.values.subarray(0, size))) };
}
