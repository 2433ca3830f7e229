import { InputError } from "../base/diagnostic.ts";
import { orderOf } from "../base/points.ts";
import { expand, fieldTerms, parseDefinitions, parseEquation, subtract } from "../formula/index.ts";
import type { ConditionKind } from "../system/statement.ts";
import { vocabularyOf } from "./scope.ts";
import type { Setup } from "./setup.ts";

/** Of the first condition under a boundary key; undefined while its formula cannot be read. */
export function conditionKindAt(setup: Setup, key: string): ConditionKind | undefined {
  try {
    const vocabulary = vocabularyOf(setup, "condition");
    const definitions = parseDefinitions(setup.problem.let ?? {}, vocabularyOf(setup, "definition"));
    const { left, right } = parseEquation(setup.problem.boundary[key][0] ?? "", vocabulary);
    const terms = fieldTerms(expand(subtract(left, right), { dimension: vocabulary.dimension, definitions }));
    const onValue = terms.filter(({ derivative }) => orderOf(derivative) === 0).length;
    if (terms.length === 0) return undefined;
    return onValue === terms.length ? "dirichlet" : onValue === 0 ? "neumann" : "robin";
  } catch (error) {
    if (error instanceof InputError) return undefined;
    throw error;
  }
}
