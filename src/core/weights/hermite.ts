import type { NumberSetting, Setting } from "../base/choice.ts";
import { type Diagnostic, InputError } from "../base/diagnostic.ts";
import type { Dimension } from "../base/points.ts";
import { MAX_STENCIL } from "../stencils/rules.ts";
import { BASIS_SETTING, checkBasis } from "./flat/settings.ts";
import type { LocalMethod, MethodOptions } from "./method.ts";
import { monomialCount } from "./polynomials.ts";
import { RBF_FD } from "./rbf-fd.ts";
import {
  boundarySetting,
  checkKernel,
  checkStencilSize,
  defaultStencilSize,
  degreeSetting,
  KERNEL_SETTINGS,
  kernelOf,
  kernelSetting,
  STENCIL_SETTINGS,
} from "./settings.ts";
import { shapeRuleSettings } from "./shape-rules.ts";

const DEGREE_ADVICE = "The weights are exact up to this degree, which sets the order. -1 appends none.";

function equationsSetting(least: number, label: string, advice: string, share: number): NumberSetting {
  return {
    kind: "number",
    key: "equations",
    label,
    advice,
    limits: [least, MAX_STENCIL],
    slider: [least, 60],
    scale: "integer",
    initial: (earlier) => Math.max(least, Math.floor(share * Number(earlier.stencil))),
  };
}

/** With the equation as data too, fewer nodes will do. At 1.2 per polynomial, graded clouds turn unstable. */
function compactSize(setting: Setting): Setting {
  if (setting.kind !== "number" || setting.key !== "stencil") return setting;
  return {
    ...setting,
    advice: "Nodes in each stencil, its centre included; under a radius or rings, the least.",
    initial: (earlier, dimension) => {
      const size = Math.round(1.6 * monomialCount(Number(earlier.degree), dimension));
      const bounded = Math.min(MAX_STENCIL, Math.max(defaultStencilSize(2, dimension), size));
      return dimension === 1 ? bounded - 1 + (bounded % 2) : bounded;
    },
  };
}

/** The operator acts on both arguments of the kernel, which must therefore be twice as smooth. */
function checkSmoothness(options: MethodOptions, order: number): Diagnostic[] {
  checkBasis(options);
  return checkKernel(options, 2 * order);
}

function checkDegree(options: MethodOptions, order: number): Diagnostic[] {
  if ((options.degree ?? -1) >= order || kernelOf(options).shape) return [];
  const message = `With a degree below ${order}, the error of these derivatives does not fall as the nodes are refined.`;
  return [{ message, path: ["method", "degree"], hint: "Raise the degree." }];
}

/** Wright and Fornberg, J. Comput. Phys. 212 (2006); with conditions as data, Tolstykh and Shirobokov (2003). */
export const HERMITE: LocalMethod = {
  id: "hermite",
  label: "Hermite (compact) RBF-FD",
  advice: "Each stencil also uses the equation at its neighbours, for more accuracy from the same nodes.",
  reach: "local",
  needsSecondOpinion: true,
  settings: [
    kernelSetting("phs5"),
    ...KERNEL_SETTINGS,
    degreeSetting(-1, DEGREE_ADVICE, () => 4),
    ...STENCIL_SETTINGS.map(compactSize),
    equationsSetting(
      0,
      "Neighbours with the equation",
      "How many of the nearest lend their equation as well as their value. 0 is plain RBF-FD.",
      1 / 2,
    ),
    ...shapeRuleSettings("local", "each stencil's radius"),
    boundarySetting("local"),
    {
      kind: "choice",
      key: "conditions",
      label: "Conditions in stencils",
      advice: "Whether a neighbour on a Neumann or Robin wall lends its condition too.",
      options: [
        { id: "off", label: "Off", advice: "Conditions have their own rows only." },
        { id: "on", label: "On", advice: "Every stencil that reaches such a wall obeys its condition." },
      ],
      folded: true,
      initial: () => "off",
    },
  ],
  check: (options, order, dimension) => {
    const { stencil = 0, equations = 0, degree = -1 } = options;
    // Equations say nothing of the polynomials that solve them, and can fix no more than the rest.
    const lent = Math.min(equations, stencil - 1, monomialCount(Math.max(-1, degree - 2), dimension));
    const short = stencil + lent < monomialCount(degree, dimension) || lent === 0;
    return [
      ...checkSmoothness(options, order),
      ...checkDegree(options, order),
      ...(short ? checkStencilSize(options, dimension) : []),
    ];
  },
  scheme: RBF_FD.scheme,
  lending: ({ equations = 0, conditions }) => ({
    replacesValues: false,
    equations,
    conditions: conditions === "on",
  }),
};

