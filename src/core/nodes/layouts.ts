import { concatenate, range } from "../base/arrays.ts";
import { InputError } from "../base/diagnostic.ts";
import { gatherPoints } from "../base/points.ts";
import { buildDomain } from "../geometry/build-domain.ts";
import type { Domain } from "../geometry/domain.ts";
import { PointTree } from "../geometry/point-tree.ts";
import { domainSchema } from "../geometry/shapes.ts";
import { type GeneratedNodes, generateNodes } from "./generate.ts";
import type { Spacing } from "./generator.ts";
import { addGhosts } from "./ghosts.ts";
import type { NodeSet } from "./node-set.ts";
import type { NodeOptions } from "./options.ts";

/** By dimension, in spacings: how far beyond the domain nodes are placed. It is fixed, so every stencil size meets the same nodes. */
const MARGINS = [16, 7, 4.5];
/** In spacings. A node nearer to the wall than this counts as outside, which keeps it out of the drawn triangles. */
const ON_WALL = 0.02;

/** The same nodes without their ghosts. */
export function withoutGhosts(nodes: NodeSet): NodeSet {
  return { ...nodes, ghostOwners: new Int32Array(0) };
}

/** A ghost one spacing behind each wall node that has room for one, but for seams and those in `spared`. */
export function ghostLayer(domain: Domain, nodes: NodeSet, spared: readonly number[]): NodeSet {
  const { sideOffsets, sideParts, masters } = nodes.wall;
  const isSeam = (part: number): boolean => domain.outline.parts[part].role === "seam";
  const wanted = Uint8Array.from(masters, (master, node) =>
    Number(master < 0 && !sideParts.subarray(sideOffsets[node], sideOffsets[node + 1]).every(isSeam)),
  );
  for (const node of spared) wanted[node] = 0;
  // Collocation's ghosts stand half a spacing out.
  const layered = addGhosts(domain, { ...nodes, spacing: nodes.spacing.map((step) => 2 * step) }, wanted);
  return { ...layered, spacing: layered.spacing.map((step) => step / 2) };
}

/** About `count` quasi-uniform points in the domain and on its wall, graded like the nodes. */
export function finerPoints(domain: Domain, spacing: Spacing, count: number, seed = 1): NodeSet {
  return generateNodes(domain, spacing, { type: "poisson-disc", seed }, Math.round(count)).nodes;
}

function requireUnfittable({ outline }: Domain, { type, added, removed }: NodeOptions): void {
  const details = { path: ["method", "layout"], hint: "Choose the fitted layout, or the ghost layer." };
  if (outline.parts.some((part) => part.role)) {
    throw new InputError("Unfitted nodes cannot follow an interface or repeat with a periodic cell.", details);
  }
  if (type === "given" || type === "mapped" || added?.length || removed?.length) {
    throw new InputError("The unfitted layout places its own nodes, and cannot take imported or edited ones.", details);
  }
}

/** The generator's nodes in a box round the domain. Outside, where a spacing formula may fail, the nearest node's spacing holds. */
function boxNodes(domain: Domain, { nodes, spacing }: GeneratedNodes, options: NodeOptions): NodeSet {
  const { dimension } = nodes;
  const reach = MARGINS[dimension - 1];
  const margin = reach * nodes.spacing.subarray(0, nodes.wallCount).reduce((a, b) => Math.max(a, b));
  const { min, max } = domain.outline.bounds;
  const [low, high] = [min.map((value) => value - margin), max.map((value) => value + margin)];
  const shape =
    dimension === 1
      ? { type: "interval", min: low[0], max: high[0] }
      : { type: dimension === 2 ? "rectangle" : "box", min: low, max: high };
  const box = buildDomain(domainSchema.parse({ shapes: [shape] }), new Map());
  const tree = PointTree.of(nodes.coordinates, dimension);
  const at = (point: Float64Array): number => {
    if (domain.contains(point)) return spacing.at(point);
    tree.nearest(point, 0, 1, nodes.spacing[0]);
    const step = nodes.spacing[tree.found[0]];
    // Far nodes are dropped later, so they may as well be few.
    return Math.max(step, 0.5 * (Math.sqrt(tree.foundSquared[0]) - (reach - 2) * step));
  };
  const settings = { ...options, brush: undefined, spots: undefined };
  return generateNodes(box, spacing.constant === undefined ? { at } : spacing, settings).nodes;
}

/**
 * Nodes that ignore the wall. Those outside become ghosts, and stay only if they are among the `stencil` / 2 nearest
 * to a point of the wall. The fitted wall nodes remain as the places where the solution is read there.
 */
export function unfittedNodes(domain: Domain, fitted: GeneratedNodes, options: NodeOptions, stencil: number): NodeSet {
  requireUnfittable(domain, options);
  const { dimension, wall, wallCount, spacing, regions } = fitted.nodes;
  const box = boxNodes(domain, fitted, options);
  const tree = PointTree.of(box.coordinates, dimension);
  const wanted = Math.ceil(stencil / 2);
  const isNear = new Uint8Array(box.count);
  for (let node = 0; node < wallCount; node++) {
    const found = tree.nearest(wall.coordinates, node, wanted, spacing[node]);
    for (const near of tree.found.subarray(0, Math.min(found, wanted))) isNear[near] = 1;
  }
  const isInside = Uint8Array.from(box.spacing, (step, node) => {
    const point = box.coordinates.subarray(node * dimension, (node + 1) * dimension);
    return Number(domain.contains(point) && domain.distance(point, ON_WALL * step) >= ON_WALL * step);
  });
  const inside = range(0, box.count).filter((node) => isInside[node] === 1);
  const outside = range(0, box.count).filter((node) => isNear[node] > isInside[node]);
  const kept = [...inside, ...outside];
  const lookouts = PointTree.of(wall.lookouts, dimension);
  return {
    dimension,
    coordinates: concatenate([wall.coordinates, gatherPoints(box.coordinates, dimension, kept)]),
    spacing: concatenate([spacing.subarray(0, wallCount), gatherPoints(box.spacing, 1, kept)]),
    regions: new Int32Array(wallCount + kept.length).fill(regions[0]),
    // Caches take another `wall` for other nodes.
    wall: { ...wall },
    wallCount,
    count: wallCount + inside.length,
    ghostOwners: outside.map((node) => {
      lookouts.nearest(box.coordinates, node, 1, box.spacing[node]);
      return lookouts.found[0];
    }),
  };
}
