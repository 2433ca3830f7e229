import { countOf, type Diagnostic, formatNumber, formatPoint } from "../base/diagnostic.ts";
import { extentOf, orderOf, pointAt } from "../base/points.ts";
import { PointTree } from "../geometry/point-tree.ts";
import type { Complex } from "../linalg/spans.ts";
import { type NodeSet, totalCount } from "../nodes/node-set.ts";
import type { Stencils } from "../stencils/stencils.ts";
import { shownFields } from "../system/model.ts";
import { termSizes } from "../system/pencil.ts";
import { coefficientsAt, type Rows } from "../system/rows.ts";
import type { Prepared } from "./linear-stages.ts";
import type { Eigenvalue } from "./modes.ts";

/** Where a mode is largest, and how it looks there. */
export interface Crest {
  field: number;
  node: number;
  value: Complex;
  /** The most that a node near the crest's height differs from its neighbours' mean, as a share of that height. */
  roughness: number;
}

/** A smooth wave is this rough at a little under four nodes a wavelength. */
export const TOO_ROUGH = 0.85;
const POOR_RESIDUAL = 1e-5;
/** By dimension. */
const NEIGHBOURS = [2, 6, 12];

function nearestOf({ coordinates, dimension, count, spacing }: NodeSet): Stencils {
  const tree = PointTree.of(coordinates, dimension);
  const size = NEIGHBOURS[dimension - 1] + 1;
  const offsets = [0];
  const indices: number[] = [];
  for (let node = 0; node < count; node++) {
    const found = Math.min(size, tree.nearest(coordinates, node, size, 1.5 * spacing[node]));
    offsets.push(indices.push(...tree.found.subarray(0, found)));
  }
  return { offsets: Int32Array.from(offsets), indices: Int32Array.from(indices) };
}

/** Per field of the user's: the root of its mass, by which fields in unlike units compare. Equal if none has any. */
function importanceOf({ posed }: Prepared, mass: Rows): number[] {
  const { fieldCount } = mass;
  const sums = new Float64Array(fieldCount);
  const sizes = termSizes(mass, extentOf(posed.domain.outline.bounds));
  for (let i = 0; i < sizes.length; i++) sums[i % fieldCount] += sizes[i];
  const isOwn = posed.model.fields.map((name) => shownFields(posed.model).includes(name));
  const own = isOwn.map((counts, field) => (counts ? Math.sqrt(sums[field]) : 0));
  return own.some((size) => size > 0) ? own : isOwn.map(Number);
}

/** Returns a function of nodal values, which have `width` numbers each: 2 if they are complex. */
export function crestFinder(prepared: Prepared, mass: Rows, width: number): (values: Float64Array) => Crest {
  const { support, posed } = prepared;
  const { nodes } = posed;
  const { fieldCount } = mass;
  const { offsets, indices } = "stencils" in support ? support.stencils : nearestOf(nodes);
  const importance = importanceOf(prepared, mass);
  // A corner that is left out of all other stencils has no say in the mode, and its value can be wild.
  const counts = new Uint8Array(totalCount(nodes));
  for (let node = 0; node < nodes.count; node++)
    for (let i = offsets[node] + 1; i < offsets[node + 1]; i++) counts[indices[i]] = 1;
  return (values) => {
    const squareAt = (at: number): number => values[at * width] ** 2 + (width > 1 ? values[at * width + 1] ** 2 : 0);
    let [top, height] = [0, 0];
    for (let at = 0; at < nodes.count * fieldCount; at++) {
      const weighted = squareAt(at) * importance[at % fieldCount] ** 2;
      if (weighted > height && counts[Math.floor(at / fieldCount)]) [top, height] = [at, weighted];
    }
    const [field, peak] = [top % fieldCount, squareAt(top)];
    let worst = 0;
    for (let node = 0; node < nodes.count; node++) {
      if (!counts[node] || squareAt(node * fieldCount + field) < peak / 4) continue;
      const first = offsets[node] + 1;
      const end = Math.min(offsets[node + 1], first + NEIGHBOURS[nodes.dimension - 1]);
      let square = 0;
      for (let part = 0; part < width; part++) {
        let sum = 0;
        for (let i = first; i < end; i++) sum += values[(indices[i] * fieldCount + field) * width + part];
        square += (values[(node * fieldCount + field) * width + part] - sum / (end - first)) ** 2;
      }
      worst = Math.max(worst, square);
    }
    const value = { re: values[top * width], im: width > 1 ? values[top * width + 1] : 0 };
    return { field, node: Math.floor(top / fieldCount), value, roughness: Math.sqrt(worst / peak) };
  };
}

