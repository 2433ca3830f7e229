import * as z from "zod/mini";
import { type ConfigurableChoice, completeSettings, type NumberSetting } from "../base/choice.ts";
import type { Linearisation } from "../formula/index.ts";

/** The problem is solved for `steps` values of a parameter, from `from` to its own, each from the one before. */
export interface Continuation {
  parameter: string;
  from: number;
  steps: number;
}

/** How a nonlinear problem is solved. Beside `type` stand that entry's settings. */
export type IterationOptions = {
  type: string;
  tolerance?: number;
  limit?: number;
  damping?: number;
  keep?: string;
  /** Only the entries that march a flow in time have it. */
  courant?: number;
  continuation?: Continuation;
};

export const MOST_CONTINUATION_STEPS = 200;

/** The keys that every entry takes. */
export const ITERATION_KEYS = {
  continuation: z.optional(
    z.strictObject({
      parameter: z.string(),
      from: z._default(z.number(), 0),
      steps: z._default(z.int().check(z.gte(1), z.lte(MOST_CONTINUATION_STEPS)), 5),
    }),
  ),
};

export function stoppingSettings(limit: number, tolerance = 1e-9): NumberSetting[] {
  return [
    {
      kind: "number",
      key: "tolerance",
      label: "Tolerance",
      advice: "It stops when a step would change no field by more than this share of its size.",
      limits: [1e-15, 1e-3],
      slider: [1e-13, 1e-3],
      scale: "logarithmic",
      folded: true,
      initial: () => tolerance,
    },
    {
      kind: "number",
      key: "limit",
      label: "Most steps",
      advice: "After so many the run fails.",
      limits: [1, 100_000],
      slider: [1, 5 * limit],
      scale: "integer",
      folded: true,
      initial: () => limit,
    },
  ];
}

function marchingSettings(courant: number): NumberSetting[] {
  return [
    {
      kind: "number",
      key: "courant",
      label: "Courant number",
      advice: "The spacings that the fastest fluid passes in a step, at most. The steady state errs in proportion.",
      limits: [0.01, 4],
      slider: [0.1, 2],
      scale: "linear",
      initial: () => courant,
    },
    ...stoppingSettings(5000, 1e-6),
  ];
}

/** The first is the default. */
export const ITERATIONS: readonly ConfigurableChoice[] = [
  {
    id: "newton",
    label: "Newton",
    advice: "The Jacobian comes from the formulas, and a line search shortens steps that overshoot. Few steps.",
    settings: stoppingSettings(50),
  },
  {
    id: "picard",
    label: "Picard",
    advice: "Freezes the nonlinearity at the last iterate. Simple, slower, and it may need damping.",
    settings: [
      {
        kind: "number",
        key: "damping",
        label: "Damping",
        advice: "The share of each step that is taken.",
        limits: [1e-3, 1],
        slider: [0.05, 1],
        scale: "linear",
        initial: () => 1,
      },
      {
        kind: "choice",
        key: "keep",
        label: "Nonlinear terms",
        advice: "What becomes of a product of unknowns, given the last iterate w.",
        options: [
          { id: "factor", label: "Lag the coefficient", advice: "u³ becomes w²u, and u ∂u/∂x becomes w ∂u/∂x." },
          {
            id: "source",
            label: "Move to the right side",
            advice:
              "u³ becomes w³. One factorisation then serves every step, unless a highest derivative is multiplied.",
          },
        ],
        initial: () => "factor",
      },
      ...stoppingSettings(200),
    ],
  },
  {
    id: "projection",
    label: "Projection",
    advice:
      "For incompressible flow. Marches in time: convection, viscosity, then a pressure that removes the divergence.",
    settings: marchingSettings(0.8),
  },
  {
    id: "semi-lagrangian",
    label: "Semi-Lagrangian",
    advice: "For incompressible flow. Marches in time, tracing each node back along its path for the convection.",
    settings: marchingSettings(0.5),
  },
];

/** What a setup with no `iteration` means. Stored setups rely on it, so it cannot change. */
export const DEFAULT_ITERATION: IterationOptions = { type: "newton", ...completeSettings(ITERATIONS[0], {}, 2) };

export function linearisationOf({ keep }: IterationOptions = DEFAULT_ITERATION): Linearisation {
  return (keep as Linearisation | undefined) ?? "tangent";
}
