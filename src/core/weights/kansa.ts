import type { Setting } from "../base/choice.ts";
import { CENTRE_SETTINGS } from "./centres.ts";
import { BASIS_SETTINGS, checkBasis } from "./flat/settings.ts";
import type { GlobalMethod } from "./method.ts";
import { boundarySetting, checkKernel, degreeSetting, KERNEL_SETTINGS, kernelOf, kernelSetting } from "./settings.ts";
import { shapeRuleSettings } from "./shape-rules.ts";

export const GLOBAL_KERNEL_SETTINGS: readonly Setting[] = [
  kernelSetting("multiquadric"),
  ...KERNEL_SETTINGS,
  ...shapeRuleSettings("global", "√(spacing × domain radius)"),
  degreeSetting(-1, "Polynomials appended to the kernels. -1 appends none.", (earlier) => {
    const { shape, leastDegree } = kernelOf(earlier);
    return shape ? -1 : Math.max(2, leastDegree);
  }),
];

/** Kansa, Computers Math. Applic. 19 (1990). Its basis is `GlobalBasis`. */
export const KANSA: GlobalMethod = {
  id: "kansa",
  label: "Kansa collocation",
  advice:
    "One kernel expansion over all nodes. Very accurate on smooth problems; dense, so for a few thousand at most.",
  reach: "global",
  needsSecondOpinion: true,
  settings: [...GLOBAL_KERNEL_SETTINGS, ...CENTRE_SETTINGS, ...BASIS_SETTINGS, boundarySetting("global")],
  check: (options, order) => {
    checkBasis(options);
    return checkKernel(options, order);
  },
};
