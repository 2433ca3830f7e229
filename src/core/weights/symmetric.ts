import { BASIS_SETTINGS, checkBasis } from "./flat/settings.ts";
import { GLOBAL_KERNEL_SETTINGS } from "./kansa.ts";
import type { GlobalMethod } from "./method.ts";
import { boundarySetting, checkKernel } from "./settings.ts";

/** Fasshauer (1997), after Wu (1992). Each basis function is a row of the problem applied to the kernel's centre. */
export const SYMMETRIC: GlobalMethod = {
  id: "symmetric",
  label: "Symmetric collocation",
  advice:
    "Global, with the equation and the conditions built into the basis. Unlike Kansa's matrix, it is never singular by bad luck.",
  reach: "global",
  needsSecondOpinion: true,
  settings: [...GLOBAL_KERNEL_SETTINGS, ...BASIS_SETTINGS, boundarySetting("global")],
  check: (options, order) => {
    checkBasis(options);
    return checkKernel(options, 2 * order);
  },
};
