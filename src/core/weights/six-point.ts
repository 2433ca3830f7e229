import { lengthOf, orthogonalise, scaled } from "../linalg/spans.ts";
import { searchSetting } from "./finite-difference.ts";
import { GFDM } from "./gfdm.ts";
import type { LocalMethod } from "./method.ts";

/** A datum is taken only if this share of it is new. The first bar keeps the weights tame; the second is a last resort. */
const NOVELTIES = [0.1, 1e-4];

/** Walks through some data, each given by what it makes of every polynomial, and takes the first that determine them all. */
export function firstIndependent(data: readonly Float64Array[]): number[] {
  const span: Float64Array[] = [];
  const taken: number[] = [];
  for (const novelty of NOVELTIES) {
    data.forEach((datum, index) => {
      if (taken.length === datum.length) return;
      const rest = scaled(datum, 1 / lengthOf(datum));
      orthogonalise(rest, span);
      if (!(lengthOf(rest) > novelty)) return;
      span.push(scaled(rest, 1 / lengthOf(rest)));
      taken.push(index);
    });
  }
  return taken.sort((a, b) => a - b);
}

/**
 * The improved GFDM of Xu and Bao, ACES Journal (2022). With as many data as polynomials, the equation at the centre may
 * stand in for the centre's value, which makes it a finite collocation whose kernel has no say.
 */
export const SIX_POINT: LocalMethod = {
  id: "six-point",
  label: "Six-point GFDM",
  advice:
    "One quadratic through six nodes (three in 1-D, ten in 3-D), where a Neumann or Robin node gives its condition. Best on grids.",
  reach: "local",
  needsSecondOpinion: true,
  settings: [
    {
      kind: "number",
      key: "degree",
      label: "Polynomial degree",
      advice: "A stencil has as many nodes as there are polynomials up to this degree.",
      limits: [2, 4],
      slider: [2, 4],
      scale: "integer",
      folded: true,
      initial: () => 2,
    },
    searchSetting("The nearest are taken, less any that would make the stencil nearly singular."),
  ],
  check: GFDM.check,
  scheme: (options, derivatives) => GFDM.scheme({ ...options, weight: "inverse-cube" }, derivatives),
  lending: () => ({ replacesValues: true, equations: 1, conditions: true, takesFewest: true }),
};
