import { atPath, formatNumber, InputError } from "../base/diagnostic.ts";
import { functionOf, type PointFunction } from "../formula/index.ts";
import { PointTree } from "../geometry/point-tree.ts";
import { type FillRequest, type Generator, IGNORED_SEED } from "./generator.ts";
import { COINCIDENT } from "./given.ts";
import type { MappedGrid, NodeSet } from "./node-set.ts";

export const MAP_VARIABLES = ["s", "t"];

const PATH = ["nodes", "map"];

function formulasOf({ options, parameters = new Map() }: Omit<FillRequest, "wall">): PointFunction[] {
  if (options.map) {
    return options.map.map((text, axis) =>
      atPath([...PATH, axis], () => functionOf(text, MAP_VARIABLES, parameters).value),
    );
  }
  throw new InputError("A mapped grid needs its map: x and y as formulas in s and t, which run from 0 to 1.", {
    path: PATH,
    hint: 'For a quarter of a ring, give ["(1 + s)*cos(pi*t/2)", "(1 + s)*sin(pi*t/2)"].',
  });
}

/** The grid's points, and the place of each in half steps. */
function layOut(request: Omit<FillRequest, "wall">): { points: Float64Array; places: number[][]; cells: number[] } {
  const { domain, spacing, options } = request;
  const { aspect = 1, midpoints } = options;
  if (spacing.constant === undefined) {
    throw new InputError("A mapped grid takes its grading from the map, so its spacing must be one number.", {
      path: ["nodes", "spacing"],
      hint: "Give a count, and stretch s or t in the map.",
    });
  }
  const across = Math.sqrt(domain.measure / aspect) / spacing.constant;
  const cells = [aspect * across, across].map((count) => Math.max(1, Math.round(count)));
  const formulas = formulasOf(request);
  const places: number[][] = [];
  for (let j = 0; j <= 2 * cells[1]; j++) {
    for (let i = j % 2; i <= 2 * cells[0] && (j % 2 === 0 || midpoints === "on"); i += 2) places.push([i, j]);
  }
  const points = places.flatMap((place) => {
    const at = place.map((half, axis) => half / (2 * cells[axis]));
    const point = formulas.map((formula) => formula(at));
    if (point.every(Number.isFinite)) return point;
    throw new InputError(`The map has no value at s = ${formatNumber(at[0])}, t = ${formatNumber(at[1])}.`, {
      path: PATH,
    });
  });
  return { points: Float64Array.from(points), places, cells };
}

/** Undefined unless the nodes are the grid's points, one for one. */
function gridOf(request: FillRequest, nodes: NodeSet): MappedGrid | undefined {
  const { points, places, cells } = layOut(request);
  if (places.length !== nodes.count) return undefined;
  const tree = PointTree.of(points, 2);
  const grid = {
    cells,
    places: new Int32Array(2 * nodes.count),
    nodes: new Int32Array((2 * cells[0] + 1) * (2 * cells[1] + 1)).fill(-1),
  };
  for (let node = 0; node < nodes.count; node++) {
    if (tree.within(nodes.coordinates, node, (node < nodes.wallCount ? 0.1 : COINCIDENT) * nodes.spacing[node]) !== 1)
      return undefined;
    const [i, j] = places[tree.found[0]];
    grid.places.set([i, j], 2 * node);
    grid.nodes[j * (2 * cells[0] + 1) + i] = node;
  }
  return grid;
}

export const MAPPED: Generator = {
  id: "mapped",
  label: "Mapped grid",
  advice: "A grid on the unit square, carried onto the domain by two formulas. Its edges must land on the wall.",
  dimensions: [2],
  isLattice: true,
  settings: [
    {
      kind: "number",
      key: "aspect",
      label: "Cells along s for each along t",
      advice: "With 1 the grid has as many cells one way as the other.",
      limits: [0.01, 100],
      slider: [0.2, 5],
      scale: "logarithmic",
      initial: () => 1,
    },
    {
      kind: "choice",
      key: "midpoints",
      label: "Cell midpoints",
      advice: "Whether each cell has a node in its middle too.",
      options: [
        { id: "off", label: "Off", advice: "The cells' corners only." },
        {
          id: "on",
          label: "On",
          advice: "In a block, finite collocation holds the equation at these staggered nodes.",
        },
      ],
      initial: () => "off",
    },
    IGNORED_SEED,
  ],
  density: (_, { midpoints }) => (midpoints === "on" ? 2 : 1),
  fill: () => new Float64Array(0),
  whole: (request) => layOut(request).points,
  gridOf,
};
