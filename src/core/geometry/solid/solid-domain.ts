import { type Diagnostic, formatPoint } from "../../base/diagnostic.ts";
import { type Domain, type Outline, requireNodeCount, type SpacingFunction, type WallLayout } from "../domain.ts";
import { describeShape, type SolidShape } from "../shapes.ts";
import type { WallNode } from "../wall.ts";
import { type Assembly, OUTSIDE } from "./assembly.ts";
import { findRuns, placeCreaseNodes, type Run } from "./crease-nodes.ts";
import { placeFaceNodes } from "./face-nodes.ts";
import { Layout } from "./layout.ts";
import { outlineOf } from "./outline.ts";
import { Surveyor } from "./sites.ts";
import { nearestOn, TriangleTree } from "./triangle-tree.ts";
import { type Boundary, CORNER_FACET, type WallFacet } from "./trim.ts";
import { areaVector, dot, gap, height, minus, type Vector, vectorOf } from "./vector.ts";

/** A shape with fewer wall nodes than this is not resolved. */
const FEW_NODES = 8;

/** By the divergence theorem. The mean gap between a facet and a curved surface is 3/4 of that at its centroid. */
function volumeOf(facets: readonly WallFacet[]): number {
  let volume = 0;
  for (const { a, b, c, reversed, isInterface, area, bulge } of facets) {
    if (isInterface) continue;
    volume += dot(minus(a, facets[0].a), areaVector(a, b, c)) / (reversed ? -6 : 6) + 0.75 * area * bulge;
  }
  return volume;
}

export class SolidDomain implements Domain {
  readonly outline: Outline;
  readonly measure: number;
  readonly boundaryMeasure: number;
  readonly convex: boolean;
  readonly warnings: Diagnostic[];
  private readonly shapes: readonly SolidShape[];
  readonly assembly: Assembly;
  readonly boundary: Boundary;
  readonly partFacets: WallFacet[][];
  private readonly tree: TriangleTree<WallFacet>;
  private readonly surveyor: Surveyor;
  /** How far a facet may stray from the true surface. */
  private readonly slack: number;
  private runs?: Run[];

  constructor(shapes: readonly SolidShape[], assembly: Assembly, boundary: Boundary, warnings: Diagnostic[]) {
    const { facets } = boundary;
    const { outline, partFacets } = outlineOf(shapes, assembly, facets);
    this.shapes = shapes;
    this.assembly = assembly;
    this.boundary = boundary;
    this.warnings = warnings;
    this.outline = outline;
    this.partFacets = partFacets;
    this.measure = volumeOf(facets);
    this.boundaryMeasure = facets.reduce((sum, { area, isInterface }) => sum + (isInterface ? 2 : 1) * area, 0);
    this.slack = 1.5 * facets.reduce((most, { bulge }) => Math.max(most, Math.abs(bulge)), 0);
    this.tree = new TriangleTree(facets);
    this.convex = assembly.solids.every(
      ({ op, bodies }, i) => op === (i === 0 ? "add" : "intersect") && bodies.every((body) => body.convex),
    );
    const parts = shapes.map(() => new Map<number, number>());
    for (const [part, { shape, edge }] of outline.parts.entries()) parts[shape].set(edge, part);
    this.surveyor = new Surveyor(assembly, (shape, face) => parts[shape].get(face));
  }

  contains(point: ArrayLike<number>): boolean {
    return this.assembly.materialAt(vectorOf(point)) !== OUTSIDE;
  }

  regionAt(point: ArrayLike<number>): number {
    return Math.max(-1, this.assembly.materialAt(vectorOf(point)));
  }

  distance(point: ArrayLike<number>, limit: number): number {
    return this.distanceIn(this.tree, vectorOf(point), limit);
  }

  distanceTo(parts: readonly number[]): (point: ArrayLike<number>) => number {
    const tree = new TriangleTree(parts.flatMap((part) => this.partFacets[part]));
    return (point) => this.distanceIn(tree, vectorOf(point), Infinity);
  }

