import { entryOf, type Setting } from "../base/choice.ts";
import type { Preconditioner } from "../linalg/preconditioner.ts";
import { rowScaling } from "../linalg/row-scaling.ts";
import { HIERARCHICAL, ILU0, ILUT } from "./incomplete-factors.ts";
import { MULTILEVEL } from "./multilevel.ts";
import { SCHWARZ_PRECONDITIONER } from "./schwarz-solver.ts";
import type { PreconditionerEntry, SolverContext } from "./solver.ts";

const NONE: PreconditionerEntry = {
  id: "none",
  label: "None",
  advice: "The rows are only scaled to one size and sign. Steps are cheap, and many.",
  settings: [],
  build: ({ matrix }) => rowScaling(matrix),
};

export const PRECONDITIONERS: readonly PreconditionerEntry[] = [
  // From the cheapest to the strongest.
  NONE,
  ILU0,
  ILUT,
  HIERARCHICAL,
  MULTILEVEL,
  SCHWARZ_PRECONDITIONER,
];

/** The choice of a preconditioner, and the settings of each. */
export const PRECONDITIONER_SETTINGS: readonly Setting[] = [
  {
    kind: "choice",
    key: "preconditioner",
    label: "Preconditioner",
    advice: "An approximate inverse, applied at every step.",
    options: PRECONDITIONERS,
    initial: () => ILUT.id,
  },
  ...PRECONDITIONERS.flatMap(({ id, settings }) =>
    settings.map(
      (setting): Setting => ({
        ...setting,
        applies: (earlier) => earlier.preconditioner === id && setting.applies?.(earlier) !== false,
      }),
    ),
  ),
  {
    kind: "choice",
    key: "source",
    label: "Built from",
    advice: "The matrix that the preconditioner approximates.",
    options: [
      { id: "matrix", label: "The matrix", advice: "The system's own matrix." },
      {
        id: "small-stencil",
        label: "Small stencils",
        advice: "The same problem on the same nodes at degree 2. More steps, but far cheaper beside large stencils.",
      },
    ],
    applies: (earlier) => earlier.preconditioner !== NONE.id,
    initial: () => "matrix",
  },
];

/** The context with the matrix that its options want a preconditioner built from. */
export async function sourceContext(context: SolverContext): Promise<SolverContext> {
  return context.options.source === "small-stencil" ? { ...context, matrix: await context.smallMatrix() } : context;
}

/** The one that the context's options name. */
export async function buildPreconditioner(context: SolverContext): Promise<Preconditioner> {
  return entryOf(PRECONDITIONERS, context.options.preconditioner).build(await sourceContext(context));
}
