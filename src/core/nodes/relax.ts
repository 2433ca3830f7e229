import { concatenate, range } from "../base/arrays.ts";
import { countOf, InputError } from "../base/diagnostic.ts";
import { integerPower } from "../base/portable-math.ts";
import { HALTON_BASES, radicalInverse } from "../base/random.ts";
import { PointTree } from "../geometry/point-tree.ts";
import { type FillRequest, isWellInside, type Spacing } from "./generator.ts";

export interface Relaxation {
  /** All nodes, fixed ones too. They are moved in place. */
  points: Float64Array;
  dimension: number;
  movable: Int32Array;
  spacing: Spacing;
  sweeps: number;
  /** Whether a move may be made. It may adjust `to`. */
  settle(from: Float64Array, to: Float64Array): boolean;
}

/** A node's move, from its neighbours' offsets ([neighbour][axis]) and numbers. */
type Move = (
  node: number,
  offsets: Float64Array,
  neighbours: Int32Array,
  steps: Float64Array,
  progress: number,
) => Float64Array;

/** Node moves in one relaxation: about a minute of work. */
const MOST_MOVES = 2e7;

/** Every sweep moves all nodes from the places that they had at its start. */
function sweep(
  { points, dimension, movable, spacing, sweeps, settle }: Relaxation,
  neighbourCount: number,
  move: Move,
): void {
  const pointOf = (source: Float64Array, node: number): Float64Array =>
    source.subarray(node * dimension, (node + 1) * dimension);
  for (let round = 0; round < sweeps && movable.length > 0; round++) {
    const before = points.slice();
    const tree = PointTree.of(before, dimension);
    const steps = Float64Array.from({ length: tree.count }, (_, node) => spacing.at(pointOf(before, node)));
    for (const node of movable) {
      const found = tree.nearest(before, node, neighbourCount + 1, 1.9 * steps[node]);
      const neighbours = tree.found.slice(1, Math.min(found, neighbourCount + 1));
      const from = pointOf(before, node);
      const offsets = new Float64Array(neighbours.length * dimension);
      for (let i = 0; i < offsets.length; i++)
        offsets[i] = before[neighbours[Math.floor(i / dimension)] * dimension + (i % dimension)] - from[i % dimension];
      const to = move(node, offsets, neighbours, steps, round / Math.max(1, sweeps - 1));
      for (let axis = 0; axis < dimension; axis++) to[axis] += from[axis];
      if (settle(from, to)) points.set(to, node * dimension);
    }
  }
}

/** Neighbours push with the inverse square of their distance in spacings. Steps shrink from 0.1 to 0.02 spacings. */
export function repel(relaxation: Relaxation): void {
  const { dimension } = relaxation;
  sweep(relaxation, 4 * dimension, (node, offsets, neighbours, steps, progress) => {
    const force = new Float64Array(dimension);
    for (let i = 0; i < neighbours.length; i++) {
      let squared = 0;
      for (let axis = 0; axis < dimension; axis++) squared += offsets[i * dimension + axis] ** 2;
      if (squared === 0) continue;
      const wanted = (steps[node] + steps[neighbours[i]]) / 2;
      for (let axis = 0; axis < dimension; axis++)
        force[axis] -= (offsets[i * dimension + axis] * wanted * wanted) / (squared * Math.sqrt(squared));
    }
    // A node that is all but balanced moves less than a full step, so a good arrangement stays good.
    const size = Math.max(0.5, Math.sqrt(force.reduce((sum, value) => sum + value * value, 0)));
    return force.map((value) => (value / size) * steps[node] * (0.1 - 0.08 * progress));
  });
}

/** Points spread evenly over the unit ball, each beside its opposite. */
function ballSamples(dimension: number, pairs: number): Float64Array {
  const samples: number[] = [];
  for (let index = 1; samples.length < 2 * pairs * dimension; index++) {
    const point = HALTON_BASES.slice(0, dimension).map((base) => 2 * radicalInverse(index, base) - 1);
    if (point.reduce((sum, value) => sum + value * value, 0) <= 1)
      samples.push(...point, ...point.map((value) => -value));
  }
  return Float64Array.from(samples);
}

