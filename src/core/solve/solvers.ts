import type { ConfigurableChoice } from "../base/choice.ts";

export type SolverOptions = { type: string };

/** The first is the default. */
export const SOLVERS: readonly ConfigurableChoice[] = [
  {
    id: "direct",
    label: "Direct LU",
    advice: "Sparse LU in nested-dissection order, or dense LU for a global method. The residual is always checked.",
    settings: [],
  },
];
