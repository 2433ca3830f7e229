import { concatenate, range } from "../base/arrays.ts";
import { countOf, InputError } from "../base/diagnostic.ts";
import type { MultiIndex } from "../base/points.ts";
import { conditionNumber } from "../linalg/condition.ts";
import type { Spacing } from "../nodes/generator.ts";
import { finerPoints } from "../nodes/layouts.ts";
import type { NodeSet } from "../nodes/node-set.ts";
import { needsExpansion } from "../solve/expansion-discretisation.ts";
import { factorGlobal } from "../solve/global-discretisation.ts";
import { lendingSupport } from "../solve/lending-discretisation.ts";
import { type LocalSupport, weightRequest } from "../solve/local-discretisation.ts";
import { Hosts, hostRange } from "../stencils/hosts.ts";
import { stencilAt } from "../stencils/stencils.ts";
import { computeWeights } from "../weights/compute.ts";
import { isStable } from "../weights/flat/settings.ts";
import type { GlobalBasis } from "../weights/global-basis.ts";
import { UNRELIABLE_CONDITION } from "../weights/method.ts";
import { StencilState, separateDerivatives } from "../weights/request.ts";
import type { NodeMap } from "./map-kinds.ts";
import type { SolvedRun } from "./run.ts";

type Supported = Pick<SolvedRun, "domain" | "nodes" | "support">;
type Report = (fraction: number) => void;

const MOST_LOCAL = 200_000;
/** Every sample point of a global method costs a dense solve. */
const MOST_GLOBAL = 1200;
const POINTS_PER_BATCH = 4096;

/** The value, or the first derivatives. */
function derivativesOf(dimension: number, order: 0 | 1): MultiIndex[] {
  const axes = [...range(0, dimension)];
  return order === 0 ? [axes.map(() => 0)] : axes.map((along) => axes.map((axis) => Number(axis === along)));
}

/** The sum over `size` nodes of the length of each one's weights, which are laid out as [derivative][node]. */
function sumOfLengths(weights: Float64Array, size: number): number {
  let sum = 0;
  for (let node = 0; node < size; node++) {
    let squared = 0;
    for (let at = node; at < weights.length; at += size) squared += weights[at] * weights[at];
    sum += Math.sqrt(squared);
  }
  return sum;
}

/** Calls `visit` with the cardinal functions, or their gradients, at each point: [derivative][stencil node]. */
export function visitCardinals(
  support: LocalSupport,
  { hosts, coordinates }: { hosts: Int32Array; coordinates: Float64Array },
  order: 0 | 1,
  visit: (point: number, weights: Float64Array, stencil: Int32Array) => void,
  report?: Report,
): void {
  const { dimension } = support.nodes;
  const derivatives = derivativesOf(dimension, order);
  for (let first = 0; first < hosts.length; first += POINTS_PER_BATCH) {
    report?.(first / hosts.length);
    const batch = hosts.subarray(first, first + POINTS_PER_BATCH);
    const functionals = separateDerivatives(derivatives, batch, coordinates.subarray(first * dimension));
    const { values, states } = computeWeights(weightRequest({ ...support, steadied: undefined }, functionals));
    let start = 0;
    batch.forEach((host, site) => {
      const stencil = stencilAt(support.stencils, host);
      const weights = values.subarray(start, start + derivatives.length * stencil.length);
      start += weights.length;
      visit(first + site, states[site] < StencilState.rankDeficient ? weights : weights.fill(Number.NaN), stencil);
    });
  }
}

/** The nodes whose stencils serve some points. */
export function hostsIn({ domain, nodes, method }: LocalSupport, points: NodeSet): Int32Array {
  return new Hosts(domain, nodes, hostRange(nodes, method.layout)).of(points);
}

/** The sum of |psi_j|, or of |grad psi_j|, at each wall and interior point of a set. */
export function localLebesgue(support: LocalSupport, points: NodeSet, order: 0 | 1, report?: Report): Float64Array {
  const sums = new Float64Array(points.count);
  const visit = (point: number, weights: Float64Array, stencil: Int32Array): void => {
    sums[point] = sumOfLengths(weights, stencil.length);
  };
  visitCardinals(support, { hosts: hostsIn(support, points), coordinates: points.coordinates }, order, visit, report);
  return sums;
}

function globalLebesgue(basis: GlobalBasis, sets: NodeSet[], order: 0 | 1): { sums: Float64Array; doubt: boolean } {
  if (isStable(basis.options)) {
    throw new InputError("A global method's Lebesgue function is mapped in the direct basis only.", {
      path: ["method", "basis"],
      hint: "Choose that basis, with a shape parameter that it can bear.",
    });
  }
  const matrix = basis.interpolationMatrix();
  const factors = factorGlobal(matrix);
  const derivatives = derivativesOf(sets[0].dimension, order);
  const sample = basis.sampler(derivatives);
  const sumAt = ({ coordinates, regions }: NodeSet, point: number): number => {
    const samples = sample(coordinates, point, regions[point]);
    const weights = derivatives.map((_, i) =>
      factors.solveTransposed(samples.slice(i * basis.size, (i + 1) * basis.size)).subarray(0, basis.centreCount),
    );
    return sumOfLengths(concatenate(weights), basis.centreCount);
  };
  const sums = concatenate(sets.map((set) => new Float64Array(set.count).map((_, point) => sumAt(set, point))));
  return { sums, doubt: !(conditionNumber(matrix.values, matrix.size, factors) < UNRELIABLE_CONDITION) };
}

/** The points between the nodes at which the function is sampled: twelve per node, or fewer where that is costly. */
export function samplePoints({ domain, nodes, support }: Supported, spacing: Spacing): NodeSet {
  const [most, budget] = "basis" in support ? [MOST_GLOBAL, 3000] : [MOST_LOCAL, 200_000];
  if (nodes.count > most) {
    throw new InputError(`With this method, the Lebesgue function is mapped for up to ${countOf(most, "node")}.`, {
      hint: "Use fewer nodes: its pattern hardly depends on their number.",
    });
  }
  return finerPoints(domain, spacing, Math.min(12 * nodes.count, Math.max(3 * nodes.count, budget)));
}

/** The function is 1 at every node, so each node shows the largest value among the points nearest to it. */
export function lebesgueMap(run: Supported, points: NodeSet, order: 0 | 1, report?: Report): NodeMap {
  const { domain, nodes, support } = run;
  const { sums, doubt } =
    "basis" in support
      ? globalLebesgue(support.basis, [nodes, points], order)
      : {
          sums: concatenate([localLebesgue(support, nodes, order), localLebesgue(support, points, order, report)]),
          doubt: false,
        };
  const largest = sums.slice(0, nodes.count);
  new Hosts(domain, nodes, [0, nodes.count]).of(points).forEach((node, point) => {
    largest[node] = Math.max(largest[node], sums[nodes.count + point]);
  });
  const values = order === 0 ? largest : largest.map((sum, node) => sum * nodes.spacing[node]);
  // These methods also build on the equation, or on other centres.
  const isPlain = "basis" in support ? !needsExpansion(support.basis.options) : !lendingSupport(support);
  const what = `${order === 0 ? "Σ|ψ|" : "h Σ|∇ψ|"} ${isPlain ? "" : "of plain interpolation, "}at its peak round each node`;
  return { detail: doubt ? `spoilt by round-off: ${what}` : what, layers: [{ name: "", values }] };
}
