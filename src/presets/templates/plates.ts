import type { Parameter } from "../../core/setup/setup.ts";
import type { ProblemTemplate, WallTemplate } from "./template.ts";

const POISSON_RATIO: Parameter = { value: 0.3, min: 0, max: 0.5 };
const MOMENT = "nx^2*Mx + 2*nx*ny*Mxy + ny^2*My = 0";
const SHEAR = "nx*Qx + ny*Qy + ds(nx*ny*(My - Mx) + (nx^2 - ny^2)*Mxy) = 0";

function wall(id: string, label: string, advice: string, ...conditions: string[]): WallTemplate {
  return { id, label, advice, conditions };
}

function clamped(field: string): WallTemplate {
  return wall("clamped", "Clamped", "It neither moves nor turns.", `${field} = 0`, `dn(${field}) = 0`);
}

/** For any one field of fourth order. */
export function fourthOrderWalls(u: string): WallTemplate[] {
  return [
    clamped(u),
    wall("hinged", "Hinged", "A plate's simple support, where the wall is straight.", `${u} = 0`, `lap(${u}) = 0`),
    wall("symmetry", "Symmetry", "A straight mirror line.", `dn(${u}) = 0`, `dn(lap(${u})) = 0`),
  ];
}

/** The moments and shear forces per length. `stiffness` is a factor with its sign of multiplication, or nothing. */
function resultants(stiffness: string): Record<string, string> {
  return {
    Mx: `-${stiffness}(w_xx + nu*w_yy)`,
    My: `-${stiffness}(w_yy + nu*w_xx)`,
    Mxy: `-${stiffness}(1 - nu)*w_xy`,
    Qx: "dx(Mx) + dy(Mxy)",
    Qy: "dx(Mxy) + dy(My)",
  };
}

const PLATE_WALLS = [
  clamped("w"),
  wall("supported", "Simply supported", "It does not move, and turns freely.", "w = 0", MOMENT),
  wall("free", "Free", "No moment, and no Kirchhoff shear.", MOMENT, SHEAR),
  wall("symmetry", "Symmetry", "A straight mirror line.", "dn(w) = 0", "nx*Qx + ny*Qy = 0"),
];

const HELD = ["u = 0", "v = 0"];
/** In the plate's plane, for each of `PLATE_WALLS`. */
const IN_PLANE = [
  HELD,
  HELD,
  ["nx*Nx + ny*Nxy = 0", "nx*Nxy + ny*Ny = 0"],
  ["nx*u + ny*v = 0", "nx*ny*(Ny - Nx) + (nx^2 - ny^2)*Nxy = 0"],
];

export const PLATE_TEMPLATES: readonly ProblemTemplate[] = [
  {
    id: "torsion",
    label: "Torsion",
    advice:
      "Prandtl's stress function of a solid section, with the torsion constant J under Integrals. A hole acts as if it were slit open to the outside.",
    group: "Solids",
    dimensions: [2],
    physics: () => ({
      fields: ["phi"],
      equations: ["-lap(phi) = 2*G*twist"],
      let: { tau: "hypot(phi_x, phi_y)", tau_zx: "phi_y", tau_zy: "-phi_x" },
      parameters: { G: 1, twist: { value: 1, min: 0.1, max: 2 } },
      walls: [
        wall("surface", "Surface", "The bar's unloaded side.", "phi = 0"),
        wall("symmetry", "Symmetry", "A straight mirror line.", "dn(phi) = 0"),
      ],
      frees: false,
      integrals: { J: { of: "2*phi/(G*twist)" } },
      view: { quantity: "tau" },
    }),
  },
  {
    id: "beam",
    label: "Beam",
    advice: "Euler and Bernoulli's beam under a spread load, with its moment M and shear force V.",
    group: "Solids",
    dimensions: [1],
    physics: () => ({
      fields: ["w"],
      equations: ["dxx(EI*dxx(w)) = q"],
      let: { M: "EI*dxx(w)", V: "dx(M)" },
      parameters: { EI: 1, q: { value: -1, min: -2, max: 2 } },
      walls: [
        clamped("w"),
        wall("free", "Free", "No moment and no shear force.", "M = 0", "V = 0"),
        wall("pinned", "Pinned", "It does not move, and turns freely.", "w = 0", "M = 0"),
        wall("symmetry", "Symmetry", "It slides without turning.", "dn(w) = 0", "V = 0"),
      ],
      frees: true,
    }),
  },
  {
    id: "kirchhoff-plate",
    label: "Kirchhoff plate",
    advice: "A thin plate under pressure, bent by less than its thickness.",
    group: "Solids",
    dimensions: [2],
    physics: () => ({
      fields: ["w"],
      equations: ["D*lap(lap(w)) = q"],
      let: resultants("D*"),
      parameters: { D: 1, nu: POISSON_RATIO, q: { value: 1, min: -2, max: 2 } },
      walls: PLATE_WALLS,
      frees: false,
    }),
  },
  {
    id: "von-karman-plate",
    label: "Von Kármán plate",
    advice: "A plate bent so far that it stretches. w is in thicknesses t, and Q is the pressure over E t⁴.",
    group: "Solids",
    dimensions: [2],
    physics: () => ({
      fields: ["w", "u", "v"],
      equations: [
        "lap(lap(w)) = 12*(1 - nu^2)*Q + 12*(Nx*w_xx + 2*Nxy*w_xy + Ny*w_yy)",
        "dx(Nx) + dy(Nxy) = 0",
        "dx(Nxy) + dy(Ny) = 0",
      ],
      let: {
        Nx: "u_x + w_x^2/2 + nu*(v_y + w_y^2/2)",
        Ny: "v_y + w_y^2/2 + nu*(u_x + w_x^2/2)",
        Nxy: "(1 - nu)/2*(u_y + v_x + w_x*w_y)",
        ...resultants(""),
      },
      parameters: { nu: POISSON_RATIO, Q: { value: 20, min: 0, max: 100 } },
      walls: PLATE_WALLS.map((one, i) => ({ ...one, conditions: [...one.conditions, ...IN_PLANE[i]] })),
      frees: false,
    }),
  },
];
