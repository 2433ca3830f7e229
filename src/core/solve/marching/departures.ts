import { squaredDistance } from "../../base/points.ts";
import { stencilAt } from "../../stencils/stencils.ts";
import { computeWeights } from "../../weights/compute.ts";
import { weightStarts } from "../../weights/request.ts";
import { type LocalSupport, valueRequest } from "../local-discretisation.ts";

/** In spacings: a departure point that has moved by less keeps its weights, and the gradient makes up the difference. */
const DRIFT = 0.02;

/** Where a node's weights were computed. Outside the domain there are none. */
interface Anchor {
  point: Float64Array;
  members?: Int32Array;
  weights?: Float64Array;
}

/** Interpolates at one moving point per interior node, with the stencil of the neighbour nearest to that point. */
export class Departures {
  private readonly support: LocalSupport;
  private readonly anchors: Anchor[] = [];
  private points: Float64Array = new Float64Array(0);

  constructor(support: LocalSupport) {
    this.support = support;
  }

  /** `points` is interleaved, with one for every wall and interior node. */
  moveTo(points: Float64Array): void {
    const { nodes, domain, stencils } = this.support;
    const { dimension } = nodes;
    this.points = points;
    const moved: Anchor[] = [];
    const hosts: number[] = [];
    for (let node = nodes.wallCount; node < nodes.count; node++) {
      const old = this.anchors[node];
      if (old && squaredDistance(old.point, 0, points, node, dimension) < (DRIFT * nodes.spacing[node]) ** 2) continue;
      const point = points.slice(node * dimension, (node + 1) * dimension);
      this.anchors[node] = { point };
      if (!domain.contains(point)) continue;
      moved.push(this.anchors[node]);
      hosts.push(this.nearestNeighbour(node, point));
    }
    const places = Float64Array.from(moved.flatMap(({ point }) => [...point]));
    const request = valueRequest(this.support, Int32Array.from(hosts), places);
    const [{ values }, starts] = [computeWeights(request), weightStarts(request)];
    moved.forEach((anchor, site) => {
      anchor.members = stencilAt(stencils, hosts[site]);
      anchor.weights = values.slice(starts[site], starts[site + 1]);
    });
  }

  /** `value` reads any node, and `slope` the gradient at this one. Undefined for a wall node or a point outside. */
  at(node: number, value: (member: number) => number, slope: (axis: number) => number): number | undefined {
    const { point, members, weights } = this.anchors[node] ?? {};
    if (!members || !weights) return undefined;
    let sum = 0;
    for (let i = 0; i < members.length; i++) sum += weights[i] * value(members[i]);
    for (let axis = 0; axis < point.length; axis++)
      sum += (this.points[node * point.length + axis] - point[axis]) * slope(axis);
    return sum;
  }

  private nearestNeighbour(node: number, point: Float64Array): number {
    const { nodes, stencils } = this.support;
    const distanceOf = (member: number): number =>
      member < nodes.count
        ? squaredDistance(point, 0, nodes.coordinates, member, nodes.dimension)
        : Number.POSITIVE_INFINITY;
    return stencilAt(stencils, node).reduce((best, member) => (distanceOf(member) < distanceOf(best) ? member : best));
  }
}
