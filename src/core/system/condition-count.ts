import { InputError } from "../base/diagnostic.ts";
import type { Dimension } from "../base/points.ts";
import { highFields } from "./field-orders.ts";
import { buildModel, readProblem } from "./model.ts";
import type { ProblemOptions } from "./options.ts";

function unlessRefused<Result>(action: () => Result): Result | undefined {
  try {
    return action();
  } catch (error) {
    if (error instanceof InputError) return undefined;
    throw error;
  }
}

/**
 * How many conditions each wall needs. `parameters` are the names of the parameters and regions. Undefined while the
 * equations cannot be read, and for one of third order, whose two ends differ.
 *
 * Plain walls are put to `buildModel` itself, so every rewrite has its say: first those that leave one field out, as an
 * incompressible flow does its pressure.
 */
export function conditionCount(
  problem: ProblemOptions,
  parameters: readonly string[],
  dimension: Dimension,
): number | undefined {
  const { fields } = problem;
  const bare = { ...problem, boundary: {}, exact: undefined, manufacture: false };
  const high = unlessRefused(() => highFields(fields, readProblem(bare, parameters, dimension).relations.equations));
  if (!high || high.some(({ order }) => order === 3)) return undefined;
  const full = [...fields.map((field) => `${field} = 0`), ...high.map(({ field }) => `dn(${field}) = 0`)];
  const walls = [...(fields.length > 1 ? fields.map((_, i) => full.toSpliced(i, 1)).reverse() : []), full];
  return walls.find((wall) =>
    unlessRefused(() => buildModel({ ...bare, boundary: { "*": wall } }, parameters, dimension)),
  )?.length;
}
