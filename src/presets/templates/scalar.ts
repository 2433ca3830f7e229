import type { Choice } from "../../core/base/choice.ts";
import { InputError } from "../../core/base/diagnostic.ts";
import type { Dimension } from "../../core/base/points.ts";
import { linearForm, vanishes } from "../../core/formula/index.ts";
import { dimensionOf } from "../../core/geometry/shapes.ts";
import { residualOf } from "../../core/setup/conditions.ts";
import type { Setup } from "../../core/setup/setup.ts";
import { axesIn, type Physics, type ProblemTemplate, type WallTemplate } from "./template.ts";

/** The three classical conditions, for any fields. */
export function plainWalls(fields: readonly string[]): WallTemplate[] {
  const each = (condition: (field: string) => string): string[] => fields.map(condition);
  return [
    { id: "dirichlet", label: "Dirichlet", advice: "The value is given.", conditions: each((u) => `${u} = 0`) },
    {
      id: "neumann",
      label: "Neumann",
      advice: "The outward derivative is given.",
      conditions: each((u) => `dn(${u}) = 0`),
    },
    {
      id: "robin",
      label: "Robin",
      advice: "The flux is proportional to the value, as in cooling by air.",
      conditions: each((u) => `dn(${u}) + alpha*${u} = 0`),
      parameters: { alpha: { value: 1, min: 0, max: 10 } },
    },
  ];
}

/** The divergence of `coefficient` times the gradient of u. */
function diffusion(coefficient: string, dimension: Dimension): string {
  return `-${axesIn(dimension)
    .map((axis) => `d${axis}(${coefficient}*d${axis}(u))`)
    .join(" - ")}`;
}

function hasData(setup: Setup, condition: string): boolean {
  try {
    const form = linearForm(residualOf(setup, condition, "condition"));
    return !form || !vanishes(form.constant, dimensionOf(setup.domain));
  } catch (error) {
    if (error instanceof InputError) return true;
    throw error;
  }
}

/** With no source and no data on any wall the solution is zero, so the held walls get some. */
function withWallData(setup: Setup): Setup {
  const { problem } = setup;
  const walls = Object.entries(problem.boundary);
  if (problem.manufacture || walls.some(([, [condition]]) => hasData(setup, condition))) return setup;
  const [u] = problem.fields;
  const wave = dimensionOf(setup.domain) === 1 ? "cos(3*x)" : "cos(3*x + 2*y)";
  const boundary = Object.fromEntries(
    walls.map(([key, texts]) => [key, texts[0] === `${u} = 0` ? [`${u} = ${wave}`] : texts]),
  );
  return { ...setup, problem: { ...problem, boundary } };
}

function scalar(
  group: ProblemTemplate["group"],
  choice: Choice & Partial<Pick<ProblemTemplate, "dimensions" | "fit">>,
  text: (dimension: Dimension) => Pick<Physics, "equations"> & Partial<Physics>,
): ProblemTemplate {
  return {
    group,
    dimensions: [1, 2, 3],
    ...choice,
    physics: (dimension) => ({ fields: ["u"], walls: plainWalls(["u"]), frees: true, ...text(dimension) }),
  };
}

