import { InputError } from "../base/diagnostic.ts";
import { buildPlanarDomain } from "./build-planar.ts";
import type { Domain } from "./domain.ts";
import { buildLineDomain } from "./line-domain.ts";
import { periodicDomain } from "./periodic.ts";
import { type DomainOptions, describeShape, familyOf, SHAPE_FAMILIES, type Shape, type ShapeFamily } from "./shapes.ts";
import { buildSolidDomain } from "./solid/build-solid.ts";
import { buildSurfaceDomain } from "./surface-domain.ts";

/** Each builder takes the shapes of its own family only. */
const BUILDERS: Readonly<Record<ShapeFamily, (shapes: never, parameters: ReadonlyMap<string, number>) => Domain>> = {
  line: buildLineDomain,
  plane: buildPlanarDomain,
  solid: buildSolidDomain,
  surface: buildSurfaceDomain,
};

const KINDS: Readonly<Record<ShapeFamily, string>> = { line: "1-D", plane: "2-D", solid: "3-D", surface: "a surface" };

function checkShapes(shapes: readonly Shape[], family: ShapeFamily): void {
  shapes.forEach(({ type, op, name }, index) => {
    const path = ["domain", "shapes", index];
    if (SHAPE_FAMILIES[type] !== family) {
      const kinds = `is ${KINDS[SHAPE_FAMILIES[type]]}, but the first shape is ${KINDS[family]}`;
      throw new InputError(`The ${type} ${describeShape(shapes, index)} ${kinds}.`, {
        path,
        hint: "Use shapes of one kind.",
      });
    }
    if (op === "region" && !name) {
      throw new InputError("A region needs a name, by which formulas know it.", { path, hint: "Call it core, say." });
    }
  });
}

export function buildDomain(options: DomainOptions, parameters: ReadonlyMap<string, number>): Domain {
  const family = familyOf(options);
  checkShapes(options.shapes, family);
  const domain = BUILDERS[family](options.shapes as never, parameters);
  const idle = options.shapes.findIndex(
    ({ op }, shape) => shape > 0 && op === "add" && !domain.outline.parts.some((part) => part.shape === shape),
  );
  if (idle >= 0) {
    domain.warnings.push({
      message: `Adding ${describeShape(options.shapes, idle)} leaves the boundary as it is.`,
      hint: "For a hole, subtract it. For another material, make it a region.",
      path: ["domain", "shapes", idle, "op"],
    });
  }
  return options.periodic?.length ? periodicDomain(domain, options.periodic) : domain;
}
