import { range } from "../base/arrays.ts";
import { gatherPoints, pointAt, squaredDistance } from "../base/points.ts";
import { conditionNumber } from "../linalg/condition.ts";
import type { DenseFactorisation } from "../linalg/dense-lu.ts";
import { ghostsOfWall, type NodeSet, nearestNode, totalCount } from "../nodes/node-set.ts";
import { factorGlobal } from "../solve/global-discretisation.ts";
import type { LocalSupport } from "../solve/local-discretisation.ts";
import { stencilAt } from "../stencils/stencils.ts";
import { rowFunctionals } from "../system/assemble.ts";
import { collocationRow } from "../system/collocate.ts";
import { coefficientsAt, type Rows } from "../system/rows.ts";
import { computeWeights } from "../weights/compute.ts";
import type { GlobalBasis } from "../weights/global-basis.ts";
import type { SquareMatrix } from "../weights/method.ts";
import { StencilState } from "../weights/request.ts";
import { localMatrices } from "./conditioning.ts";
import { Memo } from "./memo.ts";
import { nodeKinds } from "./node-kinds.ts";
import { type InspectedRow, type Inspection, type LocalMatrix, NODE_KINDS } from "./results.ts";
import { typesetRow } from "./row-text.ts";
import type { Run } from "./run.ts";
import { wallNotes } from "./wall-notes.ts";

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
interface Neighbourhood {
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

function localNeighbourhood(support: LocalSupport, rows: Rows, centre: number): Neighbourhood {
  const { method, stencils, nodes } = support;
  const { dimension, coordinates } = nodes;
  const stencil = stencilAt(stencils, centre).slice();
  const matrix = localMatrices(support)(centre);
  const notes = new Set<string>();
  if (stencil.length < (method.stencil ?? 0)) notes.add(`Only ${stencil.length} nodes are in sight from here.`);
  const derivativeWeights = (row: number): Float64Array[] => {
    const { functionals, scales } = rowFunctionals(rows, nodes, stencils, [row]);
    const { values, states } = computeWeights({ method, dimension, coordinates, stencils, functionals });
    if (states[0] in STATE_NOTES) notes.add(STATE_NOTES[states[0]]);
    return Array.from({ length: rows.fieldCount }, (_, field) =>
      Float64Array.from(stencil, (_, member) =>
        scales.length > 0 ? scales[0] * values[field * stencil.length + member] : 0,
      ),
    );
  };
  return { stencil, notes, derivativeWeights, matrix: forDisplay(matrix, conditionNumber(matrix.values, matrix.size)) };
}

/** Says what a clicked node's rows are made of. */
export class Inspector {
  private readonly interpolations = new Memo<{ factors: DenseFactorisation; matrix: LocalMatrix }>();

  /** Needs only the stages up to the stencils, so it works where the solve failed. */
  inspect(run: Run, point: readonly number[]): Inspection {
    const { nodes, rows, support, model, walls } = run;
    if (!nodes || !rows || !support || !model || !walls) throw run.failed && run.error;
    const { dimension, coordinates } = nodes;
    const { fieldCount } = rows;
    const node = nearestNode(nodes, point, totalCount(nodes));
    const centre = rows.centres[node * fieldCount];
    const partner = node !== centre ? centre : (ghostsOfWall(nodes)[node] ?? -1);
    const around =
      "basis" in support
        ? this.globalNeighbourhood(support.basis, nodes, rows, centre)
        : localNeighbourhood(support, rows, centre);

    const describeRow = (row: number): InspectedRow => {
      const field = row % fieldCount;
      const weights = around.derivativeWeights(row).map((values, index) => {
        values[0] += rows.coefficients[coefficientsAt(rows, row, index)];
        return { field: model.fields[index], values };
      });
      const which = fieldCount > 1 ? ` ${field + 1}` : "";
      const common = { tex: typesetRow(rows, row, model.fields), weights, rightSide: rows.rightSide[row] };
      if (!rows.isCondition[row]) return { role: "equation", label: `Equation${which}`, ...common };
      const keys = new Set(walls.held[centre][field].map(({ key }) => `"${key}"`));
      return { role: "condition", label: `Condition${which} on ${[...keys].join(" and ")}`, ...common };
    };
    const owners = partner < 0 ? [node] : [node, partner];
    const described = owners.flatMap((owner) =>
      model.fields.map((_, field) => describeRow(owner * fieldCount + field)),
    );
    const { values } = run;
    return {
      node,
      kind: NODE_KINDS[nodeKinds(run, nodes)[node]],
      point: pointAt(coordinates, dimension, node),
      centre,
      stencil: around.stencil,
      coordinates: gatherPoints(coordinates, dimension, around.stencil),
      rows: described,
      matrix: around.matrix,
      values:
        values && Object.fromEntries(model.fields.map((name, field) => [name, values[node * fieldCount + field]])),
      notes: [...wallNotes(nodes, rows, walls, node, partner), ...around.notes],
    };
  }

  /** A global method's row acts on coefficients. Through the interpolation matrix it becomes weights on values. */
  private globalNeighbourhood(basis: GlobalBasis, nodes: NodeSet, rows: Rows, centre: number): Neighbourhood {
    const { factors, matrix } = this.interpolations.get([basis], () => {
      const interpolation = basis.interpolationMatrix();
      const lu = factorGlobal(interpolation);
      return { factors: lu, matrix: forDisplay(interpolation, conditionNumber(interpolation.values, basis.size, lu)) };
    });
    const distanceOf = (node: number): number =>
      squaredDistance(nodes.coordinates, node, nodes.coordinates, centre, nodes.dimension);
    const stencil = range(0, basis.centreCount).sort((a, b) => distanceOf(a) - distanceOf(b));
    const derivativeWeights = (row: number): Float64Array[] => {
      const samples = basis.sampler(rows.derivatives)(nodes.coordinates, centre).fill(0, 0, basis.size);
      const entries = new Float64Array(rows.fieldCount * basis.size);
      collocationRow(rows, row, samples, entries);
      return Array.from({ length: rows.fieldCount }, (_, field) => {
        const weights = factors.solve(entries.slice(field * basis.size, (field + 1) * basis.size));
        return Float64Array.from(stencil, (node) => weights[node]);
      });
    };
    const note =
      "Collocation is global, so every node has a weight: that of differentiating the interpolant through all of them.";
    return { stencil, matrix, derivativeWeights, notes: new Set([note]) };
  }
}
