import { InputError } from "../base/diagnostic.ts";
import { nearestNode, totalCount } from "../nodes/node-set.ts";
import { valueRequest, weightRequest } from "../solve/local-discretisation.ts";
import { rowFunctionals } from "../system/assemble.ts";
import { collocationSystem } from "../system/functionals.ts";
import { type ContourAnswer, ContourPade, contourRadii } from "../weights/flat/contour-pade.ts";
import { CONTOUR_POINTS, givenRadius, requireSize } from "../weights/flat/expansion.ts";
import { diameterOf, type KernelSystem } from "../weights/flat/kernel-system.ts";
import { rootsOf } from "../weights/flat/laurent.ts";
import { shapeUnitOf, stencilJob } from "../weights/flat/stencil.ts";
import { LocalProblem } from "../weights/local-problem.ts";
import type { Run } from "./run.ts";

/** The plane of complex shape parameters, in the setup's own units of them. */
export interface PolePicture {
  /** The node whose stencil it is; absent for a global method. */
  node?: number;
  /** It runs from -extent to extent on both axes. */
  extent: number;
  /** Condition numbers at the middles of side x side cells of the first quadrant, row by row from the real axis. */
  side: number;
  conditions: Float64Array;
  radius: number;
  shape: number;
  /** Inside the circle, as [re, im]. */
  poles: [number, number][];
  /** The kernel itself is singular from here up the imaginary axis. */
  singularFrom?: number;
  /** The estimated relative error of the algorithm itself. */
  roundOff: number;
  trouble?: string;
}

/** The picture reaches this many radii. */
const MARGIN = 1.45;

interface Job {
  system: KernelSystem;
  unit: number;
  node?: number;
  ask(contour: ContourPade): ContourAnswer;
}

function jobOf(run: Run, point: readonly number[] | undefined): Job {
  const { nodes, rows, support } = run;
  if (!nodes || !rows || !support) throw run.failed && run.error;
  if ("basis" in support) {
    const { system, scales } = collocationSystem(rows, support.basis, nodes);
    const data = scales.map((scale, row) => scale * rows.rightSide[row]);
    return { system, unit: support.basis.shapeUnit, ask: (contour) => contour.values(data, system.columns) };
  }
  if (!point?.length) throw new InputError("Each stencil has poles of its own.", { hint: "Click a node to see them." });
  const row = nearestNode(nodes, point, totalCount(nodes)) * rows.fieldCount;
  const node = rows.centres[row];
  const own = rowFunctionals(rows, nodes, support.stencils, [row]);
  const hasWeights = own.scales.length > 0;
  const request = hasWeights ? weightRequest(support, own.functionals) : valueRequest(support, Int32Array.of(node));
  const problem = new LocalProblem(request);
  const { system, targets } = stencilJob(problem, request, 0);
  const unit = shapeUnitOf(support.method, problem.stencil);
  return { system, unit, node, ask: (contour) => contour.weights(hasWeights ? targets : contour.pointsBetween()) };
}

/** For the stencil nearest to `point`, or for a global method's one system. It works where the solve failed. */
export function polePicture(run: Run, point?: readonly number[], withConditions = true): PolePicture {
  const { method } = run.setup;
  if (method.basis !== "contour-pade")
    throw new InputError("Only Contour-Padé looks for poles.", {
      path: ["method", "basis"],
      hint: "Choose that basis.",
    });
  const { system, unit, node, ask } = jobOf(run, point);
  const reach = node === undefined ? "global" : "local";
  requireSize(system, "contour-pade", reach);
  const given = givenRadius(system, method, unit);
  const inner = contourRadii(system, given).length > 0 ? system : { ...system, shape: 0 };
  const contour = new ContourPade(inner, contourRadii(inner, given), CONTOUR_POINTS[reach]);
  const { radius, denominator, roundOff = 0, trouble } = ask(contour);
  const side = !withConditions ? 0 : Math.max(14, Math.min(48, Math.round(1400 / contour.complex.size)));
  const conditions = new Float64Array(side * side).map((_, cell) => {
    const [re, im] = [cell % side, Math.floor(cell / side)].map((index) => (MARGIN * radius * (index + 0.5)) / side);
    return contour.complex.factor(re * re - im * im, 2 * re * im).condition();
  });
  const poles = rootsOf(denominator)
    .filter(([re, im]) => Math.hypot(re, im) < 1)
    .flatMap(([re, im]) => {
      const [size, angle] = [(radius / unit) * Math.sqrt(Math.hypot(re, im)), Math.atan2(im, re) / 2];
      return [1, -1].map((sign): [number, number] => [sign * size * Math.cos(angle), sign * size * Math.sin(angle)]);
    });
  const singularFrom = system.kernel.id === "gaussian" ? undefined : 1 / (unit * diameterOf(system));
  return {
    node,
    extent: (MARGIN * radius) / unit,
    side,
    conditions,
    radius: radius / unit,
    shape: system.shape / unit,
    poles,
    singularFrom,
    roundOff,
    trouble,
  };
}
