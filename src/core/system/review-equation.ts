import { range } from "../base/arrays.ts";
import { type Diagnostic, formatNumber, formatPoint, InputError } from "../base/diagnostic.ts";
import { type MultiIndex, orderOf, pointAt } from "../base/points.ts";
import type { NodeSet } from "../nodes/node-set.ts";
import { NodeSample } from "./evaluate-at.ts";
import type { Model } from "./model.ts";
import { coefficientsAt, type Rows } from "./rows.ts";
import type { Scope } from "./scope.ts";

/** |b| h / a above this lets a boundary layer slip between the nodes, and centred weights oscillate. */
const PECLET_LIMIT = 4;
/** c h^2 / a above this is under eight nodes a wavelength, or a layer thinner than the spacing. */
const REACTION_LIMIT = 0.62;
const DECAY_LIMIT = 9;
/** An inclusion 10¹² times as conductive came out 12 % off. */
const CONTRAST_LIMIT = 2e9;

/** The symmetric matrix of second-order coefficients, padded to 3 x 3 by the identity, is definite. */
function isDefinite(matrix: Float64Array): boolean {
  const [a, b, c, , d, e, , , f] = matrix;
  return a > 0 && a * d - b * b > 0 && a * (d * f - e * e) - b * (b * f - c * e) + c * (b * e - c * d) > 0;
}

function axesOf(derivative: MultiIndex): number[] {
  return derivative.flatMap((order, axis) => new Array<number>(order).fill(axis));
}

/** Warns where a single equation is not elliptic, or has features finer than the nodes. */
export function reviewEquation(rows: Rows, nodes: NodeSet): Diagnostic[] {
  const { dimension } = nodes;
  const { derivatives, coefficients } = rows;
  if (rows.fieldCount > 1 || derivatives.length === 1) return [];
  const axes = derivatives.map(axesOf);
  const orders = derivatives.map(orderOf);
  const second = new Float64Array(9);
  const worst = { peclet: 0, pecletNode: 0, reaction: 0, reactionNode: 0, notElliptic: -1 };
  const stiffest = { diffusion: 0, node: 0 };
  let softest = Number.POSITIVE_INFINITY;
  let definite = false;
  for (let node = nodes.wallCount; node < nodes.count; node++) {
    const start = coefficientsAt(rows, node, 0);
    let trace = 0;
    let drift = 0;
    let changed = node === nodes.wallCount;
    for (let i = 1; i < orders.length; i++) {
      const value = coefficients[start + i];
      if (orders[i] === 1) drift += value * value;
      else {
        if (axes[i][0] === axes[i][1]) trace += value;
        changed ||= value !== coefficients[start + i - orders.length];
      }
    }
    const diffusion = trace / dimension;
    softest = Math.min(softest, Math.abs(diffusion));
    if (Math.abs(diffusion) > stiffest.diffusion) Object.assign(stiffest, { diffusion: Math.abs(diffusion), node });
    if (changed) {
      second.set([+(dimension < 1), 0, 0, 0, +(dimension < 2), 0, 0, 0, +(dimension < 3)]);
      axes.forEach(([first, other], i) => {
        if (orders[i] === 2)
          second[3 * first + other] = coefficients[start + i] / diffusion / (first === other ? 1 : 2);
      });
      definite = isDefinite(second);
    }
    if (!definite) {
      worst.notElliptic = node;
      break;
    }
    const spacing = nodes.spacing[node];
    const peclet = (Math.sqrt(drift) * spacing) / Math.abs(diffusion);
    const wave = (coefficients[start] * spacing * spacing) / diffusion;
    const reaction = Math.max(wave / REACTION_LIMIT, -wave / DECAY_LIMIT);
    if (peclet > worst.peclet) [worst.peclet, worst.pecletNode] = [peclet, node];
    if (reaction > worst.reaction) [worst.reaction, worst.reactionNode] = [reaction, node];
  }

  const warning = (node: number, message: (place: string) => string, hint: string): Diagnostic[] => {
    const at = pointAt(nodes.coordinates, dimension, node);
    return [{ message: message(formatPoint(at)), hint, at, path: ["problem", "equations", 0] }];
  };
  if (worst.notElliptic >= 0) {
    return warning(
      worst.notElliptic,
      (place) => `The equation is not elliptic at ${place}, so the result may have no meaning.`,
      "Conditions on the whole boundary suit elliptic equations only. Check the second derivatives and their signs.",
    );
  }
  if (stiffest.diffusion > CONTRAST_LIMIT * softest && nodes.regions.some((region) => region >= 0)) {
    return warning(
      stiffest.node,
      (place) =>
        `The material at ${place} conducts ${formatNumber(stiffest.diffusion / softest)} times better than another, so round-off may decide its level.`,
      "A contrast of a million gives the same solution to six digits.",
    );
  }
  if (worst.peclet > PECLET_LIMIT) {
    return warning(
      worst.pecletNode,
      (place) => `Convection outweighs diffusion at ${place}: the cell Péclet number is ${formatNumber(worst.peclet)}.`,
      "The solution may oscillate. Use a finer spacing, or more diffusion.",
    );
  }
  if (worst.reaction <= 1) return [];
  return warning(
    worst.reactionNode,
    (place) => `The equation has waves or layers too fine for the nodes at ${place}.`,
    "Use a finer spacing.",
  );
}

/** An equation is not imposed where a value is, so a pole there does not stop the solve. It still deserves a word. */
export function reviewWallPoles(model: Model, nodes: NodeSet, scope: Scope): Diagnostic[] {
  if (model.manufactured) return [];
  try {
    const sample = new NodeSample(nodes, range(0, nodes.wallCount), scope);
    for (const equation of model.equations) if (!equation.standIn) sample.statement(equation, "equation");
    return [];
  } catch (error) {
    if (!(error instanceof InputError)) throw error;
    return [{ ...error.diagnostic, hint: "Only the boundary condition holds there, but results nearby may be rough." }];
  }
}
