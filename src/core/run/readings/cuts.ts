import { countOf, type Diagnostic, formatPoint, InputError } from "../../base/diagnostic.ts";
import { extentOf, squaredDistance } from "../../base/points.ts";
import { type Expression, fieldTerms, substituteFields } from "../../formula/index.ts";
import { crossingsAlong } from "../../geometry/quadrature/crossings.ts";
import { lookoutOf, nearestNode } from "../../nodes/node-set.ts";
import type { LineCut } from "../../setup/readings.ts";
import { evaluateAt, isOnDomain } from "../measures.ts";
import type { CutReport } from "../results.ts";
import type { SolvedRun } from "../run.ts";
import { surveyOf } from "./survey.ts";

/** A cut is read at least this many times along its length, and twice in every spacing. */
const STEPS = 200;
/** An end looks from this far along its stretch, as a share of the domain's size: past the gap of a chord from its curve. */
const INSET = 5e-4;

/** A part of a cut that lies in the domain and passes no wall, by its shares of the cut. */
type Stretch = readonly [start: number, end: number];

interface Stop {
  share: number;
  stretch: Stretch;
}

function pointOn({ from, to }: LineCut, share: number): number[] {
  return from.map((value, axis) => (1 - share) * value + share * to[axis]);
}

function lengthOf({ from, to }: LineCut): number {
  return Math.sqrt(squaredDistance(from, 0, to, 0, from.length));
}

function stopsOf(run: SolvedRun, cut: LineCut): Stop[] {
  const breaks = [0, ...crossingsAlong(run.domain, cut.from, cut.to), 1];
  const stretches = breaks
    .slice(1)
    .map((end, index): Stretch => [breaks[index], end])
    .filter(([start, end]) => isOnDomain(run, pointOn(cut, (start + end) / 2)));
  return stretches.flatMap((stretch) => {
    const [start, end] = stretch;
    const steps = Math.ceil((end - start) * STEPS - 1e-6) || 1;
    const stride = (end - start) / steps;
    const shares = Array.from({ length: steps }, (_, step) => {
      const spacing = surveyOf(run).spacingAt(pointOn(cut, start + (step + 0.5) * stride));
      const parts = Math.min(STEPS, Math.ceil((2 * stride * lengthOf(cut)) / spacing));
      return Array.from({ length: parts }, (_, part) => start + (step + part / parts) * stride);
    });
    return [...shares.flat(), end].map((share) => ({ share, stretch }));
  });
}

function valuesAt(run: SolvedRun, cut: LineCut, stops: readonly Stop[], formulas: Expression[]): Float64Array[] {
  const { domain, nodes } = run;
  const size = extentOf(domain.outline.bounds);
  const places = stops.map(({ share, stretch: [start, end] }) => {
    const inset = Math.min((end - start) / 2, (INSET * size) / lengthOf(cut));
    const inner = pointOn(cut, Math.max(start + inset, Math.min(end - inset, share)));
    const isClear = domain.contains(inner) && domain.distance(inner, 1e-9 * size) >= 1e-9 * size;
    const lookout = isClear ? inner : [...lookoutOf(nodes, nearestNode(nodes, inner, nodes.wallCount))];
    return { point: pointOn(cut, share), lookout };
  });
  const stations = surveyOf(run).stations(places);
  return evaluateAt(run, formulas, stations.points, stations);
}

/** The stop with the greatest of `sign` times the values, or -1; and the top of the parabola through it and its neighbours. */
function peakOf(stops: readonly Stop[], values: Float64Array, sign: number): { best: number; top?: Stop } {
  let best = -1;
  values.forEach((value, index) => {
    if (!Number.isNaN(value) && (best < 0 || sign * value > sign * values[best])) best = index;
  });
  const stretch = stops[best]?.stretch;
  if (!stretch || stops[best - 1]?.stretch !== stretch || stops[best + 1]?.stretch !== stretch) return { best };
  const [before, after] = [best - 1, best + 1].map((index) => stops[index].share - stops[best].share);
  const [rise, fall] = [(values[best - 1] - values[best]) / before, (values[best + 1] - values[best]) / after];
  const offset = (rise * after - fall * before) / (2 * (rise - fall));
  return { best, top: Number.isFinite(offset) ? { share: stops[best].share + offset, stretch } : undefined };
}

