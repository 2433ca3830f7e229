import { type ChoiceSetting, entryOf, type NumberSetting, type Setting, type SettingValues } from "../base/choice.ts";
import { countOf, type Diagnostic, InputError } from "../base/diagnostic.ts";
import { dimensionRoot } from "../base/portable-math.ts";
import { LARGEST_STENCIL, MAX_STENCIL, STENCIL_RULES } from "../stencils/rules.ts";
import { FAMILY_DEFAULTS, KERNELS, type Kernel } from "./kernels.ts";
import type { MethodOptions } from "./method.ts";
import { monomialCount } from "./polynomials.ts";

export const MAX_DEGREE = 12;

/** A method that names no kernel, as local collocation, has the multiquadric. */
export function kernelOf(options: SettingValues): Kernel {
  const kernel = entryOf(KERNELS, options.kernel ?? "multiquadric");
  return kernel.member?.(options) ?? kernel;
}

function familySetting(
  kernel: string,
  key: keyof typeof FAMILY_DEFAULTS,
  rest: Pick<NumberSetting, "label" | "advice" | "limits" | "slider" | "scale">,
): NumberSetting {
  return {
    kind: "number",
    key,
    ...rest,
    applies: (earlier) => earlier.kernel === kernel,
    initial: () => FAMILY_DEFAULTS[key],
  };
}

/** They follow `kernelSetting`, and pick the member of a family of kernels. */
export const KERNEL_SETTINGS: readonly Setting[] = [
  familySetting("polyharmonic", "power", {
    label: "Power k",
    advice: "Higher is smoother, and worse conditioned.",
    limits: [1, 26],
    slider: [1, 17],
    scale: "integer",
  }),
  familySetting("integrated", "splineOrder", {
    label: "Spline order k",
    advice: "The kernel grows like r^(2k+2) log r.",
    limits: [1, 12],
    slider: [1, 8],
    scale: "integer",
  }),
  familySetting("generalised-multiquadric", "exponent", {
    label: "Exponent ν",
    advice: "Any number but 0, 2, 4, ..., which give polynomials.",
    limits: [-20, 20],
    slider: [-5, 7],
    scale: "linear",
  }),
  familySetting("gaussian-cubic", "blend", {
    label: "Cubic share γ",
    advice: "From 10⁻⁶ to 10⁻³ is usual. It multiplies r³ in the length by which ε is measured.",
    limits: [1e-15, 1e3],
    slider: [1e-9, 0.1],
    scale: "logarithmic",
  }),
];

export function kernelSetting(initial: string): ChoiceSetting {
  return {
    kind: "choice",
    key: "kernel",
    label: "Kernel",
    advice: "The radial function placed on each node.",
    options: KERNELS,
    initial: () => initial,
  };
}

export function degreeSetting(least: number, advice: string, initial: NumberSetting["initial"]): NumberSetting {
  return {
    kind: "number",
    key: "degree",
    label: "Polynomial degree",
    advice,
    limits: [least, MAX_DEGREE],
    slider: [least, 8],
    scale: "integer",
    initial,
  };
}

/** Twice as many nodes as polynomials keeps one-sided stencils stable (Bayona, Flyer, Fornberg and Barnett, 2017). */
export function defaultStencilSize(degree: number, dimension: number): number {
  // The smallest stencils need a little more than that, or they are erratic at corners.
  const least = Math.round(2.5 * monomialCount(2, dimension));
  const size = Math.min(MAX_STENCIL, Math.max(least, 2 * monomialCount(degree, dimension)));
  // On a line an odd size is symmetric, which gains an order.
  return dimension === 1 ? size - 1 + (size % 2) : size;
}

/** The nodes in a ball of radius one spacing, about. */
const BALL_COUNTS = [2, 2.7, 3.3];

/** Which nodes make a stencil. They follow the degree. */
export const STENCIL_SETTINGS: readonly Setting[] = [
  {
    kind: "choice",
    key: "rule",
    label: "Stencil rule",
    advice: "How a node's neighbours are chosen.",
    options: STENCIL_RULES,
    folded: true,
    initial: () => "nearest",
  },
  {
    kind: "number",
    key: "stencil",
    label: "Stencil size",
    advice:
      "Nodes in each stencil, its centre included; under a radius or rings, the least. Twice the number of polynomials is safe.",
    limits: [2, LARGEST_STENCIL],
    slider: [5, 100],
    scale: "integer",
    initial: (earlier, dimension) =>
      Math.ceil(
        defaultStencilSize(Number(earlier.degree), dimension) * (entryOf(STENCIL_RULES, earlier.rule).varies ? 0.8 : 1),
      ),
  },
  {
    kind: "number",
    key: "radius",
    label: "Stencil radius",
    advice: "In local spacings.",
    limits: [0.5, 150],
    slider: [1, 8],
    scale: "linear",
    applies: (earlier) => earlier.rule === "radius" || earlier.rule === "grid-disc",
    initial: (earlier, dimension) => {
      const size = 1.1 * defaultStencilSize(Number(earlier.degree), dimension);
      return Math.round(10 * dimensionRoot(size / BALL_COUNTS[dimension - 1], dimension)) / 10;
    },
  },
  {
    kind: "number",
    key: "rings",
    label: "Rings",
    advice: "One, two and three rings hold about 7, 19 and 37 nodes.",
    limits: [1, 8],
    slider: [1, 6],
    scale: "integer",
    applies: (earlier) => ["rings", "grid-rings", "block"].includes(String(earlier.rule)),
    initial: (earlier) => Math.max(2, Math.ceil(Number(earlier.degree) / 2 + 0.5)),
  },
  {
    kind: "choice",
    key: "sight",
    label: "Line of sight",
    advice: "Whether a stencil stops at holes and gaps.",
    options: [
      { id: "on", label: "On", advice: "Only nodes that the centre can see." },
      {
        id: "off",
        label: "Off",
        advice: "Stencils reach across holes and gaps, and couple what should be apart. To see it fail.",
      },
    ],
    folded: true,
    initial: () => "on",
  },
];

