import type { Dimension } from "../../core/base/points.ts";
import { withNames } from "./names.ts";
import { axesIn, type Physics, type ProblemTemplate, type WallTemplate } from "./template.ts";

const COMPONENTS = ["u", "v", "w"];
/** Its curl is nowhere zero, so no pressure can balance it. */
const STIRRING = ["-F*y", "F*x", "0"];
const SPEED = { U: { value: 1, min: -2, max: 2 } };

/** No flow across the wall, and in 2-D no shear. In 3-D, two components of n x dn(u) that do not repeat each other. */
function slip(dimension: Dimension): string[] {
  if (dimension === 2) return ["nx*u + ny*v = 0", "2*nx*ny*(u_x - v_y) + (ny^2 - nx^2)*(u_y + v_x) = 0"];
  const aboutZ = "nx*dn(v) - ny*dn(u)";
  return [
    "nx*u + ny*v + nz*w = 0",
    `if(nx^2 > max(ny^2, nz^2), ${aboutZ}, ny*dn(w) - nz*dn(v)) = 0`,
    `if(ny^2 > max(nx^2, nz^2), ${aboutZ}, nz*dn(u) - nx*dn(w)) = 0`,
  ];
}

/** `viscous` puts the viscosity to a derivative. */
function flowWalls(dimension: Dimension, viscous: (term: string) => string): WallTemplate[] {
  const each = (condition: (component: string, axis: string) => string): string[] =>
    axesIn(dimension).map((axis, i) => condition(COMPONENTS[i], axis));
  return [
    {
      id: "no-slip",
      label: "No slip",
      advice: "The fluid sticks to a wall at rest.",
      conditions: each((u) => `${u} = 0`),
    },
    {
      id: "outflow",
      label: "Outflow",
      advice: "An opening at zero pressure, which a developed flow passes undisturbed.",
      conditions: each((u, axis) => `${viscous(`dn(${u})`)} = p*n${axis}`),
    },
    {
      id: "inflow",
      label: "Inflow",
      advice: "The fluid enters straight, at the speed U. Another wall must let it out.",
      conditions: each((u, axis) => `${u} = -U*n${axis}`),
      parameters: SPEED,
    },
    {
      id: "moving",
      label: "Moving",
      advice: `The wall slides at the speed U, ${dimension === 2 ? "clockwise round the domain" : "as nearly along x as it can"}.`,
      conditions: dimension === 2 ? ["u = U*ny", "v = -U*nx"] : ["u = U*(1 - nx^2)", "v = -U*nx*ny", "w = -U*nx*nz"],
      parameters: SPEED,
    },
    {
      id: "slip",
      label: "Slip",
      advice: "Nothing passes and nothing drags, as on a plane of symmetry.",
      conditions: slip(dimension),
    },
  ];
}

/** For a flow under other names, the pressure's last. Its outflow is in the form that needs no viscosity. */
export function typedFlowWalls(dimension: Dimension, fields: readonly string[]): WallTemplate[] {
  const physics = flow(dimension, false);
  const open = [...COMPONENTS.slice(0, dimension).map((u) => `dn(${u}) = 0`), "p = 0"];
  const walls = physics.walls.map((wall) => (wall.id === "outflow" ? { ...wall, conditions: open } : wall));
  const names = new Map(physics.fields.map((name, i) => [name, fields[i]]));
  // The speed's own name may be a field's.
  if (fields.includes("U")) names.set("U", "U0");
  return withNames({ ...physics, walls }, dimension, names).walls;
}

function flow(dimension: Dimension, hasInertia: boolean): Physics {
  const axes = axesIn(dimension);
  const velocity = COMPONENTS.slice(0, dimension);
  const viscous = (term: string): string => (hasInertia ? `${term}/Re` : `mu*${term}`);
  const convection = (u: string): string => axes.map((axis, i) => `${velocity[i]}*d${axis}(${u})`).join(" + ");
  return {
    fields: [...velocity, "p"],
    equations: [
      ...velocity.map(
        (u, i) =>
          `${hasInertia ? `${convection(u)} - ` : "-"}${viscous(`lap(${u})`)} + d${axes[i]}(p) = ${STIRRING[i]}`,
      ),
      `${axes.map((axis, i) => `d${axis}(${velocity[i]})`).join(" + ")} = 0`,
    ],
    let: {
      speed: `hypot(${velocity.join(", ")})`,
      vorticity: dimension === 2 ? "v_x - u_y" : "hypot(w_y - v_z, u_z - w_x, v_x - u_y)",
    },
    parameters: {
      ...(hasInertia ? { Re: { value: 20, min: 1, max: 200 } } : { mu: { value: 0.05, min: 0.01, max: 1 } }),
      F: { value: 1, min: -4, max: 4 },
    },
    walls: flowWalls(dimension, viscous),
    frees: false,
    view: {
      quantity: "speed",
      ...(dimension === 2 ? { streamlines: velocity, contours: false } : { arrows: velocity }),
    },
  };
}

export const FLOW_TEMPLATES: readonly ProblemTemplate[] = [
  {
    id: "stokes",
    label: "Stokes flow",
    advice: "Creeping flow, stirred by the force F. Set that to zero for a flow driven by its walls.",
    group: "Flow",
    dimensions: [2, 3],
    physics: (dimension) => flow(dimension, false),
  },
  {
    id: "navier-stokes",
    label: "Navier-Stokes",
    advice: "Steady flow with inertia, stirred by the force F. Set that to zero for a flow driven by its walls.",
    group: "Flow",
    dimensions: [2, 3],
    physics: (dimension) => flow(dimension, true),
  },
];
