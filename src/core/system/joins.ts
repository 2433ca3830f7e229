import { InputError } from "../base/diagnostic.ts";
import { orderOf } from "../base/points.ts";
import { application, type Expression, fieldTerms, NORMALS } from "../formula/index.ts";
import { flowFlux } from "./flow/walls.ts";
import type { Model } from "./model.ts";
import { type Statement, statementOf } from "./statement.ts";

/** A field's value, as one side's share of a condition that joins two nodes. */
export function valueStatement(model: Model, field: number, manufactured: boolean): Statement {
  const derivative = new Array<number>(model.dimension).fill(0);
  const residual: Expression = { kind: "field", field: model.fields[field], derivative };
  return statementOf({ path: model.equations[field].path, residual }, field, "condition", { ...model, manufactured });
}

/** n . A grad u, where A holds the second-order coefficients of the field's equation: k lap(u) gives k dn(u). */
export function fluxStatement(model: Model, field: number): Statement {
  const ofFlow = flowFlux(model, field);
  if (ofFlow) return ofFlow;
  const { terms, path } = model.equations[field];
  const leading = terms.filter((term) => orderOf(term.derivative) === 2);
  const holdsGradient = leading.some(({ coefficient }) =>
    fieldTerms(coefficient).some(({ derivative }) => orderOf(derivative) > 0),
  );
  if (new Set(leading.map((term) => term.field)).size !== 1 || holdsGradient) {
    throw new InputError("Across an interface, the flux of this equation is not defined.", {
      path,
      hint: "With regions, each equation needs second derivatives of exactly one field.",
    });
  }
  const flux = leading.flatMap(({ field: unknown, derivative, coefficient }) => {
    const axes = [...derivative.keys()].filter((axis) => derivative[axis] > 0);
    const share = application("/", coefficient, { kind: "number", value: axes.length });
    return axes.map((axis) =>
      application("*", application("*", share, { kind: "variable", name: NORMALS[axis] }), {
        kind: "field",
        field: model.fields[unknown],
        derivative: derivative.with(axis, derivative[axis] - 1),
      }),
    );
  });
  const residual = flux.reduce((sum, term) => application("+", sum, term));
  return statementOf({ path, residual }, field, "condition", model);
}
