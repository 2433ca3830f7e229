import { requireNodeCount, type SpacingFunction } from "../domain.ts";
import { PointTree } from "../point-tree.ts";
import type { Assembly } from "./assembly.ts";
import type { Site, SiteNode } from "./sites.ts";
import { dot, gap, height, type Vector } from "./vector.ts";

export interface PlacedSite extends Site {
  spacing: number;
}

/** The room that a site needs, in spacings. */
export interface Room {
  /** From its neighbours along the wall. */
  beside: number;
  /** From nodes that it sees on the far side of a thin place. */
  across: number;
}

/** Whether a node lies on much the same stretch of wall as a point with this normal. */
export function isBeside(point: Vector, normal: Vector, site: Site, distance: number): boolean {
  if (Math.abs(height(site.point, point, normal)) > 0.41 * distance) return false;
  for (const node of site.nodes) for (const side of node.sides) if (dot(side.normal, normal) > 0.6) return true;
  return false;
}

/** The sites placed so far. */
export class Layout {
  readonly sites: PlacedSite[] = [];
  /** A place where a node had to give way to the far side of a sliver. */
  sliver?: Vector;
  private readonly assembly: Assembly;
  private readonly spacing: SpacingFunction;
  private readonly tree: PointTree;
  private readonly query = new Float64Array(3);

  constructor(assembly: Assembly, spacing: SpacingFunction) {
    this.assembly = assembly;
    this.spacing = spacing;
    this.tree = new PointTree(assembly.bounds);
  }

  spacingAt(point: Vector): number {
    return this.spacing(this.load(point));
  }

  near(point: Vector, radius: number): PlacedSite[] {
    const count = this.tree.within(this.load(point), 0, radius);
    const found: PlacedSite[] = [];
    for (let i = 0; i < count; i++) found.push(this.sites[this.tree.found[i]]);
    return found;
  }

  /** Places the site if it has room. */
  offer(site: Site | undefined, spacing: number, room: Room): PlacedSite | undefined {
    if (!site) return undefined;
    for (const other of this.near(site.point, room.beside * spacing)) {
      for (let i = 0; i < site.nodes.length; i++) {
        const rival = other.nodes[other.materials.indexOf(site.materials[i])];
        if (rival && this.crowds(site, site.nodes[i], other, rival, spacing, room)) return undefined;
      }
    }
    requireNodeCount(this.sites.length + 1);
    const { point, nodes, materials, contacts } = site;
    const placed = { point, nodes, materials, contacts, spacing: this.spacingAt(nodes[0].lookout) };
    this.tree.insert(this.load(point));
    this.sites.push(placed);
    return placed;
  }

  private crowds(site: Site, node: SiteNode, other: Site, rival: SiteNode, spacing: number, room: Room): boolean {
    const distance = gap(site.point, other.point);
    if (distance < this.assembly.probe) return true;
    const turns = node.sides.flatMap((side) => rival.sides.map(({ normal }) => dot(side.normal, normal)));
    const sees = (): boolean => this.assembly.sees(node.lookout, rival.lookout);
    // The rims of a thin plate or a narrow slot share a face, yet each is needed.
    const isOpposite = node.sides.length > 1 ? Math.min(...turns) < -0.81 : Math.max(...turns) < -0.31;
    if (!isOpposite) {
      return (
        distance < 0.39 * spacing ||
        node.sides.some(({ normal }) => isBeside(site.point, normal, other, distance)) ||
        sees()
      );
    }
    if (distance >= room.across * spacing || !sees()) return false;
    if (distance < 0.099 * spacing && distance > this.assembly.touch && site.contacts.length === 1)
      this.sliver ??= site.point;
    return true;
  }

  private load(point: Vector): Float64Array {
    for (let axis = 0; axis < 3; axis++) this.query[axis] = point[axis];
    return this.query;
  }
}