export interface Reviewed {
  eigenvalue: Eigenvalue;
  crest: Crest;
}

/** `fate` says what became of the spurious ones. */
export function reviewModes(modes: readonly Reviewed[], nodes: NodeSet, fate: string): Diagnostic[] {
  const warnings: Diagnostic[] = [];
  const spurious = modes.filter(({ eigenvalue }) => eigenvalue.spurious);
  if (spurious.length > 0) {
    const [{ eigenvalue, crest }] = spurious;
    const sign =
      crest.roughness > TOO_ROUGH
        ? "whose mode jumps from node to node"
        : "which RBF-FD with ghosts lacks, with its crest";
    const at = pointAt(nodes.coordinates, nodes.dimension, crest.node);
    warnings.push({
      message: `${countOf(spurious.length, "eigenvalue is", "eigenvalues are")} spurious or unresolved, such as ${formatNumber(eigenvalue.re)}, ${sign} at ${formatPoint(at)}. ${fate}`,
      hint: "Use finer nodes, and RBF-FD with ghosts; or ask for fewer eigenvalues.",
      at,
      nodes: [...new Set(spurious.map(({ crest: { node } }) => node))],
    });
  }
  const residual = modes.reduce((most, { eigenvalue }) => Math.max(most, eigenvalue.residual), 0);
  if (residual > POOR_RESIDUAL) {
    warnings.push({
      message: `The linear solves leave a mode with a relative residual of ${formatNumber(residual)}, and its eigenvalue as uncertain.`,
      path: ["method"],
      hint: "Tighten an iterative solver's tolerance. A larger shape parameter conditions the matrix better.",
    });
  }
  return warnings;
}

/** From this Péclet number |b| L / 2a on, a mode's two ends differ by more than doubles can be sure to tell. */
const SENSITIVE_PECLET = 20;

/** A net drift makes the operator so far from normal that round-off moves its eigenvalues, with no sign in the residual. */
export function reviewDrift(rows: Rows, nodes: NodeSet, extent: number): Diagnostic[] {
  const { derivatives, fieldCount, coefficients } = rows;
  const { dimension, wallCount, count } = nodes;
  const orders = derivatives.map(orderOf);
  let peclet = 0;
  for (let field = 0; field < fieldCount && orders.includes(1); field++) {
    const sums = derivatives.map(() => 0);
    for (let node = wallCount; node < count; node++) {
      const start = coefficientsAt(rows, node * fieldCount + field, field);
      for (let i = 0; i < sums.length; i++) sums[i] += coefficients[start + i];
    }
    const trace = sums.reduce((total, sum, i) => total + (derivatives[i].includes(2) ? sum : 0), 0);
    const drift = Math.hypot(...sums.filter((_, i) => orders[i] === 1));
    if (trace !== 0) peclet = Math.max(peclet, (drift * extent * dimension) / Math.abs(2 * trace));
  }
  if (peclet < SENSITIVE_PECLET) return [];
  return [
    {
      message: `Convection across the domain makes the modes grow by about exp(${Math.round(peclet)}), so round-off may move these eigenvalues far, however fine the nodes.`,
      hint: "Compare two node counts, or remove the drift by substituting u = exp(b x / 2a) v.",
      path: ["problem", "equations"],
    },
  ];
}
