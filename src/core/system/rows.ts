import { formatPoint, InputError } from "../base/diagnostic.ts";
import { gatherPoints, type MultiIndex, orderOf, pointAt } from "../base/points.ts";
import { fieldTerms } from "../formula/index.ts";
import { type NodeSet, totalCount } from "../nodes/node-set.ts";
import { monomialsUpTo } from "../weights/polynomials.ts";
import { NodeSample } from "./evaluate-at.ts";
import type { Iterate } from "./iterate.ts";
import type { Model } from "./model.ts";
import { type Placement, placeStatements } from "./placement.ts";
import type { Scope } from "./scope.ts";
import type { Statement } from "./statement.ts";
import type { WallConditions } from "./wall-conditions.ts";
import { type FormsOf, withWeakRows } from "./weak-rows.ts";

export const RowRole = { equation: 0, condition: 1, join: 2 } as const;

/**
 * The problem as one linear functional and one number per unknown, before any method has discretised it.
 * Row node * fieldCount + field goes with that field's unknown at that node. A row that joins two nodes has its share
 * at the second in an extra row; these follow the others, and have no right side of their own.
 */
export interface Rows {
  fieldCount: number;
  /** The value comes first. */
  derivatives: MultiIndex[];
  /** Per row: the node at which it holds. A ghost's rows hold at its wall node. */
  centres: Int32Array;
  /** Per row, a `RowRole`. */
  roles: Uint8Array;
  /** For each extra row, the row that it is added to. */
  extraOwners: Int32Array;
  /** [row][field][derivative] */
  coefficients: Float64Array;
  rightSide: Float64Array;
  /** The rows that hold the equations' weak form. They have shares at their node's neighbours, and at a wall its data. */
  weak?: ReadonlySet<number>;
}

function derivativesOf(statements: readonly Statement[], dimension: number, withGradient: boolean): MultiIndex[] {
  const terms = statements.flatMap(({ terms, standIn, residual }): { derivative: MultiIndex }[] =>
    standIn ? [...standIn.terms, ...fieldTerms(residual)] : terms,
  );
  const all = [...monomialsUpTo(Number(withGradient), dimension), ...terms.map((term) => term.derivative)];
  const distinct = [...new Map(all.map((derivative) => [String(derivative), derivative])).values()];
  return distinct.sort((a, b) => orderOf(a) - orderOf(b) || (String(a) < String(b) ? 1 : -1));
}

/** Nonlinear statements are made linear `about` an iterate. With none, their stand-ins take their rows. */
export function buildRows(model: Model, nodes: NodeSet, walls: WallConditions, scope: Scope, about?: Iterate): Rows {
  const inForce = (statement: Statement): Statement => (about ? statement : (statement.standIn ?? statement));
  const { dimension } = nodes;
  const fieldCount = model.fields.length;
  const { equations, conditions, extraOwners } = placeStatements(model, nodes, walls);
  const onSides = walls.weak ? new Set(walls.onSides.flat()) : [];
  const derivatives = derivativesOf([...model.equations, ...conditions.keys(), ...onSides], dimension, !!walls.weak);
  const keys = derivatives.map(String);
  const stride = fieldCount * derivatives.length;
  const count = totalCount(nodes) * fieldCount;
  const rows: Rows = {
    fieldCount,
    derivatives,
    centres: new Int32Array(count + extraOwners.length),
    roles: new Uint8Array(count + extraOwners.length),
    extraOwners: Int32Array.from(extraOwners),
    coefficients: new Float64Array((count + extraOwners.length) * stride),
    rightSide: new Float64Array(count),
  };

  type Values = ReturnType<NodeSample["statement"]>;
  const slotsOf = ({ terms }: Statement): number[] =>
    terms.map((term) => term.field * keys.length + keys.indexOf(String(term.derivative)));
  const add = (statement: Statement, placement: Placement, values: Values, scaleOf?: (i: number) => number): void => {
    const slots = slotsOf(statement);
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
      rows.rightSide[row < count ? row : extraOwners[row - count]] += scale * values.rightSide[i];
      rows.centres[row] = placement.nodes[i];
    }
  };

  model.equations.map(inForce).forEach((equation, field) => {
    add(
      equation,
      equations[field],
      new NodeSample(nodes, equations[field].nodes, scope, undefined, about).statement(equation, "equation"),
    );
  });
  for (const [written, placement] of conditions) {
    const condition = inForce(written);
    const normals = gatherPoints(
      nodes.wall.sideNormals,
      dimension,
      placement.shares.map((share) => share.condition.side),
    );
    const values = new NodeSample(nodes, placement.nodes, scope, normals, about).statement(condition, "condition");
    // Conditions that share a corner are first brought to one scale and sign: u + ... or dn(u) + ...
    const leading = (i: number): number =>
      condition.terms.reduce((sum, { field, derivative }, term) => {
        if (field !== placement.shares[i].field || orderOf(derivative) !== Math.min(1, condition.order)) return sum;
        return (
          sum +
          values.coefficients[term][i] * (condition.order === 0 ? 1 : normals[i * dimension + derivative.indexOf(1)])
        );
      }, 0);
    add(condition, placement, values, (i) => {
      const { condition: share, among } = placement.shares[i];
      rows.roles[placement.rows[i]] = share.join ? RowRole.join : RowRole.condition;
      return share.join?.sign ?? share.weight ?? (among === 1 ? 1 : 1 / (among * (leading(i) || 1)));
    });
  }
  if (!walls.weak) return rows;

  const formsOf: FormsOf = (written, at, normals) => {
    const statement = inForce(written);
    const slots = slotsOf(statement);
    const formsAbout = (state?: Iterate): number[][] => {
      const values = new NodeSample(nodes, at, scope, normals, state).statement(
        statement,
        normals ? "condition" : "equation",
      );
      return at.map((_, i) => {
        const form = [...new Array<number>(stride).fill(0), values.rightSide[i]];
        for (const [term, slot] of slots.entries()) form[slot] += values.coefficients[term][i];
        return form;
      });
    };
    const now = formsAbout(about);
    const still = about && written.standIn ? formsAbout({ ...about, samples: about.samples.map(() => 0) }) : now;
    return now.map((form, i) => ({ now: form, still: still[i] }));
  };
  return withWeakRows(rows, nodes, walls.weak, { equations: model.equations, walls, formsOf });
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

/** A row and the extra rows that are added to it. */
export function sharesOf({ extraOwners, rightSide }: Rows, row: number): number[] {
  return [
    row,
    ...[...extraOwners.keys()].filter((extra) => extraOwners[extra] === row).map((extra) => rightSide.length + extra),
  ];
}
