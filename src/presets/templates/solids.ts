import type { Dimension } from "../../core/base/points.ts";
import { axesIn, type Physics, type ProblemTemplate, type WallTemplate } from "./template.ts";

const DISPLACEMENTS: Readonly<Record<string, string>> = { x: "u", y: "v", z: "w" };

/** sxy for syx too. */
const stress = (a: string, b: string): string => `s${[a, b].sort().join("")}`;

function tractionAlong(axis: string, axes: readonly string[]): string {
  return axes.map((other) => `${stress(axis, other)}*n${other}`).join(" + ");
}

/** No shear on the wall. In space these are two components of n x traction, chosen so that they are independent. */
function noShear(axes: readonly string[]): string[] {
  if (axes.length === 2) return ["(syy - sxx)*nx*ny + sxy*(nx^2 - ny^2) = 0"];
  const [x, y, z] = axes.map((_, i) => {
    const [a, b] = [axes[(i + 1) % 3], axes[(i + 2) % 3]];
    return `n${a}*(${tractionAlong(b, axes)}) - n${b}*(${tractionAlong(a, axes)})`;
  });
  return [`if(abs(nx) > 0.5, ${y}, ${x}) = 0`, `if(max(abs(nx), abs(ny)) > 0.5, ${z}, ${y}) = 0`];
}

function elasticWalls(axes: readonly string[]): WallTemplate[] {
  const loaded = (load: (axis: string) => string): string[] =>
    axes.map((axis) => `${tractionAlong(axis, axes)} = ${load(axis)}`);
  return [
    {
      id: "fixed",
      label: "Fixed",
      advice: "The wall does not move.",
      conditions: axes.map((axis) => `${DISPLACEMENTS[axis]} = 0`),
    },
    { id: "free", label: "Free", advice: "No force acts on the wall.", conditions: loaded(() => "0") },
    {
      id: "traction",
      label: "Traction",
      advice: "A given force per area acts on the wall.",
      conditions: loaded((axis) => `T${axis}`),
      takesAnyData: true,
      parameters: Object.fromEntries(
        axes.map((axis) => [`T${axis}`, { value: axis === "x" ? 1 : 0, min: -5, max: 5 }]),
      ),
    },
    {
      id: "pressure",
      label: "Pressure",
      advice: "A given pressure pushes on the wall.",
      conditions: loaded((axis) => `-P*n${axis}`),
      parameters: { P: { value: 1, min: -5, max: 5 } },
    },
    {
      id: "symmetry",
      label: "Symmetry",
      advice: "A mirror or a roller: the wall slides freely, but only along itself.",
      conditions: [`${axes.map((axis) => `n${axis}*${DISPLACEMENTS[axis]}`).join(" + ")} = 0`, ...noShear(axes)],
    },
  ];
}

function vonMises(axes: readonly string[], isThin: boolean): string {
  if (isThin) return "sqrt(sxx^2 - sxx*syy + syy^2 + 3*sxy^2)";
  const shear = axes.length === 2 ? "sxy^2" : "(sxy^2 + sxz^2 + syz^2)";
  return `sqrt(((sxx - syy)^2 + (syy - szz)^2 + (szz - sxx)^2)/2 + 3*${shear})`;
}

/** A body under its own weight. `inPores` is added to each normal stress. */
function elasticity(dimension: Dimension, isThin: boolean, inPores = ""): Physics {
  const axes = axesIn(dimension);
  const fields = axes.map((axis) => DISPLACEMENTS[axis]);
  const slope = (of: string, along: string): string => `${DISPLACEMENTS[of]}_${along}`;
  const stresses = axes.flatMap((a, i) =>
    axes
      .slice(i)
      .map((b) => [
        stress(a, b),
        a === b ? `lam*ev + 2*mu*${slope(a, a)}${inPores}` : `mu*(${slope(a, b)} + ${slope(b, a)})`,
      ]),
  );
  return {
    fields,
    equations: axes.map(
      (axis, i) =>
        `${axes.map((other) => `d${other}(${stress(axis, other)})`).join(" + ")} = ${i === dimension - 1 ? "weight" : "0"}`,
    ),
    let: {
      mu: "E/(2*(1 + nu))",
      lam: isThin ? "E*nu/(1 - nu^2)" : "E*nu/((1 + nu)*(1 - 2*nu))",
      ev: axes.map((axis) => slope(axis, axis)).join(" + "),
      ...Object.fromEntries(stresses),
      ...(dimension === 2 && !isThin && { szz: `lam*ev${inPores}` }),
      mises: vonMises(axes, isThin),
    },
    parameters: {
      E: { value: 1000, min: 100, max: 5000 },
      nu: { value: 0.3, min: 0, max: 0.45 },
      weight: { value: 1, min: 0, max: 10 },
    },
    walls: elasticWalls(axes),
    frees: true,
    view: { quantity: "mises", deform: fields },
  };
}

/** Fluid is injected everywhere, and drains through the walls. */
function poroelasticity(dimension: Dimension): Physics {
  const solid = elasticity(dimension, false, " - alpha*p");
  const darcy = axesIn(dimension).map((axis) => `d${axis}(k*p_${axis})`);
  const inPores: Record<string, [condition: string, advice: string]> = {
    pressure: ["p = P", "It is a fluid's, which enters the pores."],
    symmetry: ["dn(p) = 0", "No fluid crosses it."],
  };
  return {
    ...solid,
    fields: [...solid.fields, "p"],
    equations: [...solid.equations, `-${darcy.join(" - ")} = q`],
    parameters: {
      ...solid.parameters,
      weight: { value: 0, min: 0, max: 10 },
      alpha: { value: 0.8, min: 0, max: 1 },
      k: { value: 1, min: 0.1, max: 10 },
      q: { value: 10, min: -20, max: 20 },
    },
    walls: solid.walls.map((wall) => {
      const [condition, advice] = inPores[wall.id] ?? ["p = 0", "The pores drain there."];
      return { ...wall, advice: `${wall.advice} ${advice}`, conditions: [...wall.conditions, condition] };
    }),
    view: { ...solid.view, quantity: "p" },
  };
}

export const SOLID_TEMPLATES: readonly ProblemTemplate[] = [
  {
    id: "plane-stress",
    label: "Plane stress",
    advice: "A thin elastic sheet, loaded in its plane by its own weight.",
    group: "Solids",
    dimensions: [2],
    physics: () => elasticity(2, true),
  },
  {
    id: "plane-strain",
    label: "Plane strain",
    advice: "A cross-section of a long elastic body, under its own weight.",
    group: "Solids",
    dimensions: [2],
    physics: () => elasticity(2, false),
  },
  {
    id: "elasticity",
    label: "3-D elasticity",
    advice: "An elastic body under its own weight.",
    group: "Solids",
    dimensions: [3],
    physics: () => elasticity(3, false),
  },
  {
    id: "poroelasticity",
    label: "Poroelasticity",
    advice:
      "Fluid seeps steadily through a porous body, which swells under the pore pressure p. The stresses are total.",
    group: "Solids",
    dimensions: [2, 3],
    physics: poroelasticity,
  },
];
