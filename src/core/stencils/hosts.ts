import { range } from "../base/arrays.ts";
import type { Domain } from "../geometry/domain.ts";
import { PointTree } from "../geometry/point-tree.ts";
import { lookoutOf, type NodeSet, totalCount } from "../nodes/node-set.ts";
import type { Stencils } from "./stencils.ts";

/** The search for nodes in sight gives up after this many candidates per wanted node. */
const PATIENCE = 40;

/** Finds, among the nodes from `first` up to `end`, the nearest in sight of a point. A point uses its host's stencil. */
export class Hosts {
  private readonly domain: Domain;
  private readonly nodes: NodeSet;
  private readonly first: number;
  private readonly tree: PointTree;
  private readonly blind: boolean;

  constructor(domain: Domain, nodes: NodeSet, [first, end]: readonly number[], blind = false) {
    const { coordinates, dimension } = nodes;
    this.domain = domain;
    this.nodes = nodes;
    this.first = first;
    this.tree = PointTree.of(coordinates.subarray(first * dimension, end * dimension), dimension);
    this.blind = blind || domain.convex;
  }

  /** Up to `size` nodes, nearest first, and at least one. `lookout` is where point `index` looks from. */
  around(points: Float64Array, index: number, lookout: Float64Array, spacing: number, size: number): number[] {
    const { domain, nodes, tree } = this;
    for (let wanted = size; ; wanted *= 2) {
      const count = tree.nearest(points, index, wanted, spacing);
      const seen: number[] = [];
      for (let i = 0; i < count && seen.length < size; i++) {
        const node = this.first + tree.found[i];
        if (this.blind || domain.sees(lookout, lookoutOf(nodes, node))) seen.push(node);
      }
      if (seen.length < size && count < tree.count && count < PATIENCE * size) continue;
      return seen.length > 0 ? seen : [this.first + tree.found[0]];
    }
  }

  /** For each wall and interior point of another set. */
  of(points: NodeSet): Int32Array {
    return range(0, points.count).map(
      (point) => this.around(points.coordinates, point, lookoutOf(points, point), points.spacing[point], 1)[0],
    );
  }
}

/** The nodes that have a stencil of their own. */
export function hostRange(nodes: NodeSet, layout: string | undefined): [first: number, end: number] {
  return layout === "unfitted" ? [nodes.wallCount, totalCount(nodes)] : [0, nodes.count];
}

/** One for every unfitted node, those outside included. A point of the wall is in none, and has its host's. */
export function unfittedStencils(hosts: Hosts, nodes: NodeSet, size: number): Stencils {
  const around = (node: number, wanted: number): number[] =>
    hosts.around(nodes.coordinates, node, lookoutOf(nodes, node), nodes.spacing[node], wanted);
  const offsets = new Int32Array(totalCount(nodes) + 1);
  const indices = new Int32Array(totalCount(nodes) * size);
  for (let node = 0; node < totalCount(nodes); node++) {
    const members = around(node < nodes.wallCount ? around(node, 1)[0] : node, size);
    indices.set(members, offsets[node]);
    offsets[node + 1] = offsets[node] + members.length;
  }
  return { offsets, indices: indices.subarray(0, offsets[totalCount(nodes)]) };
}
