import type { Dimension } from "../../core/base/points.ts";
import { dimensionOf } from "../../core/geometry/shapes.ts";
import { quantityNames } from "../../core/setup/quantities.ts";
import type { Setup } from "../../core/setup/setup.ts";
import { shownView } from "../state/shown.ts";

export type VectorKey = "arrows" | "streamlines" | "deform";

export const VECTOR_LABELS: Readonly<Record<VectorKey, string>> = {
  arrows: "Arrows",
  streamlines: "Streamlines",
  deform: "Deformation",
};

/** A line has no room for a vector, and a streamline would leave a cut through a solid. */
export function vectorKeysIn(dimension: Dimension): VectorKey[] {
  return dimension === 2 ? ["arrows", "streamlines", "deform"] : dimension === 3 ? ["arrows", "deform"] : [];
}

/** Whether a quantity is other than the name of a field or a definition. */
export function isFormula({ problem }: Setup, quantity: string | undefined): quantity is string {
  return quantity !== undefined && !problem.fields.includes(quantity) && !Object.hasOwn(problem.let ?? {}, quantity);
}

/** Variants side by side show their named quantities only. */
export function drawsFormulas(setup: Setup): boolean {
  const { compare, domain } = setup;
  return shownView(setup) === "solution" && domain.shapes.length > 0 && (!compare || dimensionOf(domain) === 3);
}

/** The texts that the view needs values for, beyond a snapshot's. */
export function viewFormulas(setup: Setup): string[] {
  const { view } = setup;
  if (shownView(setup) !== "solution") return [];
  const components = vectorKeysIn(dimensionOf(setup.domain)).flatMap((key) => view[key] ?? []);
  return [...new Set([...(isFormula(setup, view.quantity) ? [view.quantity] : []), ...components])];
}

export interface VectorChoice {
  label: string;
  formulas: string[];
}

/** The vectors that a problem's names suggest. */
export function vectorChoices(setup: Setup): VectorChoice[] {
  const axes = ["x", "y", "z"].slice(0, dimensionOf(setup.domain));
  const { fields } = setup.problem;
  const names = quantityNames(setup);
  const families = names
    .filter((name) => name.endsWith("x"))
    .map((name) => axes.map((axis) => name.slice(0, -1) + axis))
    .filter((family) => family.every((name) => names.includes(name)));
  const leading = fields.slice(0, axes.length);
  const tuples = [leading, ...families.filter((family) => String(family) !== String(leading))];
  return [
    ...tuples
      .filter((formulas) => formulas.length === axes.length)
      .map((formulas) => ({ label: `(${formulas.join(", ")})`, formulas })),
    ...fields.map((field) => ({
      label: `Minus the gradient of ${field}`,
      formulas: axes.map((axis) => `-d${axis}(${field})`),
    })),
    ...fields.map((field) => ({
      label: `The gradient of ${field}`,
      formulas: axes.map((axis) => `d${axis}(${field})`),
    })),
    ...(axes.length === 2 ? fields : []).map((field) => ({
      label: `The curl of the stream function ${field}`,
      formulas: [`dy(${field})`, `-dx(${field})`],
    })),
  ];
}
