import { entryOf } from "../../core/base/choice.ts";
import { dimensionOf } from "../../core/geometry/shapes.ts";
import { completeSection } from "../../core/setup/read.ts";
import type { Setup } from "../../core/setup/setup.ts";
import { PRECONDITIONERS } from "../../core/solve/preconditioners.ts";
import { SOLVERS, type SolverOptions } from "../../core/solve/solvers.ts";

const FIRST_SOLVERS: SolverOptions[] = [
  ...["multilevel", "ilut", "ilu0", "hierarchical", "none"].map((preconditioner) => ({
    type: "bicgstab",
    preconditioner,
  })),
  { type: "direct" },
];

export function completeSolver(setup: Setup, given: Partial<SolverOptions>): SolverOptions {
  return completeSection(SOLVERS, given, dimensionOf(setup.domain));
}

/** Those that the lab compares. */
export function labSolvers(setup: Setup): SolverOptions[] {
  return (setup.lab?.solvers ?? FIRST_SOLVERS).map((given) => completeSolver(setup, given));
}

export function solverName({ type, preconditioner = "none" }: SolverOptions): string {
  const { label } = entryOf(SOLVERS, type);
  return preconditioner === "none" ? label : `${label} + ${entryOf(PRECONDITIONERS, preconditioner).label}`;
}

/** The settings that are not at their default, which tell two of one name apart. */
export function solverDetails(setup: Setup, options: SolverOptions): string {
  const usual = completeSolver(setup, { type: options.type, preconditioner: options.preconditioner });
  return Object.entries(options)
    .filter(([key, value]) => value !== usual[key])
    .map(([key, value]) => (typeof value === "number" ? `${key} ${value}` : value))
    .join(", ");
}
