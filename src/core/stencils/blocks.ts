import { InputError } from "../base/diagnostic.ts";
import { squaredDistance } from "../base/points.ts";
import { ghostsOfWall, type MappedGrid, type NodeSet } from "../nodes/node-set.ts";
import type { RuleContext, RuleOptions, Selector, StencilRule } from "./rules.ts";
import { MAX_STENCIL } from "./stencils.ts";

/** Per axis, its first and last place in half steps. */
export type Block = [low: number, high: number][];

function requireGrid({ grid }: NodeSet): MappedGrid {
  if (grid) return grid;
  throw new InputError("This stencil rule counts the steps of a mapped grid, and these nodes are not one.", {
    path: ["method", "rule"],
    hint: "Choose the generator Mapped grid, with a map that covers the domain exactly; or another rule.",
  });
}

/** So many cells each way from a node. At a wall the block slides inwards, and keeps its size. */
function blockAround({ cells, places }: MappedGrid, node: number, rings: number): Block {
  return cells.map((count, axis) => {
    const low = Math.max(0, Math.min(count - 2 * rings, (places[2 * node + axis] >> 1) - rings));
    return [2 * low, 2 * Math.min(count, low + 2 * rings)];
  });
}

export function isOnRim({ places }: MappedGrid, block: Block, node: number): boolean {
  return block.some(([low, high], axis) => places[2 * node + axis] <= low || places[2 * node + axis] >= high);
}

function nodeAt({ cells, nodes }: MappedGrid, i: number, j: number): number {
  return nodes[j * (2 * cells[0] + 1) + i];
}

/** Undefined under any other rule. */
export function blockOf({ grid }: NodeSet, { rule, rings = 2 }: RuleOptions, centre: number): Block | undefined {
  return rule === "block" && grid ? blockAround(grid, centre, rings) : undefined;
}

/** The spacing at a node or, under the block rule, the shorter side of a cell in the middle of its block. */
export function stepAt(nodes: NodeSet, options: RuleOptions, centre: number): number {
  const { grid, coordinates, spacing } = nodes;
  const block = blockOf(nodes, options, centre);
  if (!grid || !block) return spacing[centre];
  const [i, j] = block.map(([low, high]) => 2 * ((low + high) >> 2));
  const others = [nodeAt(grid, i + 2, j), nodeAt(grid, i, j + 2)];
  return Math.sqrt(
    Math.min(...others.map((other) => squaredDistance(coordinates, nodeAt(grid, i, j), coordinates, other, 2))),
  );
}

/** The nodes of a block that `admits`, with their ghosts; and the nearest others, if they are fewer than `size`. */
function selectorOf(
  { nodes, finder }: RuleContext,
  size: number,
  reachOf: (centre: number) => Block,
  admits: (centre: number, i: number, j: number) => boolean,
): Selector {
  const grid = requireGrid(nodes);
  const ghosts = ghostsOfWall(nodes);
  return (centre, interiorOnly) => {
    const [[left, right], [bottom, top]] = reachOf(centre);
    const members: number[] = [];
    for (let j = bottom; j <= top; j++) {
      for (let i = left; i <= right; i++) {
        const node = nodeAt(grid, i, j);
        if (node < 0 || !admits(centre, i, j) || (interiorOnly && node < nodes.wallCount && node !== centre)) continue;
        members.push(node, ...(ghosts[node] >= 0 ? [ghosts[node]] : []));
      }
    }
    if (members.length < size) {
      const nearest = new Int32Array(size);
      const others = nearest.subarray(0, finder.aroundNode(centre, { size, interiorOnly }, nearest));
      members.push(...others.filter((node) => !members.includes(node)).subarray(0, size - members.length));
    }
    const distanceOf = (node: number): number => squaredDistance(nodes.coordinates, centre, nodes.coordinates, node, 2);
    return Int32Array.from(members.sort((a, b) => distanceOf(a) - distanceOf(b) || a - b).slice(0, MAX_STENCIL));
  };
}

export const BLOCK: StencilRule = {
  id: "block",
  label: "Block of a mapped grid",
  advice: "A square of cells, whatever their shape: two rings are 5 by 5 nodes. At a wall it slides inwards.",
  varies: true,
  selector: (context, { stencil = 0, rings = 2 }) =>
    selectorOf(
      context,
      stencil,
      (centre) => blockAround(requireGrid(context.nodes), centre, rings),
      () => true,
    ),
};

export const GRID_DISC: StencilRule = {
  id: "grid-disc",
  label: "Disc of a mapped grid",
  advice: "Every node within a radius counted in cells, so an ellipse where they are stretched. A wall cuts it short.",
  varies: true,
  selector: (context, { stencil = 0, radius = 2 }) => {
    const { cells, places } = requireGrid(context.nodes);
    const reach = Math.floor(2 * radius);
    const reachOf = (centre: number): Block =>
      cells.map((count, axis) => [
        Math.max(0, places[2 * centre + axis] - reach),
        Math.min(2 * count, places[2 * centre + axis] + reach),
      ]);
    return selectorOf(
      context,
      stencil,
      reachOf,
      (centre, i, j) => (i - places[2 * centre]) ** 2 + (j - places[2 * centre + 1]) ** 2 <= 4 * radius * radius,
    );
  },
};
