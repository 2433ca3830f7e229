import { type BoundaryPart, conditionKey } from "../../core/geometry/domain.ts";
import type { NodeKind } from "../../core/run/results.ts";
import { conditionKindAt } from "../../core/setup/conditions.ts";
import type { Setup } from "../../core/setup/setup.ts";
import { wallLike, wallTemplatesOf } from "../../presets/templates/walls.ts";

/** Of the condition on the first field; undefined while its formula cannot be read. */
export function conditionKind(setup: Setup, key: string | undefined): NodeKind | undefined {
  return key === undefined ? "unassigned" : conditionKindAt(setup, key);
}

/** What a wall of several conditions is called, where the kind of the first would mislead. */
export function wallLabel(setup: Setup, part: BoundaryPart): string | undefined {
  const key = part.role ? undefined : conditionKey(part, setup.problem.boundary);
  if (key === undefined) return undefined;
  const conditions = setup.problem.boundary[key];
  if (conditions.length < 2) return undefined;
  const kinds = new Set(conditions.map((_, index) => conditionKindAt(setup, key, index)));
  return wallLike(wallTemplatesOf(setup), conditions)?.label ?? (kinds.size > 1 ? "Mixed" : undefined);
}

export const ROLE_TITLES = { interface: "Interface", seam: "Periodic side" } as const;
const ROLE_KINDS = { interface: "interface", seam: "periodic" } as const;

export function partKindsOf(setup: Setup, parts: readonly BoundaryPart[]): (NodeKind | undefined)[] {
  if (["nodes", "interpolation"].includes(setup.analysis.type))
    return parts.map(({ role }) => (role ? ROLE_KINDS[role] : "wall"));
  const keys = parts.map((part) => conditionKey(part, setup.problem.boundary));
  const kinds = new Map(Array.from(new Set(keys), (key) => [key, conditionKind(setup, key)]));
  return parts.map(({ role }, index) => (role ? ROLE_KINDS[role] : kinds.get(keys[index])));
}