/** `length` names what a relative shape parameter is divided by. */
export function shapeSettings(reach: "local" | "global", length: string): [NumberSetting, ChoiceSetting] {
  const applies = (earlier: SettingValues): boolean => kernelOf(earlier).shape !== undefined;
  return [
    {
      kind: "number",
      key: "shape",
      label: "Shape parameter ε",
      advice: "Smaller is flatter: more accurate, until the matrix is too ill-conditioned to solve.",
      limits: [0, 1e12],
      slider: [0.01, 20],
      scale: "logarithmic",
      applies,
      initial: (earlier) => kernelOf(earlier).shape?.[reach] ?? 1,
    },
    {
      kind: "choice",
      key: "scaling",
      label: "Shape parameter is",
      advice: "Whether ε follows the nodes or stays fixed as they are refined.",
      options: [
        { id: "relative", label: "Relative", advice: `Divided by ${length}, so it suits any unit of length.` },
        { id: "absolute", label: "Absolute", advice: "Used as it stands, in inverse units of length, as in papers." },
      ],
      folded: true,
      applies,
      initial: () => "relative",
    },
  ];
}

const GHOST = {
  id: "ghost",
  label: "Ghost nodes",
  advice: "An extra node outside lets the equation and the condition both hold at the wall. By far the most robust.",
};
const NEAREST = {
  id: "nearest",
  label: "No ghosts",
  advice: "The condition replaces the equation at the wall. Simple, and often unstable on scattered nodes.",
};
const INTERIOR = {
  id: "interior",
  label: "No ghosts, interior neighbours",
  advice: "As without ghosts, but the condition's stencil takes no other wall node, which steadies it.",
};

export function boundarySetting(reach: "local" | "global"): ChoiceSetting {
  return {
    kind: "choice",
    key: "boundary",
    label: "Derivative conditions",
    advice: "How Neumann and Robin conditions enter the system.",
    options: reach === "local" ? [GHOST, INTERIOR, NEAREST] : [GHOST, NEAREST],
    initial: () => "ghost",
  };
}

/** It follows `boundarySetting`. A corner's ghost would be lost without its corner. */
export const CORNER_SETTING: ChoiceSetting = {
  kind: "choice",
  key: "corners",
  label: "Corner nodes",
  advice: "Whether a corner may serve in the stencils of other nodes.",
  options: [
    { id: "shared", label: "Shared", advice: "A corner is a neighbour like any other." },
    {
      id: "left-out",
      label: "Left out",
      advice: "No other node leans on a corner, where the solution is often singular.",
    },
  ],
  folded: true,
  applies: (earlier) => earlier.boundary !== "ghost",
  initial: () => "shared",
};

export function checkKernel(options: MethodOptions, order: number): Diagnostic[] {
  const kernel = kernelOf(options);
  const { exponent = 1 } = options;
  if (exponent >= 0 && exponent % 2 === 0) {
    throw new InputError(`With the exponent ${exponent} the kernel is a polynomial, which cannot interpolate.`, {
      path: ["method", "exponent"],
      hint: "Use an odd, a fractional or a negative exponent.",
    });
  }
  if (order > kernel.smoothness) {
    throw new InputError(`${kernel.label} is too rough: its derivatives of order ${order} do not exist at r = 0.`, {
      path: ["method", "kernel"],
      hint: `Choose a smoother kernel, such as ${KERNELS.find((other) => other.smoothness >= order)?.label}.`,
    });
  }
  if ((options.degree ?? -1) >= kernel.leastDegree) return [];
  return [
    {
      message: `${kernel.label} needs polynomials of degree ${kernel.leastDegree} or more to be sure of a solution.`,
      path: ["method", "degree"],
      hint: "Raise the degree.",
    },
  ];
}

export function checkStencilSize({ degree = -1, stencil = 0 }: MethodOptions, dimension: number): Diagnostic[] {
  const needed = monomialCount(degree, dimension);
  const details = {
    path: ["method", "stencil"],
    hint: `Use about ${defaultStencilSize(degree, dimension)} nodes, or lower the degree.`,
  };
  if (stencil < needed) {
    throw new InputError(
      `Degree ${degree} needs at least ${countOf(needed, "node")} in a stencil, not ${stencil}.`,
      details,
    );
  }
  if (dimension === 1 || stencil >= 1.3 * needed) return [];
  const message = `${stencil} nodes are barely enough for degree ${degree}; on scattered nodes that is often unstable.`;
  return [{ message, ...details }];
}
