import type { FigureRecipe } from "./figures.ts";
import type { Measure } from "./measures.ts";
import ali from "./papers/ali-lrbfcm-diffusion.json" with { type: "json" };
import bartwal from "./papers/bartwal-heat-conduction.json" with { type: "json" };
import fasshauer from "./papers/fasshauer-kansa.json" with { type: "json" };
import fornberg from "./papers/fornberg-node-generation.json" with { type: "json" };
import larsson from "./papers/larsson-least-squares-rbf-fd.json" with { type: "json" };
import leinen from "./papers/leinen-iterative-solvers.json" with { type: "json" };
import obrien from "./papers/obrien-algorithms.json" with { type: "json" };
import power from "./papers/power-poroelasticity.json" with { type: "json" };
import qrNotes from "./papers/qr-and-least-squares-notes.json" with { type: "json" };
import chapter from "./papers/rbf-fd-method-chapter.json" with { type: "json" };
import rubasinghe from "./papers/rubasinghe-ilmaps.json" with { type: "json" };
import shu from "./papers/shu-lsfd-waveguides.json" with { type: "json" };
import tolstykh from "./papers/tolstykh-elasticity.json" with { type: "json" };
import westermann from "./papers/westermann-schwarz.json" with { type: "json" };
import wright from "./papers/wright-rbf-interpolation.json" with { type: "json" };
import xu from "./papers/xu-gfdm-waveguides.json" with { type: "json" };

/** A run: the check's own preset or another, with some settings changed, as in `{ "method.degree": 6 }`. */
export interface Variant {
  preset?: string;
  set?: Record<string, number | string>;
}

export interface Expectation {
  quantity: string;
  expected: number;
  /** `recomputed` values and bounds are not in the paper: they come from an independent computation. */
  source: "published" | "exact" | "recomputed";
  /** The computed value is `within` the margin of the expected one, a `share` or a `factor` of it, or at `least` or `most` that. */
  test: { type: "within" | "share" | "factor" | "least" | "most"; margin: number };
  measure: Measure;
  /** What is known of a gap between the two. */
  note?: string;
}

export interface PaperCheck {
  check: number;
  title: string;
  description: string;
  /** The setup that opens for editing. */
  preset: string;
  /** Left out of `npm test`, and run in the gallery only on request. */
  slow?: boolean;
  quantities: Expectation[];
  figures: FigureRecipe[];
}

export interface Paper {
  id: string;
  title: string;
  citation: string;
  summary: string;
  /** Setups, by preset id. */
  presets: Record<string, unknown>;
  checks: PaperCheck[];
}

export const PAPERS = [
  fornberg,
  bartwal,
  ali,
  chapter,
  xu,
  shu,
  obrien,
  tolstykh,
  power,
  wright,
  fasshauer,
  rubasinghe,
  westermann,
  larsson,
  leinen,
  qrNotes,
] as readonly Paper[];
