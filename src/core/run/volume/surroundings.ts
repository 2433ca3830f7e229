import { extentOf } from "../../base/points.ts";
import type { Domain } from "../../geometry/domain.ts";
import { PointTree } from "../../geometry/point-tree.ts";
import { lookoutOf, type NodeSet } from "../../nodes/node-set.ts";
import { BLEND_SIZE, type Sites } from "./resample.ts";

/** A search gives up after this many candidates for each node that it wants. */
const PATIENCE = 16;

/** Where a site stands: on a part of the boundary, with its outward normal, or inside with a point to look from. */
export type Standing = { part: number; region: number; normal?: ArrayLike<number> } | { viewpoint?: ArrayLike<number> };

/** Finds the nodes around places in a 3-D domain, on their own side of every wall. Ghosts take no part. */
export class Surroundings {
  readonly domain: Domain;
  readonly nodes: NodeSet;
  readonly extent: number;
  /** The last search's nodes, nearest first, and their distances. */
  readonly found: number[] = [];
  readonly distances: number[] = [];
  private readonly tree: PointTree;
  private readonly wallRegions?: Int32Array;
  /** The last search's radius over the cube root of its size: the first guess for the next. */
  private reach: number;

  constructor(domain: Domain, nodes: NodeSet) {
    this.domain = domain;
    this.nodes = nodes;
    this.extent = extentOf(domain.outline.bounds);
    this.tree = PointTree.of(nodes.coordinates.subarray(0, 3 * nodes.count), 3);
    this.reach = nodes.spacing[0];
    if (domain.outline.parts.some(({ role }) => role === "interface")) {
      this.wallRegions = Int32Array.from({ length: nodes.wallCount }, (_, node) =>
        domain.regionAt(lookoutOf(nodes, node)),
      );
    }
  }

  regionAt(point: ArrayLike<number>): number {
    return this.wallRegions ? this.domain.regionAt(point) : -1;
  }

  spacingAt(point: ArrayLike<number>): number {
    this.search(Float64Array.from(point), 0, 1, () => true);
    return this.nodes.spacing[this.found[0]];
  }

  /** Fills `found` with up to `size` nodes that `viewpoint` sees, nearest to point `index` first. */
  searchInSight(points: Float64Array, index: number, size: number, viewpoint: ArrayLike<number>): void {
    const { domain, nodes } = this;
    if (domain.convex) {
      this.search(points, index, size, () => true);
      return;
    }
    const offset = Math.hypot(...[0, 1, 2].map((axis) => viewpoint[axis] - points[3 * index + axis]));
    const clear = 0.99 * domain.clearView(viewpoint, offset + 1.5 * this.reach * Math.cbrt(size)) - offset;
    this.search(
      points,
      index,
      size,
      (node, distance) => distance < clear || domain.sees(viewpoint, lookoutOf(nodes, node)),
    );
  }

  /** A site without a standing gets no value. */
  sitesAt(points: Float64Array, standingOf: (site: number) => Standing | undefined): Sites {
    const count = points.length / 3;
    const sites = { points, nodes: new Int32Array(BLEND_SIZE * count), shares: new Float32Array(BLEND_SIZE * count) };
    for (let site = 0; site < count; site++) {
      const standing = standingOf(site);
      if (!standing) continue;
      this.searchFor(points, site, standing);
      this.blend(sites, site);
    }
    return sites;
  }

  /** On the boundary only that part's nodes count, so that a face shows its own condition. */
  private searchFor(points: Float64Array, site: number, standing: Standing): void {
    const size = BLEND_SIZE + 1;
    if (this.domain.outline.isSurface) {
      this.search(points, site, size, () => true);
      return;
    }
    if ("part" in standing) this.search(points, site, size, (node) => this.liesOn(node, standing));
    else if (standing.viewpoint) this.searchInSight(points, site, size, standing.viewpoint);
    else this.found.length = 0;
    if (this.found.length > 0) return;
    // Outside the domain, or on a part too small for nodes: the nearest node tells the side.
    this.search(points, site, 1, () => true);
    this.searchInSight(points, site, size, lookoutOf(this.nodes, this.found[0]));
  }

  private liesOn(node: number, { part, region, normal }: Extract<Standing, { part: number }>): boolean {
    const { wall, wallCount } = this.nodes;
    if (node >= wallCount || (this.wallRegions && this.wallRegions[node] !== region)) return false;
    for (let side = wall.sideOffsets[node]; side < wall.sideOffsets[node + 1]; side++) {
      if (wall.sideParts[side] !== part) continue;
      let agreement = 0;
      for (let axis = 0; normal && axis < 3; axis++) agreement += normal[axis] * wall.sideNormals[3 * side + axis];
      // One part can be both faces of a thin plate or gap.
      if (agreement > -0.3) return true;
    }
    return false;
  }

  /** Franke and Little's weights, which vanish at the first node that is left out, so that the blend is continuous. */
  private blend({ nodes, shares }: Sites, site: number): void {
    const { found, distances } = this;
    const size = Math.min(BLEND_SIZE, found.length);
    const rim = (found.length > size ? 1.001 : 2) * distances[found.length - 1] || 1;
    let total = 0;
    for (let i = 0; i < size; i++) {
      const weight = (rim / Math.max(distances[i], 1e-6 * rim) - 1) ** 2;
      nodes[BLEND_SIZE * site + i] = found[i];
      shares[BLEND_SIZE * site + i] = weight;
      total += weight;
    }
    for (let i = 0; i < size; i++) shares[BLEND_SIZE * site + i] /= total;
  }

  private search(
    points: Float64Array,
    index: number,
    size: number,
    accepts: (node: number, distance: number) => boolean,
  ): void {
    const { tree, found, distances } = this;
    found.length = 0;
    distances.length = 0;
    let judged = -1;
    for (let radius = 1.1 * this.reach * Math.cbrt(size); ; radius *= 1.3) {
      const candidates = tree.sortedWithin(points, index, radius);
      for (let i = 0; i < candidates && found.length < size; i++) {
        const distance = Math.sqrt(tree.foundSquared[i]);
        if (distance <= judged || !accepts(tree.found[i], distance)) continue;
        found.push(tree.found[i]);
        distances.push(distance);
      }
      if (found.length === size || candidates > PATIENCE * size || candidates === tree.count) break;
      judged = radius;
    }
    if (found.length > 0) this.reach = Math.max(0.6 * this.nodes.spacing[found[0]], 1e-9 * this.extent);
  }
}
