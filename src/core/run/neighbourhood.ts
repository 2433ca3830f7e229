import { range } from "../base/arrays.ts";
import { countOf, formatNumber } from "../base/diagnostic.ts";
import { squaredDistance } from "../base/points.ts";
import { conditionNumber } from "../linalg/condition.ts";
import type { NodeSet } from "../nodes/node-set.ts";
import { lendingSupport } from "../solve/lending-discretisation.ts";
import { type LocalSupport, valueRequest, weightRequest } from "../solve/local-discretisation.ts";
import { stepAt } from "../stencils/blocks.ts";
import { stencilAt } from "../stencils/stencils.ts";
import { rowFunctionals } from "../system/assemble.ts";
import { type LendingSupport, LentRows } from "../system/lent-rows.ts";
import { coefficientsAt, type Rows } from "../system/rows.ts";
import { computeWeights } from "../weights/compute.ts";
import { FINITE_DIFFERENCE } from "../weights/finite-difference.ts";
import { hasOwnCount } from "../weights/flat/settings.ts";
import { steadyMethod } from "../weights/gfdm.ts";
import type { GlobalBasis } from "../weights/global-basis.ts";
import { LocalProblem } from "../weights/local-problem.ts";
import type { SquareMatrix } from "../weights/method.ts";
import { StencilState } from "../weights/request.ts";
import { stencilShape } from "../weights/shape-rules.ts";
import { localMatrices } from "./conditioning.ts";
import { type GlobalWeights, globalWeights } from "./global-weights.ts";
import type { LocalMatrix } from "./results.ts";
import { withPressureStencil } from "./two-set-notes.ts";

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
  /** Where a stencil takes other rows as data: what they add to this row's right side. */
  lent?(row: number): number;
}

function forDisplay({ label, size, values, split }: SquareMatrix, condition: number): LocalMatrix {
  const shown = Math.min(size, LARGEST_SHOWN);
  const source = (index: number): number => Math.floor((index * size) / shown);
  const thinned = new Float64Array(shown * shown).map(
    (_, i) => values[source(Math.floor(i / shown)) * size + source(i % shown)],
  );
  return { label, size, shown, values: thinned, split: shown === size ? split : undefined, condition };
}

function lendingNeighbourhood(support: LendingSupport, centre: number): Neighbourhood {
  const { rows, stencils, lending } = support;
  const { fieldCount, rightSide } = rows;
  const size = rightSide.length;
  const stencil = stencilAt(stencils, centre).slice();
  const own = new LentRows(support).at(centre, true);
  const matrix = own.matrix?.() as SquareMatrix;
  const notes = new Set(own.state in STATE_NOTES ? [STATE_NOTES[own.state]] : []);
  const split = (row: number): { onValues: Float64Array[]; change: number } => {
    const onValues = Array.from({ length: fieldCount }, () => new Float64Array(stencil.length));
    let change = -(rightSide[row] ?? 0);
    const combination = own.rows.get(row);
    combination?.sources.forEach((source, i) => {
      const weight = combination.weights[i];
      // A copy on a far seam has its master's stencil, and takes the centre's place.
      const place = Math.max(0, stencil.indexOf(Math.floor(source / fieldCount)));
      if (source < size) onValues[source % fieldCount][place] += weight;
      else change -= weight * rightSide[source - size];
    });
    for (let field = 0; field < fieldCount; field++)
      onValues[field][0] -= rows.coefficients[coefficientsAt(rows, row, field)];
    return { onValues, change };
  };
  const borrowed = new Set([...own.rows.values()].flatMap(({ sources }) => sources.filter((source) => source >= size)));
  if (borrowed.size > own.rows.size) {
    const count = countOf(borrowed.size, "equation or condition", "equations and conditions");
    notes.add(
      lending.replacesValues
        ? `The local problem holds ${count} in place of values. Its solution gives this node's value from the rim's, so the inner nodes have no weight.`
        : `This stencil draws on ${count}, its own included. Their right sides are mixed into this row's.`,
    );
  }
  return {
    stencil,
    notes,
    derivativeWeights: (row) => split(row).onValues,
    lent: (row) => split(row).change,
    matrix: forDisplay(matrix, conditionNumber(matrix.values, matrix.size)),
  };
}

function shapeNote(support: LocalSupport, centre: number): string {
  const stencil = new LocalProblem(valueRequest(support, Int32Array.of(centre))).load(0);
  const { method, nodes } = support;
  const shape =
    stencilShape(method, stencil) / (method.scaling === "spacing" ? stepAt(nodes, method, centre) : stencil.radius);
  return `On this stencil, of radius ${formatNumber(stencil.radius)}, the absolute shape parameter is ε = ${formatNumber(shape)}.`;
}

/** A classical formula passes over most of the nodes that were searched. */
function withoutIdleNodes(support: LocalSupport, rows: Rows, centre: number, whole: Neighbourhood): Neighbourhood {
  const held = [...range(0, rows.centres.length).filter((row) => rows.centres[row] === centre)];
  const weights = held.flatMap((row) => whole.derivativeWeights(row));
  const isUsed = (_: number, place: number): boolean => place === 0 || weights.some((row) => row[place] !== 0);
  const stencil = whole.stencil.filter(isUsed);
  const isClassical = stencil.length < whole.stencil.length || support.nodes.dimension === 1;
  whole.notes.add(
    isClassical
      ? "Classical formulas need no solve. The matrix is that of GFDM, which stands in where the nodes do not line up."
      : "These nodes do not line up along the grid, so GFDM's weights stand in.",
  );
  return {
    ...whole,
    stencil,
    derivativeWeights: (row) => whole.derivativeWeights(row).map((own) => own.filter(isUsed)),
  };
}

export function localNeighbourhood(support: LocalSupport, rows: Rows, centre: number): Neighbourhood {
  const lending = lendingSupport(support, rows);
  const around = lending ? lendingNeighbourhood(lending, centre) : valueNeighbourhood(support, rows, centre);
  if (support.method.shape !== undefined) around.notes.add(shapeNote(support, centre));
  if (support.pressure) return withPressureStencil(support, support.pressure, rows, centre, around);
  return support.method.type === FINITE_DIFFERENCE.id ? withoutIdleNodes(support, rows, centre, around) : around;
}

function valueNeighbourhood(support: LocalSupport, rows: Rows, centre: number): Neighbourhood {
  const { method, stencils, nodes } = support;
  const stencil = stencilAt(stencils, centre).slice();
  const matrix = localMatrices(support)(centre);
  const notes = new Set<string>();
  if (stencil.length < (method.stencil ?? 0)) notes.add(`Only ${stencil.length} nodes are in sight from here.`);
  if (support.steadied?.[centre] && steadyMethod(method)) {
    notes.add("This stencil holds a singular inward corner, so it takes GFDM's weights, which are steadier there.");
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