export const SCALAR_TEMPLATES: readonly ProblemTemplate[] = [
  scalar(
    "Diffusion",
    { id: "laplace", label: "Laplace", advice: "Steady heat flow with no source.", fit: withWallData },
    () => ({
      equations: ["lap(u) = 0"],
    }),
  ),
  scalar("Diffusion", { id: "poisson", label: "Poisson", advice: "Steady heat flow with a source." }, () => ({
    equations: ["-lap(u) = 1"],
  })),
  scalar(
    "Diffusion",
    {
      id: "reaction-diffusion",
      label: "Reaction and diffusion",
      advice: "A fast reaction leaves a thin layer at the wall.",
    },
    () => ({ equations: ["-lap(u) + sigma*u = 1"], parameters: { sigma: { value: 25, min: 0, max: 400 } } }),
  ),
  scalar(
    "Diffusion",
    {
      id: "convection-diffusion",
      label: "Convection and diffusion",
      advice: "A wind along x. Its layer must be wider than the spacing.",
    },
    () => ({ equations: ["-lap(u) + Pe*dx(u) = 1"], parameters: { Pe: { value: 10, min: 0, max: 50 } } }),
  ),
  scalar(
    "Diffusion",
    {
      id: "variable-conductivity",
      label: "Variable conductivity",
      advice: "Diffusion in divergence form, through a material that changes along x.",
    },
    (dimension) => ({
      equations: [`${diffusion("(1 + beta*x^2)", dimension)} = 1`],
      parameters: { beta: { value: 4, min: 0, max: 20 } },
    }),
  ),
  scalar(
    "Diffusion",
    {
      id: "anisotropic",
      label: "Anisotropic diffusion",
      advice: "Heat flows more easily along x than across it.",
      dimensions: [2, 3],
    },
    (dimension) => ({
      equations: [
        `-kappa*${axesIn(dimension)
          .map((axis) => `d${axis}${axis}(u)`)
          .join(" - ")} = 1`,
      ],
      parameters: { kappa: { value: 4, min: 1, max: 10 } },
    }),
  ),
  scalar(
    "Waves",
    {
      id: "helmholtz",
      label: "Helmholtz",
      advice: "Waves of one frequency. Near a resonance the solution grows without bound.",
    },
    () => ({ equations: ["-lap(u) - omega^2*u = 1"], parameters: { omega: { value: 6, min: 0, max: 20 } } }),
  ),
  scalar(
    "Nonlinear",
    {
      id: "nonlinear-conduction",
      label: "Nonlinear conduction",
      advice: "The conductivity rises with the temperature, and a wall may radiate.",
    },
    (dimension) => ({
      equations: [`${diffusion("k", dimension)} = 10`],
      let: { k: "1 + beta*u^2" },
      parameters: { beta: { value: 2, min: 0, max: 20 } },
      walls: [
        ...plainWalls(["u"]),
        {
          id: "radiating",
          label: "Radiating",
          advice: "It loses heat as the fourth power of the absolute temperature, 1 + u.",
          conditions: ["k*dn(u) + sigma*((1 + u)^4 - 1) = 0"],
          parameters: { sigma: { value: 1, min: 0.1, max: 10 } },
        },
      ],
    }),
  ),
  scalar(
    "Nonlinear",
    {
      id: "poisson-boltzmann",
      label: "Poisson-Boltzmann",
      advice: "The potential in an electrolyte, whose ions screen a fixed charge.",
    },
    () => ({
      equations: ["-lap(u) + kappa^2*sinh(u) = q"],
      parameters: { kappa: { value: 2, min: 0, max: 10 }, q: { value: 40, min: 0, max: 200 } },
    }),
  ),
  scalar(
    "Nonlinear",
    {
      id: "bratu",
      label: "Thermal runaway",
      advice: "Bratu's problem: heat feeds its own source. Beyond a critical δ there is no steady state.",
    },
    () => ({ equations: ["-lap(u) = delta*exp(u)"], parameters: { delta: { value: 0.2, min: 0, max: 8 } } }),
  ),
  scalar(
    "Nonlinear",
    {
      id: "soap-film",
      label: "Soap film",
      advice: "A film under the pressure q, or with none a minimal surface.",
      dimensions: [1, 2],
    },
    (dimension) => ({
      equations: [`${diffusion("c", dimension)} = q`],
      let: {
        c: `1/sqrt(1 + ${axesIn(dimension)
          .map((axis) => `u_${axis}^2`)
          .join(" + ")})`,
      },
      parameters: { q: { value: 0.3, min: 0, max: 3 } },
    }),
  ),
];
