import { concatenate, range } from "../base/arrays.ts";
import { type Diagnostic, InputError } from "../base/diagnostic.ts";
import { type MultiIndex, orderOf } from "../base/points.ts";
import { multiply, type SparseMatrix } from "../linalg/sparse-matrix.ts";
import { nearestNode } from "../nodes/node-set.ts";
import { type LendingSupport, LentRows } from "../system/lent-rows.ts";
import { methodOf } from "../weights/methods.ts";
import { separateDerivatives } from "../weights/request.ts";
import { reviewStencils } from "../weights/review.ts";
import type { Discretisation, Sites } from "./discretisation.ts";
import { type LocalSupport, weightRequest } from "./local-discretisation.ts";
import { adaptSolves } from "./solver.ts";

/** One node in so many has its condition number checked. */
const WATCH_STRIDE = 16;

/** Absent for a method whose stencils hold values only. */
export function lendingSupport(support: LocalSupport, rows = support.rows): LendingSupport | undefined {
  const entry = methodOf(support.method);
  const lending = entry.reach === "local" ? entry.lending?.(support.method) : undefined;
  return lending && rows && { ...support, lending, rows, periods: support.domain.outline.periods };
}

/** The equation cannot be lent as data where the solution has no second derivatives. */
export function refuseSingularCorners(support: LocalSupport): void {
  if (!lendingSupport(support) || !support.steadied?.includes(1)) return;
  const { label } = methodOf(support.method);
  throw new InputError(
    `${label} assumes a smooth solution, and there is none at a crack's tip or a sharp inward corner with derivative conditions.`,
    { path: ["method", "type"], hint: "Choose RBF-FD or GFDM, or round the corner." },
  );
}

/** matrix u = mixing b, where b holds the right sides of the problem's rows. */
export interface MixedSystem {
  matrix: SparseMatrix;
  mixing: SparseMatrix;
  warnings: Diagnostic[];
}

function sparseOf(rows: readonly Map<number, number>[]): SparseMatrix {
  const offsets = new Int32Array(rows.length + 1);
  rows.forEach((row, i) => {
    offsets[i + 1] = offsets[i] + row.size;
  });
  const [columns, values] = [new Int32Array(offsets[rows.length]), new Float64Array(offsets[rows.length])];
  rows.forEach((row, i) => {
    columns.set([...row.keys()], offsets[i]);
    values.set([...row.values()], offsets[i]);
  });
  return { size: rows.length, offsets, columns, values };
}

export function assembleMixed(
  support: LocalSupport,
  lending: LendingSupport,
  onProgress?: (fraction: number) => void,
): MixedSystem {
  const { nodes, rows } = lending;
  const size = rows.rightSide.length;
  const lent = new LentRows(lending);
  const [left, right] = [0, 1].map(() => Array.from({ length: size }, () => new Map<number, number>()));
  const states = new Uint8Array(nodes.count);
  for (const [done, node] of lent.order().entries()) {
    if (done % 64 === 0) onProgress?.(done / nodes.count);
    const own = lent.at(node, node % WATCH_STRIDE === 0);
    states[node] = own.state;
    for (const [share, { sources, weights }] of own.rows) {
      const row = share < size ? share : rows.extraOwners[share - size];
      sources.forEach((source, i) => {
        const [entries, column, sign] = source < size ? [left[row], source, 1] : [right[row], source - size, -1];
        entries.set(column, (entries.get(column) ?? 0) + sign * weights[i]);
      });
    }
  }
  const request = weightRequest(support, separateDerivatives([], range(0, nodes.count)));
  const warnings = reviewStencils(request, { values: new Float64Array(0), states });
  return { matrix: sparseOf(left), mixing: sparseOf(right), warnings };
}

/** Reads the solution from the local problems themselves, so `sources` holds the right sides after the values. */
function sample(
  support: LendingSupport,
  sources: Float64Array,
  derivatives: readonly MultiIndex[],
  sites: Sites,
  hosts?: Int32Array,
): Float64Array {
  const { nodes, rows } = support;
  const { dimension } = nodes;
  const lent = new LentRows(support, derivatives);
  const count = sites === "nodes" ? nodes.count : sites.length / dimension;
  const width = derivatives.length * rows.fieldCount;
  const samples = new Float64Array(count * width);
  for (const site of sites === "nodes" ? lent.order() : range(0, count)) {
    const point = sites === "nodes" ? undefined : sites.subarray(site * dimension, (site + 1) * dimension);
    const node = point ? (hosts?.[site] ?? nearestNode(nodes, point, nodes.count)) : site;
    lent.read(node, derivatives.length, point).forEach((combination, i) => {
      samples[site * width + i] =
        !point && orderOf(derivatives[Math.floor(i / rows.fieldCount)]) === 0
          ? sources[node * rows.fieldCount + (i % rows.fieldCount)]
          : combination.sources.reduce((sum, source, k) => sum + combination.weights[k] * sources[source], 0);
    });
  }
  return samples;
}

/** `plain` solves with the system's matrix. The unknowns here are its values, followed by the right sides. */
export function mixedDiscretisation(
  support: LendingSupport,
  { mixing }: MixedSystem,
  plain: Discretisation,
): Discretisation {
  const mix = (rightSide: Float64Array): Float64Array => multiply(mixing, rightSide);
  return {
    ...plain,
    mix,
    mixing,
    solveUnchecked: undefined,
    ...adaptSolves(plain, mix, (solution, rightSide) => concatenate([solution, rightSide])),
    nodalValues: (unknowns) => unknowns.subarray(0, mixing.size),
    sample: (unknowns, derivatives, sites, hosts) => sample(support, unknowns, derivatives, sites, hosts),
  };
}
