import { gatherPoints, nearestImage, pointAt } from "../base/points.ts";
import { ghostsOfWall, nearestNode, totalCount } from "../nodes/node-set.ts";
import { coefficientsAt, RowRole, sharesOf } from "../system/rows.ts";
import type { SideCondition } from "../system/wall-conditions.ts";
import { flowNotes, flowRow } from "./flow-notes.ts";
import { hiddenLabel, hiddenNotes } from "./hidden-notes.ts";
import { Memo } from "./memo.ts";
import { shiftNotes } from "./modes.ts";
import {
  globalNeighbourhood,
  type Interpolation,
  interpolationOf,
  localNeighbourhood,
  type Neighbourhood,
} from "./neighbourhood.ts";
import { nodeKinds } from "./node-kinds.ts";
import { type InspectedRow, type Inspection, NODE_KINDS } from "./results.ts";
import { operatorText, typesetRow } from "./row-text.ts";
import type { Run } from "./run.ts";
import { wallNotes } from "./wall-notes.ts";

const JOIN_LABELS = { value: "Continuous value", flux: "Balance of fluxes", repeat: "Periodic copy" };

const WEAK_TEX = "\\int \\nabla\\varphi \\cdot \\sigma = \\int \\varphi f + \\oint \\varphi t";
const WEAK_NOTE =
  "Near a corner or a tight bend, the equations are averaged with this node's hat function φ, which conserves force and moment. The flux σ comes from the stencils of the node and its neighbours; f is the load, and t the wall's traction.";

function conditionLabel(held: readonly SideCondition[], which: string): string {
  if (held[0].join) return `${JOIN_LABELS[held[0].join.kind]}${which}`;
  return `Condition${which} on ${[...new Set(held.map(({ key }) => `"${key}"`))].join(" and ")}`;
}

/** Says what a clicked node's rows are made of. */
export class Inspector {
  private readonly interpolations = new Memo<Interpolation>();

  /** Needs only the stages up to the stencils, so it works where the solve failed. */
  inspect(run: Run, point: readonly number[]): Inspection {
    const { domain, nodes, rows, support, model, walls, values } = run;
    if (!domain || !nodes || !rows || !support || !model || !walls) throw run.failed && run.error;
    const { dimension, coordinates } = nodes;
    const { fieldCount } = rows;
    const node = nearestNode(nodes, point, totalCount(nodes));
    const centre = rows.centres[node * fieldCount];
    const partner = node !== centre ? centre : (ghostsOfWall(nodes)[node] ?? -1);
    const ownRows = (partner < 0 ? [node] : [node, partner]).flatMap((owner) =>
      model.fields.map((_, field) => owner * fieldCount + field),
    );

    // A row that joins two nodes has a neighbourhood at each.
    const centres = new Set(ownRows.flatMap((row) => sharesOf(rows, row)).map((share) => rows.centres[share]));
    const around = new Map<number, Neighbourhood>();
    for (const at of centres) {
      const interpolation = (basis: Interpolation["basis"]): Interpolation =>
        this.interpolations.get([basis], () => interpolationOf(basis));
      around.set(
        at,
        "basis" in support
          ? globalNeighbourhood(interpolation(support.basis), nodes, rows, at)
          : localNeighbourhood(support, rows, at),
      );
    }
    const own = around.get(centre) as Neighbourhood;
    const isWeak = ownRows.some((row) => rows.weak?.has(row));
    const reachesOut = isWeak || walls.held[centre]?.some(([first]) => first?.join?.kind === "flux");
    const members = [...centres].flatMap((at) => [
      at,
      ...(at === centre || reachesOut ? (around.get(at) as Neighbourhood).stencil : []),
    ]);
    const places = new Map([...new Set(members)].map((member, place) => [member, place]));

    const describeRow = (row: number): InspectedRow => {
      const weights = model.fields.map((field) => ({ field, values: new Float64Array(places.size) }));
      let rightSide = rows.rightSide[row];
      for (const share of sharesOf(rows, row)) {
        const at = rows.centres[share];
        const { stencil, derivativeWeights, lent } = around.get(at) as Neighbourhood;
        rightSide += lent?.(share) ?? 0;
        derivativeWeights(share).forEach((given, field) => {
          weights[field].values[places.get(at) as number] += rows.coefficients[coefficientsAt(rows, share, field)];
          given.forEach((weight, i) => {
            if (weight !== 0) weights[field].values[places.get(stencil[i]) as number] += weight;
          });
        });
      }
      const which = fieldCount > 1 ? ` ${(row % fieldCount) + 1}` : "";
      const common = {
        tex: typesetRow(rows, row, model.fields),
        operator: operatorText(rows, row),
        weights,
        rightSide,
      };
      const label = hiddenLabel(model, rows, row);
      if (label) return { role: "equation", label, ...common };
      if (rows.weak?.has(row))
        return { role: "equation", label: `Equation${which}, weak form`, ...common, tex: WEAK_TEX };
      const inFlow = flowRow(model, rows, row);
      if (inFlow) return { ...common, ...inFlow };
      if (rows.roles[row] === RowRole.equation) return { role: "equation", label: `Equation${which}`, ...common };
      return { role: "condition", label: conditionLabel(walls.held[centre][row % fieldCount], which), ...common };
    };
    const stencil = Int32Array.from(places.keys());
    const origin = pointAt(coordinates, dimension, centre);
    const kind = NODE_KINDS[nodeKinds(run, nodes)[node]];
    const weakNotes =
      kind === "weak"
        ? ["This node's row is the mean of the equation under its kernel; shown is the one that it replaces."]
        : [];
    const described = ownRows.map(describeRow);
    return {
      node,
      kind,
      point: pointAt(coordinates, dimension, node),
      centre,
      stencil,
      coordinates: gatherPoints(coordinates, dimension, stencil).map((value, i) => {
        const period = domain.outline.periods?.[i % dimension];
        return period ? origin[i % dimension] + nearestImage(value - origin[i % dimension], period) : value;
      }),
      rows: described,
      matrix: own.matrix,
      values:
        values && Object.fromEntries(model.fields.map((name, field) => [name, values[node * fieldCount + field]])),
      notes: [
        ...(isWeak ? [WEAK_NOTE] : wallNotes(nodes, rows, walls, node, partner)),
        ...hiddenNotes(model, nodes, walls, centre),
        ...flowNotes({ model, nodes, walls, rows }, centre),
        ...(run.shapeNote ? [run.shapeNote] : []),
        ...shiftNotes(run),
        ...weakNotes,
        ...own.notes,
      ],
    };
  }
}
