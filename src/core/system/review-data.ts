import { type Diagnostic, formatPoint } from "../base/diagnostic.ts";
import { orderOf, pointAt } from "../base/points.ts";
import { type Expression, fieldTerms, namesIn } from "../formula/index.ts";
import type { NodeSet } from "../nodes/node-set.ts";
import type { Stencils } from "../stencils/stencils.ts";
import { ON_WALL, SPACING } from "./evaluate-at.ts";
import type { Model } from "./model.ts";
import type { Scope } from "./scope.ts";

/** As shares of a formula's whole range: how far it may bulge between two neighbours, and how far it may step. */
const BULGE = 0.15;
const STEP = 0.6;
/** A formula that varies by less than this share of its size is as good as constant. */
const FLAT = 0.05;
/** More nodes than this are sampled in part. */
const MOST_PAIRS = 20_000;

/** Pairs of neighbouring interior nodes: for each, one node, the point between, and the other. */
function samplePairs(
  nodes: NodeSet,
  { offsets, indices }: Stencils,
): { coordinates: Float64Array; regions: Int32Array } {
  const { dimension, wallCount, count } = nodes;
  const stride = Math.ceil((count - wallCount) / MOST_PAIRS);
  const coordinates = new Float64Array(3 * dimension * Math.ceil((count - wallCount) / stride || 0));
  const regions = new Int32Array(coordinates.length / dimension);
  let at = 0;
  for (let node = wallCount; node < count; node += stride) {
    // On a line, nodes are numbered along it; elsewhere the choice of neighbour goes round, to look every way.
    const other = dimension === 1 ? node + 1 : indices[Math.min(offsets[node + 1] - 1, offsets[node] + 1 + (node % 4))];
    if (other < wallCount || other >= count || nodes.regions[other] !== nodes.regions[node]) continue;
    let isNear = true;
    for (let axis = 0; axis < dimension; axis++) {
      const from = nodes.coordinates[node * dimension + axis];
      const to = nodes.coordinates[other * dimension + axis];
      isNear &&= Math.abs(to - from) < 2 * nodes.spacing[node];
      for (let place = 0; place < 3; place++)
        coordinates[(at + place) * dimension + axis] = from + (place * (to - from)) / 2;
    }
    if (!isNear) continue;
    regions.fill(nodes.regions[node], at, at + 3);
    at += 3;
  }
  return { coordinates: coordinates.subarray(0, at * dimension), regions: regions.subarray(0, at) };
}

/** The middle of the pair that is resolved worst, or -1 if all are resolved. A source may step; `smooth` data may not. */
function roughestPair(values: Float64Array, smooth: boolean): number {
  let low = Number.POSITIVE_INFINITY;
  let high = Number.NEGATIVE_INFINITY;
  for (let i = 0; i < values.length; i++) {
    low = Math.min(low, values[i]);
    high = Math.max(high, values[i]);
  }
  const range = high - low;
  let worst = { place: -1, excess: 1 };
  for (let i = 1; i < values.length && range > FLAT * Math.max(-low, high); i += 3) {
    const step = Math.abs(values[i + 1] - values[i - 1]);
    const bulge = Math.abs(values[i] - (values[i - 1] + values[i + 1]) / 2);
    const isPlainStep = step > 0 && (values[i] === values[i - 1] || values[i] === values[i + 1]);
    const excess = Math.max(isPlainStep && !smooth ? 0 : bulge / BULGE, smooth ? step / STEP : 0) / range;
    if (excess > worst.excess) worst = { place: i, excess };
  }
  return worst.place;
}

/** The nodes see an equation's data at themselves only, and so does the error estimate. This looks between them. */
export function reviewData(model: Model, nodes: NodeSet, stencils: () => Stencils, scope: Scope): Diagnostic[] {
  const varies = (formula: Expression): boolean => ["x", "y", "z"].some((name) => namesIn(formula).has(name));
  const data = model.equations
    .flatMap(({ terms, constant, path }) => [
      ...terms.map(({ coefficient, derivative }) => ({
        formula: coefficient,
        smooth: orderOf(derivative) === 2,
        noun: "A coefficient",
        path,
      })),
      { formula: constant, smooth: false, noun: "The source", path },
    ])
    .filter(
      ({ formula }) =>
        varies(formula) &&
        fieldTerms(formula).length === 0 &&
        ![ON_WALL, SPACING].some((name) => namesIn(formula).has(name)),
    );
  if (data.length === 0) return [];
  const { dimension } = nodes;
  const { coordinates, regions } = samplePairs(nodes, stencils());
  for (const { formula, smooth, noun, path } of regions.length > 0 ? data : []) {
    const place = roughestPair(
      scope.evaluate(formula, { count: regions.length, dimension, coordinates }, regions),
      smooth,
    );
    if (place < 0) continue;
    const at = pointAt(coordinates, dimension, place);
    const message = `${noun} varies faster near ${formatPoint(at)} than the nodes can follow, so the result may be far off.`;
    return [
      {
        message,
        at,
        path,
        hint: `Use a finer spacing there${smooth ? ", or a region for a sharp change of material" : ""}.`,
      },
    ];
  }
  return [];
}
