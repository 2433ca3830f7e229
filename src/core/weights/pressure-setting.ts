import type { ChoiceSetting } from "../base/choice.ts";

export const PRESSURE_SETTING: ChoiceSetting = {
  kind: "choice",
  key: "pressure",
  label: "Pressure of a flow",
  advice: "What keeps the pressure of an incompressible flow from oscillating.",
  options: [
    {
      id: "equation",
      label: "By its own equation",
      advice: "At every node, from the divergence of the momentum equations.",
    },
    {
      id: "subset",
      label: "On fewer nodes",
      advice: "On a subset of the interior nodes, where continuity holds as it is written. For linear flows.",
    },
  ],
  dimensions: [2, 3],
  folded: true,
  initial: () => "equation",
};
