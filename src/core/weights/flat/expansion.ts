import { entryOf } from "../../base/choice.ts";
import { countOf, formatNumber, InputError } from "../../base/diagnostic.ts";
import type { MethodOptions } from "../method.ts";
import { ContourPade, contourRadii } from "./contour-pade.ts";
import { directExpansion } from "./direct.ts";
import { hilbertSchmidtExpansion } from "./hilbert-schmidt.ts";
import { diameterOf, type Expansion, type KernelSystem, sizeOf } from "./kernel-system.ts";
import { BASIS_SETTING, isStable, MOST_UNKNOWNS } from "./settings.ts";
import { wideExpansion } from "./wide.ts";

/** Below this condition number the kernels themselves are as good a basis as any. */
const WELL_CONDITIONED = 1e6;
/** In scaled coordinates. Beyond it the eigenfunctions span too many orders of magnitude. */
const SHARPEST_EXPANDED = 2.5;

/** By reach: the points on the circle of the squared shape parameter. */
export const CONTOUR_POINTS = { local: 64, global: 128 };

/** The given radius in scaled coordinates, or 0. `unit` is what a shape parameter of 1 becomes in them. */
export function givenRadius(system: KernelSystem, { contour = 0 }: MethodOptions, unit: number): number {
  const limit =
    system.kernel.id === "gaussian" || contour === 0 ? Number.POSITIVE_INFINITY : 1 / (unit * diameterOf(system));
  if (contour < limit) return contour * unit;
  throw new InputError(`The kernel itself is singular at ε = ${formatNumber(limit)}i, inside the contour.`, {
    path: ["method", "contour"],
    hint: "Use a smaller radius, or 0 to have it chosen.",
  });
}

export function requireSize(system: KernelSystem, basis: string, reach: "local" | "global"): void {
  if (sizeOf(system) > MOST_UNKNOWNS[basis]) {
    const { label } = entryOf(BASIS_SETTING.options, basis);
    throw new InputError(
      `${label} takes up to ${countOf(MOST_UNKNOWNS[basis], "unknown")}; this has ${sizeOf(system)}.`,
      {
        path: ["method", "basis"],
        hint: `Use ${reach === "local" ? "a smaller stencil" : "fewer nodes"}, or another basis.`,
      },
    );
  }
}

/** Factorises a system in the basis that `options` name. Where that gains nothing, or cannot serve, another stands in. */
export function expansionOf(
  system: KernelSystem,
  options: MethodOptions,
  unit: number,
  reach: "local" | "global",
): Expansion {
  const { basis = "direct" } = options;
  if (!isStable(options)) return directExpansion(system);
  requireSize(system, basis, reach);
  if (basis === "contour-pade") {
    const radii = contourRadii(system, givenRadius(system, options, unit));
    return radii.length > 0 ? new ContourPade(system, radii, CONTOUR_POINTS[reach]) : directExpansion(system);
  }
  if (basis === "double-double") return wideExpansion(system);
  const direct = system.shape > 0 ? directExpansion(system) : undefined;
  if (direct && direct.condition() < WELL_CONDITIONED) return direct;
  return (system.shape <= SHARPEST_EXPANDED ? hilbertSchmidtExpansion(system) : undefined) ?? wideExpansion(system);
}
