import { entryOf } from "../base/choice.ts";
import { dimensionOf } from "../geometry/shapes.ts";
import type { Setup } from "../setup/setup.ts";
import { BASIS_SETTING, isStable, MOST_UNKNOWNS } from "../weights/flat/settings.ts";

/** Beyond these sizes, by dimension, no circle is well enough conditioned for Contour-Padé. */
const CONTOUR_SIZES = [12, 60, 60];

/** Of one dense system, where the setup says so without placing the nodes. */
function sizeOf({ method, nodes, problem }: Setup): number | undefined {
  const count =
    nodes.type === "given"
      ? nodes.points?.length
      : nodes.fit === "none" && nodes.interior
        ? nodes.interior
        : nodes.count;
  return method.stencil ?? (typeof count === "number" ? count * problem.fields.length : undefined);
}

function bestBasis(setup: Setup): string | undefined {
  const { kernel, degree = -1, stencil, basis } = setup.method;
  if (isStable(setup.method)) return basis;
  const size = sizeOf(setup);
  const fits = (candidate: string): boolean => (size ?? 0) <= MOST_UNKNOWNS[candidate];
  if (kernel === "gaussian" && degree < 0 && fits("hilbert-schmidt")) return "hilbert-schmidt";
  // For thousands of stencils it is too slow to sweep.
  if (!stencil && size && size <= CONTOUR_SIZES[dimensionOf(setup.domain) - 1]) return "contour-pade";
  return fits("double-double") ? "double-double" : undefined;
}

/** The direct basis beside the setup's own stable one, or the best for it. Empty where there is none. */
export function stableVariants(setup: Setup): { label: string; set: Record<string, string> }[] {
  const stable = setup.method.basis === undefined ? undefined : bestBasis(setup);
  return (stable ? ["direct", stable] : []).map((id) => ({
    label: entryOf(BASIS_SETTING.options, id).label,
    set: { "method.basis": id },
  }));
}
