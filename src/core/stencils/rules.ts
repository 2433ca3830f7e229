import type { Choice } from "../base/choice.ts";
import { InputError } from "../base/diagnostic.ts";
import { nearestImage } from "../base/points.ts";
import type { NodeSet } from "../nodes/node-set.ts";
import { BLOCK, GRID_DISC } from "./blocks.ts";
import { GRID_RINGS } from "./grid-rings.ts";
import type { NeighbourFinder } from "./neighbour-finder.ts";
import { MAX_STENCIL } from "./stencils.ts";

export { MAX_STENCIL };
/** A size that is asked for by number may go beyond `MAX_STENCIL`. */
export const LARGEST_STENCIL = 400;

export interface RuleOptions {
  rule?: string;
  stencil?: number;
  radius?: number;
  rings?: number;
}

export interface RuleContext {
  finder: NeighbourFinder;
  nodes: NodeSet;
  periods?: number[];
  triangles(): Uint32Array;
}

/** Returns a node's stencil, that node first and the rest nearest first. The array is reused. */
export type Selector = (centre: number, interiorOnly: boolean) => Int32Array;

export interface StencilRule extends Choice {
  /** Stencils vary in size, and `stencil` is only the least. */
  varies?: boolean;
  selector(context: RuleContext, options: RuleOptions): Selector;
}

/** How many nodes, per stencil place, the sector and ring rules choose among. */
const POOL = 5;

function nearest({ finder }: RuleContext, { stencil: size = 0, radius }: RuleOptions): Selector {
  const out = new Int32Array(radius === undefined ? size : Math.max(size, MAX_STENCIL));
  return (centre, interiorOnly) => {
    const count = finder.aroundNode(centre, { size, radius, interiorOnly }, out);
    return count === out.length ? out : out.subarray(0, count);
  };
}

/** Quadrants in 2-D, each turned a quarter from the last so that each owns one half-axis; else by the offsets' signs. */
function sectorOf(offset: readonly number[], tolerance: number): number {
  const [x, y, z] = offset.map((value) => (Math.abs(value) <= tolerance ? 0 : value));
  if (y === undefined) return Number(x < 0);
  const quadrant = x > 0 && y >= 0 ? 0 : x <= 0 && y > 0 ? 1 : x < 0 && y <= 0 ? 2 : 3;
  return z === undefined ? quadrant : quadrant + (z > 0 || (z === 0 && quadrant % 2 === 0) ? 0 : 4);
}

/** Liszka and Orkisz, Computers & Structures 11 (1980): the nearest of each sector, then the second nearest, and so on. */
function bySector(context: RuleContext, { stencil: size = 0 }: RuleOptions): Selector {
  const { coordinates, dimension, spacing } = context.nodes;
  const pool = nearest(context, { stencil: POOL * size });
  return (centre, interiorOnly) => {
    const members = pool(centre, interiorOnly);
    const filled = new Int32Array(2 ** dimension);
    const ranks = members.map((node, place) => {
      const offset = Array.from({ length: dimension }, (_, axis) =>
        nearestImage(
          coordinates[node * dimension + axis] - coordinates[centre * dimension + axis],
          context.periods?.[axis] ?? 0,
        ),
      );
      return place === 0 ? -1 : filled[sectorOf(offset, 1e-6 * spacing[centre])]++;
    });
    const chosen = members
      .map((_, place) => place)
      .sort((a, b) => ranks[a] - ranks[b] || a - b)
      .slice(0, size);
    return chosen.sort().map((place) => members[place]);
  };
}

function byRings(context: RuleContext, { stencil: size = 0, rings = 1 }: RuleOptions): Selector {
  const { nodes } = context;
  if (nodes.dimension !== 2) {
    throw new InputError("Delaunay rings need a 2-D domain.", {
      path: ["method", "rule"],
      hint: "Choose the nearest nodes, or a radius.",
    });
  }
  // A copy on a far seam stands for its master, and a ghost goes with its wall node.
  const realOf = (node: number): number =>
    node >= nodes.count
      ? nodes.ghostOwners[node - nodes.count]
      : node < nodes.wallCount && nodes.wall.masters[node] >= 0
        ? nodes.wall.masters[node]
        : node;
  const adjacent = Array.from({ length: nodes.count }, () => new Set<number>());
  context.triangles().forEach((node, at, triangles) => {
    const next = triangles[at % 3 === 2 ? at - 2 : at + 1];
    adjacent[realOf(node)].add(realOf(next));
    adjacent[realOf(next)].add(realOf(node));
  });
  const out = new Int32Array(POOL * MAX_STENCIL);
  return (centre, interiorOnly) => {
    const reached = new Set([centre]);
    for (let ring = 0; ring < rings; ring++)
      for (const node of [...reached]) for (const other of adjacent[node]) reached.add(other);
    const wish = { size: Math.min(out.length, POOL * Math.max(size, reached.size)), interiorOnly };
    const pool = out.subarray(0, context.finder.aroundNode(centre, wish, out));
    let missing = size - pool.filter((node) => reached.has(realOf(node))).length;
    return pool.filter((node) => reached.has(realOf(node)) || missing-- > 0).subarray(0, MAX_STENCIL);
  };
}

/** The first is the default. */
export const STENCIL_RULES: readonly StencilRule[] = [
  { id: "nearest", label: "Nearest", advice: "The nearest nodes. Every stencil has the same size.", selector: nearest },
  {
    id: "radius",
    label: "Radius",
    advice: "Every node within a radius, in spacings. Stencils at a wall are smaller.",
    varies: true,
    selector: nearest,
  },
  {
    id: "sector",
    label: "Balanced by sector",
    advice: "Equally many from each quadrant or octant. It helps where the density changes fast.",
    selector: bySector,
  },
  {
    id: "rings",
    label: "Delaunay rings",
    advice: "The neighbours in the Delaunay triangulation, then theirs, and so on. 2-D only.",
    varies: true,
    selector: byRings,
  },
  GRID_RINGS,
  BLOCK,
  GRID_DISC,
];
