import { InputError } from "../base/diagnostic.ts";
import { squaredDistance } from "../base/points.ts";
import { ghostsOfWall, type MappedGrid, type NodeSet } from "../nodes/node-set.ts";
import type { Selector, StencilRule } from "./rules.ts";

/** `MAX_STENCIL`, whose module imports this one. */
const LARGEST = 300;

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
export function blockAround({ cells, places }: MappedGrid, node: number, rings: number): Block {
  return cells.map((count, axis) => {
    const low = Math.max(0, Math.min(count - 2 * rings, (places[2 * node + axis] >> 1) - rings));
    return [2 * low, 2 * Math.min(count, low + 2 * rings)];
  });
}

export function isOnRim({ places }: MappedGrid, block: Block, node: number): boolean {
  return block.some((ends, axis) => ends.includes(places[2 * node + axis]));
}

function nodeAt({ cells, nodes }: MappedGrid, i: number, j: number): number {
  return nodes[j * (2 * cells[0] + 1) + i];
}

/** The shorter side of a cell in the middle of a block. */
export function stepOf(grid: MappedGrid, block: Block, { coordinates }: NodeSet): number {
  const [i, j] = block.map(([low, high]) => 2 * ((low + high) >> 2));
  const others = [nodeAt(grid, i + 2, j), nodeAt(grid, i, j + 2)];
  return Math.sqrt(
    Math.min(...others.map((other) => squaredDistance(coordinates, nodeAt(grid, i, j), coordinates, other, 2))),
  );
}

/** The nodes of a block that `admits`, with their ghosts. */
function selectorOf(
  nodes: NodeSet,
  blockOf: (centre: number) => Block,
  admits: (centre: number, i: number, j: number) => boolean,
): Selector {
  const grid = requireGrid(nodes);
  const ghosts = ghostsOfWall(nodes);
  return (centre, interiorOnly) => {
    const [[left, right], [bottom, top]] = blockOf(centre);
    const members: number[] = [];
    for (let j = bottom; j <= top; j++) {
      for (let i = left; i <= right; i++) {
        const node = nodeAt(grid, i, j);
        if (node < 0 || !admits(centre, i, j) || (interiorOnly && node < nodes.wallCount && node !== centre)) continue;
        members.push(node, ...(ghosts[node] >= 0 ? [ghosts[node]] : []));
      }
    }
    const distanceOf = (node: number): number => squaredDistance(nodes.coordinates, centre, nodes.coordinates, node, 2);
    return Int32Array.from(members.sort((a, b) => distanceOf(a) - distanceOf(b) || a - b).slice(0, LARGEST));
  };
}

export const BLOCK: StencilRule = {
  id: "block",
  label: "Block of a mapped grid",
  advice: "A square of cells, whatever their shape: two rings are 5 by 5 nodes. At a wall it slides inwards.",
  varies: true,
  selector: ({ nodes }, { rings = 2 }) =>
    selectorOf(
      nodes,
      (centre) => blockAround(requireGrid(nodes), centre, rings),
      () => true,
    ),
};

export const GRID_DISC: StencilRule = {
  id: "grid-disc",
  label: "Disc of a mapped grid",
  advice: "Every node within a radius counted in cells, so an ellipse where they are stretched. A wall cuts it short.",
  varies: true,
  selector: ({ nodes }, { radius = 2 }) => {
    const { cells, places } = requireGrid(nodes);
    const reach = Math.floor(2 * radius);
    const blockOf = (centre: number): Block =>
      cells.map((count, axis) => [
        Math.max(0, places[2 * centre + axis] - reach),
        Math.min(2 * count, places[2 * centre + axis] + reach),
      ]);
    return selectorOf(
      nodes,
      blockOf,
      (centre, i, j) => (i - places[2 * centre]) ** 2 + (j - places[2 * centre + 1]) ** 2 <= 4 * radius * radius,
    );
  },
};
