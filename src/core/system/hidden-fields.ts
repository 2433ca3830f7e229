import {
  CURVATURE,
  type Expression,
  fieldTerms,
  linearForm,
  NORMALS,
  namesIn,
  replaceLeaves,
  substituteFields,
  withoutIdleTerms,
} from "../formula/index.ts";
import { orderIn } from "./field-orders.ts";
import { axesOf, FieldLeaves, minus, normalOf, over, product, sum } from "./terms.ts";

/** A second derivative of a fourth-order field, solved for as an unknown of its own. */
export interface HiddenField {
  /** Such as `lap(u)` or `dxx(u)`, which no field of the user's can be called. */
  name: string;
  owner: string;
  /** The two axes of its derivative; absent for the Laplacian. */
  axes?: number[];
  /** In terms of the owner. */
  formula: Expression;
}

export function hiddenField(owner: string, dimension: number, axes?: number[]): HiddenField {
  const leaves = new FieldLeaves(owner, dimension);
  if (!axes && dimension > 1) return { name: `lap(${owner})`, owner, formula: leaves.laplacian() };
  const along = axes ?? [0, 0];
  return { name: `d${along.map((axis) => "xyz"[axis]).join("")}(${owner})`, owner, axes, formula: leaves.at(...along) };
}

/** `formulas` with those of the hidden fields whose owners have one. */
export function withHidden(
  formulas: ReadonlyMap<string, Expression>,
  hidden: readonly HiddenField[],
): Map<string, Expression> {
  const known = hidden.filter(({ owner }) => formulas.has(owner));
  return new Map([
    ...formulas,
    ...known.map(({ name, formula }) => [name, substituteFields(formula, formulas)] as const),
  ]);
}

function without(axes: readonly number[], pair: readonly number[]): number[] {
  return pair.reduce((rest, axis) => rest.toSpliced(rest.indexOf(axis), 1), [...axes]);
}

/** Rewrites the high derivatives of one field as second derivatives of hidden fields, which it adds as it needs them. */
export class Lowering {
  /** The Laplacian comes first. */
  readonly hidden: HiddenField[];
  readonly field: string;
  private readonly dimension: 1 | 2 | 3;
  private readonly u: FieldLeaves;
  private readonly m: FieldLeaves;

  constructor(field: string, dimension: 1 | 2 | 3) {
    this.field = field;
    this.dimension = dimension;
    this.hidden = [hiddenField(field, dimension)];
    this.u = new FieldLeaves(field, dimension);
    this.m = new FieldLeaves(this.hidden[0].name, dimension);
  }

  /** The Laplacian serves alone wherever it can, as for any isotropic plate, of constant thickness or not. */
  inside(formula: Expression): Expression {
    if (orderIn(formula, this.field) <= 2) return formula;
    const reduced = this.replace(formula, (axes) => (axes.length > 2 ? this.byLaplacian(axes) : undefined));
    if (orderIn(reduced, this.field) <= 2) return reduced;
    return this.replace(formula, (axes) => (axes.length > 2 ? this.byComponents(axes) : undefined));
  }

  /**
   * On a wall the Laplacian takes the place of the second derivative along the normal. `other` is the field's other
   * condition there.
   */
  onWall(formula: Expression, other: Expression): Expression {
    const order = orderIn(formula, this.field);
    if (order < 2) return formula;
    const { u, m, dimension } = this;
    const n = normalOf(dimension);
    const gap = (...along: number[]): Expression => minus(m.at(...along), u.laplacian(...along));
    const gapAlongNormal = sum(...u.axes.map((axis) => product(n[axis], gap(axis))));
    const tangential = order === 2 && dimension === 2 ? this.alongWall(other) : undefined;
    const lowered = this.replace(formula, (axes) => {
      const [i, j, k] = axes;
      if (axes.length === 3) {
        const shares = [product(n[i], n[j], gap(k)), product(n[i], n[k], gap(j)), product(n[j], n[k], gap(i))];
        return sum(u.at(...axes), ...shares, product(-2, n[i], n[j], n[k], gapAlongNormal));
      }
      if (axes.length !== 2) return undefined;
      const bent = sum(u.at(i, j), product(n[i], n[j], gap()));
      if (!tangential) return bent;
      const t = [product(-1, n[1]), n[0]];
      const direction = minus(product(t[i], t[j]), product(n[i], n[j]));
      return sum(bent, product(direction, minus(tangential, u.along([t, t]))));
    });
    return this.replace(lowered, (axes) => (axes.length > 2 ? this.byComponents(axes) : undefined));
  }

  /**
   * The second derivative along the tangent, where `condition` gives the field's value g: g_tt + κ (u_n - g_n). So a
   * straight hinged edge prescribes the Laplacian outright, which keeps obtuse corners as harmless as in Poisson's equation.
   */
  private alongWall(condition: Expression): Expression | undefined {
    const form = linearForm(condition);
    const names = namesIn(condition);
    if (!form || fieldTerms(condition).length !== 1 || orderIn(condition, this.field) !== 0) return undefined;
    if (form.terms.length !== 1 || [...NORMALS, CURVATURE].some((name) => names.has(name))) return undefined;
    const value = over(product(-1, form.constant), form.terms[0].coefficient);
    const n = normalOf(2);
    const t = [product(-1, n[1]), n[0]];
    const given = (formula: Expression): Expression => substituteFields(formula, new Map([[this.field, value]]));
    const slope = this.u.along([n]);
    return sum(given(this.u.along([t, t])), product({ kind: "variable", name: CURVATURE }, minus(slope, given(slope))));
  }

  private replace(formula: Expression, rule: (axes: number[]) => Expression | undefined): Expression {
    const replaced = replaceLeaves(formula, (leaf) =>
      leaf.kind === "field" && leaf.field === this.field ? rule(axesOf(leaf.derivative)) : undefined,
    );
    return withoutIdleTerms(replaced, this.dimension);
  }

  /** Trades each pair of derivatives along the last axis for the Laplacian, less the pairs along the others. */
  private byLaplacian(axes: readonly number[]): Expression {
    const last = this.dimension - 1;
    if (axes.filter((axis) => axis === last).length < 2) return this.u.at(...axes);
    const rest = without(axes, [last, last]);
    const others = this.u.axes.slice(0, last).map((axis) => this.byLaplacian([axis, axis, ...rest]));
    return minus(this.m.at(...rest), sum(...others));
  }

  /** Such as u_xxyy = ((u_xx)_yy + (u_yy)_xx) / 2. */
  private byComponents(axes: readonly number[]): Expression {
    const doubled = this.u.axes.filter((axis) => axes.indexOf(axis) !== axes.lastIndexOf(axis));
    const pairs = doubled.length > 0 ? doubled.map((axis) => [axis, axis]) : [axes.slice(0, 2)];
    return over(sum(...pairs.map((pair) => this.component(pair, without(axes, pair)))), pairs.length);
  }

  private component(pair: number[], along: readonly number[]): Expression {
    const last = this.dimension - 1;
    if (pair[0] === last) {
      const others = this.u.axes.slice(0, last).map((axis) => this.component([axis, axis], along));
      return minus(this.m.at(...along), sum(...others));
    }
    const wanted = hiddenField(this.field, this.dimension, pair);
    if (!this.hidden.some(({ name }) => name === wanted.name)) this.hidden.push(wanted);
    return new FieldLeaves(wanted.name, this.dimension).at(...along);
  }
}
