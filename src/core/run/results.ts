import type { Diagnostic, Failure } from "../base/diagnostic.ts";
import type { Dimension } from "../base/points.ts";
import type { Outline } from "../geometry/domain.ts";
import type { FrontLog } from "../nodes/advancing-front.ts";
import type { NodeQuality, QualityFigures } from "../nodes/quality.ts";
import type { Variant } from "../setup/variant-schema.ts";
import type { SolverFacts } from "../solve/discretisation.ts";
import type { IterationStep } from "../solve/nonlinear.ts";
import type { SolveHistory } from "../solve/solver.ts";
import type { FineMesh } from "./between.ts";
import type { Convergence } from "./extrapolate.ts";
import type { Bands, Eigenvalue, ModePictures } from "./modes.ts";
import type { StudyPlace } from "./study-plan.ts";

export type { FrontLog, IterationStep, NodeQuality, QualityFigures, SolveHistory, SolverFacts };

export type Stage = "nodes" | "stencils" | "weights" | "assembly" | "solve";

/** A stage whose result came from the cache took no time. */
export type StageSeconds = Record<Stage | "total", number>;

export interface Progress {
  stage: Stage;
  /** Of this stage, from 0 to 1. */
  fraction: number;
}

export interface ErrorNorms {
  max: number;
  rms: number;
}

/** Quantities along a line cut, each by name. */
export interface CutReport {
  /** From the cut's start. Where it leaves the domain or passes a wall, one more entry has values that are not numbers. */
  distances: number[];
  values: Record<string, number[]>;
  /** For the quantities of fields that have an exact solution. */
  exact?: Record<string, number[]>;
  min: Record<string, number>;
  max: Record<string, number>;
  minAt: Record<string, number[]>;
  maxAt: Record<string, number[]>;
}

/** What `meshless run --json` prints. Counts and errors leave out ghost nodes. */
export interface RunReport {
  nodes: number;
  fingerprint: string;
  /** By field, where the setup has an exact solution. */
  error?: Record<string, ErrorNorms>;
  /** For each probe, every field and `let` by name. */
  probes?: Record<string, number>[];
  cuts?: CutReport[];
  integrals?: Record<string, number>;
  /** The steps by which a nonlinear problem converged. */
  iterations?: IterationStep[];
  /** Sound ones first, in order. Under `bands`, those at the wavevector that the view names. */
  eigenvalues?: Eigenvalue[];
  bands?: Bands;
  /** How an iterative solver converged. */
  solver?: SolveHistory;
  /** Why the automatic choice of a solver changed its mind. */
  fallback?: string;
  /** For the analysis `nodes`. */
  quality?: QualityFigures;
  warnings: Diagnostic[];
  seconds: StageSeconds;
}

/**
 * A node's kind is its index here. Wall nodes are told apart by their condition on the first field; they are plain
 * `wall` while the problem's text cannot be read.
 */
export const NODE_KINDS = [
  "interior",
  "dirichlet",
  "neumann",
  "robin",
  "ghost",
  "unassigned",
  "wall",
  "interface",
  "periodic",
  "weak",
  "strong",
] as const;
export type NodeKind = (typeof NODE_KINDS)[number];

export interface Cloud {
  dimension: Dimension;
  /** Interleaved. The first `count` nodes are in the domain; ghosts follow. */
  coordinates: Float64Array;
  count: number;
  /** Per wall node: a point just inside, on its own side of the wall. Nodes across a slit or an interface coincide. */
  lookouts: Float64Array;
  /** Per node, ghosts included. */
  kinds: Uint8Array;
  /** Per node, ghosts included. */
  spacing: Float64Array;
  /** (measure / count)^(1/d) */
  meanSpacing: number;
  fingerprint: string;
  /** The wall nodes come first. */
  wallCount: number;
  /** In 2-D, three nodes each, for drawing. They cover the domain and leave holes and gaps empty. Else empty. */
  triangles: Uint32Array;
  /** For an interpolant. Quantities and errors then have a value at each of its points. */
  fine?: FineMesh;
}

