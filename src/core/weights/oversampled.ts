import type { Setting } from "../base/choice.ts";
import { InputError } from "../base/diagnostic.ts";
import type { LocalMethod } from "./method.ts";
import { RBF_FD } from "./rbf-fd.ts";

/** With fewer points per unknown, too few of them lie near the wall to determine the nodes beyond it. */
const LEAST_WITH_OUTER_NODES = 2;

const OWN_SETTINGS: readonly Setting[] = [
  {
    kind: "choice",
    key: "layout",
    label: "Node layout",
    advice: "Where the unknowns stand. The equations always stand in the domain and on its wall.",
    options: [
      { id: "fitted", label: "Fitted", advice: "Inside and on the wall, where the stencils are then lopsided." },
      { id: "ghost", label: "Ghost layer", advice: "As fitted, with one more layer a spacing outside the wall." },
      {
        id: "unfitted",
        label: "Unfitted",
        advice: "Nodes that ignore the wall and reach beyond it. The points on the wall carry no unknown.",
      },
    ],
    initial: () => "ghost",
  },
  {
    kind: "number",
    key: "oversampling",
    label: "Oversampling",
    advice: "Evaluation points per node. At 1 they are the fitted nodes themselves, which is collocation.",
    limits: [1, 30],
    slider: [1, 10],
    scale: "linear",
    initial: () => 3,
  },
];

/** Tominec, Larsson and Heryudono, SIAM J. Sci. Comput. 43 (2021). Its weights are RBF-FD's, taken off the nodes. */
export const OVERSAMPLED: LocalMethod = {
  id: "ls-rbf-fd",
  label: "Least-squares RBF-FD",
  advice:
    "More equations than unknowns, met as well as they can be. Steady at derivative conditions, for smooth solutions.",
  reach: "local",
  needsSecondOpinion: true,
  settings: [
    ...RBF_FD.settings.filter(({ key }) => !["boundary", "corners", "fourthOrder", "pressure"].includes(key)),
    ...OWN_SETTINGS,
  ],
  check: (options, order, dimension) => {
    const { layout, oversampling = 1, rule = "nearest" } = options;
    if (layout !== "fitted" && oversampling < LEAST_WITH_OUTER_NODES) {
      throw new InputError(`Nodes outside the domain need an oversampling of at least ${LEAST_WITH_OUTER_NODES}.`, {
        path: ["method", "oversampling"],
        hint: "Raise it, or choose the fitted layout.",
      });
    }
    if (layout === "unfitted" && rule !== "nearest") {
      throw new InputError("Unfitted nodes take stencils of nearest neighbours only.", {
        path: ["method", "rule"],
        hint: "Choose that rule, or another layout.",
      });
    }
    return RBF_FD.check(options, order, dimension);
  },
  scheme: RBF_FD.scheme,
};
