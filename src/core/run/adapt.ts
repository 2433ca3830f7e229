import { pointAt, squaredDistance } from "../base/points.ts";
import { integerPower } from "../base/portable-math.ts";
import { PointTree } from "../geometry/point-tree.ts";
import { ownDimension } from "../nodes/generate.ts";
import { SPOT_GRADING } from "../nodes/refinement.ts";
import type { ErrorMap } from "./results.ts";
import type { SolvedRun } from "./run.ts";

/** A node is refined where its indicator is above this share of the largest. */
const MARKED = 0.12;
/** The most that one round divides a spacing by. */
const STRONGEST = 3;
/** A round stops marking when it has asked for this share more nodes. */
const GROWTH = 0.6;
/** A spot that lowers the spacing by less than this is not worth storing. */
const WORTHWHILE = 0.85;
const MOST_SPOTS = 600;

/**
 * The error spreads far from where it is made, so refining where it is large wastes nodes. What it does not share with
 * its neighbours is the local defect, which points at the source.
 */
function indicators({ nodes }: SolvedRun, { fields }: ErrorMap): Float64Array {
  const { dimension, count, spacing, regions } = nodes;
  const points = nodes.coordinates.subarray(0, count * dimension);
  const tree = PointTree.of(points, dimension);
  const wanted = [3, 7, 13][dimension - 1];
  return new Float64Array(count).map((_, node) => {
    const found = Math.min(wanted, tree.nearest(points, node, wanted, 1.5 * spacing[node]));
    const around = tree.found.subarray(0, found).filter((other) => regions[other] === regions[node]);
    const defects = fields.map(
      ({ values, max }) =>
        Math.abs(values[node] - around.reduce((sum, other) => sum + values[other], 0) / around.length) / (max || 1),
    );
    return Math.max(...defects);
  });
}

/** Three digits of the spacing, and the place to a hundredth of it: spots are stored in links. */
function rounded(point: number[], spacing: number): number[] {
  const digits = Math.max(0, Math.min(100, 2 - Math.floor(Math.log10(spacing))));
  return [...point.map((value) => Number(value.toFixed(digits))), Number(spacing.toPrecision(3))];
}

/** The spots of the next round of refinement: the run's own, with finer ones where the estimated error is made. */
export function refinedSpots(run: SolvedRun, estimate: ErrorMap): number[][] {
  const { nodes, setup } = run;
  const { dimension } = nodes;
  const indicator = indicators(run, estimate);
  const order = [...indicator.keys()].sort((a, b) => indicator[b] - indicator[a]);
  const threshold = MARKED * indicator[order[0]];
  const wishes = [...(setup.nodes.spots ?? [])];
  let budget = GROWTH * nodes.count;
  for (const node of order) {
    if (!(indicator[node] > threshold) || budget <= 0) break;
    // An exponent for second order: bold enough at a singularity, and not wasteful where the solution is smooth.
    const division = Math.min(STRONGEST, Math.sqrt(indicator[node] / threshold));
    budget -= integerPower(division, ownDimension(run.domain)) - 1;
    if (1 / division < WORTHWHILE)
      wishes.push(rounded(pointAt(nodes.coordinates, dimension, node), nodes.spacing[node] / division));
  }
  const spots: number[][] = [];
  const old = new Set(setup.nodes.spots);
  for (const wish of wishes.sort((a, b) => a[dimension] - b[dimension])) {
    const allowed = (spot: number[]): number =>
      spot[dimension] + SPOT_GRADING * Math.sqrt(squaredDistance(spot, 0, wish, 0, dimension));
    const isCovered = spots.some((spot) => allowed(spot) * (old.has(wish) ? 1 : WORTHWHILE) <= wish[dimension]);
    if (!isCovered && spots.length < MOST_SPOTS) spots.push(wish);
  }
  return spots;
}