/** Lloyd's method, with each cell's centroid found by sampling. A density of h^-(d + 2) gives cells of size h. */
function centre(relaxation: Relaxation): void {
  const { dimension } = relaxation;
  const samples = ballSamples(dimension, 32 << dimension);
  sweep(relaxation, [2, 10, 22][dimension - 1], (node, offsets, neighbours, steps) => {
    const reach = 1.1 * steps[node];
    const halves = new Float64Array(neighbours.length);
    for (let i = 0; i < offsets.length; i++) halves[Math.floor(i / dimension)] += offsets[i] ** 2 / (2 * reach);
    // The spacing's slope, by least squares over neighbours taken as evenly spread in direction.
    const slope = new Float64Array(dimension);
    const spread = (2 * reach * halves.reduce((sum, half) => sum + half, 0)) / dimension;
    for (let i = 0; i < offsets.length; i++)
      slope[i % dimension] += (offsets[i] * (steps[neighbours[Math.floor(i / dimension)]] - steps[node])) / spread;
    const centroid = new Float64Array(dimension);
    let mass = 0;
    for (let at = 0; at < samples.length; at += dimension) {
      let isOwn = true;
      for (let i = 0; i < halves.length && isOwn; i++) {
        let along = 0;
        for (let axis = 0; axis < dimension; axis++) along += samples[at + axis] * offsets[i * dimension + axis];
        isOwn = along < halves[i];
      }
      if (!isOwn) continue;
      let growth = 1;
      for (let axis = 0; axis < dimension; axis++) growth += 1.1 * slope[axis] * samples[at + axis];
      const weight = 1 / integerPower(Math.max(0.5, growth), dimension + 2);
      mass += weight;
      for (let axis = 0; axis < dimension; axis++) centroid[axis] += weight * reach * samples[at + axis];
    }
    return centroid.map((value) => value / (mass || 1));
  });
}

/** In 1-D a node can go straight to where its two neighbours' pushes balance (Fornberg and Flyer, 2015, section 3). */
function balanceLine({ points, movable, spacing, sweeps }: Relaxation): void {
  const order = range(0, points.length).sort((a, b) => points[a] - points[b]);
  const firstMovable = points.length - movable.length;
  const places = Float64Array.from(order, (node) => points[node]);
  const roots = new Float64Array(places.length);
  const point = new Float64Array(1);
  for (let round = 0; round < sweeps; round++) {
    for (let i = 0; i < places.length; i++) {
      point[0] = places[i];
      roots[i] = Math.sqrt(spacing.at(point));
    }
    for (let i = 1, left = places[0]; i + 1 < places.length; i++) {
      const balanced = (left * roots[i + 1] + places[i + 1] * roots[i - 1]) / (roots[i + 1] + roots[i - 1]);
      left = places[i];
      if (order[i] >= firstMovable) places[i] = balanced;
    }
  }
  order.forEach((node, i) => {
    points[node] = places[i];
  });
}

/** The interior nodes after the relaxation that the options ask for. */
export function relaxInterior({ domain, wall, spacing, options }: FillRequest, interior: Float64Array): Float64Array {
  const { relax = "none", sweeps = 0 } = options;
  if (relax === "none") return interior;
  const { dimension } = domain.outline;
  const points = concatenate([wall.lookouts, interior]);
  const movable = range(wall.lookouts.length / dimension, points.length / dimension);
  if (movable.length * sweeps > MOST_MOVES) {
    throw new InputError(`${countOf(sweeps, "sweep")} over ${countOf(movable.length, "node")} would take too long.`, {
      path: ["nodes", "sweeps"],
      hint: `Use at most ${Math.floor(MOST_MOVES / movable.length)}.`,
    });
  }
  const settle = (from: Float64Array, to: Float64Array): boolean =>
    isWellInside(domain, to, 0.8 * spacing.at(from)) && domain.sees(from, to);
  (relax === "lloyd" ? centre : dimension === 1 ? balanceLine : repel)({
    points,
    dimension,
    movable,
    spacing,
    sweeps,
    settle,
  });
  return points.slice(wall.lookouts.length);
}
