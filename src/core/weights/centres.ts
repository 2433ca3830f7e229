import type { Setting, SettingValues } from "../base/choice.ts";
import { pointAt } from "../base/points.ts";
import type { Domain } from "../geometry/domain.ts";
import { ghostsOfWall, type NodeSet } from "../nodes/node-set.ts";
import type { MethodOptions } from "./method.ts";

/** In spacings: a layer of scattered nodes is about this thick. */
const LAYER_DEPTH = 4 / 3;
const RETREATS = 5;

const movesLayers = ({ centers }: SettingValues): boolean => centers === "not-a-knot" || centers === "super-not-a-knot";

export const CENTRE_SETTINGS: readonly Setting[] = [
  {
    kind: "choice",
    key: "centers",
    label: "Centres",
    advice: "Where the kernels stand. The equations and the data stay at the nodes.",
    options: [
      { id: "nodes", label: "On the nodes", advice: "One kernel on each node." },
      {
        id: "outside",
        label: "Wall's moved outside",
        advice: "The wall nodes' kernels move out along the normal, which often gains a digit.",
      },
      {
        id: "not-a-knot",
        label: "Not-a-knot",
        advice: "The kernels of the first layer inside the wall move outside, against edge errors.",
      },
      {
        id: "super-not-a-knot",
        label: "Super not-a-knot",
        advice: "Those of the wall and of the first layer move outside. Best for smooth data.",
      },
      {
        id: "added",
        label: "More added outside",
        advice:
          "Extra kernels stand outside the wall, and the least coefficients are taken. It harms rough data. Up to 600 unknowns.",
      },
      {
        id: "selected",
        label: "Chosen by pivoted QR",
        advice: "Picked from the nodes and a wider grid, for as long as they add something. Up to 600 unknowns.",
      },
    ],
    folded: true,
    initial: () => "nodes",
  },
  {
    kind: "number",
    key: "offset",
    label: "Offset of the centres",
    advice:
      "From the wall, and between moved layers, in spacings. Further out is more accurate, and worse conditioned.",
    limits: [0.01, 100],
    slider: [0.1, 5],
    scale: "linear",
    folded: true,
    applies: (earlier) => earlier.centers === "outside" || earlier.centers === "added" || movesLayers(earlier),
    initial: () => 1,
  },
  {
    kind: "number",
    key: "layers",
    label: "Layers of centres",
    advice: "Inner layers that move, or outer ones that are added. One suits r³ and the smooth kernels, and two r⁵.",
    limits: [1, 4],
    slider: [1, 4],
    scale: "integer",
    folded: true,
    applies: (earlier) => earlier.centers === "added" || movesLayers(earlier),
    initial: () => 1,
  },
  {
    kind: "number",
    key: "span",
    label: "Span of the candidates",
    advice: "The width of their grid, in widths of the domain.",
    limits: [1, 20],
    slider: [1, 8],
    scale: "linear",
    folded: true,
    applies: (earlier) => earlier.centers === "selected",
    initial: () => 2,
  },
];

/** The way out from a node: where it meets the wall, the direction, and which layer the node is in. */
interface Exit {
  foot: number[];
  direction: number[];
  layer: number;
}

/** At a corner the direction is longer than one, so that it keeps its distance from both sides. */
function wallExit({ wall, dimension }: NodeSet, node: number): Exit {
  const normal = pointAt(wall.normals, dimension, node);
  const side = pointAt(wall.sideNormals, dimension, wall.sideOffsets[node]);
  const cosine = Math.max(
    0.5,
    normal.reduce((sum, value, axis) => sum + value * side[axis], 0),
  );
  return {
    foot: pointAt(wall.coordinates, dimension, node),
    direction: normal.map((value) => value / cosine),
    layer: 0,
  };
}

/** Undefined for a node too deep to move, or equally far from two walls. */
function innerExit(domain: Domain, nodes: NodeSet, node: number, layers: number): Exit | undefined {
  const { coordinates, dimension, spacing } = nodes;
  const point = pointAt(coordinates, dimension, node);
  const limit = dimension === 1 ? Number.MAX_VALUE : (LAYER_DEPTH * layers + 1) * spacing[node];
  const depth = domain.distance(point, limit);
  const step = 0.1 * Math.min(depth, spacing[node]);
  const depthBeside = (axis: number, by: number): number => domain.distance(point.with(axis, point[axis] + by), limit);
  const slope = point.map((_, axis) => (depthBeside(axis, -step) - depthBeside(axis, step)) / (2 * step));
  const length = Math.hypot(...slope);
  if (!(length > 0.5)) return undefined;
  const direction = slope.map((value) => value / length);
  const foot = point.map((value, axis) => value + depth * direction[axis]);
  // On a line the layers are counted, since clustered nodes are nearer together than their spacing says.
  const layer =
    dimension === 1
      ? 1 + coordinates.subarray(nodes.wallCount, nodes.count).filter((x) => (x - point[0]) * (x - foot[0]) < 0).length
      : Math.ceil(depth / (LAYER_DEPTH * spacing[node]));
  return layer <= layers ? { foot, direction, layer } : undefined;
}

/**
 * A centre for each node and ghost, interleaved. The edge treatments are those of Fornberg, Driscoll, Wright and
 * Charles (2002). A centre that would land in the domain again, as across a small hole, goes less far, or stays.
 */
export function placeCentres(domain: Domain, nodes: NodeSet, options: MethodOptions): Float64Array {
  const { centers, offset, layers = 0 } = options;
  const { coordinates, dimension, wallCount, spacing } = nodes;
  if (offset === undefined || centers === "added") return coordinates;
  const centres = coordinates.slice();
  const wallLayers = centers === "not-a-knot" ? 0 : 1;
  for (let node = wallLayers > 0 ? 0 : wallCount; node < (layers > 0 ? nodes.count : wallCount); node++) {
    const exit = node < wallCount ? wallExit(nodes, node) : innerExit(domain, nodes, node, layers);
    for (let tries = 0, step = offset * spacing[node]; exit && tries < RETREATS; tries++, step /= 2) {
      const at = (layer: number): number[] =>
        exit.foot.map((value, axis) => value + layer * step * exit.direction[axis]);
      if (domain.contains(at(wallLayers + layers))) continue;
      centres.set(at(wallLayers + exit.layer), node * dimension);
      break;
    }
  }
  // A ghost's centre keeps its distance from its wall node's.
  nodes.ghostOwners.forEach((owner, ghost) => {
    for (let axis = 0, at = owner * dimension; axis < dimension; axis++, at++)
      centres[(nodes.count + ghost) * dimension + axis] += centres[at] - coordinates[at];
  });
  return centres;
}

/** Further centres behind each wall node and its ghost, less any that would lie in the domain. */
export function addedCentres(
  domain: Domain,
  nodes: NodeSet,
  { offset = 1, layers = 0 }: MethodOptions,
): { place: Float64Array; region: number }[] {
  const ghosts = ghostsOfWall(nodes);
  return Array.from(ghosts, (ghost, node) => {
    const { direction } = wallExit(nodes, node);
    const start = Float64Array.from(pointAt(nodes.coordinates, nodes.dimension, ghost < 0 ? node : ghost));
    return Array.from({ length: layers }, (_, layer) => ({
      place: start.map((value, axis) => value + (layer + 1) * offset * nodes.spacing[node] * direction[axis]),
      region: nodes.regions[node],
    }));
  })
    .flat()
    .filter(({ place }) => !domain.contains(place));
}
