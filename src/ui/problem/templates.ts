import type { Choice } from "../../core/base/choice.ts";
import type { Dimension } from "../../core/base/points.ts";
import { dimensionOf } from "../../core/geometry/shapes.ts";
import type { RangedParameter, Setup } from "../../core/setup/setup.ts";
import { declareParameters } from "../state/parameters.ts";

export interface Template extends Choice {
  /** The formula for the field of that name. */
  formula: (field: string, dimension: Dimension) => string;
  parameters?: Record<string, RangedParameter>;
  /** The least dimension in which it has a meaning. */
  from?: Dimension;
}

function perAxis(dimension: Dimension, term: (axis: string) => string): string[] {
  return ["x", "y", "z"].slice(0, dimension).map(term);
}

export const EQUATION_TEMPLATES: readonly Template[] = [
  { id: "laplace", label: "Laplace", advice: "Steady heat flow with no source.", formula: (u) => `lap(${u}) = 0` },
  { id: "poisson", label: "Poisson", advice: "Steady heat flow with a source.", formula: (u) => `-lap(${u}) = 1` },
  {
    id: "helmholtz",
    label: "Helmholtz",
    advice: "Waves of one frequency. Near a resonance the solution grows without bound.",
    formula: (u) => `-lap(${u}) - omega^2*${u} = 1`,
    parameters: { omega: { value: 6, min: 0, max: 20 } },
  },
  {
    id: "reaction-diffusion",
    label: "Reaction and diffusion",
    advice: "A fast reaction leaves a thin layer at the wall.",
    formula: (u) => `-lap(${u}) + sigma*${u} = 1`,
    parameters: { sigma: { value: 25, min: 0, max: 400 } },
  },
  {
    id: "convection-diffusion",
    label: "Convection and diffusion",
    advice: "A wind along x. Its layer must be wider than the spacing.",
    formula: (u) => `-lap(${u}) + Pe*dx(${u}) = 1`,
    parameters: { Pe: { value: 10, min: 0, max: 50 } },
  },
  {
    id: "variable-conductivity",
    label: "Variable conductivity",
    advice: "Diffusion in divergence form, through a material that changes along x.",
    formula: (u, dimension) =>
      `-${perAxis(dimension, (axis) => `d${axis}((1 + beta*x^2)*d${axis}(${u}))`).join(" - ")} = 1`,
    parameters: { beta: { value: 4, min: 0, max: 20 } },
  },
  {
    id: "anisotropic",
    label: "Anisotropic diffusion",
    advice: "Heat flows more easily along x than across it.",
    formula: (u, dimension) => `-kappa*${perAxis(dimension, (axis) => `d${axis}${axis}(${u})`).join(" - ")} = 1`,
    from: 2,
    parameters: { kappa: { value: 4, min: 1, max: 10 } },
  },
];

export const CONDITION_TEMPLATES: readonly Template[] = [
  { id: "dirichlet", label: "Dirichlet", advice: "The value is given.", formula: (u) => `${u} = 0` },
  { id: "neumann", label: "Neumann", advice: "The outward derivative is given.", formula: (u) => `dn(${u}) = 0` },
  {
    id: "robin",
    label: "Robin",
    advice: "The flux is proportional to the value, as in cooling by air.",
    formula: (u) => `dn(${u}) + alpha*${u} = 0`,
    parameters: { alpha: { value: 1, min: 0, max: 10 } },
  },
];

export function applyEquationTemplate(draft: Setup, template: Template, index: number): void {
  draft.problem.equations[index] = template.formula(
    draft.problem.fields[index] ?? draft.problem.fields[0],
    dimensionOf(draft.domain),
  );
  declareParameters(draft, template.parameters);
}

/** Gives every field the template's condition under the boundary key `key`. */
export function applyConditionTemplate(draft: Setup, template: Template, key: string): void {
  const formulas = draft.problem.fields.map((field) => template.formula(field, dimensionOf(draft.domain)));
  draft.problem.boundary = { ...draft.problem.boundary, [key]: formulas };
  declareParameters(draft, template.parameters);
}
