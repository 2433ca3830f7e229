import { type Diagnostic, InputError } from "../base/diagnostic.ts";
import type { Domain } from "../geometry/domain.ts";
import type { NodeSet } from "../nodes/node-set.ts";
import type { Setup } from "../setup/setup.ts";
import type { Discretisation } from "../solve/discretisation.ts";
import type { Floating } from "../solve/floating.ts";
import type { LocalSupport } from "../solve/local-discretisation.ts";
import type { IterationStep } from "../solve/nonlinear.ts";
import type { Evaluation } from "../solve/oversampled-discretisation.ts";
import type { Model } from "../system/model.ts";
import type { Rows } from "../system/rows.ts";
import type { Scope } from "../system/scope.ts";
import type { WallConditions } from "../system/wall-conditions.ts";
import type { GlobalBasis } from "../weights/global-basis.ts";
import type { Modes } from "./modes.ts";
import type { StageSeconds } from "./results.ts";

/** What the stages of one run made, in their order. */
interface Stages {
  scope: Scope;
  domain: Domain;
  nodes: NodeSet;
  model: Model;
  walls: WallConditions;
  /** Those of a nonlinear problem are linear about its solution. */
  rows: Rows;
  /** Per field: the exact solution at the wall and interior nodes, if there is one. */
  exact: (Float64Array | undefined)[];
  /** The stencils of a local method, or the basis of a global one. */
  support: LocalSupport | { basis: GlobalBasis };
  /** For least squares: where its rows stand. `rows` is then the problem at the nodes, and is not what is solved. */
  evaluation?: Evaluation;
  /** The pins that `discretisation` has and `rows` lacks. */
  floating?: Floating[];
  discretisation: Discretisation;
  unknowns: Float64Array;
  residual: number;
  /** [node][field], ghosts included. */
  values: Float64Array;
  /** Of an eigenproblem. `rows` then hold lambda at `shift`, and the solution is the mode that the view names. */
  modes?: Modes;
  shift?: number;
  seconds: StageSeconds;
}

interface RunBase {
  setup: Setup;
  warnings: Diagnostic[];
  /** What a rule made of the shape parameter. */
  shapeNote?: string;
  /** The steps of a nonlinear problem. */
  history?: IterationStep[];
}

export interface SolvedRun extends RunBase, Stages {
  failed: false;
}

/** It keeps what the stages before the error made, so the page can still show the outline, nodes and stencils. */
export interface UnsolvedRun extends RunBase, Partial<Stages> {
  failed: true;
  error: unknown;
}

export type Run = SolvedRun | UnsolvedRun;

/** Ends a run whose analysis is `nodes`. It is a failure only to whoever asks that run for a solution. */
export class NodesOnly extends InputError {
  readonly seconds: StageSeconds;

  constructor(seconds: StageSeconds) {
    super("This setup only places nodes, so there is no solution.", {
      path: ["analysis"],
      hint: 'Set the analysis to "steady".',
    });
    this.seconds = seconds;
  }
}

export function solved(run: Run): SolvedRun {
  if (run.failed) throw run.error;
  return run;
}
