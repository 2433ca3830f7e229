import type { Bands, Eigenvalue } from "../core/run/modes.ts";
import { type Cloud, NODE_KINDS, type NodeKind } from "../core/run/results.ts";
import type { Figure, Series } from "./figures.ts";
import type { Variant } from "./papers.ts";
import type { Runs } from "./runs.ts";

/** Cut-offs √λ to compare with, for the modes with these numbers from 1, or else for those that follow `skip` others. */
interface CutOffTable {
  values: number[];
  modes?: number[];
  skip?: number;
  /** Else errors are shares of the table's values. */
  absolute?: boolean;
}

/** Numbers from the eigenvalues and the bands. */
export type EigenMeasure = { type: "eigen" } & (
  | { of: "cutOff"; mode: number }
  /** The largest among the table's. */
  | ({ of: "cutOffError" } & CutOffTable)
  /** That error, over the same in another run. */
  | ({ of: "cutOffGain"; to: Variant } & CutOffTable)
  /** Relative, against frequencies by corner of the path. Zeros are left out. */
  | { of: "bandError"; statistic: "mean" | "largest"; table: Record<string, number[]> }
  | { of: "gapEdge"; edge: number }
  /** It needs no solve. */
  | { of: "nodes"; kind: NodeKind }
);

export type EigenRecipe = { type: "eigen" } & (
  | { of: "modes"; modes?: number[] }
  | { of: "bands" }
  /** The error of each mode, or with `sweep` the largest against a setting: one curve for each variant. */
  | {
      of: "errors";
      sweep?: { path: string; label: string; values: number[] };
      curves: (Variant & CutOffTable & { label: string })[];
    }
);

export type EigenFigure =
  { kind: "modes"; cloud: Cloud; eigenvalues: Eigenvalue[]; values: Float32Array[] } | { kind: "bands"; bands: Bands };

async function cutOffs(variant: Variant, runs: Runs): Promise<number[]> {
  const { report } = await runs.get(variant);
  return (report?.eigenvalues ?? []).map(({ re, spurious }) => (spurious ? Number.NaN : Math.sqrt(Math.abs(re))));
}

async function cutOffErrors(table: Variant & CutOffTable, runs: Runs): Promise<number[]> {
  const { values, modes, skip = 0, absolute } = table;
  const computed = await cutOffs(table, runs);
  return values.map((value, i) => Math.abs(computed[modes ? modes[i] - 1 : skip + i] - value) / (absolute ? 1 : value));
}

async function bandsOf(variant: Variant, runs: Runs): Promise<Bands> {
  return (await runs.get(variant)).report?.bands ?? { path: [], gaps: [] };
}

export async function measureEigen(measure: Variant & EigenMeasure, runs: Runs): Promise<number> {
  switch (measure.of) {
    case "cutOff":
      return (await cutOffs(measure, runs))[measure.mode - 1] ?? Number.NaN;
    case "cutOffError":
      return Math.max(...(await cutOffErrors(measure, runs)));
    case "cutOffGain": {
      const own = await cutOffErrors(measure, runs);
      return Math.max(...own) / Math.max(...(await cutOffErrors({ ...measure, ...measure.to }, runs)));
    }
    case "bandError": {
      const { path } = await bandsOf(measure, runs);
      const errors = Object.entries(measure.table).flatMap(([corner, values]) => {
        const computed = path.find(({ label }) => label === corner)?.frequencies ?? [];
        return values.flatMap((value, band) => (value === 0 ? [] : [Math.abs(computed[band] / value - 1)]));
      });
      return measure.statistic === "mean" ? errors.reduce((a, b) => a + b) / errors.length : Math.max(...errors);
    }
    case "gapEdge":
      return (await bandsOf(measure, runs)).gaps[0]?.frequencies[measure.edge] ?? Number.NaN;
    case "nodes": {
      const { cloud } = await runs.session.snapshot({ ...runs.setupOf(measure), analysis: { type: "nodes" } });
      return cloud?.kinds.filter((kind) => NODE_KINDS[kind] === measure.kind).length ?? Number.NaN;
    }
  }
}

export async function drawEigen(recipe: Variant & EigenRecipe & { title: string }, runs: Runs): Promise<Figure> {
  const { title } = recipe;
  if (recipe.of === "bands") return { title, kind: "bands", bands: await bandsOf(recipe, runs) };
  if (recipe.of === "modes") {
    const { cloud, report, modes } = await runs.get(recipe);
    const shown = <Item>(list: Item[] = []): Item[] => list.filter((_, i) => recipe.modes?.includes(i + 1) ?? true);
    return { title, kind: "modes", cloud, eigenvalues: shown(report?.eigenvalues), values: shown(modes?.values) };
  }
  const { sweep, curves } = recipe;
  const series: Series[] = [];
  for (const curve of curves) {
    const y = sweep ? [] : await cutOffErrors(curve, runs);
    for (const value of sweep?.values ?? [])
      y.push(Math.max(...(await cutOffErrors({ ...curve, set: { ...curve.set, [sweep?.path ?? ""]: value } }, runs))));
    series.push({ label: curve.label, x: sweep?.values ?? y.map((_, i) => i + 1), y, style: "both" });
  }
  const yLabel = `${curves[0].absolute ? "" : "relative "}error of the cut-off`;
  return { title, kind: "lines", xLabel: sweep?.label ?? "mode", yLabel, logY: true, series };
}