/** As much of a run as succeeded, for the screen. */
export interface Snapshot {
  outline?: Outline;
  cloud?: Cloud;
  /** Every field, then every `let`: one value per node in the domain. Absent after a failure, and for the analysis `nodes`. */
  quantities?: { name: string; values: Float64Array }[];
  report?: RunReport;
  /** Also of an iterative solver that did not converge. */
  solver?: SolverFacts;
  modes?: ModePictures;
  /** The steps of a nonlinear problem, also where they did not converge. */
  history?: IterationStep[];
  warnings: Diagnostic[];
  failure?: Failure;
}

export interface ErrorMap {
  /** For each field, computed minus reference at every node in the domain. */
  fields: ({ name: string; values: Float64Array } & ErrorNorms)[];
  /** Absent for true errors; else what the solution was compared with, such as "degree 6". */
  estimatedFrom?: string;
}

export interface ConditionMap {
  /** The 2-norm condition number of each domain node's local matrix; Infinity where it is singular. */
  values: Float64Array;
}

/** One row of the global system. */
export interface InspectedRow {
  role: "equation" | "condition";
  /** Such as `Equation` or `Condition on "hole"`. */
  label: string;
  /** TeX: the row's operator with its coefficients at this node, equal to its right side. */
  tex: string;
  /** Its terms in its own field, as a formula in u. Empty if there are none. */
  operator: string;
  /** One weight per stencil node, for each field. */
  weights: { field: string; values: Float64Array }[];
  rightSide: number;
}

export interface LocalMatrix {
  label: string;
  /** The true number of rows and columns. */
  size: number;
  /** Rows and columns in `values`: below `size` when a large matrix was thinned for display. */
  shown: number;
  /** Row-major. */
  values: Float64Array;
  /** The row and column where the polynomial block starts, if there is one. */
  split?: number;
  condition: number;
}

export interface Inspection {
  node: number;
  kind: NodeKind;
  point: number[];
  /** The node whose stencil this is: the node itself or, for a ghost, its wall node. */
  centre: number;
  /** Node numbers, the centre first. */
  stencil: Int32Array;
  /** Their coordinates, interleaved. Across the seam of a periodic cell, those of the image beside the centre. */
  coordinates: Float64Array;
  /** The node's own row comes first. A wall node and its ghost show each other's row too. */
  rows: InspectedRow[];
  matrix: LocalMatrix;
  /** The computed value of each field here, where the solve succeeded. */
  values?: Record<string, number>;
  /** Anything special about this node, in sentences. */
  notes: string[];
}

export interface StudyPoint extends StudyPlace {
  /** Of the swept setting. */
  value: number;
  nodes?: number;
  /** The mean spacing. */
  spacing?: number;
  /** The value of the study's subject. Such a point has no `error`, except in rounds of refinement. */
  subject?: number;
  /** By field. */
  error?: Record<string, ErrorNorms>;
  /** The error is a difference from a run of higher degree, not from an exact solution. */
  estimated?: boolean;
  /** The largest among a sample of local matrices, or that of a global method's matrix. */
  condition?: number;
  /** False where round-off may dominate, or the run failed. */
  reliable: boolean;
  probes?: Record<string, number>[];
  /** In an adaptive study: this round's `nodes.spots`, and a run with about as many evenly spaced nodes. */
  spots?: number[][];
  uniform?: Pick<StudyPoint, "nodes" | "spacing" | "error">;
  seconds: number;
  failure?: Failure;
}

/** What `meshless study --json` prints. */
export interface StudyReport {
  sweep: string;
  /** The second swept setting. */
  second?: string;
  seeds?: number[];
  against?: "time";
  subject?: string;
  /** Of the subject; for sweeps over the nodes' count or spacing. */
  convergence?: Convergence;
  variants?: (Variant & Pick<StudyReport, "order" | "convergence">)[];
  points: StudyPoint[];
  /** By field, the fitted orders of convergence; for sweeps over the nodes' count or spacing. */
  order?: Record<string, ErrorNorms>;
}

/** A result or the reason why there is none; errors lose their details on the way out of a worker. */
export type Outcome<Value> = { value: Value; failure?: undefined } | { value?: undefined; failure: Failure };
