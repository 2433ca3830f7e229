import { orderOf } from "../base/points.ts";
import { application, CURVATURE, type Expression, linearise, NORMALS, replaceLeaves } from "../formula/index.ts";
import { sideCurvatures } from "../nodes/curvature.ts";
import type { NodeSet } from "../nodes/node-set.ts";
import type { Model } from "./model.ts";
import { type Corner, CUSP, isFreeCorner, isHinge, type Plate, type PlateSide } from "./plates.ts";
import { statementOf } from "./statement.ts";
import { axesOf, constant, FieldLeaves, minus, over, product, slopeOf, sum } from "./terms.ts";
import type { SideCondition } from "./wall-conditions.ts";

function tangentOf({ normal: [nx, ny] }: PlateSide): number[] {
  return [-ny, nx];
}

/** Writes the two rows of a fourth-order field where sides meet. */
export class PlateCorners {
  private readonly model: Model;
  private readonly nodes: NodeSet;
  private readonly plate: Plate;
  private readonly curvatures: Float64Array;

  constructor(model: Model, nodes: NodeSet, plate: Plate) {
    this.model = model;
    this.nodes = nodes;
    this.plate = plate;
    this.curvatures = nodes.dimension === 2 ? sideCurvatures(nodes.wall) : new Float64Array(0);
  }

  /** In each row the condition of the lowest order wins, and equal ones are averaged. Two kinds of corner differ. */
  rows(corner: Corner, isInward: boolean): SideCondition[] {
    const { sides } = corner;
    const lowest = (row: number): SideCondition => {
      const least = Math.min(...sides.map(({ orders }) => orders[row]));
      const winners = sides.filter(({ orders }) => orders[row] === least);
      if (winners.length === 1 || Math.abs(corner.turn) > CUSP) return winners[0].conditions[row];
      return this.asRow(winners[0], row, this.mean(winners, row));
    };
    const isPlanar = this.nodes.dimension === 2;
    if (isPlanar && isFreeCorner(corner)) return [lowest(0), this.asRow(sides[0], 1, this.forceBalance(corner))];
    if (isPlanar && isInward && isHinge(corner)) return [lowest(0), this.asRow(sides[0], 1, this.inwardHinge(corner))];
    return [lowest(0), lowest(1)];
  }

  private asRow({ conditions }: PlateSide, row: number, formula: Expression): SideCondition {
    const { path, standsFor } = conditions[row].statement;
    const relation = { path, standsFor, residual: formula };
    return { ...conditions[row], statement: statementOf(relation, this.plate.slots[row], "condition", this.model) };
  }

  /** A formula with a side's own normal and curvature. */
  private on({ conditions, normal }: PlateSide, formula: Expression): Expression {
    const values = new Map(normal.map((part, axis) => [NORMALS[axis], part]));
    values.set(CURVATURE, this.curvatures[conditions[0].side]);
    return replaceLeaves(formula, (leaf) => {
      const value = leaf.kind === "variable" ? values.get(leaf.name) : undefined;
      return value === undefined ? undefined : constant(value);
    });
  }

  /** The highest terms of a condition as written, with `vector` for the gradient. */
  private symbol(side: PlateSide, row: number, vector: readonly number[]): Expression {
    const { written, residual } = side.conditions[row].statement;
    const highest = linearise(this.on(side, written ?? residual), "tangent").terms.filter(
      ({ field, derivative }) => field === this.plate.field && orderOf(derivative) === side.orders[row],
    );
    return sum(
      ...highest.map(({ coefficient, derivative }) =>
        product(coefficient, ...axesOf(derivative).map((axis) => vector[axis])),
      ),
    );
  }

  /** Each condition is first divided by the coefficient of its highest derivative along the normal. */
  private mean(sides: readonly PlateSide[], row: number): Expression {
    const scaled = (side: PlateSide): Expression => {
      const leading = this.symbol(side, row, side.normal);
      // A condition with no such term is refused at the side's other nodes, in plainer words than 0/0 would give.
      return over(
        this.on(side, side.conditions[row].statement.residual),
        application("if", leading, leading, constant(1)),
      );
    };
    return over(sum(...sides.map(scaled)), sides.length);
  }

  /** The coefficient of u_tt beside u_nn in a moment, or of u_ntt beside u_nnn in a shear force: nu and 2 - nu. */
  private crossShare(side: PlateSide, row: number): Expression {
    const tangent = tangentOf(side);
    const tilted = (tilt: number): Expression =>
      this.symbol(
        side,
        row,
        side.normal.map((part, axis) => part + tilt * tangent[axis]),
      );
    return minus(over(sum(tilted(1), tilted(-1)), product(2, tilted(0))), 1);
  }

  /**
   * Kirchhoff's shear holds the slope of the twisting moment along the wall, so a jump of that moment is a point force.
   * The row sums the forces on half a spacing of each side, that one included. Nothing else keeps a free corner free.
   */
  private forceBalance({ node, sides }: Corner): Expression {
    const u = new FieldLeaves(this.plate.field, 2);
    const twisting = sides.map((side, index) => {
      if (side.orders[0] !== 2) return 0;
      const stiffness = over(minus(this.crossShare(side, 1), this.crossShare(side, 0)), 2);
      return product(index === 0 ? -1 : 1, stiffness, u.along([side.normal, tangentOf(side)]));
    });
    return sum(this.mean(sides, 1), over(sum(...twisting), this.nodes.spacing[node]));
  }

  /**
   * At an inward corner of angle π/α, two Poisson problems give u ~ r^α, which has infinite energy (Sapondzhyan's
   * paradox). The plate has u = b r^(2 - α) / (4 (1 - α)) with the Laplacian b r^-α. A Laplacian m at the corner's node
   * alone stands for b = 2 m h^α / (π (1 + α)), which ties the slope there to m. Both count from what the data give.
   */
  private inwardHinge({ node, sides, turn }: Corner): Expression {
    const alpha = Math.PI / (Math.PI - turn);
    const compliance = this.nodes.spacing[node] / (2 * Math.PI * (1 - alpha ** 2));
    const [before, after] = sides.map((side) =>
      sum(...tangentOf(side).map((part, axis) => product(part, slopeOf(this.mean([side], 0), axis, 2)))),
    );
    const slope = over(minus(before, after), 2 * Math.sin(turn / 2));
    return sum(slope, product(compliance, this.mean(sides, 1)));
  }
}
