import type { ChoiceSetting, Setting, SettingValues } from "../base/choice.ts";
import { LARGEST_STENCIL } from "../stencils/rules.ts";
import { monomialCount } from "./polynomials.ts";

/** The order of the operators for which the rules were made. */
const ORDER = 2;

const TUNING: ChoiceSetting = {
  kind: "choice",
  key: "tuning",
  label: "Parameter rule",
  advice: "Lets the power and the stencil size follow the degree, by the rules of Leinen (2024) for 3-D.",
  options: [
    { id: "none", label: "None", advice: "The power stays as it is, whatever the degree." },
    { id: "cautious", label: "Cautious", advice: "A low power: steadier under convection and iterative solvers." },
    { id: "accurate", label: "Accurate", advice: "About the highest power that the degree can carry." },
    {
      id: "grid",
      label: "Cautious, on a grid",
      advice: "With the larger stencils that aligned nodes need from degree 4 on.",
    },
  ],
  applies: (earlier) => earlier.kernel === "polyharmonic",
  initial: () => "none",
};

/** Equations 2.24 and 2.26 give k, for the kernel r^(2k - 1). */
function tunedPower({ tuning, degree }: SettingValues): number {
  const l = Number(degree);
  const k = tuning === "accurate" ? Math.max(l <= 3 ? l + 1 : l, ORDER) : Math.max(ORDER, Math.ceil(l / 2));
  return 2 * k - 1;
}

/** Equation 2.29. Below the operator's order, a stencil is as large as at it. */
function tunedStencil({ tuning, degree }: SettingValues, dimension: number): number {
  const l = Math.max(ORDER, Number(degree));
  const count = monomialCount(l, dimension);
  const size = tuning === "grid" && l >= 4 ? (l - 1) * count : 2 * count + Math.floor(Math.log(2 * count));
  return Math.min(LARGEST_STENCIL, size);
}

function following(setting: Setting, rule: (earlier: SettingValues, dimension: number) => number): Setting {
  if (setting.kind !== "number") return setting;
  return {
    ...setting,
    initial: (earlier, dimension) =>
      (earlier.tuning ?? "none") === "none" ? setting.initial(earlier, dimension) : rule(earlier, dimension),
  };
}

/** A method's settings with the choice of a rule after the degree. The power moves behind it, since it depends on both. */
export function withTuning(settings: readonly Setting[]): Setting[] {
  const powers = settings.filter(({ key }) => key === "power");
  return settings.flatMap((setting) => {
    if (setting.key === "degree") return [setting, TUNING, ...powers.map((power) => following(power, tunedPower))];
    if (setting.key === "stencil") return [following(setting, tunedStencil)];
    return powers.includes(setting) ? [] : [setting];
  });
}
