import { InputError } from "../base/diagnostic.ts";
import { orderOf } from "../base/points.ts";
import type { SparseMatrix } from "../linalg/sparse-matrix.ts";
import { type Stencils, stencilAt } from "../stencils/stencils.ts";
import { assembleSparse, rowFunctionals } from "../system/assemble.ts";
import type { Rows } from "../system/rows.ts";
import { computeWeightsOn } from "../weights/compute.ts";
import { methodOf } from "../weights/methods.ts";
import { StencilState, type WeightWorker } from "../weights/request.ts";
import { lendingSupport } from "./lending-discretisation.ts";
import { type LocalSupport, weightRequest } from "./local-discretisation.ts";

/** By dimension. In space it is Leinen's (2024). */
const SMALL_STENCIL = [5, 14, 22];

/** Stencils list their nodes from the centre outwards. */
function innermost(stencils: Stencils, size: number): Stencils {
  const count = stencils.offsets.length - 1;
  const [offsets, indices] = [new Int32Array(count + 1), new Int32Array(count * size)];
  for (let node = 0; node < count; node++) {
    const members = stencilAt(stencils, node).subarray(0, size);
    indices.set(members, offsets[node]);
    offsets[node + 1] = offsets[node] + members.length;
  }
  return { offsets, indices: indices.subarray(0, offsets[count]) };
}

function refusal(reason: string): InputError {
  return new InputError(`The preconditioner cannot be built from small stencils: ${reason}.`, {
    path: ["solver", "source"],
    hint: "Build it from the matrix.",
  });
}

/** The matrix of `rows` by r³ with degree 2, on the innermost nodes of each stencil. */
export async function smallStencilMatrix(
  support: LocalSupport,
  rows: Rows,
  workers: readonly WeightWorker[],
  onProgress: (fraction: number) => void,
): Promise<SparseMatrix> {
  if (lendingSupport(support, rows))
    throw refusal(`the rows of ${methodOf(support.method).label} mix several equations`);
  if (support.pressure) throw refusal("the pressure has nodes of its own");
  if (rows.derivatives.some((derivative) => orderOf(derivative) > 2))
    throw refusal("they give no derivative above the second");
  const stencil = SMALL_STENCIL[support.nodes.dimension - 1];
  const stencils = innermost(support.stencils, stencil);
  const sites = rowFunctionals(rows, support.nodes, stencils);
  const method = { type: "rbf-fd", kernel: "phs3", degree: 2, stencil };
  const request = weightRequest({ ...support, method, stencils, steadied: undefined }, sites.functionals);
  const weights = await computeWeightsOn(workers, request, onProgress);
  if (weights.states.some((state) => state >= StencilState.rankDeficient)) {
    throw refusal(`on these nodes, ${stencil} neighbours do not always determine a second derivative`);
  }
  return assembleSparse(rows, stencils, sites, weights.values);
}
