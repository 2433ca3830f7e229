import type { Choice } from "../../core/base/choice.ts";
import type { Dimension } from "../../core/base/points.ts";
import type { Analysis, Parameter, Setup } from "../../core/setup/setup.ts";
import type { View } from "../../core/setup/view.ts";

export const TEMPLATE_GROUPS = ["Diffusion", "Nonlinear", "Solids", "Flow", "Waves"] as const;

/** One kind of wall. Its label is a word or two. */
export interface WallTemplate extends Choice {
  conditions: string[];
  parameters?: Record<string, Parameter>;
  /** Whether it is still this wall with other right-hand sides. */
  takesAnyData?: boolean;
}

/** The text of one kind of physics, with data that give a telling picture on any domain of a size near one. */
export interface Physics {
  fields: string[];
  equations: string[];
  let?: Record<string, string>;
  parameters?: Record<string, Parameter>;
  /** The first takes the place of conditions on the value, and the second, if it `frees`, of those on a derivative. */
  walls: WallTemplate[];
  frees: boolean;
  /** Absent means steady. */
  analysis?: Analysis;
  /** Method settings that it cannot do without, as in `{ "method.degree": 6 }`. */
  needs?: Record<string, number | string>;
  integrals?: Setup["integrals"];
  view?: Partial<View>;
}

export interface ProblemTemplate extends Choice {
  group: (typeof TEMPLATE_GROUPS)[number];
  dimensions: readonly Dimension[];
  physics(dimension: Dimension): Physics;
  /** For physics that has a say in the domain, or takes names from it: the last step of applying it. */
  fit?(setup: Setup): Setup;
}

export function axesIn(dimension: Dimension): string[] {
  return ["x", "y", "z"].slice(0, dimension);
}
