import { countOf } from "../../core/base/diagnostic.ts";
import { conditionKey, describePart, type Outline } from "../../core/geometry/domain.ts";

const MOST_NAMED = 4;

type Parts = Pick<Outline, "parts" | "dimension">;

/** In words, the parts that `key` governs; with no key, those that have no condition. Empty when there are none. */
export function describeGoverned({ parts, dimension }: Parts, boundary: Record<string, unknown>, key?: string): string {
  const governed = parts.filter((part) => !part.role && conditionKey(part, boundary) === key);
  const names = new Set(
    governed.map((part) => {
      const siblings = parts.filter(({ shape }) => shape === part.shape);
      const isWholeShape = siblings.length > 1 && !part.edgeName && siblings.every((other) => governed.includes(other));
      return isWholeShape
        ? `all of ${describePart(part, { parts: [], dimension })}`
        : describePart(part, { parts, dimension });
    }),
  );
  const listed = [...names].slice(0, MOST_NAMED);
  if (names.size > MOST_NAMED) listed.push(countOf(names.size - MOST_NAMED, "other"));
  return new Intl.ListFormat("en-GB").format(listed);
}

/** The keys that could be added and would then govern something. */
export function freeKeys(outline: Parts, boundary: Record<string, unknown>): string[] {
  const parts = outline.parts.filter(({ role }) => !role);
  const names = parts.flatMap(({ edgeName, shapeName }) => [edgeName, shapeName]).filter((name) => name !== undefined);
  return [...new Set([...names, "*"])].filter(
    (key) =>
      !Object.hasOwn(boundary, key) && parts.some((part) => conditionKey(part, { ...boundary, [key]: [] }) === key),
  );
}