function readCut(run: SolvedRun, cut: LineCut, named: ReadonlyMap<string, Expression>): CutReport {
  const [names, formulas] = [[...named.keys()], [...named.values()]];
  const stops = stopsOf(run, cut);
  const values = valuesAt(run, cut, stops, formulas);
  const exact = [...named]
    .filter(([, formula]) => fieldTerms(formula).length > 0)
    .map(([name, formula]) => ({ name, formula: substituteFields(formula, run.model.exact) }))
    .filter(({ formula }) => fieldTerms(formula).length === 0);
  const exactValues = valuesAt(
    run,
    cut,
    exact.length > 0 ? stops : [],
    exact.map(({ formula }) => formula),
  );

  const extremes = (sign: number): { value: number; at: number[] }[] => {
    const peaks = values.map((own) => peakOf(stops, own, sign));
    const tops = peaks.flatMap(({ top }) => top ?? []);
    const atTops = valuesAt(run, cut, tops, formulas);
    return peaks.map(({ best, top }, index) => {
      if (best < 0) return { value: Number.NaN, at: [] };
      const [sampled, refined] = [values[index][best], top ? atTops[index][tops.indexOf(top)] : Number.NaN];
      const isBetter = top !== undefined && sign * refined > sign * sampled;
      return { value: isBetter ? refined : sampled, at: pointOn(cut, (isBetter ? top : stops[best]).share) };
    });
  };
  const byName = <Value>(list: readonly Value[]): Record<string, Value> =>
    Object.fromEntries(list.map((value, index) => [names[index], value]));
  // One more entry between two stretches breaks a plotted line there.
  const withGaps = (list: ArrayLike<number>, gap?: number): number[] =>
    stops.flatMap(({ stretch }, index) =>
      index > 0 && stretch !== stops[index - 1].stretch
        ? [gap ?? (list[index - 1] + list[index]) / 2, list[index]]
        : [list[index]],
    );
  const [least, greatest] = [extremes(-1), extremes(1)];
  const exactLines = exact.map(({ name }, index) => [name, withGaps(exactValues[index], Number.NaN)]);
  return {
    distances: withGaps(stops.map(({ share }) => share * lengthOf(cut))),
    values: byName(values.map((own) => withGaps(own, Number.NaN))),
    ...(exact.length > 0 && { exact: Object.fromEntries(exactLines) }),
    min: byName(least.map(({ value }) => value)),
    max: byName(greatest.map(({ value }) => value)),
    minAt: byName(least.map(({ at }) => at)),
    maxAt: byName(greatest.map(({ at }) => at)),
  };
}

function checkCut(cut: LineCut, index: number, dimension: number): void {
  for (const end of ["from", "to"] as const) {
    if (cut[end].length === dimension) continue;
    const message = `An end of a cut needs ${countOf(dimension, "coordinate")}; this one has ${cut[end].length}.`;
    throw new InputError(message, { path: ["cuts", index, end] });
  }
  if (lengthOf(cut) > 0) return;
  throw new InputError(`Both ends of the cut are at ${formatPoint(cut.from)}.`, {
    path: ["cuts", index],
    hint: "Move one, or use a probe.",
  });
}

/** Some expanded formulas along each cut. A cut that misses the domain is empty, with a warning. */
export function readCuts(
  run: SolvedRun,
  formulas: ReadonlyMap<string, Expression>,
): { cuts?: CutReport[]; warnings: Diagnostic[] } {
  const warnings: Diagnostic[] = [];
  if (!run.setup.cuts?.length) return { warnings };
  const cuts = run.setup.cuts.map((cut, index) => {
    checkCut(cut, index, run.nodes.dimension);
    const report = readCut(run, cut, formulas);
    if (report.distances.length === 0) {
      const message = `The cut from ${formatPoint(cut.from)} to ${formatPoint(cut.to)} misses the domain.`;
      warnings.push({ message, at: pointOn(cut, 0.5), path: ["cuts", index], hint: "Move its ends." });
    }
    return report;
  });
  return { cuts, warnings };
}