function checkSteadiness(options: MethodOptions): Diagnostic[] {
  const kernel = kernelOf(options);
  if (kernel.smoothness >= 6) return [];
  const message = `With a kernel as rough as ${kernel.label}, finite collocation is often unstable.`;
  return [{ message, path: ["method", "kernel"], hint: "Choose r⁷, or a smooth kernel." }];
}

function checkRim({ stencil = 0, equations = 0 }: MethodOptions, dimension: Dimension): void {
  if (stencil - equations >= 2 * dimension) return;
  throw new InputError(`With the equation at ${equations} of ${stencil} nodes, too few are left to carry values.`, {
    path: ["method", "equations"],
    hint: "Give about a third of the stencil to the equation.",
  });
}

function withSpacingRule(setting: Setting): Setting {
  if (setting.kind !== "choice" || setting.key !== "scaling") return setting;
  const advice = "Divided by the local spacing; in a block, by the shorter step of the grid.";
  return { ...setting, options: [...setting.options, { id: "spacing", label: "Per spacing", advice }] };
}

const FORM_SETTING: Setting = {
  kind: "choice",
  key: "form",
  label: "Form",
  advice: "What each local problem is expanded in.",
  options: [
    {
      id: "symmetric",
      label: "Symmetric",
      advice: "The rows applied to the kernel. It is never singular by bad luck.",
    },
    { id: "kansa", label: "Kansa's", advice: "A plain kernel on each node, as Power, Stevens and Cliffe have it." },
  ],
  folded: true,
  initial: () => "symmetric",
};

/** Stevens, Power, Meng, Howard and Cliffe, J. Comput. Phys. 254 (2013). */
export const FINITE_COLLOCATION: LocalMethod = {
  id: "finite-collocation",
  label: "Finite collocation",
  advice:
    "Solves the problem on each stencil: the equation inside, conditions on walls, and unknown values round the rim.",
  reach: "local",
  needsSecondOpinion: true,
  settings: [
    kernelSetting("phs7"),
    ...KERNEL_SETTINGS,
    degreeSetting(-1, DEGREE_ADVICE, () => 4),
    ...STENCIL_SETTINGS,
    {
      ...equationsSetting(
        1,
        "Nodes with the equation",
        "How many, from the centre outwards, hold the equation in place of their value. In a block, all inside the rim do.",
        1 / 3,
      ),
      applies: (earlier) => earlier.rule !== "block",
    },
    ...shapeRuleSettings("local", "each stencil's radius").map(withSpacingRule),
    FORM_SETTING,
    {
      ...BASIS_SETTING,
      options: BASIS_SETTING.options.filter(({ id }) => id === "direct" || id === "double-double"),
    },
    {
      ...boundarySetting("local"),
      options: [
        {
          id: "ghost",
          label: "Condition and equation",
          advice: "A wall node brings both to each local problem that holds it.",
        },
        {
          id: "nearest",
          label: "Condition alone",
          advice: "The condition stands in place of the wall node's value, as in the papers.",
        },
      ],
    },
  ],
  check: (options, order, dimension) => {
    checkRim(options, dimension);
    return [
      ...checkSmoothness(options, order),
      ...checkDegree(options, order),
      ...checkSteadiness(options),
      ...checkStencilSize(options, dimension),
    ];
  },
  scheme: RBF_FD.scheme,
  lending: ({ equations = 1 }) => ({ replacesValues: true, equations, conditions: true }),
};
