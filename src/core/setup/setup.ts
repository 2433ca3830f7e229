import type { DomainOptions } from "../geometry/shapes.ts";
import type { NodeOptions } from "../nodes/options.ts";
import type { IterationOptions } from "../solve/iterations.ts";
import type { SolverOptions } from "../solve/solvers.ts";
import type { ProblemOptions } from "../system/options.ts";
import type { MethodOptions } from "../weights/method.ts";
import type { Lab } from "./lab.ts";
import type { Integral, LineCut } from "./readings.ts";
import type { Comparison, StudyExtras } from "./variant-schema.ts";
import type { View } from "./view.ts";

export const SETUP_VERSION = 1;

/** A parameter with a range gets a slider. */
export interface RangedParameter {
  value: number;
  min?: number;
  max?: number;
  step?: number;
}

/** A number, a formula in the other parameters, or a number with a range. */
export type Parameter = number | string | RangedParameter;

/** The open sweep: one run for each value of one setting. */
export interface Study extends StudyExtras {
  /** `nodes.count`, `nodes.spacing`, `method.shape`, `method.stencil`, ... or `parameters.NAME`; or `adapt`, whose values count rounds of refinement. */
  sweep: string;
  values: number[];
}

export interface Analysis {
  /** `nodes` stops after placing them, and needs no problem. */
  type: "steady" | "nodes" | "interpolation" | "eigen" | "bands";
  /** By field, the first guess of a nonlinear problem. */
  initial?: Record<string, string>;
  /** How many eigenvalues or bands. */
  count?: number;
  /** The eigenvalues nearest to it are found, in place of the first. */
  target?: number;
  /** On each leg of a band diagram's path. */
  steps?: number;
}

/** Everything about one experiment, with every default filled in. */
export interface Setup {
  version: typeof SETUP_VERSION;
  title: string;
  description?: string;
  parameters: Record<string, Parameter>;
  domain: DomainOptions;
  nodes: NodeOptions;
  method: MethodOptions;
  solver: SolverOptions;
  /** Absent means `DEFAULT_ITERATION`. */
  iteration?: IterationOptions;
  problem: ProblemOptions;
  analysis: Analysis;
  probes: number[][];
  cuts?: LineCut[];
  integrals?: Record<string, Integral>;
  study?: Study;
  lab?: Lab;
  compare?: Comparison;
  view: View;
}
