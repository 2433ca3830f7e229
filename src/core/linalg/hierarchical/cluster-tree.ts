import type { SparseGeometry } from "../sparse-analysis.ts";
import type { SparseMatrix } from "../sparse-matrix.ts";
import { groupsOf } from "../unknown-groups.ts";

/** A run of positions in the order of elimination. */
export interface Cluster {
  start: number;
  size: number;
  /** A leaf has none. */
  children: Cluster[];
}

export function partsOf(cluster: Cluster): Cluster[] {
  return cluster.children.length > 0 ? cluster.children : [cluster];
}

/** Wide stencils can put a whole half into the separator. Up to this many leaf sizes, such a cluster is left whole. */
const UNSPLIT_LEAVES = 4;

/**
 * Nested dissection: a domain is halved across its longest side, and whatever in the second half touches the first is
 * the separator, which comes last. Unknowns that share a label stay together; those with a negative one are left out.
 */
export function clusterTree(
  { size, offsets, columns }: SparseMatrix,
  { dimension, coordinates }: SparseGeometry,
  labels: Int32Array,
  leafSize: number,
): { root: Cluster; order: Int32Array } {
  const { members, starts } = groupsOf(labels);
  const groups = Array.from({ length: starts.length - 1 }, (_, group) => [
    ...members.subarray(starts[group], starts[group + 1]),
  ]);
  type Groups = typeof groups;
  const order: number[] = [];
  const sides = new Int32Array(size);
  const touched = new Int32Array(size);
  let stamp = 0;
  const countOf = (some: Groups): number => some.reduce((sum, group) => sum + group.length, 0);

  function halve(some: Groups): [Groups, Groups] {
    let best = { axis: 0, length: -1, middle: 0 };
    for (let axis = 0; axis < dimension; axis++) {
      let [low, high] = [Infinity, -Infinity];
      for (const [unknown] of some) {
        low = Math.min(low, coordinates[unknown * dimension + axis]);
        high = Math.max(high, coordinates[unknown * dimension + axis]);
      }
      if (high - low > best.length) best = { axis, length: high - low, middle: (low + high) / 2 };
    }
    const isLow = ([unknown]: number[]): boolean => coordinates[unknown * dimension + best.axis] < best.middle;
    return [some.filter(isLow), some.filter((group) => !isLow(group))];
  }

  /** The second half, as what is clear of the first and what touches it in either direction. */
  function separate(first: Groups, second: Groups): [Groups, Groups] {
    stamp++;
    for (const unknown of first.flat()) {
      sides[unknown] = stamp;
      for (let entry = offsets[unknown]; entry < offsets[unknown + 1]; entry++) touched[columns[entry]] = stamp;
    }
    const touches = (unknown: number): boolean =>
      touched[unknown] === stamp ||
      columns.subarray(offsets[unknown], offsets[unknown + 1]).some((column) => sides[column] === stamp);
    const parts: [Groups, Groups] = [[], []];
    for (const group of second) parts[Number(group.some(touches))].push(group);
    return parts;
  }

  /** `depth` counts the levels within a separator, and is 0 for a domain. */
  function build(some: Groups, depth: number): Cluster {
    const cluster: Cluster = { start: order.length, size: countOf(some), children: [] };
    const [first, second] = cluster.size > leafSize ? halve(some) : [[], []];
    if (first.length > 0 && depth > 0) {
      // A separator has one dimension less, so it rests at every d-th level to keep in step with the domains.
      const rests = dimension > 1 && depth % dimension === 0;
      cluster.children = (rests ? [some] : [first, second]).map((part) => build(part, depth + 1));
    } else if (first.length > 0) {
      const [clear, separator] = separate(first, second);
      if (clear.length > 0 || cluster.size > UNSPLIT_LEAVES * leafSize) {
        cluster.children = [first, clear, separator].flatMap((part, i) =>
          part.length > 0 ? [build(part, Number(i === 2))] : [],
        );
      }
    }
    if (cluster.children.length === 0) for (const group of some) order.push(...group);
    return cluster;
  }

  const root = build(groups, 0);
  return { root, order: Int32Array.from(order) };
}
