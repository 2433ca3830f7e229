import { orderOf } from "../../core/base/points.ts";
import { expand, fieldTerms, parseDefinitions, parseEquation, subtract } from "../../core/formula/index.ts";
import { type BoundaryPart, conditionKey } from "../../core/geometry/domain.ts";
import type { NodeKind } from "../../core/run/results.ts";
import { vocabularyOf } from "../../core/setup/scope.ts";
import type { Setup } from "../../core/setup/setup.ts";
import { unlessFaulty } from "../domain/traced-shapes.ts";

/** Of the condition on the first field; undefined while its formula cannot be read. */
export function conditionKind(setup: Setup, key: string | undefined): NodeKind | undefined {
  if (key === undefined) return "unassigned";
  return unlessFaulty(() => {
    const vocabulary = vocabularyOf(setup, "condition");
    const definitions = parseDefinitions(setup.problem.let ?? {}, vocabularyOf(setup, "definition"));
    const { left, right } = parseEquation(setup.problem.boundary[key][0] ?? "", vocabulary);
    const terms = fieldTerms(expand(subtract(left, right), { dimension: vocabulary.dimension, definitions }));
    const onValue = terms.filter(({ derivative }) => orderOf(derivative) === 0).length;
    if (terms.length === 0) return undefined;
    return onValue === terms.length ? "dirichlet" : onValue === 0 ? "neumann" : "robin";
  });
}

export const ROLE_TITLES = { interface: "Interface", seam: "Periodic side" } as const;
const ROLE_KINDS = { interface: "interface", seam: "periodic" } as const;

export function partKindsOf(setup: Setup, parts: readonly BoundaryPart[]): (NodeKind | undefined)[] {
  if (setup.analysis.type !== "steady") return parts.map(({ role }) => (role ? ROLE_KINDS[role] : "wall"));
  const keys = parts.map((part) => conditionKey(part, setup.problem.boundary));
  const kinds = new Map(Array.from(new Set(keys), (key) => [key, conditionKind(setup, key)]));
  return parts.map(({ role }, index) => (role ? ROLE_KINDS[role] : kinds.get(keys[index])));
}
