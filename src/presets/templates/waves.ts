import type { Choice } from "../../core/base/choice.ts";
import type { Dimension } from "../../core/base/points.ts";
import { buildDomain } from "../../core/geometry/build-domain.ts";
import { type DomainOptions, regionNames, type Shape } from "../../core/geometry/shapes.ts";
import { parameterValues } from "../../core/setup/scope.ts";
import type { Setup } from "../../core/setup/setup.ts";
import { plainWalls } from "./scalar.ts";
import { axesIn, type Physics, type ProblemTemplate, type WallTemplate } from "./template.ts";

/** A cell that is made round a drawn shape is this many times as wide. */
const CELL_SIZE = 2;

/** Metal comes first. Both polarisations have the same equation, so only the classical names hold for either. */
function wallsOf(polarisation: "TM" | "TE"): WallTemplate[] {
  const [value, slope, robin] = plainWalls(["u"]);
  const walls = [
    { ...value, advice: "Metal for TM modes, and a magnetic wall for TE modes. The rim of a drum." },
    { ...slope, advice: "Metal for TE modes, and a magnetic wall for TM modes. A hard wall for sound." },
  ];
  return [...(polarisation === "TM" ? walls : walls.reverse()), robin];
}

function waveguide(polarisation: "TM" | "TE", advice: string): ProblemTemplate {
  return {
    id: `waveguide-${polarisation.toLowerCase()}`,
    label: `Waveguide, ${polarisation} modes`,
    advice,
    group: "Waves",
    dimensions: [1, 2, 3],
    physics: () => ({
      fields: ["u"],
      equations: ["-lap(u) = lambda*u"],
      walls: wallsOf(polarisation),
      frees: false,
      analysis: { type: "eigen", count: 6 },
      // The first TE mode is a constant, which carries nothing.
      view: { mode: polarisation === "TM" ? 1 : 2 },
    }),
  };
}

/** A box with something in it becomes the cell itself. Any other shape becomes a rod in a new cell. */
function cellFor(setup: Setup): DomainOptions {
  const { shapes } = setup.domain;
  const { bounds, dimension, periods } = buildDomain(setup.domain, parameterValues(setup)).outline;
  if (periods) return setup.domain;
  const periodic = axesIn(dimension) as DomainOptions["periodic"];
  const [first, ...others] = shapes;
  const isFilling = ({ op }: Shape): boolean => op === "region" || op === "subtract";
  if (["rectangle", "interval"].includes(first.type) && others.length > 0 && others.every(isFilling)) {
    const cell = { shapes, periodic };
    try {
      buildDomain(cell, parameterValues(setup));
      return cell;
    } catch {
      // Something cuts one side and not its opposite, so the box cannot repeat as it is.
    }
  }
  const half = (CELL_SIZE * Math.max(...bounds.max.map((high, axis) => high - bounds.min[axis]))) / 2;
  const [min, max] = [-half, half].map((offset) =>
    bounds.min.map((low, axis) => Number(((low + bounds.max[axis]) / 2 + offset).toPrecision(12))),
  );
  const box = dimension === 1 ? { type: "interval", min: min[0], max: max[0] } : { type: "rectangle", min, max };
  const rods = shapes
    .filter(({ type, op }) => type !== "slit" && (op === "add" || op === "subtract"))
    .map((shape) => ({ ...shape, op: "region", name: shape.op === "add" ? "rod" : "bore" }));
  return { shapes: [{ ...box, name: "cell", op: "add" }, ...rods] as Shape[], periodic };
}

function asCrystal(setup: Setup): Setup {
  const domain = cellFor(setup);
  const isNew = domain.shapes !== setup.domain.shapes;
  const rods = isNew ? ["rod"] : regionNames(domain);
  const eps = rods.reduceRight((rest, name) => `if(${name}, epsilon, ${rest})`, "1");
  const { boundary } = setup.problem;
  return {
    ...setup,
    domain,
    nodes: isNew ? { ...setup.nodes, spacing: undefined, count: setup.nodes.count ?? 1000 } : setup.nodes,
    problem: { ...setup.problem, let: { eps }, boundary: { "*": Object.values(boundary)[0] } },
    view: { ...setup.view, camera: undefined },
  };
}

function crystal(
  polarisation: "TM" | "TE",
  advice: Choice["advice"],
  equation: (dimension: Dimension) => string,
): ProblemTemplate {
  const physics = (dimension: Dimension): Physics => ({
    fields: ["u"],
    equations: [equation(dimension)],
    parameters: { epsilon: { value: 8.9, min: 1, max: 16 } },
    walls: wallsOf(polarisation),
    frees: false,
    analysis: { type: "bands", count: 4, steps: 5 },
    view: { mode: 1, wave: undefined },
  });
  const [id, label] = [`bands-${polarisation.toLowerCase()}`, `Photonic bands, ${polarisation}`];
  return { id, label, advice, group: "Waves", dimensions: [1, 2], physics, fit: asCrystal };
}

export const WAVE_TEMPLATES: readonly ProblemTemplate[] = [
  waveguide("TM", "The cut-offs √λ of the axial electric field; also the tones of a drum."),
  waveguide("TE", "The cut-offs √λ of the axial magnetic field; also the tones of a room with hard walls."),
  crystal(
    "TM",
    "The electric field along a lattice of rods: the regions of a periodic cell, or else the shape that is drawn.",
    () => "-lap(u) = lambda*eps*u",
  ),
  crystal(
    "TE",
    "The magnetic field along a lattice of rods: the regions of a periodic cell, or else the shape that is drawn.",
    (dimension) =>
      `-${axesIn(dimension)
        .map((axis) => `d${axis}(d${axis}(u)/eps)`)
        .join(" - ")} = lambda*u`,
  ),
];
