import { range } from "../base/arrays.ts";
import { conditionNumber } from "../linalg/condition.ts";
import { lendingSupport } from "../solve/lending-discretisation.ts";
import { type LocalSupport, valueRequest } from "../solve/local-discretisation.ts";
import { LentRows } from "../system/lent-rows.ts";
import { steadyMethod } from "../weights/gfdm.ts";
import { LocalProblem } from "../weights/local-problem.ts";
import type { SquareMatrix } from "../weights/method.ts";
import { worstSuspects } from "../weights/suspects.ts";

const STUDY_SAMPLE = 200;
const SUSPECTS = 5;

/** The local matrix of any wall or interior node. */
export function localMatrices(support: LocalSupport): (node: number) => SquareMatrix {
  const lending = lendingSupport(support);
  if (lending) {
    const lent = new LentRows(lending);
    return (node) => lent.at(node, true).matrix?.() as SquareMatrix;
  }
  const request = valueRequest(support, range(0, support.nodes.count));
  const [own, steady] = [support.method, steadyMethod(support.method) ?? support.method].map(
    (method) => new LocalProblem({ ...request, method }),
  );
  return (node) => {
    const problem = support.steadied?.[node] ? steady : own;
    problem.load(node);
    return problem.textbookMatrix();
  };
}

export function localConditions(
  support: LocalSupport,
  nodes: Int32Array,
  onProgress?: (fraction: number) => void,
): Float64Array {
  const matrixOf = localMatrices(support);
  return Float64Array.from(nodes, (node, index) => {
    if (index % 1024 === 0) onProgress?.(index / nodes.length);
    const { values, size } = matrixOf(node);
    return conditionNumber(values, size);
  });
}

/** The largest among a sample of the nodes whose stencils the system uses. */
export function sampledCondition(support: LocalSupport, hasDerivative: Uint8Array): number {
  const { count, wallCount } = support.nodes;
  const used = range(0, count).filter((node) => node >= wallCount || hasDerivative[node] === 1);
  const stride = Math.ceil(used.length / STUDY_SAMPLE);
  return Math.max(
    1,
    ...localConditions(
      support,
      suspectsAmong(
        support,
        used.filter((_, index) => index % stride === 0),
      ),
    ),
  );
}

/** A shape sweep would spend most of its time on condition numbers, so there only the likely worst are measured. */
function suspectsAmong(support: LocalSupport, sample: Int32Array): Int32Array {
  const { method, nodes, steadied } = support;
  if (method.type !== "rbf-fd" || method.shape === undefined || steadied) return sample;
  return worstSuspects(new LocalProblem(valueRequest(support, range(0, nodes.count))), sample, SUSPECTS);
}
