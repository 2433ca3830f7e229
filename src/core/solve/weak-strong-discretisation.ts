import { countOf, InputError } from "../base/diagnostic.ts";
import type { Domain } from "../geometry/domain.ts";
import { largestMagnitude } from "../linalg/dense-matrix.ts";
import { addCombination, scaled } from "../linalg/spans.ts";
import type { NodeSet } from "../nodes/node-set.ts";
import type { Rows } from "../system/rows.ts";
import type { Scope } from "../system/scope.ts";
import type { WeakStrongRows } from "../system/weak-strong-rows.ts";
import type { Discretisation } from "./discretisation.ts";
import type { Floating } from "./floating.ts";
import { globalDiscretisation } from "./global-discretisation.ts";

/** The Galerkin rows cost the cube of this. */
const MOST_NODES = 1000;

export function checkWeakStrongSize({ count }: NodeSet): void {
  if (count <= MOST_NODES) return;
  throw new InputError(
    `The weak-strong hybrid has dense integrals, and takes up to ${countOf(MOST_NODES, "node")}; this has ${count.toLocaleString("en-US")}.`,
    { path: ["nodes"], hint: "Use about 300 nodes, or RBF-FD." },
  );
}

/** `scope` is the one in which `rows` were written. */
export function weakStrongDiscretisation(
  hybrid: WeakStrongRows,
  { domain, nodes, scope }: { domain: Domain; nodes: NodeSet; scope: Scope },
  rows: Rows,
  floating: readonly Floating[],
  onProgress: (fraction: number) => void,
): Discretisation {
  const { basis } = hybrid;
  const value = [rows.derivatives[0]];
  const [matrix] = hybrid.matrices(rows, [{ scope, share: 1 }], value, onProgress);
  const { size, values } = matrix;
  for (const { pin, field, strength } of floating) {
    const start = pin * size + field * basis.size;
    const samples = basis.sampler(value)(nodes.coordinates, rows.centres[pin], -1);
    addCombination(values.subarray(start, start + basis.size), [samples], [strength]);
  }
  const scales = new Float64Array(size).map((_, row) => {
    const entries = values.subarray(row * size, (row + 1) * size);
    const scale = 1 / (largestMagnitude(entries) || 1);
    entries.set(scaled(entries, scale));
    return scale;
  });
  return globalDiscretisation(basis, domain, nodes, { matrix, scales });
}
