import { buildDomain } from "./build-domain.ts";
import type { Domain, WallLayout } from "./domain.ts";
import type { DomainOptions } from "./shapes.ts";

/** The domain with regions that only say which material lies where: their outlines get no nodes, and block no sight. */
export function withPaintedRegions(options: DomainOptions, parameters: ReadonlyMap<string, number>): Domain {
  const whole = buildDomain(options, parameters);
  const numbers = [...options.shapes.keys()].filter((shape) => options.shapes[shape].op !== "region");
  if (numbers.length === options.shapes.length) return whole;
  const plain = buildDomain({ ...options, shapes: numbers.map((shape) => options.shapes[shape]) }, parameters);
  const parts = plain.outline.parts.map((part) =>
    whole.outline.parts.findIndex(
      ({ shape, edge, role }) => shape === numbers[part.shape] && edge === part.edge && role === part.role,
    ),
  );
  const renumbered = <Layout extends WallLayout>(layout: Layout): Layout => {
    for (const node of layout.nodes) node.sides = node.sides.map((side) => ({ ...side, part: parts[side.part] }));
    return layout;
  };
  return {
    outline: whole.outline,
    warnings: whole.warnings,
    distanceTo: (wanted) => whole.distanceTo(wanted),
    regionAt: (point) => whole.regionAt(point),
    measure: plain.measure,
    boundaryMeasure: plain.boundaryMeasure,
    convex: plain.convex,
    contains: (point) => plain.contains(point),
    distance: (point, limit) => plain.distance(point, limit),
    sees: (from, to) => plain.sees(from, to),
    clearView: (point, limit) => plain.clearView(point, limit),
    placeWallNodes: (spacing) => renumbered(plain.placeWallNodes(spacing)),
    adoptWallNodes: (points, tolerances) => renumbered(plain.adoptWallNodes(points, tolerances)),
  };
}
