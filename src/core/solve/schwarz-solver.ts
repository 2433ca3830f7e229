import { entryOf, type Setting } from "../base/choice.ts";
import { formatPoint, NumericalError } from "../base/diagnostic.ts";
import { gatherPoints, pointAt } from "../base/points.ts";
import { SingularMatrixError } from "../linalg/factorisation.ts";
import type { Preconditioner } from "../linalg/preconditioner.ts";
import { type SchwarzOptions, schwarz } from "../linalg/schwarz.ts";
import { stationary } from "../linalg/stationary-cycle.ts";
import { RowRole } from "../system/rows.ts";
import { iterativeSolver, STOP_SETTINGS } from "./iterative-solver.ts";
import type { PreconditionerEntry, Solver, SolverContext } from "./solver.ts";

const VARIANTS = [
  { id: "ras", label: "RAS", advice: "Restricted additive Schwarz: the subdomains' solutions are weighted." },
  { id: "ash", label: "ASH", advice: "Harmonic extension: their right sides are weighted, so no iterate jumps." },
];

const SUBDOMAIN_SETTINGS: readonly Setting[] = [
  {
    kind: "number",
    key: "subdomains",
    label: "Subdomains",
    advice: "Clusters of nodes by k-means. More are cheaper to factorise, and take more steps.",
    limits: [1, 1024],
    slider: [2, 64],
    scale: "integer",
    initial: () => 8,
  },
  {
    kind: "number",
    key: "overlap",
    label: "Overlap",
    advice: "What a subdomain takes on from its neighbours, as a multiple of an even share of the nodes.",
    limits: [0, 1024],
    slider: [0, 3],
    scale: "linear",
    initial: () => 1,
  },
  {
    kind: "choice",
    key: "variant",
    label: "Variant",
    advice: "Where the partition of unity is applied.",
    options: VARIANTS,
    initial: () => "ras",
  },
  {
    kind: "choice",
    key: "partition",
    label: "Partition of unity",
    advice: "How the subdomains share a node.",
    options: [
      { id: "continuous", label: "Continuous", advice: "By bumps that fade out at each rim. Usually fewer steps." },
      { id: "discontinuous", label: "Discontinuous", advice: "Equally among all that hold it." },
    ],
    initial: () => "continuous",
  },
  {
    kind: "choice",
    key: "growth",
    label: "Grown as",
    advice: "Which nodes a cluster takes on first.",
    options: [
      { id: "band", label: "A band", advice: "Those nearest along the stencils: an even band on any domain." },
      {
        id: "round",
        label: "A ball",
        advice: "Those nearest to its centre, as in Westermann et al. Its corners may be left without overlap.",
      },
    ],
    folded: true,
    initial: () => "band",
  },
];

const TEST: Setting = {
  kind: "choice",
  key: "test",
  label: "Stops on",
  advice: "What must fall below the tolerance.",
  options: [
    { id: "residual", label: "The residual", advice: "The true residual, as a share of the first." },
    {
      id: "update",
      label: "The update",
      advice: "The last step, as a share of the solution. The true residual must be as small beside the solution.",
    },
  ],
  folded: true,
  initial: () => "residual",
};

const ACCELERATE =
  "Use more overlap or fewer subdomains, or let GMRES accelerate it, with Schwarz as the preconditioner. The direct solver tells whether the system is singular.";

export function buildSchwarz(
  context: Pick<SolverContext, "matrix" | "nodes" | "rows" | "options" | "workers">,
): Preconditioner {
  const { matrix, nodes, rows, options, workers } = context;
  const { dimension } = nodes;
  // A ghost counts at the wall node where its rows hold, so that no rim parts the two.
  const coordinates = gatherPoints(nodes.coordinates, dimension, rows.centres.subarray(0, matrix.size));
  const helpers = workers.flatMap(({ blocks }) => blocks ?? []);
  const step = schwarz(
    matrix,
    { dimension, coordinates },
    rows.fieldCount,
    options as unknown as SchwarzOptions,
    helpers,
    (row) => rows.roles[row] === RowRole.equation,
  );
  function explain(error: unknown): never {
    if (!(error instanceof SingularMatrixError)) throw error;
    const at = pointAt(coordinates, dimension, error.index);
    throw new NumericalError(`The matrix of the subdomain around ${formatPoint(at)} is singular.`, {
      at,
      nodes: [rows.centres[error.index]],
      path: ["solver", "overlap"],
      hint: "Change the overlap or the number of subdomains. The direct solver tells whether the whole system is singular.",
    });
  }
  const { applyAside } = step;
  return {
    decomposition: step.decomposition,
    get nonZeros(): number {
      return step.nonZeros;
    },
    get bytes(): number {
      return 8 * step.nonZeros;
    },
    apply(residual: Float64Array): Float64Array {
      try {
        return step.apply(residual);
      } catch (error) {
        return explain(error);
      }
    },
    applyAside: applyAside && ((residual) => applyAside(residual).catch(explain)),
  };
}

export const SCHWARZ_PRECONDITIONER: PreconditionerEntry = {
  id: "schwarz",
  label: "Schwarz",
  advice: "Exact solves on overlapping subdomains, shared among the workers.",
  settings: SUBDOMAIN_SETTINGS,
  build: buildSchwarz,
};

export const SCHWARZ: Solver = {
  id: "schwarz",
  label: "Overlapping Schwarz",
  advice:
    "Solves on overlapping subdomains until they agree. It needs enough overlap, and may diverge where GMRES with it would not.",
  settings: [...SUBDOMAIN_SETTINGS, TEST, ...STOP_SETTINGS],
  prepare: (context) =>
    iterativeSolver(context, {
      label: `Schwarz (${entryOf(VARIANTS, context.options.variant).label})`,
      method: stationary,
      test: context.options.test === "update" ? "update" : "residual",
      cure: ACCELERATE,
      build: () => buildSchwarz(context),
    }),
};
