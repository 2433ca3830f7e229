import { range } from "../../base/arrays.ts";
import { type Bounds, extentOf } from "../../base/points.ts";
import type { Domain } from "../../geometry/domain.ts";
import { PointTree } from "../../geometry/point-tree.ts";
import { quadratureOf } from "../../geometry/quadrature/index.ts";
import { longestAxis, middleOf, type Quadrature, type Sample } from "../../geometry/quadrature/rule.ts";
import type { NodeSet } from "../../nodes/node-set.ts";
import { Hosts } from "../../stencils/hosts.ts";
import { meanSpacingOf } from "../cloud-stages.ts";
import type { Placement } from "../measures.ts";
import type { SolvedRun } from "../run.ts";

/** By dimension: the longest side of a quadrature cell, in spacings. */
const CELL_SPACINGS = [1.5, 4, 3.5];
const MOST_RULES = 12;

/** Points between the nodes, ready to have a solution read at them. */
export interface Stations extends Placement {
  points: Float64Array;
}

export interface Rule extends Stations {
  weights: Float64Array;
}

/** What readings need to know of one set of nodes. It outlives the solution, so a slider reuses its rules. */
export class Survey {
  private readonly domain: Domain;
  private readonly nodes: NodeSet;
  private readonly hosts: Hosts;
  private readonly tree: PointTree;
  private readonly quadratures = new Map<number, Quadrature>();
  private readonly rules = new Map<string, Rule>();
  /** The spacing at the last point: the first guess of the next search. */
  private spacing: number;

  constructor(domain: Domain, nodes: NodeSet) {
    this.domain = domain;
    this.nodes = nodes;
    this.hosts = new Hosts(domain, nodes, [0, nodes.count]);
    this.tree = PointTree.of(nodes.coordinates.subarray(0, nodes.count * nodes.dimension), nodes.dimension);
    this.spacing = meanSpacingOf(domain, nodes);
  }

  spacingAt(point: readonly number[]): number {
    this.tree.nearest(Float64Array.from(point), 0, 1, this.spacing);
    this.spacing = this.nodes.spacing[this.tree.found[0]];
    return this.spacing;
  }

  /** Each point is read from the nearest node that its lookout sees. */
  stations(places: readonly Pick<Sample, "point" | "lookout">[]): Stations {
    const points = Float64Array.from(places.flatMap(({ point }) => point));
    const hosts = Int32Array.from(places, ({ point, lookout = point }, index) => {
      const [host] = this.hosts.around(points, index, Float64Array.from(lookout), this.spacing, 1);
      this.spacing = this.nodes.spacing[host];
      return host;
    });
    return { points, hosts };
  }

  /** The rule of `order` Gauss points a side on the samples that `choose` takes. `key` must tell that choice. */
  rule(
    order: number,
    key: string,
    choose: (quadrature: Quadrature, cells: () => Bounds[]) => readonly (Sample & { normal?: readonly number[] })[],
  ): Rule {
    const known = this.rules.get(`${order} ${key}`);
    if (known) return known;
    const sizeAt = (point: readonly number[]): number => CELL_SPACINGS[point.length - 1] * this.spacingAt(point);
    const quadrature = this.quadratures.get(order) ?? quadratureOf(this.domain, { order, sizeAt });
    const samples = choose(quadrature, () => this.cells(this.domain.outline.bounds, range(0, this.nodes.count)));
    const rule = {
      ...this.stations(samples),
      weights: Float64Array.from(samples, ({ weight }) => weight),
      normals: samples[0]?.normal && Float64Array.from(samples.flatMap(({ normal = [] }) => normal)),
    };
    if (this.rules.size === MOST_RULES) for (const store of [this.rules, this.quadratures]) store.clear();
    this.quadratures.set(order, quadrature);
    this.rules.set(`${order} ${key}`, rule);
    return rule;
  }

  /** Halves a box until each part is a few spacings of the nodes in it wide. */
  private cells(box: Bounds, members: Int32Array): Bounds[] {
    const { coordinates, spacing, dimension } = this.nodes;
    const least = extentOf(box) / CELL_SPACINGS[dimension - 1];
    if (members.every((node) => spacing[node] >= least)) return [box];
    const axis = longestAxis(box);
    const middle = middleOf(box)[axis];
    const side = (isLower: boolean): Int32Array =>
      members.filter((node) => coordinates[node * dimension + axis] < middle === isLower);
    return [
      ...this.cells({ min: box.min, max: box.max.with(axis, middle) }, side(true)),
      ...this.cells({ min: box.min.with(axis, middle), max: box.max }, side(false)),
    ];
  }
}

const surveys = new WeakMap<NodeSet["wall"], Survey>();

export function surveyOf({ domain, nodes }: SolvedRun): Survey {
  // Ghosts leave `wall` the same object, and play no part here.
  const survey = surveys.get(nodes.wall) ?? new Survey(domain, nodes);
  surveys.set(nodes.wall, survey);
  return survey;
}
