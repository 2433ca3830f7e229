import type { Choice } from "../../core/base/choice.ts";
import type { RangedParameter, Setup } from "../../core/setup/setup.ts";
import { declareParameters } from "../state/parameters.ts";

export interface Template extends Choice {
  /** The formula for the field of that name. */
  formula: (field: string) => string;
  parameters?: Record<string, RangedParameter>;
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
    formula: (u) => `-dx((1 + beta*x^2)*dx(${u})) - dy((1 + beta*x^2)*dy(${u})) = 1`,
    parameters: { beta: { value: 4, min: 0, max: 20 } },
  },
  {
    id: "anisotropic",
    label: "Anisotropic diffusion",
    advice: "Heat flows more easily along x than along y.",
    formula: (u) => `-kappa*dxx(${u}) - dyy(${u}) = 1`,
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
  draft.problem.equations[index] = template.formula(draft.problem.fields[index] ?? draft.problem.fields[0]);
  declareParameters(draft, template.parameters);
}

/** Gives every field the template's condition under the boundary key `key`. */
export function applyConditionTemplate(draft: Setup, template: Template, key: string): void {
  draft.problem.boundary = { ...draft.problem.boundary, [key]: draft.problem.fields.map(template.formula) };
  declareParameters(draft, template.parameters);
}
