import { InputError } from "../base/diagnostic.ts";
import { orderOf } from "../base/points.ts";
import { divergenceForm } from "../formula/divergence.ts";
import { application, type Expression, fieldTerms, linearForm, NORMALS, namesIn } from "../formula/index.ts";
import { flowFlux } from "./flow/walls.ts";
import type { Model } from "./model.ts";
import { type Statement, statementOf } from "./statement.ts";

type Terms = NonNullable<ReturnType<typeof linearForm>>["terms"];

/** A field's value, as one side's share of a condition that joins two nodes. */
export function valueStatement(model: Model, field: number, manufactured: boolean): Statement {
  const derivative = new Array<number>(model.dimension).fill(0);
  const residual: Expression = { kind: "field", field: model.fields[field], derivative };
  return statementOf({ path: model.equations[field].path, residual }, field, "condition", { ...model, manufactured });
}

const isLeading = ({ derivative }: Pick<Terms[number], "derivative">): boolean => orderOf(derivative) === 2;

const holdsGradient = (formula: Expression): boolean =>
  fieldTerms(formula).some(({ derivative }) => orderOf(derivative) > 0);

/** The terms of n . A grad u, where A holds some second-order coefficients: k lap(u) gives k dn(u). */
function leadingFlux(leading: Terms): Expression[] {
  return leading.flatMap(({ field, derivative, coefficient }) => {
    const axes = [...derivative.keys()].filter((axis) => derivative[axis] > 0);
    const share = application("/", coefficient, { kind: "number", value: axes.length });
    return axes.map((axis) =>
      application("*", application("*", share, { kind: "variable", name: NORMALS[axis] }), {
        kind: "field",
        field,
        derivative: derivative.with(axis, derivative[axis] - 1),
      }),
    );
  });
}

/** The terms of the flux as written. Second derivatives outside dx(A) + dy(B) must be alike in every region. */
function writtenFlux({ typed, residual }: Statement, regions: readonly string[]): Expression[] | undefined {
  if (typed?.expanded !== residual) return undefined;
  const { flux, rest } = divergenceForm(typed.tree, typed.context, regions);
  if (!fieldTerms(rest).some(isLeading)) return holdsGradient(flux) ? [flux] : undefined;
  const leading = linearForm(rest)?.terms.filter(isLeading);
  const jumps = leading?.some(({ coefficient }) => regions.some((name) => namesIn(coefficient).has(name)));
  return leading && !jumps ? [flux, ...leadingFlux(leading)] : undefined;
}

/**
 * What an interface keeps continuous. For dx(A) + dy(B) it is nx A + ny B, the true traction. Any other equation
 * with the second derivatives of one field has the flux of their coefficients.
 */
export function fluxStatement(model: Model, field: number, regions: readonly string[]): Statement {
  const ofFlow = flowFlux(model, field);
  if (ofFlow) return ofFlow;
  const equation = model.equations[field];
  const { path } = equation;
  // A fourth-order equation's own rule follows; until then its hidden field alone gives it a flux.
  const leading = equation.terms
    .filter(isLeading)
    .map((term) => ({ ...term, field: model.fields[term.field] }))
    .filter((term) => term.field === (equation.standsFor ?? term.field));
  const isPlain =
    new Set(leading.map((term) => term.field)).size === 1 &&
    !leading.some(({ coefficient }) => holdsGradient(coefficient));
  const plain = isPlain ? leadingFlux(leading) : undefined;
  const flux = writtenFlux(equation, regions) ?? plain;
  if (!flux) {
    throw new InputError("Across an interface, the flux of this equation is not defined.", {
      path,
      hint:
        leading.length === 0
          ? "With regions, each equation needs second derivatives."
          : "Write it as a divergence with the material inside, as in dx(sxx) + dy(sxy) = 0: then nx*sxx + ny*sxy is joined.",
    });
  }
  const residual = flux.reduce((sum, term) => application("+", sum, term));
  return statementOf({ path, residual }, field, "condition", model);
}
