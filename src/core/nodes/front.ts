import { concatenate, range } from "../base/arrays.ts";
import { InputError } from "../base/diagnostic.ts";
import { extentOf } from "../base/points.ts";
import type { Domain } from "../geometry/domain.ts";
import { advanceFront, type FrontLog, frontNodes } from "./advancing-front.ts";
import { type FillRequest, type Generator, RELAXATION, SEED } from "./generator.ts";
import { repel } from "./relax.ts";
import { sampleSpacing } from "./spacing.ts";
import { surfaceNodes } from "./surfaces.ts";

/** In spacings: how far the box reaches beyond the domain, since close pairs form along its sides. */
const BOX_MARGIN = 3;
/** In spacings: nodes this near the wall are repelled. It takes in about 20 neighbours of each wall node. */
const REPELLED_BAND = 3;

/** The front fills a box, where a spacing meant for the domain may have no value. There the last one stands in. */
export function frontOver({ domain, spacing, options }: Omit<FillRequest, "wall">): FrontLog {
  const { bounds } = domain.outline;
  const samples = sampleSpacing(domain, spacing);
  let last = samples.reduce((a, b) => Math.max(a, b));
  const margin = options.fit === "none" ? 0 : Math.min(BOX_MARGIN * last, extentOf(bounds));
  const box = { min: bounds.min.map((low) => low - margin), max: bounds.max.map((high) => high + margin) };
  const finest = samples.reduce((a, b) => Math.min(a, b));
  const radiusAt = (point: Float64Array): number => {
    try {
      last = spacing.at(point);
      if (last < finest / 4 && !domain.contains(point))
        last = Math.max(last, Math.min(finest, domain.distance(point, finest)));
    } catch (error) {
      if (!(error instanceof InputError) || domain.contains(point)) throw error;
      last = Math.max(last, finest);
    }
    return last;
  };
  return advanceFront(box, radiusAt, options.seed ?? 1);
}

function isClear(domain: Domain, point: Float64Array, radius: number): boolean {
  return domain.contains(point) && domain.distance(point, radius) > radius / 2;
}

function fillByFront(request: FillRequest): Float64Array {
  const { domain, wall, spacing, options } = request;
  if (domain.surface) return surfaceNodes(domain.surface, spacing, options);
  const log = frontOver(request);
  if (options.fit === "none") return frontNodes(log, (point) => domain.contains(point));
  const points = concatenate([wall.lookouts, frontNodes(log, (point, radius) => isClear(domain, point, radius))]);
  const nearWall = range(wall.lookouts.length / 2, points.length / 2).filter((node) => {
    const point = points.subarray(2 * node, 2 * node + 2);
    const band = REPELLED_BAND * spacing.at(point);
    return domain.distance(point, band) < band;
  });
  const settle = (from: Float64Array, to: Float64Array): boolean =>
    domain.contains(to) && isClear(domain, to, spacing.at(to)) && domain.sees(from, to);
  repel({ points, dimension: 2, movable: nearWall, spacing, sweeps: options.repulsion ?? 0, settle });
  return points.slice(wall.lookouts.length);
}

export const FRONT: Generator = {
  id: "front",
  label: "Advancing front",
  advice: "Fornberg and Flyer's: nodes settle in a box like grains, and those near the wall are then repelled.",
  dimensions: [2],
  surfaces: true,
  settings: [
    SEED,
    {
      kind: "choice",
      key: "fit",
      label: "Wall",
      advice: "Whether the nodes are fitted to the boundary.",
      options: [
        { id: "wall", label: "Fitted", advice: "Wall nodes are laid, and the front's nodes give way to them." },
        {
          id: "none",
          label: "Bare front",
          advice: "Only the front's own nodes, in the bounding box. To look at, not to solve on.",
        },
      ],
      folded: true,
      dimensions: [2],
      initial: () => "wall",
    },
    {
      kind: "number",
      key: "repulsion",
      label: "Repulsion steps",
      advice: "Applied only within three spacings of the wall, or of a seam of the sphere or the torus.",
      limits: [0, 1000],
      slider: [0, 40],
      scale: "integer",
      applies: (earlier) => earlier.fit !== "none",
      initial: () => 10,
    },
    { ...RELAXATION[0], dimensions: [2] },
    { ...RELAXATION[1], dimensions: [2] },
  ],
  density: () => 0.92,
  fill: fillByFront,
};
