import { range } from "../base/arrays.ts";
import { squaredDistance } from "../base/points.ts";
import { conditionNumber } from "../linalg/condition.ts";
import type { NodeSet } from "../nodes/node-set.ts";
import { type LocalSupport, weightRequest } from "../solve/local-discretisation.ts";
import { stencilAt } from "../stencils/stencils.ts";
import { rowFunctionals } from "../system/assemble.ts";
import type { Rows } from "../system/rows.ts";
import { computeWeights } from "../weights/compute.ts";
import { hasOwnCount } from "../weights/flat/settings.ts";
import { steadyMethod } from "../weights/gfdm.ts";
import type { GlobalBasis } from "../weights/global-basis.ts";
import type { SquareMatrix } from "../weights/method.ts";
import { StencilState } from "../weights/request.ts";
import { localMatrices } from "./conditioning.ts";
import { type GlobalWeights, globalWeights } from "./global-weights.ts";
import type { LocalMatrix } from "./results.ts";

const LARGEST_SHOWN = 160;

const STATE_NOTES: Readonly<Record<number, string>> = {
  [StencilState.lowered]:
    "These nodes can barely tell all the polynomials apart, if at all, so a lower degree is used here.",
  [StencilState.illConditioned]: "The local matrix is so ill-conditioned that round-off may spoil these weights.",
  [StencilState.rankDeficient]:
    "These nodes lie on too few lines to determine the derivatives, so there are no weights.",
  [StencilState.singular]: "The local matrix is singular in double precision, so there are no weights.",
};

/** What a method says of one node. */
export interface Neighbourhood {
  stencil: Int32Array;
  matrix: LocalMatrix;
  notes: Set<string>;
  /** Per field, one weight per stencil node, leaving out the term in the value. */
  derivativeWeights(row: number): Float64Array[];
}

function forDisplay({ label, size, values, split }: SquareMatrix, condition: number): LocalMatrix {
  const shown = Math.min(size, LARGEST_SHOWN);
  const source = (index: number): number => Math.floor((index * size) / shown);
  const thinned = new Float64Array(shown * shown).map(
    (_, i) => values[source(Math.floor(i / shown)) * size + source(i % shown)],
  );
  return { label, size, shown, values: thinned, split: shown === size ? split : undefined, condition };
}

export function localNeighbourhood(support: LocalSupport, rows: Rows, centre: number): Neighbourhood {
  const { method, stencils, nodes } = support;
  const stencil = stencilAt(stencils, centre).slice();
  const matrix = localMatrices(support)(centre);
  const notes = new Set<string>();
  if (stencil.length < (method.stencil ?? 0)) notes.add(`Only ${stencil.length} nodes are in sight from here.`);
  if (support.steadied?.[centre] && steadyMethod(method)) {
    notes.add(
      "This stencil holds the tip of a crack, so it takes GFDM's weights, which are steadier at that singularity.",
    );
  }
  const derivativeWeights = (row: number): Float64Array[] => {
    const { functionals, scales } = rowFunctionals(rows, nodes, stencils, [row]);
    const { values, states } = computeWeights(weightRequest(support, functionals));
    if (states[0] in STATE_NOTES) notes.add(STATE_NOTES[states[0]]);
    return Array.from({ length: rows.fieldCount }, (_, field) =>
      Float64Array.from(stencil, (_, member) =>
        scales.length > 0 ? scales[0] * values[field * stencil.length + member] : 0,
      ),
    );
  };
  return { stencil, notes, derivativeWeights, matrix: forDisplay(matrix, conditionNumber(matrix.values, matrix.size)) };
}

export interface Interpolation {
  basis: GlobalBasis;
  weights: GlobalWeights;
  matrix: LocalMatrix;
}

export function interpolationOf(basis: GlobalBasis): Interpolation {
  const matrix = basis.interpolationMatrix();
  const { weights, condition } = globalWeights(basis, matrix);
  return { basis, weights, matrix: forDisplay(matrix, condition) };
}

/** A global method's row acts on coefficients. Through the interpolation matrix it becomes weights on values. */
export function globalNeighbourhood(
  { basis, weights, matrix }: Interpolation,
  nodes: NodeSet,
  rows: Rows,
  centre: number,
): Neighbourhood {
  const distanceOf = (node: number): number =>
    squaredDistance(nodes.coordinates, node, nodes.coordinates, centre, nodes.dimension);
  const stencil = range(0, basis.centreCount).sort((a, b) => distanceOf(a) - distanceOf(b));
  const derivativeWeights = (row: number): Float64Array[] =>
    weights(nodes, rows, row, centre).map((own) => Float64Array.from(stencil, (node) => own[node]));
  const note =
    "Collocation is global, so every node has a weight: that of differentiating the interpolant through all of them.";
  const notes = new Set([note]);
  if (basis.options.type === "symmetric" || hasOwnCount(basis.options))
    notes.add(
      "That interpolant has a plain kernel on each node. This method's basis is another, so its solution meets these weights only nearly.",
    );
  return { stencil, matrix, derivativeWeights, notes };
}
