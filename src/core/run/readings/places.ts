import type { BoundaryPart } from "../../geometry/domain.ts";
import { type DomainOptions, regionNames } from "../../geometry/shapes.ts";

/** The values of `over` that take in a part. A region's own name stands for its inside, and `*` for the true walls. */
export function placesWith({ edgeName, shapeName, role }: BoundaryPart): string[] {
  const names = [edgeName, role === "interface" ? undefined : shapeName, role ? undefined : "*"];
  return names.filter((name) => name !== undefined);
}

/** Every value that an integral's `over` can have. */
export function integralPlaces(domain: DomainOptions, parts: readonly BoundaryPart[]): string[] {
  return [...new Set(["*", ...regionNames(domain), ...parts.flatMap(placesWith)])];
}
