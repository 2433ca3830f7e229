import { InputError, type SetupPath } from "../base/diagnostic.ts";
import { type Dimension, type MultiIndex, orderOf } from "../base/points.ts";
import {
  application,
  type ExpansionContext,
  type Expression,
  fieldTerms,
  type LinearForm,
  type Linearisation,
  linearForm,
  linearise,
  NORMALS,
  substituteFields,
  subtract,
} from "../formula/index.ts";
import { constant } from "./terms.ts";

export interface Term {
  field: number;
  derivative: MultiIndex;
  coefficient: Expression;
  /** This derivative of the exact solution, where the data of a linear statement are manufactured. */
  exact?: Expression;
}

/** An equation or a condition as a formula. */
export interface Relation {
  path: SetupPath;
  /** Expanded. It is zero where the relation holds. */
  residual: Expression;
  /** As it was typed, which still shows a divergence. It counts only while `expanded` is the residual. */
  typed?: { tree: Expression; context: ExpansionContext; expanded: Expression };
  /** As the user wrote it, if hidden fields have since taken the place of its high derivatives. */
  written?: Expression;
  /** The hidden field that holds an equation's highest derivatives. */
  standsFor?: string;
  /** It comes of an equation of third order: that equation's slope, or itself as a condition. */
  isRaised?: boolean;
}

/**
 * A relation as a row needs it: the sum of its terms, plus `constant`, is zero. Those of a nonlinear relation hold field
 * leaves, which stand for the last iterate.
 */
export interface Statement extends Relation {
  terms: Term[];
  constant: Expression;
  order: number;
  /** Present if it is nonlinear: a linear statement of its order, for as long as there is no iterate. */
  standIn?: Statement;
}

export interface StatementContext {
  dimension: Dimension;
  fields: readonly string[];
  /** Expanded, by field. */
  exact: Map<string, Expression>;
  manufactured: boolean;
  linearisation: Linearisation;
}

/** By order: u = 1, dn(u) + u = 1 and lap(u) = 0. None leaves a level open. */
function standInFor({ path, standsFor }: Relation, order: number, field: number, context: StatementContext): Statement {
  const axes = [...new Array(context.dimension).keys()];
  const leaf = (axis: number, times: number): Expression => ({
    kind: "field",
    field: standsFor ?? context.fields[field],
    derivative: axes.map((other) => (other === axis ? times : 0)),
  });
  const along = (axis: number): Expression =>
    order === 1 ? application("*", { kind: "variable", name: NORMALS[axis] }, leaf(axis, 1)) : leaf(axis, 2);
  const start = order > 1 ? constant(0) : subtract(leaf(0, 0), constant(1));
  const residual = (order > 0 ? axes : []).reduce((sum, axis) => application("+", sum, along(axis)), start);
  return statementOf({ path, residual }, field, "condition", { ...context, manufactured: false });
}

/** `field` is the one whose row the relation takes. */
export function statementOf(
  relation: Relation,
  field: number,
  place: "equation" | "condition",
  context: StatementContext,
): Statement {
  const { fields, exact, manufactured } = context;
  const { path, residual } = relation;
  const linear = linearForm(residual);
  const form: LinearForm =
    linear ??
    linearise(manufactured ? subtract(residual, substituteFields(residual, exact)) : residual, context.linearisation);
  if (form.terms.length === 0) {
    throw new InputError(
      linear
        ? `This says nothing about the unknown ${fields.join(" or ")}.`
        : "This depends on the unknown only through jumps, so no iteration can follow it.",
      {
        path,
        hint: linear
          ? `Write it in terms of ${fields[field]}, as in ${fields[field]} = 0.`
          : "Smooth the jump with tanh.",
      },
    );
  }
  const order = Math.max(...(linear?.terms ?? fieldTerms(residual)).map((term) => orderOf(term.derivative)));
  const terms = form.terms.map(
    ({ field: name, derivative, coefficient }): Term => ({
      field: fields.indexOf(name),
      derivative,
      coefficient,
      exact: linear && manufactured ? substituteFields({ kind: "field", field: name, derivative }, exact) : undefined,
    }),
  );
  const standInOrder = place === "condition" ? Math.min(1, order) : order && 2;
  const standIn = linear ? undefined : standInFor(relation, standInOrder, field, context);
  return { ...relation, terms, constant: form.constant, order, standIn };
}

export type ConditionKind = "dirichlet" | "neumann" | "robin";

export function conditionKind({ order, terms, written }: Statement): ConditionKind {
  const orders = (written ? fieldTerms(written) : terms).map(({ derivative }) => orderOf(derivative));
  if ((written ? Math.max(...orders) : order) === 0) return "dirichlet";
  return orders.includes(0) ? "robin" : "neumann";
}
