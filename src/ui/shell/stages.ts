import type { Stage } from "../../core/run/results.ts";

/** In the order of the pipeline. */
export const STAGES: Record<Stage, { label: string; doing: string }> = {
  nodes: { label: "Nodes", doing: "Placing nodes" },
  stencils: { label: "Stencils", doing: "Finding stencils" },
  weights: { label: "Weights", doing: "Computing weights" },
  assembly: { label: "Assembly", doing: "Assembling" },
  solve: { label: "Solve", doing: "Solving" },
};

export const STAGE_IDS = Object.keys(STAGES) as Stage[];

export function showSeconds(seconds: number): string {
  return seconds < 0.9995 ? `${Math.round(seconds * 1000)} ms` : `${seconds.toFixed(seconds < 10 ? 2 : 1)} s`;
}
