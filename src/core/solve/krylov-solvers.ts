import { type ChoiceSetting, entryOf, type NumberSetting } from "../base/choice.ts";
import { bicgstab, gmres, type KrylovMethod } from "../linalg/krylov-cycles.ts";
import { iterativeSolver, STOP_SETTINGS } from "./iterative-solver.ts";
import { buildPreconditioner, PRECONDITIONER_SETTINGS, PRECONDITIONERS } from "./preconditioners.ts";
import type { Solver, SolverContext, SystemSolver } from "./solver.ts";

const SIDE: ChoiceSetting = {
  kind: "choice",
  key: "side",
  label: "Preconditioned from",
  advice: "Which residual the method works on.",
  options: [
    { id: "right", label: "The right", advice: "The method works on the true residual." },
    {
      id: "left",
      label: "The left",
      advice:
        "The method works on the preconditioned residual, which can mislead, so each step also computes the true one.",
    },
  ],
  folded: true,
  initial: () => "right",
};

const RESTART: NumberSetting = {
  kind: "number",
  key: "restart",
  label: "Restart after",
  advice: "Each step keeps two more vectors until then. Too few steps can stall it.",
  limits: [1, 2000],
  slider: [5, 300],
  scale: "integer",
  folded: true,
  initial: () => 60,
};

function prepare(name: string, method: KrylovMethod, context: SolverContext): Promise<SystemSolver> {
  const { preconditioner, source, side } = context.options;
  const helper = preconditioner === "none" ? "" : ` + ${entryOf(PRECONDITIONERS, preconditioner).label}`;
  return iterativeSolver(context, {
    label: `${name}${helper}${source === "small-stencil" ? " of small stencils" : ""}`,
    method,
    side: side === "left" ? side : "right",
    build: () => buildPreconditioner(context),
  });
}

export const BICGSTAB: Solver = {
  id: "bicgstab",
  label: "BiCGSTAB",
  advice: "Two products a step and little memory. Usually the quicker iteration, but its residual jumps about.",
  settings: [...PRECONDITIONER_SETTINGS, SIDE, ...STOP_SETTINGS],
  prepare: (context) => prepare("BiCGSTAB", bicgstab, context),
};

export const GMRES: Solver = {
  id: "gmres",
  label: "GMRES",
  advice: "One product a step, and a residual that never grows. Time and memory grow with each step until it restarts.",
  settings: [...PRECONDITIONER_SETTINGS, SIDE, RESTART, ...STOP_SETTINGS],
  prepare: (context) => prepare("GMRES", gmres(Number(context.options.restart)), context),
};