  sees(from: ArrayLike<number>, to: ArrayLike<number>): boolean {
    return this.convex || this.assembly.sees(vectorOf(from), vectorOf(to));
  }

  clearView(viewpoint: ArrayLike<number>, limit: number): number {
    if (this.convex) return limit;
    const point = vectorOf(viewpoint);
    const facesAway = (facet: WallFacet): boolean =>
      facet.isInterface || height(point, facet.middle, facet.normal) >= 0;
    const facet = this.tree.nearest(point, limit + this.slack, facesAway);
    return facet ? Math.max(0, nearestOn(facet, point).distance - this.slack) : limit;
  }

  placeWallNodes(spacing: SpacingFunction): WallLayout {
    const { assembly, boundary, surveyor } = this;
    const layout = new Layout(assembly, spacing);
    // A sample of the facets tells early of a spacing that is far too fine.
    const stride = Math.ceil(boundary.facets.length / 200);
    let expected = 0;
    for (let i = 0; i < boundary.facets.length; i += stride) {
      const local = layout.spacingAt(boundary.facets[i].middle);
      expected += (stride * boundary.facets[i].area) / (local * local);
    }
    requireNodeCount(expected / 2);
    const reach = CORNER_FACET * assembly.size;
    this.runs ??= findRuns(assembly, boundary, (point) => this.distance(point, reach) < reach);
    placeCreaseNodes(this.runs, layout, surveyor);
    placeFaceNodes(boundary.facets, layout, surveyor);
    return { nodes: layout.sites.flatMap((site) => site.nodes), links: [], warnings: this.review(layout) };
  }

  adoptWallNodes(points: Float64Array, tolerances: Float64Array): WallLayout & { adopted: Uint8Array } {
    const { surveyor, assembly } = this;
    const nodes: WallNode[] = [];
    const adopted = Uint8Array.from(tolerances, (tolerance, i) => {
      const point = vectorOf(points, i);
      const reach = tolerance + assembly.probe;
      if (this.distance(point, reach) >= reach) return 0;
      const facet = this.tree.nearest(point, Infinity) as WallFacet;
      const foot = facet.sheet.foot(nearestOn(facet, point).point).point;
      const site = surveyor.near(point, reach) ?? surveyor.near(foot);
      for (const node of site?.nodes ?? []) nodes.push({ ...node, point });
      return site ? 1 : 0;
    });
    return { nodes, links: [], warnings: [], adopted };
  }

  /** The nearest facet says where to look, and the true surface there says how far it is. */
  private distanceIn(tree: TriangleTree<WallFacet>, point: Vector, limit: number): number {
    const facet = tree.nearest(point, limit + this.slack);
    if (!facet) return limit;
    const nearest = nearestOn(facet, point);
    const isClose = nearest.distance < 2 * this.slack;
    if (facet.sheet.flat && !isClose) return Math.min(limit, nearest.distance);
    const foot = facet.sheet.foot(isClose ? point : nearest.point);
    const direct = gap(point, foot.point);
    const square = Math.abs(height(point, foot.point, foot.normal));
    return Math.min(limit, square > 0.99 * direct ? square : direct);
  }

  private review({ sites, sliver }: Layout): Diagnostic[] {
    const warnings: Diagnostic[] = [];
    const counts = new Int32Array(this.shapes.length);
    for (const { contacts } of sites) for (const { body } of contacts) counts[body.shape]++;
    const small = this.boundary.facets.find(({ body }) => counts[body.shape] < FEW_NODES);
    if (small) {
      warnings.push({
        message: `The surface of ${describeShape(this.shapes, small.body.shape)} at ${formatPoint(small.middle)} is too small for the spacing.`,
        hint: "Results near it are rough. Use a finer spacing there.",
        at: [...small.middle],
      });
    }
    if (sliver) {
      warnings.push({
        message: `Near ${formatPoint(sliver)} the domain is far thinner than the spacing.`,
        hint: "Results there are rough. Use a finer spacing, or make it thicker.",
        at: [...sliver],
      });
    }
    return warnings;
  }
}
