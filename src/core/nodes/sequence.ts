import { InputError } from "../base/diagnostic.ts";
import { integerPower, unitVector } from "../base/portable-math.ts";
import { HALTON_BASES, radicalInverse } from "../base/random.ts";
import { requireNodeCount } from "../geometry/domain.ts";
import { type FillRequest, type Generator, IGNORED_SEED } from "./generator.ts";
import { GRID_WALL } from "./lattices.ts";

/** In turns. */
const GOLDEN_ANGLE = (3 - Math.sqrt(5)) / 2;

function fill({ domain, spacing, options }: FillRequest): Float64Array {
  const { dimension, bounds } = domain.outline;
  if (spacing.constant === undefined || (options.pattern === "sunflower" && dimension !== 2)) {
    const fault =
      spacing.constant === undefined
        ? "A plain sequence has one spacing everywhere."
        : "A sunflower is a pattern of the plane.";
    throw new InputError(fault, { path: ["nodes", "type"], hint: 'Choose the generator "Halton".' });
  }
  const count = options.interior || Math.round(domain.measure / integerPower(spacing.constant, dimension));
  requireNodeCount(count);
  const halton = (index: number): number[] =>
    bounds.min.map((low, axis) => low + (bounds.max[axis] - low) * radicalInverse(index, HALTON_BASES[axis]));
  const sunflower = (index: number): number[] => {
    const radius = (options.reach ?? 1) * Math.sqrt((domain.measure * (index - 0.5)) / (Math.PI * count));
    return unitVector((index - 0.5) * GOLDEN_ANGLE).map(
      (part, axis) => (bounds.min[axis] + bounds.max[axis]) / 2 + radius * part,
    );
  };
  const margin = 1e-3 * spacing.constant;
  const kept: number[] = [];
  for (let index = 1; kept.length < count * dimension; index++) {
    requireNodeCount(index / 20);
    const point = options.pattern === "sunflower" ? sunflower(index) : halton(index);
    if (domain.contains(point) && domain.distance(point, margin) >= margin) kept.push(...point);
  }
  return Float64Array.from(kept);
}

export const SEQUENCE: Generator = {
  id: "sequence",
  label: "Plain sequence",
  advice:
    "The first points of a sequence that fall inside, however near the wall, as papers on global methods take them.",
  dimensions: [1, 2, 3],
  isLattice: true,
  settings: [
    {
      kind: "choice",
      key: "pattern",
      label: "Sequence",
      advice: "Where the points come from.",
      options: [
        { id: "halton", label: "Halton", advice: "In bases 2, 3 and 5 over the bounding box, from the index 1." },
        { id: "sunflower", label: "Sunflower", advice: "Vogel's spiral about the middle, in 2-D. It suits a disc." },
      ],
      initial: () => "halton",
    },
    {
      kind: "number",
      key: "interior",
      label: "Interior nodes",
      advice: "Exactly so many, and the spacing then sets only the wall nodes. With 0 they follow the spacing.",
      limits: [0, 1_000_000],
      slider: [0, 500],
      scale: "integer",
      initial: () => 0,
    },
    {
      kind: "number",
      key: "reach",
      label: "Reach",
      advice: "The share of a disc's radius that the sunflower fills.",
      limits: [0.1, 1],
      slider: [0.5, 1],
      scale: "linear",
      folded: true,
      applies: (earlier) => earlier.pattern === "sunflower",
      initial: () => 0.95,
    },
    {
      kind: "choice",
      key: "fit",
      label: "Wall nodes",
      advice: "Whether the wall has nodes of its own.",
      options: [
        { id: "wall", label: "At the spacing", advice: "They carry the boundary conditions." },
        GRID_WALL,
        { id: "none", label: "None", advice: "For interpolation only." },
      ],
      folded: true,
      initial: () => "wall",
    },
    {
      kind: "choice",
      key: "numbering",
      label: "Numbering",
      advice: "The order of the interior nodes, and so of the unknowns.",
      options: [
        { id: "curve", label: "Along a curve", advice: "Neighbours get near numbers, which is quicker." },
        { id: "sequence", label: "As generated", advice: "As in most papers. An incomplete LU then takes more steps." },
      ],
      folded: true,
      initial: () => "curve",
    },
    IGNORED_SEED,
  ],
  density: () => 1,
  fill,
};
