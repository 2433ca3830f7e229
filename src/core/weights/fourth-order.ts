import type { ChoiceSetting } from "../base/choice.ts";

export const FOURTH_ORDER_SETTING: ChoiceSetting = {
  kind: "choice",
  key: "fourthOrder",
  label: "Fourth derivatives",
  advice: "How an equation of fourth order is discretised away from the wall.",
  options: [
    { id: "split", label: "Split", advice: "As second derivatives of a hidden Laplacian. Any kernel serves." },
    {
      id: "direct",
      label: "Direct",
      advice: "By weights of their own. Needs r⁵ or smoother, and degree 6 to do well.",
    },
  ],
  folded: true,
  initial: () => "split",
};
