import { formatPoint, InputError } from "../base/diagnostic.ts";
import { gatherPoints, type MultiIndex, orderOf, pointAt } from "../base/points.ts";
import { ghostsOfWall, type NodeSet, totalCount } from "../nodes/node-set.ts";
import { NodeSample, type ParameterValues } from "./evaluate-at.ts";
import type { Model, Statement } from "./model.ts";
import type { SideCondition, WallConditions } from "./wall-conditions.ts";

/**
 * The problem as one linear functional and one number per unknown, before any method has discretised it.
 * Row node * fieldCount + field goes with that field's unknown at that node.
 */
export interface Rows {
  fieldCount: number;
  /** The value comes first. */
  derivatives: MultiIndex[];
  /** Per row: the node at which it holds. A ghost's rows hold at its wall node. */
  centres: Int32Array;
  /** Per row: 1 for a boundary condition, 0 for an equation. */
  isCondition: Uint8Array;
  /** [row][field][derivative] */
  coefficients: Float64Array;
  rightSide: Float64Array;
}

/** The rows that one statement adds to, with the node of each. */
interface Placement {
  rows: number[];
  nodes: number[];
}

interface ConditionPlacement extends Placement {
  field: number;
  sides: number[];
  /** How many conditions share each row. */
  sharers: number[];
}

function derivativesOf(statements: readonly Statement[], dimension: number): MultiIndex[] {
  const all = [new Array<number>(dimension).fill(0), ...statements.flatMap((s) => s.terms.map((t) => t.derivative))];
  const distinct = [...new Map(all.map((derivative) => [String(derivative), derivative])).values()];
  return distinct.sort((a, b) => orderOf(a) - orderOf(b) || String(b).localeCompare(String(a), "en"));
}

/**
 * A wall node with a ghost has two rows per field, and takes both the equation and the condition. A condition on a
 * derivative goes to the ghost's row and one on the value to the node's own, which keeps the diagonal strong.
 */
function placeStatements(
  model: Model,
  nodes: NodeSet,
  walls: WallConditions,
): { equations: Placement[]; conditions: Map<Statement, ConditionPlacement> } {
  const fieldCount = model.fields.length;
  const ghosts = ghostsOfWall(nodes);
  const conditions = new Map<Statement, ConditionPlacement>();
  const placeConditions = (held: readonly SideCondition[], node: number, row: number, field: number): void => {
    for (const { statement, side } of held) {
      const placement = conditions.get(statement) ?? { field, rows: [], nodes: [], sides: [], sharers: [] };
      conditions.set(statement, placement);
      placement.rows.push(row);
      placement.nodes.push(node);
      placement.sides.push(side);
      placement.sharers.push(held.length);
    }
  };
  // The tip of a crack has no room for a ghost and no normal to speak of, but it has neighbours all round.
  const isBareTip = (node: number, field: number): boolean =>
    nodes.ghostOwners.length > 0 &&
    ghosts[node] < 0 &&
    nodes.wall.reentrant[node] === 1 &&
    walls.held[node][field][0].statement.order > 0;
  const equations = model.fields.map((_, field) => {
    const placement: Placement = { rows: [], nodes: [] };
    for (let node = 0; node < nodes.count; node++) {
      let equationOwner = node;
      if (node < nodes.wallCount && !isBareTip(node, field)) {
        const held = walls.held[node][field];
        const goesToGhost = ghosts[node] >= 0 && held[0].statement.order > 0;
        placeConditions(held, node, (goesToGhost ? ghosts[node] : node) * fieldCount + field, field);
        if (!goesToGhost) equationOwner = ghosts[node];
      }
      if (equationOwner < 0) continue;
      placement.rows.push(equationOwner * fieldCount + field);
      placement.nodes.push(node);
    }
    return placement;
  });
  return { equations, conditions };
}

export function buildRows(model: Model, nodes: NodeSet, walls: WallConditions, parameters: ParameterValues): Rows {
  const { dimension } = nodes;
  const fieldCount = model.fields.length;
  const { equations, conditions } = placeStatements(model, nodes, walls);
  const derivatives = derivativesOf([...model.equations, ...conditions.keys()], dimension);
  const keys = derivatives.map(String);
  const stride = fieldCount * derivatives.length;
  const count = totalCount(nodes) * fieldCount;
  const rows: Rows = {
    fieldCount,
    derivatives,
    centres: new Int32Array(count),
    isCondition: new Uint8Array(count),
    coefficients: new Float64Array(count * stride),
    rightSide: new Float64Array(count),
  };

  type Values = ReturnType<NodeSample["statement"]>;
  const add = (statement: Statement, placement: Placement, values: Values, scaleOf?: (i: number) => number): void => {
    const slots = statement.terms.map((term) => term.field * keys.length + keys.indexOf(String(term.derivative)));
    for (let i = 0; i < placement.rows.length; i++) {
      const row = placement.rows[i];
      const scale = scaleOf ? scaleOf(i) : 1;
      let isEmpty = true;
      for (let term = 0; term < slots.length; term++) {
        const value = values.coefficients[term][i];
        rows.coefficients[row * stride + slots[term]] += scale * value;
        if (value !== 0) isEmpty = false;
      }
      if (isEmpty) throw emptyRowError(statement, nodes, placement.nodes[i]);
      rows.rightSide[row] += scale * values.rightSide[i];
      rows.centres[row] = placement.nodes[i];
      rows.isCondition[row] = scaleOf ? 1 : 0;
    }
  };

  model.equations.forEach((equation, field) => {
    add(
      equation,
      equations[field],
      new NodeSample(nodes, equations[field].nodes, parameters).statement(equation, "equation"),
    );
  });
  for (const [condition, placement] of conditions) {
    const normals = gatherPoints(nodes.wall.sideNormals, dimension, placement.sides);
    const values = new NodeSample(nodes, placement.nodes, parameters, normals).statement(condition, "condition");
    // Conditions that share a corner are first brought to one scale and sign: u + ... or dn(u) + ...
    const leading = (i: number): number =>
      condition.terms.reduce((sum, { field, derivative }, term) => {
        if (field !== placement.field || orderOf(derivative) !== Math.min(1, condition.order)) return sum;
        return (
          sum +
          values.coefficients[term][i] * (condition.order === 0 ? 1 : normals[i * dimension + derivative.indexOf(1)])
        );
      }, 0);
    add(condition, placement, values, (i) =>
      placement.sharers[i] === 1 ? 1 : 1 / (placement.sharers[i] * (leading(i) || 1)),
    );
  }
  return rows;
}

function emptyRowError({ path }: Statement, nodes: NodeSet, node: number): InputError {
  const at = pointAt(nodes.coordinates, nodes.dimension, node);
  return new InputError(`Every coefficient is zero at the node ${formatPoint(at)}, so nothing is said there.`, {
    at,
    nodes: [node],
    path,
    hint: "Keep the leading coefficient away from zero.",
  });
}

/** Where a row's coefficients of one field start. */
export function coefficientsAt({ fieldCount, derivatives }: Rows, row: number, field: number): number {
  return (row * fieldCount + field) * derivatives.length;
}
