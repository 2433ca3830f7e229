import { countOf, type Diagnostic, InputError, NumericalError } from "../base/diagnostic.ts";
import { type MultiIndex, pointAt } from "../base/points.ts";
import type { Domain } from "../geometry/domain.ts";
import { type NodeSet, regionOf, totalCount } from "../nodes/node-set.ts";
import { fieldScalesOf } from "../system/field-sizes.ts";
import { collocationSystem } from "../system/functionals.ts";
import type { Rows } from "../system/rows.ts";
import { addedCentres } from "../weights/centres.ts";
import { expansionOf } from "../weights/flat/expansion.ts";
import {
  type Answer,
  type Expansion,
  type Functional,
  type KernelSystem,
  sizeOf,
  valueAt,
} from "../weights/flat/kernel-system.ts";
import { leastNormExpansion } from "../weights/flat/least-norm.ts";
import { selectedExpansion } from "../weights/flat/selected.ts";
import { hasOwnCount, isStable } from "../weights/flat/settings.ts";
import type { GlobalBasis } from "../weights/global-basis.ts";
import type { MethodOptions } from "../weights/method.ts";
import type { Discretisation } from "./discretisation.ts";

const MOST_SELECTED = 600;
/** With a least-squares misfit above this share of the data, the chosen centres do not carry the solution. */
const POOR_FIT = 1e-2;

/** Whether the method needs more than one dense solve with a kernel on each centre. */
export function needsExpansion(method: MethodOptions): boolean {
  return isStable(method) || method.type === "symmetric" || hasOwnCount(method);
}

function select(
  system: KernelSystem,
  basis: GlobalBasis,
  domain: Domain,
  nodes: NodeSet,
): Omit<Expansion, "weights"> & { places: Float64Array } {
  if (system.rows.length > MOST_SELECTED) {
    throw new InputError(
      `Centres are chosen or added for up to ${countOf(MOST_SELECTED, "unknown")}; this has ${system.rows.length}.`,
      {
        path: ["method", "centers"],
        hint: "Use fewer nodes, or put the centres on the nodes.",
      },
    );
  }
  const { centers, span = 1 } = basis.options;
  const added = addedCentres(domain, nodes, basis.options).flatMap(({ place, region }) =>
    Array.from({ length: system.fieldCount }, (_, field) => valueAt(basis.scaledPoint(place, 0), field, region)),
  );
  const expansion =
    centers === "added"
      ? leastNormExpansion({ ...system, columns: [...system.columns, ...added] })
      : selectedExpansion(system, span);
  return {
    ...expansion,
    places: Float64Array.from(expansion.centres.flatMap(([{ point }]) => basis.unscaledPoint(point))),
  };
}

function reviewAnswer({ trouble, diverges, values }: Answer, method: MethodOptions): Diagnostic[] {
  const details = {
    path: ["method", isStable(method) ? "basis" : "shape"],
    hint: "Raise the shape parameter, use fewer nodes, or take another basis.",
  };
  if (!values.every(Number.isFinite))
    throw new NumericalError("The collocation matrix is singular in this basis.", details);
  const divergence = {
    message: "On these nodes the flat limit diverges. What is shown is the constant term of its series in ε.",
    path: ["method", "shape"],
    hint: "Move the nodes off their lines or curves, or use the Gaussian, which has a limit.",
  };
  return [
    ...(trouble ? [{ message: `${trouble}, so round-off may spoil the result.`, ...details }] : []),
    ...(diverges ? [divergence] : []),
  ];
}

/** Its unknowns are the scaled data themselves, since a stable algorithm never forms the kernels' coefficients in doubles. */
export function expansionDiscretisation(
  basis: GlobalBasis,
  domain: Domain,
  nodes: NodeSet,
  rows: Rows,
): Discretisation {
  const { options } = basis;
  const { fieldCount } = rows;
  const { dimension, coordinates } = nodes;
  const fieldScales = fieldScalesOf(rows, nodes);
  const { system, scales } = collocationSystem(rows, basis, nodes, fieldScales);
  const selected = hasOwnCount(options) ? select(system, basis, domain, nodes) : undefined;
  const expansion = selected ?? expansionOf(system, options, basis.shapeUnit, "global");
  const scaled = (rightSide: Float64Array): Float64Array => scales.map((scale, row) => scale * rightSide[row]);
  const targetsAt = (derivatives: readonly MultiIndex[], points: Float64Array, count: number): Functional[] =>
    Array.from({ length: count }, (_, site) => {
      const point = basis.scaledPoint(points, site);
      const region =
        points === coordinates ? nodes.regions[site] : regionOf(domain, nodes, pointAt(points, dimension, site));
      return derivatives.flatMap((derivative) =>
        Array.from({ length: fieldCount }, (_, field) => [
          {
            point,
            region,
            terms: [{ field, derivative, coefficient: basis.scaleOf(derivative) * fieldScales[field] }],
          },
        ]),
      );
    }).flat();
  const atNodes = targetsAt([new Array<number>(dimension).fill(0)], coordinates, totalCount(nodes));
  const data = scaled(rows.rightSide);
  const answer = { ...expansion.values(data, atNodes), ...expansion.audit?.(data) };
  const warnings = reviewAnswer(answer, options);
  const misfit =
    selected && Math.hypot(...selected.values(data, system.rows).values.map((value, row) => value - data[row]));
  if (misfit && misfit > POOR_FIT * Math.hypot(...data)) {
    warnings.push({
      message: `The chosen centres meet the equations only to ${Math.round((100 * misfit) / Math.hypot(...data))} %.`,
      path: ["method", "shape"],
      hint: "Raise the shape parameter, so that more are kept.",
    });
  }
  const size = sizeOf(system);
  return {
    facts: {
      label: expansion.label,
      unknowns: selected ? selected.places.length / dimension : size,
      nonZeros: size * size,
      factorNonZeros: size * size,
      condition: expansion.condition(),
      roundOff: answer.roundOff,
      centres: selected?.places ?? basis.movedPlaces,
    },
    warnings,
    matrix: expansion.matrix,
    solve: (rightSide) => ({ solution: scaled(rightSide), residual: expansion.residual(scaled(rightSide)) }),
    nodalValues: (unknowns) =>
      (unknowns.every((value, row) => value === data[row]) ? answer : expansion.values(unknowns, atNodes)).values,
    sample: (unknowns, derivatives, sites) =>
      expansion.values(
        unknowns,
        sites === "nodes"
          ? targetsAt(derivatives, coordinates, nodes.count)
          : targetsAt(derivatives, sites, sites.length / dimension),
      ).values,
  };
}
