import { type NodeSet, totalCount } from "../nodes/node-set.ts";
import { type Functional, type KernelSystem, valueAt } from "../weights/flat/kernel-system.ts";
import type { GlobalBasis } from "../weights/global-basis.ts";
import { coefficientsAt, type Rows, sharesOf } from "./rows.ts";

/**
 * The problem's rows over a global basis, for the fields divided by `fieldScales`. Each row was multiplied by its
 * `scales` entry, to a largest coefficient of one.
 */
export function collocationSystem(
  rows: Rows,
  basis: GlobalBasis,
  nodes: NodeSet,
  fieldScales?: readonly number[],
): { system: KernelSystem; scales: Float64Array } {
  const { fieldCount, derivatives, centres } = rows;
  const fields = Array.from({ length: fieldCount }, (_, field) => field);
  const scales = new Float64Array(rows.rightSide.length);
  const functionals = Array.from(scales, (_, row): Functional => {
    const shares = sharesOf(rows, row).map((share) => ({
      point: basis.scaledPoint(nodes.coordinates, centres[share]),
      region: nodes.regions[centres[share]],
      terms: fields
        .flatMap((field) =>
          derivatives.map((derivative, i) => ({
            field,
            derivative,
            coefficient:
              rows.coefficients[coefficientsAt(rows, share, field) + i] *
              basis.scaleOf(derivative) *
              (fieldScales?.[field] ?? 1),
          })),
        )
        .filter(({ coefficient }) => coefficient !== 0),
    }));
    const terms = shares.flatMap((share) => share.terms);
    scales[row] = 1 / Math.max(...terms.map(({ coefficient }) => Math.abs(coefficient)));
    for (const term of terms) term.coefficient *= scales[row];
    return shares;
  });
  const kernels = Array.from({ length: totalCount(nodes) }, (_, node) =>
    fields.map((field) => valueAt(basis.scaledPoint(basis.places, node), field, nodes.regions[node])),
  );
  const columns = basis.options.type === "symmetric" ? functionals : kernels.flat();
  return { system: basis.system(functionals, columns, fieldCount), scales };
}
