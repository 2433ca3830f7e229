import { countOf, type Diagnostic, formatPoint, NumericalError } from "../base/diagnostic.ts";
import { pointAt } from "../base/points.ts";
import { isStable } from "./flat/settings.ts";
import { UNRELIABLE_CONDITION } from "./method.ts";
import { StencilState, type WeightRequest, type WeightResult } from "./request.ts";

/** Turns the stencils' states into warnings, and throws if any stencil has no weights. */
export function reviewStencils(request: WeightRequest, { states }: WeightResult): Diagnostic[] {
  if (states.every((state) => state === StencilState.sound)) return [];
  const { method, coordinates, dimension, stencils, functionals } = request;
  const describe = (state: StencilState, problem: string, hint: string, setting: string): Diagnostic[] => {
    const marked = new Set<number>();
    states.forEach((siteState, site) => {
      if (siteState === state) marked.add(stencils.indices[stencils.offsets[functionals.stencils[site]]]);
    });
    if (marked.size === 0) return [];
    const nodes = [...marked];
    const at = pointAt(coordinates, dimension, nodes[0]);
    const subject = nodes.length === 1 ? "The stencil at" : `${countOf(nodes.length, "stencil")}, such as that at`;
    const message = `${subject} ${formatPoint(at)}${nodes.length === 1 ? " is" : ", are"} ${problem}.`;
    return [{ message, hint, at, nodes, path: ["method", setting] }];
  };
  const spread = "Use a larger stencil, a lower degree, or nodes that are evenly spaced in every direction and fine";
  const [sharpen, culprit] =
    method.shape === undefined
      ? ["Lower the degree, or use more even nodes.", "degree"]
      : ["Raise the shape parameter, or use a polyharmonic kernel.", "shape"];

  const [fatal] = [
    ...describe(
      StencilState.rankDeficient,
      "rank-deficient: the nodes lie on too few lines to determine the derivatives",
      `${spread} enough for the thinnest part.`,
      "stencil",
    ),
    ...describe(StencilState.singular, "singular in double precision", sharpen, culprit),
  ];
  if (fatal) throw new NumericalError(fatal.message, fatal);
  return [
    ...describe(
      StencilState.lowered,
      `rank-deficient or nearly so for degree ${method.degree}, so a lower degree is used there`,
      `${spread} enough for the thinnest part.`,
      "stencil",
    ),
    ...describe(
      StencilState.illConditioned,
      isStable(method)
        ? "beyond this basis: too ill-conditioned even for it, or with no flat limit"
        : `ill-conditioned (above ${UNRELIABLE_CONDITION.toExponential().replace("+", "")}), so round-off may spoil the result`,
      sharpen,
      isStable(method) ? "basis" : culprit,
    ),
  ];
}
