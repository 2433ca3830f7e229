import { InputError } from "../base/diagnostic.ts";
import { extentOf, orderOf } from "../base/points.ts";
import type { Domain } from "../geometry/domain.ts";
import { dot, Span } from "../linalg/span.ts";
import type { NodeSet } from "../nodes/node-set.ts";
import type { Model } from "../system/model.ts";
import { platesOf } from "../system/plates.ts";
import { coefficientsAt, type Rows } from "../system/rows.ts";
import { inUnits, unitsOf } from "./hidden-units.ts";

/** A row that feels a motion by less than this share of its own size does not resist it. */
const UNFELT = 1e-9;

/** Per row: what it makes of the field 1, x, y, ..., in units of the domain's size, as a share of the row's size. */
function responsesOf(rows: Rows, own: readonly number[], { outline: { bounds } }: Domain, nodes: NodeSet): number[][] {
  const { derivatives, coefficients, centres, extraOwners, rightSide } = rows;
  const { dimension, coordinates } = nodes;
  const extent = extentOf(bounds);
  const responses = Array.from(rightSide, () => new Array<number>(dimension + 1).fill(0));
  const sizes = new Float64Array(rightSide.length);
  centres.forEach((node, share) => {
    const row = share < sizes.length ? share : extraOwners[share - sizes.length];
    derivatives.forEach((derivative, i) => {
      const scaled = own.map(
        (field) => coefficients[coefficientsAt(rows, share, field) + i] / extent ** orderOf(derivative),
      );
      for (const value of scaled) sizes[row] += Math.abs(value);
      if (orderOf(derivative) === 1) responses[row][1 + derivative.indexOf(1)] += scaled[0];
      if (i > 0) return;
      const place = bounds.min.map((least, axis) => (coordinates[node * dimension + axis] - least) / extent);
      for (const [motion, value] of [1, ...place].entries()) responses[row][motion] += scaled[0] * value;
    });
  });
  return responses.map((response, row) => response.map((value) => value / (sizes[row] || 1)));
}

/** Refuses a beam or a plate that can tilt with no row feeling it. One that can only shift has its mean fixed instead. */
export function refuseLoosePlates(model: Model, given: Rows, domain: Domain, nodes: NodeSet): void {
  if (model.hidden.length === 0) return;
  const [rows] = inUnits(given, new Float64Array(0), unitsOf(model, domain));
  const statements = [...model.equations, ...[...model.conditions.values()].flat()];
  for (const { field, slots } of platesOf(model)) {
    // The rows of a nonlinear spring or foundation are not known before the iteration.
    const mayHold = statements.some(
      ({ standIn, terms }) =>
        standIn && terms.some((term) => term.field === slots[0] && orderOf(term.derivative) === 0),
    );
    if (mayHold) continue;
    const own = [
      slots[0],
      ...model.hidden.filter(({ owner }) => owner === field).map(({ name }) => model.fields.indexOf(name)),
    ];
    const felt = responsesOf(rows, own, domain, nodes).filter((response) => dot(response, response) > UNFELT ** 2);
    const resisted = new Span();
    for (const response of felt) if (resisted.basis.length <= nodes.dimension) resisted.add(response, 1e-6);
    const canShift = felt.every(([level]) => Math.abs(level) <= UNFELT);
    if (resisted.basis.length + Number(canShift) > nodes.dimension) continue;
    const motion = canShift
      ? "it can shift and tilt"
      : `it can turn about its ${nodes.dimension === 1 ? "one support" : "supports, which are all in line"}`;
    const parts = [...model.conditions.keys()].map((key) => `"${key}"`).join(", ");
    throw new InputError(`The conditions on ${parts} leave ${field} free to move rigidly: ${motion}.`, {
      path: ["problem", "boundary"],
      hint: `Clamp one part, with ${field} = 0 and dn(${field}) = 0, or set ${field} = 0 on ${nodes.dimension === 1 ? "both ends" : "parts that are not in line"}.`,
    });
  }
}
