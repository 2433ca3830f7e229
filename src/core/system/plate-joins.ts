import { InputError } from "../base/diagnostic.ts";
import { orderOf } from "../base/points.ts";
import { beamForm } from "../formula/divergence.ts";
import { differentiatesName, type Expression, linearise, namesIn, replaceLeaves } from "../formula/index.ts";
import { type DomainOptions, regionNames } from "../geometry/shapes.ts";
import type { Model } from "./model.ts";
import type { Plate } from "./plates.ts";
import { type Statement, statementOf } from "./statement.ts";
import { FieldLeaves, normalOf, product, slopeOf, sum } from "./terms.ts";
import type { SideCondition } from "./wall-conditions.ts";

/**
 * Across an interface a beam keeps its deflection and slope, and the moment and the shear force that its equation is
 * written in; or else a u'' and (a u'')', where a leads the equation.
 * In 2-D the moment holds Poisson's ratio, which the equation does not tell, so there a must not jump.
 */
export function joinPlates(
  held: SideCondition[][][],
  { field, slots }: Plate,
  options: DomainOptions,
  model: Model,
): void {
  const isInterface = ({ join }: SideCondition): boolean => join !== undefined && join.kind !== "repeat";
  if (!held.some((rows) => rows[slots[0]].some(isInterface))) return;
  const { dimension, fields, hidden, equations } = model;
  const { path, written, residual, typed } = equations.find(
    ({ standsFor }) => standsFor === fields[slots[1]],
  ) as Statement;
  const leading = linearise(written ?? residual, "tangent").terms.filter(
    (term) => term.field === field && orderOf(term.derivative) === 4,
  );
  const regions = regionNames(options);
  const jumps =
    leading.some(({ coefficient }) => regions.some((name) => namesIn(coefficient).has(name))) ||
    (typed !== undefined && differentiatesName(typed.tree, typed.context, regions));
  if (dimension > 1 && (jumps || hidden.some(({ owner, axes }) => owner === field && axes))) {
    throw new InputError(
      jumps
        ? `The stiffness or the moment of ${field} jumps between regions, and its equation does not tell which moment is continuous there.`
        : `An anisotropic equation or a free edge of ${field} cannot be combined with regions.`,
      { path, hint: "Remove the region, and let the coefficient change over a few spacings, by tanh." },
    );
  }
  const [u, m] = slots.map((slot) => new FieldLeaves(fields[slot], dimension));
  const normal = normalOf(dimension);
  const beam =
    dimension === 1 && typed && typed.expanded === written ? beamForm(typed.tree, typed.context, regions) : undefined;
  const lowered = (formula: Expression): Expression =>
    replaceLeaves(formula, (leaf) =>
      leaf.kind === "field" && leaf.field === field && leaf.derivative[0] > 1
        ? m.at(...new Array(leaf.derivative[0] - 2).fill(0))
        : undefined,
    );
  const moment = beam ? lowered(beam.moment) : dimension === 1 ? product(leading[0].coefficient, m.at()) : m.at();
  const shear = sum(
    ...normal.map((part, axis) => product(part, beam ? lowered(beam.shear) : slopeOf(moment, axis, dimension))),
  );
  const formulas = [
    { value: u.at(), flux: shear },
    { value: moment, flux: u.along([normal]) },
  ];
  slots.forEach((slot, row) => {
    const [value, flux] = [formulas[row].value, formulas[row].flux].map((formula) =>
      statementOf({ path, residual: formula }, slot, "condition", model),
    );
    for (const rows of held) {
      rows[slot] = rows[slot].map((share) =>
        isInterface(share) ? { ...share, statement: share.join?.kind === "flux" ? flux : value } : share,
      );
    }
  });
}
