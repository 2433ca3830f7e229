import { orderOf, pointAt } from "../base/points.ts";
import { CURVATURE, type Expression, linearise, NORMALS, replaceLeaves } from "../formula/index.ts";
import { sideCurvatures } from "../nodes/curvature.ts";
import type { NodeSet } from "../nodes/node-set.ts";
import { orderIn } from "./field-orders.ts";
import type { Model } from "./model.ts";
import { type Statement, statementOf } from "./statement.ts";
import { axesOf, constant, FieldLeaves, minus, over, product, sum } from "./terms.ts";
import type { SideCondition } from "./wall-conditions.ts";

/** A fourth-order field: its own number, and that of its Laplacian. */
export interface Plate {
  field: string;
  slots: [number, number];
}

/** One side of a wall node, with the field's lower and higher condition there. */
export interface PlateSide {
  conditions: SideCondition[];
  /** As written: (0, 1) is clamped, (0, 2) hinged, (1, 3) guided and (2, 3) free. */
  orders: number[];
  normal: number[];
}

export function plateSide({ field }: Plate, conditions: SideCondition[], { wall, dimension }: NodeSet): PlateSide {
  const orders = conditions.map(({ statement }) => orderIn(statement.written ?? statement.residual, field));
  return { conditions, orders, normal: pointAt(wall.sideNormals, dimension, conditions[0].side) };
}

/** The angle by which a 2-D wall turns; negative at a corner that points into the domain. */
export function turnAt({ wall }: NodeSet, node: number, [{ normal: a }, { normal: b }]: readonly PlateSide[]): number {
  const angle = Math.atan2(a[0] * b[1] - a[1] * b[0], a[0] * b[0] + a[1] * b[1]);
  return wall.reentrant[node] ? -Math.abs(angle) : angle;
}

/** Writes the two rows of a fourth-order field where two sides of a 2-D wall meet. */
export class PlateCorners {
  private readonly model: Model;
  private readonly nodes: NodeSet;
  private readonly plate: Plate;
  private readonly curvatures: Float64Array;

  constructor(model: Model, nodes: NodeSet, plate: Plate) {
    this.model = model;
    this.nodes = nodes;
    this.plate = plate;
    this.curvatures = sideCurvatures(nodes.wall);
  }

  /** For each of the two rows, the lowest condition wins, and equal ones are averaged. */
  rows(node: number, sides: readonly PlateSide[]): SideCondition[] {
    const G = globalThis as any;
    const both = (row: number, order: number): boolean => sides.every(({ orders }) => orders[row] === order);
    const turn = turnAt(this.nodes, node, sides);
    const lowest = (row: number): SideCondition => {
      const least = Math.min(...sides.map(({ orders }) => orders[row]));
      const winners = sides.filter(({ orders }) => orders[row] === least);
      if (winners.length === 1 || least === 0) return winners[0].conditions[row];
      return this.combined(winners[0], row, sum(...winners.map((side) => this.scaled(side, row))));
    };
    if (both(1, 3)) return [lowest(0), this.combined(sides[0], 1, this.forceBalance(node, sides))];
    if (both(0, 0) && both(1, 2) && turn < -0.02 && G.K !== 0) {
      return [lowest(0), this.combined(sides[0], 1, this.inwardHinge(node, sides, turn))];
    }
    return [lowest(0), lowest(1)];
  }

  private combined({ conditions }: PlateSide, row: number, residual: Expression): SideCondition {
    const { path } = conditions[row].statement;
    const statement: Statement = statementOf({ path, residual }, this.plate.slots[row], "condition", this.model);
    return { ...conditions[row], statement };
  }

  /** A formula with a side's own normal and curvature. */
  private on({ conditions, normal }: PlateSide, formula: Expression): Expression {
    const values = new Map([[CURVATURE, this.curvatures[conditions[0].side]]]);
    for (const axis of [0, 1]) values.set(NORMALS[axis], normal[axis]);
    return replaceLeaves(formula, (leaf) => {
      const value = leaf.kind === "variable" ? values.get(leaf.name) : undefined;
      return value === undefined ? undefined : constant(value);
    });
  }

  /** The highest terms of a condition as written, with the vector n + `tilt` t for the gradient. */
  private symbol(side: PlateSide, row: number, tilt: number): Expression {
    const { written, residual } = side.conditions[row].statement;
    const [nx, ny] = side.normal;
    const vector = [nx - tilt * ny, ny + tilt * nx];
    const terms = linearise(this.on(side, written ?? residual), "tangent").terms.filter(
      ({ field, derivative }) => field === this.plate.field && orderOf(derivative) === side.orders[row],
    );
    return sum(...terms.map((term) => product(term.coefficient, ...axesOf(term.derivative).map((axis) => vector[axis]))));
  }

  /** A condition, divided by the coefficient of its highest derivative along the normal. */
  private scaled(side: PlateSide, row: number): Expression {
    return over(this.on(side, side.conditions[row].statement.residual), this.symbol(side, row, 0));
  }

  /**
   * Kirchhoff's shear holds the slope of the twisting moment along the wall, so a jump of that moment is a point force.
   * The row sums the forces on half a spacing of each side, that one included. Without it nothing keeps a free corner free.
   */
  private forceBalance(node: number, sides: readonly PlateSide[]): Expression {
    const u = new FieldLeaves(this.plate.field, 2);
    const forces = sides.map((side, index) => {
      const shear = product(((globalThis as any).FV ?? 1) * this.nodes.spacing[node] / 2, this.scaled(side, 1));
      if (side.orders[0] !== 2) return shear;
      // The coefficients of u_ntt in the shear and of u_tt in the moment: 2 - nu and nu, if the plate is isotropic.
      const [ofMoment, ofShear] = [0, 1].map((row) =>
        minus(over(sum(this.symbol(side, row, 1), this.symbol(side, row, -1)), product(2, this.symbol(side, row, 0))), 1),
      );
      const [nx, ny] = side.normal;
      return sum(shear, product(index - 0.5, minus(ofShear, ofMoment), u.along([side.normal, [-ny, nx]])));
    });
    return sum(...forces);
  }

  /**
   * Two Poisson problems would give u ~ r^α at an inward corner of angle π/α, which has infinite energy (Sapondzhyan's
   * paradox). The plate has u = b r^(2 - α) / (4 (1 - α)) with the Laplacian b r^-α, and a Laplacian m at the corner node
   * stands for b = 2 m h^α / (π (1 + α)). So the slope at the corner is tied to m.
   */
  private inwardHinge(node: number, sides: readonly PlateSide[], turn: number): Expression {
    const alpha = Math.PI / (Math.PI - turn);
    const K = (globalThis as any).K ?? 1;
    const compliance = K ** (2*(1 - alpha)) * this.nodes.spacing[node] / (2 * Math.PI * (1 - alpha ** 2));
    const slope = new FieldLeaves(this.plate.field, 2).along([pointAt(this.nodes.wall.normals, 2, node)]);
    const m = new FieldLeaves(this.model.fields[this.plate.slots[1]], 2).at();
    return sum(slope, product(compliance, m));
  }
}
