import { range } from "../base/arrays.ts";
import type { Diagnostic } from "../base/diagnostic.ts";
import { squaredDistance } from "../base/points.ts";
import { type LocalSupport, valueRequest } from "../solve/local-discretisation.ts";
import { LocalProblem } from "../weights/local-problem.ts";
import type { MethodOptions } from "../weights/method.ts";
import { kernelOf } from "../weights/settings.ts";
import { stencilShape } from "../weights/shape-rules.ts";
import { meanSpacingOf } from "./cloud-stages.ts";
import type { SolvedRun } from "./run.ts";

const SAMPLED_STENCILS = 15;
/** A kernel that changes by more than this share from one node to the next cannot carry second derivatives. */
const STEEPEST = 0.3;

/** The median of ε times the distance to a stencil's nearest neighbour. */
function localReach(support: LocalSupport): number {
  const { count, dimension } = support.nodes;
  const sites = range(0, SAMPLED_STENCILS).map((i) => Math.floor((i * count) / SAMPLED_STENCILS));
  const problem = new LocalProblem(valueRequest(support, sites));
  const reaches = Float64Array.from(sites, (_, site) => {
    const stencil = problem.load(site);
    const nearest = Math.sqrt(squaredDistance(stencil.points, 0, stencil.points, 1, dimension));
    return stencilShape(support.method, stencil) * nearest;
  });
  return reaches.sort()[SAMPLED_STENCILS >> 1];
}

/** A kernel that is too peaked gives a well-conditioned system and a smooth, wrong solution, so nothing else notices. */
export function reviewShape(
  method: MethodOptions,
  { domain, nodes, support }: Pick<SolvedRun, "domain" | "nodes" | "support">,
): Diagnostic[] {
  if (!method.shape) return [];
  const reach =
    "basis" in support
      ? method.shape * support.basis.shapeUnit * support.basis.scaledLength(meanSpacingOf(domain, nodes))
      : localReach(support);
  const kernel = kernelOf(method);
  const [peak, next] = [0, reach ** 2].map((squared) => {
    const value = new Float64Array(1);
    kernel.derivatives(squared, 0, value);
    return value[0];
  });
  if (!(Math.abs(next / peak - 1) > STEEPEST)) return [];
  return [
    {
      message: `The kernel is too peaked for these nodes (ε × spacing = ${Number(reach.toPrecision(2))}), so its derivatives, and the solution, may be far off.`,
      hint: "Lower the shape parameter.",
      path: ["method", "shape"],
    },
  ];
}
