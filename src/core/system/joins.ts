import { InputError } from "../base/diagnostic.ts";
import { type MultiIndex, orderOf } from "../base/points.ts";
import { application, type Expression, NORMALS, substituteFields } from "../formula/index.ts";
import type { Model, Statement, Term } from "./model.ts";

const ZERO: Expression = { kind: "number", value: 0 };

function joinStatement(model: Model, field: number, terms: Term[], manufactured: boolean): Statement {
  for (const term of manufactured ? terms : []) {
    term.exact = substituteFields(
      { kind: "field", field: model.fields[term.field], derivative: term.derivative },
      model.exact,
    );
  }
  return { path: model.equations[field].path, terms, constant: ZERO, order: orderOf(terms[0].derivative) };
}

/** A field's value, as one side's share of a condition that joins two nodes. */
export function valueStatement(model: Model, field: number, manufactured: boolean): Statement {
  const derivative = model.equations[field].terms[0].derivative.map(() => 0);
  return joinStatement(model, field, [{ field, derivative, coefficient: { kind: "number", value: 1 } }], manufactured);
}

/** n . A grad u, where A holds the second-order coefficients of the field's equation: k lap(u) gives k dn(u). */
export function fluxStatement(model: Model, field: number): Statement {
  const { terms, path } = model.equations[field];
  const leading = terms.filter((term) => orderOf(term.derivative) === 2);
  if (new Set(leading.map((term) => term.field)).size !== 1) {
    throw new InputError("Across an interface, the flux of this equation is not defined.", {
      path,
      hint: "With regions, each equation needs second derivatives of exactly one field.",
    });
  }
  const flux = leading.flatMap(({ field: unknown, derivative, coefficient }): Term[] => {
    const axes = [...derivative.keys()].filter((axis) => derivative[axis] > 0);
    const share = application("/", coefficient, { kind: "number", value: axes.length });
    return axes.map((axis) => {
      const lowered: MultiIndex = derivative.with(axis, derivative[axis] - 1);
      return {
        field: unknown,
        derivative: lowered,
        coefficient: application("*", share, { kind: "variable", name: NORMALS[axis] }),
      };
    });
  });
  return joinStatement(model, field, flux, model.manufactured);
}
