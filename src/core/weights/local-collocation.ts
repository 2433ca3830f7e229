import { entryOf, type Setting } from "../base/choice.ts";
import { BASIS_SETTING } from "./flat/settings.ts";
import { KERNELS, type Kernel } from "./kernels.ts";
import type { LocalMethod } from "./method.ts";
import { kernelScheme } from "./rbf-fd.ts";
import { boundarySetting, CORNER_SETTING, checkStencilSize, degreeSetting, STENCIL_SETTINGS } from "./settings.ts";

const MULTIQUADRIC = entryOf(KERNELS, "multiquadric");

/** An appended constant absorbs the kernel's own, and without it a flat kernel keeps several more digits. */
const LESS_ONE: Kernel = {
  ...MULTIQUADRIC,
  id: "multiquadric-less-one",
  derivatives: (s, highest, out) => {
    MULTIQUADRIC.derivatives(s, highest, out);
    out[0] = s / (1 + out[0]);
  },
};

/** By dimension. A flat kernel on more nodes acts like a high degree with none to spare, which is erratic at corners. */
const SIZES = [3, 9, 19];

function smallSize(setting: Setting): Setting {
  if (setting.kind !== "number" || setting.key !== "stencil") return setting;
  return {
    ...setting,
    advice: "Nodes in each stencil, its centre included. On scattered nodes, more than nine need a larger ε.",
    initial: (earlier, dimension) =>
      Number(earlier.degree) < 2 ? SIZES[dimension - 1] : setting.initial(earlier, dimension),
  };
}

/** Šarler and Vertnik's LRBFCM, as in Ali, Hanoglu, Vertnik and Šarler, Math. Comput. Appl. 29 (2024). */
export const LOCAL_COLLOCATION: LocalMethod = {
  id: "local-collocation",
  label: "Local multiquadric collocation",
  advice: "LRBFCM: a nearly flat multiquadric, scaled to each small stencil, with a constant.",
  reach: "local",
  needsSecondOpinion: true,
  settings: [
    degreeSetting(-1, "Polynomials appended to the multiquadrics. -1 appends none.", () => 0),
    ...STENCIL_SETTINGS.map(smallSize),
    {
      kind: "number",
      key: "shape",
      label: "Shape parameter ε = 1/c",
      advice:
        "The kernel is √(r² + c²d²), where d is the stencil's diameter. The error stalls at a level that falls with ε.",
      limits: [1e-12, 1e12],
      slider: [0.01, 2],
      scale: "logarithmic",
      initial: () => 0.125,
    },
    {
      kind: "choice",
      key: "scaling",
      label: "Shape parameter is",
      advice: "Whether ε follows the nodes or stays fixed as they are refined.",
      options: [
        {
          id: "diameter",
          label: "Scaled",
          advice: "Divided by the largest distance between two nodes of the stencil.",
        },
        { id: "absolute", label: "Absolute", advice: "Used as it stands, in inverse units of length." },
      ],
      folded: true,
      initial: () => "diameter",
    },
    {
      ...BASIS_SETTING,
      options: BASIS_SETTING.options.filter(({ id }) => id === "direct" || id === "double-double"),
      applies: undefined,
    },
    boundarySetting("local"),
    CORNER_SETTING,
  ],
  check: (options, _order, dimension) => checkStencilSize(options, dimension),
  scheme: (options, derivatives) =>
    kernelScheme((options.degree ?? -1) < 0 ? MULTIQUADRIC : LESS_ONE, options, derivatives),
};
