import { create } from "zustand";
import type { Failure, SetupPath } from "../../core/base/diagnostic.ts";
import type { MapId, NodeMap } from "../../core/run/map-kinds.ts";
import type { PolePicture } from "../../core/run/poles.ts";
import type { DrawnFormulas } from "../../core/run/readings/drawn.ts";
import type {
  ConditionMap,
  ErrorMap,
  Inspection,
  NodeQuality,
  Outcome,
  Progress,
  Snapshot,
} from "../../core/run/results.ts";
import type { CutPlane, Lattice, Section, Volume } from "../../core/run/volume.ts";
import type { Setup } from "../../core/setup/setup.ts";
import { useWorkbench } from "./store.ts";

/**
 * Everything computed for one setup. Maps and the inspection travel with their snapshot, so they cannot meet another
 * cloud. Each is absent until the view asks for it and it has arrived; `snapshot` keeps its identity meanwhile.
 */
export interface Run {
  /** Its view, title and study may be out of date. */
  setup: Setup;
  snapshot: Snapshot;
  errorMap?: Outcome<ErrorMap>;
  conditionMap?: Outcome<ConditionMap>;
  quality?: Outcome<NodeQuality>;
  maps?: Partial<Record<MapId, Outcome<NodeMap>>>;
  /** Of the node nearest to `inspectedPoint`. */
  inspection?: Outcome<Inspection>;
  inspectedPoint?: number[];
  /** Under Contour-Padé. A local method's are those of the stencil nearest to `polesPoint`. */
  poles?: Outcome<PolePicture>;
  polesPoint?: number[];
  /** Those of the view. */
  formulas?: DrawnFormulas;
  volume?: Outcome<Volume>;
  lattice?: Outcome<Lattice>;
  /** Along `cutPlane`. */
  section?: Outcome<Section>;
  cutPlane?: CutPlane;
}

export interface Results {
  /** The newest run, whether or not it failed. */
  latest?: Run;
  /** The newest run that did not fail. */
  lastGood?: Run;
  /** After "cancelled" or "crashed", `latest` may belong to an earlier setup. */
  activity: "idle" | "running" | "cancelled" | "crashed";
  /** Why the worker died. */
  crash?: Failure;
  progress?: Progress;
}

export const useResults = create<Results>(() => ({ activity: "idle" }));

export function publishRun(run: Run, { keepLastGood = true } = {}): void {
  const fallback = keepLastGood ? useResults.getState().lastGood : undefined;
  useResults.setState({ latest: run, lastGood: run.snapshot.failure ? fallback : run });
}

/** Whether a section can change a number. The compiler demands a decision for every new section. */
const AFFECTS_RESULTS: Record<keyof Setup, boolean> = {
  version: false,
  title: false,
  description: false,
  parameters: true,
  domain: true,
  nodes: true,
  method: true,
  solver: true,
  iteration: true,
  problem: true,
  analysis: true,
  probes: true,
  cuts: true,
  integrals: true,
  study: false,
  lab: false,
  compare: false,
  view: false,
};

const COMPUTED_SECTIONS = (Object.keys(AFFECTS_RESULTS) as (keyof Setup)[]).filter((key) => AFFECTS_RESULTS[key]);

/** Whether two setups give the same results. */
export function sameComputation(first: Setup, second: Setup): boolean {
  // The mode is the solution, so choosing another calls for a new snapshot; the solver has them all in its cache.
  if (first.view.mode !== second.view.mode || first.view.wave !== second.view.wave) return false;
  return COMPUTED_SECTIONS.every(
    (key) => first[key] === second[key] || JSON.stringify(first[key]) === JSON.stringify(second[key]),
  );
}

/** Whether `run` belongs to the setup being edited. */
export function useIsCurrent(run: Run | undefined): boolean {
  return useWorkbench((state) => run !== undefined && sameComputation(run.setup, state.setup));
}

export function isWithin(path: SetupPath | undefined, ancestor: SetupPath): boolean {
  return path !== undefined && ancestor.every((key, index) => path[index] === key);
}

/** The latest failure, if its place in the setup is `path` or lies below it. */
export function useFailureAt(path: SetupPath | undefined): Failure | undefined {
  return useResults(({ latest }) => {
    const failure = latest?.snapshot.failure;
    return path && isWithin(failure?.path, path) ? failure : undefined;
  });
}
